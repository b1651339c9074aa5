"""The rules of an agent's attributes."""
