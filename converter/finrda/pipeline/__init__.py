"""The one pipeline behind every command and the Python API.

The first pass parses the records, and keeps them on disk with an index of their ids and names.
The second maps, writes and validates them. Both work in batches. A batch needs nothing but the job
and its own content, so any process can take one.
"""
