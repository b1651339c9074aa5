"""Temporary databases on disk, which keep memory use flat however large the input is."""

import sqlite3


def scratch_database(schema: str) -> sqlite3.Connection:
    """Open a temporary database. SQLite unlinks its file at once, so a crash leaves nothing."""
    database = sqlite3.connect("")
    database.executescript(f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {schema}")
    return database
