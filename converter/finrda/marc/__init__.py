"""Read and write MARC records, in any supported format and encoding.

Each format first splits its input into chunks, one for each record, without parsing it. Each chunk
is then parsed alone, so a broken record does not stop the others, and workers can share the
parsing.
"""
