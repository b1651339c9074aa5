"""The rules of a person's heading."""
