"""From bytes to records.

Each format first splits its input into one chunk a record, cheaply and without parsing. Chunks
are parsed alone, so that a broken record costs no other and workers can share the parsing.
"""
