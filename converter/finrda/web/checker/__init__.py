"""The record checker: its page, and the work that a worker process does for it."""
