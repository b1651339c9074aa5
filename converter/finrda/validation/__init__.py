"""Apply the rules: the shapes to a record's triples, and the format rules to its MARC fields."""
