"""Pure functions from a MARC 21 record to RDA triples, one module per topic. No I/O."""
