"""The reader and the writer of each MARC format, and the helpers that they share.

A writer can write any record, and can patch one that came in its format, so that the fields that
no fix touched keep their bytes.
"""
