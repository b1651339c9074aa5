"""The embedded store: its folder, loading, search and SPARQL."""
