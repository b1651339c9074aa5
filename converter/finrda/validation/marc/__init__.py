"""Check how the fields of a MARC record are written, which its triples do not show."""
