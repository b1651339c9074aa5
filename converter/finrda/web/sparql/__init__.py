"""The SPARQL endpoint: its routes, its page, and the work that a worker process does for it."""
