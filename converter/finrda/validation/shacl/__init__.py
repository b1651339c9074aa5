"""Run the SHACL shapes on the triples of records."""
