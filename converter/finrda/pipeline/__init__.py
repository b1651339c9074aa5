"""The one pipeline behind every command and the Python API.

The first pass parses the records, and keeps them on disk with an index of their ids and names.
The second maps, writes and validates them. Both work in batches, which need nothing but the job
and their own content, so any process can take one.
"""
