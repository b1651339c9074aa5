"""The pages that browse the stored data."""
