"""Check how the fields of a MARC record are typed, which its triples do not show."""
