"""Findings and the summary, for people and for programs."""
