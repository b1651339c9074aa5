"""Verify the fixes that rules propose, and leave for a decision those that fail."""
