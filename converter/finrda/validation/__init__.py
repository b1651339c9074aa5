"""Applying the rules: the shapes by a SHACL engine, and the format rules to the MARC record."""
