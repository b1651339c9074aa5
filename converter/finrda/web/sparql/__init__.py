"""The SPARQL endpoint: its route, and the work that a worker process does for it."""
