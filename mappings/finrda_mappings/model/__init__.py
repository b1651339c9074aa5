"""What mappings are made of: the MARC record, RDF terms, RDA names, dates and `@mapping`."""
