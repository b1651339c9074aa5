"""The rules of an agent's numbers and codes."""
