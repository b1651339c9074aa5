"""Keep a named graph in a SPARQL store equal to the catalogue."""
