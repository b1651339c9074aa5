"""The writers of the six MARC formats.

Each can write any record, and can patch one that came in its format, so that the fields that no
fix touched keep their bytes.
"""
