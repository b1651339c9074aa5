"""Apply the rules to records: the rule book, the checker and the SHACL engines."""
