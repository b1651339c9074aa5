"""On-disk working space, which keeps memory flat however large the input is."""

import sqlite3


def scratch_database(schema: str) -> sqlite3.Connection:
    """A database in the temporary folder. SQLite unlinks it at once, so no crash leaves it."""
    database = sqlite3.connect("")
    database.executescript(f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {schema}")
    return database
