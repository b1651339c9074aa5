"""Talking to Finto and to OAI-PMH repositories."""
