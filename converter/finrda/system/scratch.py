"""Temporary databases on disk, which keep memory use flat however large the input is."""

import sqlite3
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path

Rows = Mapping[str, Sequence[Sequence[object]]]  # by table
_CACHE_KILOBYTES = 16_000
_SETTINGS = "PRAGMA page_size = 8192; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF"


def scratch_database(
    schema: str, path: Path | None = None, factory: type[sqlite3.Connection] = sqlite3.Connection
) -> sqlite3.Connection:
    """Open a temporary database. Without a path its file has no name, so a crash leaves nothing."""
    # Any thread may resume a run.
    database = sqlite3.connect(path or "", check_same_thread=False, factory=factory)
    database.executescript(f"{_SETTINGS}; {schema}")
    database.execute(f"PRAGMA cache_size = -{_CACHE_KILOBYTES}")
    return database


def open_finished(path: Path) -> sqlite3.Connection:
    """Open a database that no longer changes. It needs no locks, which network storage may lack."""
    return sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True, check_same_thread=False)


def schema(columns: Mapping[str, str]) -> str:
    """Return the statements that create these tables."""
    return "".join(f"CREATE TABLE {table} ({names});" for table, names in columns.items())


def packed(rows: Rows, columns: Mapping[str, str]) -> bytes:
    """Make a small database of the rows. SQLite copies from one far faster than Python inserts."""
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(schema(columns))
        for table, listed in rows.items():
            marks = ", ".join("?" for _ in columns[table].split(","))
            database.executemany(f"INSERT INTO {table} VALUES ({marks})", listed)
        database.commit()
        return database.serialize()


def add_packed(database: sqlite3.Connection, part: bytes, columns: Mapping[str, str]) -> None:
    """Copy in the rows of a database that `packed` made."""
    database.executescript("ATTACH ':memory:' AS part")
    database.deserialize(part, name="part")
    copies = (f"INSERT INTO {table} SELECT * FROM part.{table};" for table in columns)
    database.executescript(f"BEGIN; {''.join(copies)} COMMIT; DETACH part")
