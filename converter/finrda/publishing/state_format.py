"""The tables of a state file, and the migration from their first version.

    about      the graph's IRI, once a run has finished
    published  the graph after the last finished run
    doubtful   the lines that a failed run may have changed since
    run        each run's outcome and counts, as JSON
    earlier    the descriptions that each run changed, as they were before it
    held       the records that each run held back
    untold     the records that have changed since the feed was written
    fact       is_known: the graph is what `published` and `doubtful` say
               size: the number of lines in `published`
               kept_notes: the --keep of `published`, or null if it may not be --public
               has_feed: `untold` is kept up

Version 1 had `about`, `doubtful`, and in `certain` a row for each other line of the graph.
"""

import sqlite3
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from finrda.errors import FinrdaError
from finrda.publishing.descriptions import COLUMNS, kind_of, text_of

FORMAT_VERSION = 2
_APPLICATION_ID = int.from_bytes(b"frdP")
_FIRST_TABLES = {
    "about": "(graph TEXT NOT NULL)",
    "doubtful": "(line TEXT PRIMARY KEY) WITHOUT ROWID",
}
_LATER_TABLES = {
    "published": f"({COLUMNS}, UNIQUE (subject))",
    "run": "(number INTEGER PRIMARY KEY, json TEXT NOT NULL)",
    "earlier": "(run INTEGER, subject, record, lines, UNIQUE (subject, run))",
    "held": "(run INTEGER, json TEXT NOT NULL)",
    "untold": "(record PRIMARY KEY) WITHOUT ROWID",
    "fact": "(name PRIMARY KEY, value) WITHOUT ROWID",
}
# A run and `finrda history` wait for each other, which on a large graph can take minutes.
_WAIT = "PRAGMA busy_timeout = 600000"
_SETTINGS = """
    PRAGMA state.page_size = 32768; PRAGMA state.journal_mode = DELETE;
    PRAGMA state.synchronous = FULL; PRAGMA state.secure_delete = ON
"""


def attach(database: sqlite3.Connection, path: Path, graph: str, read_only: bool) -> None:
    """Attach a state file as `state`, in the current version. A `graph` must be the state's."""
    try:
        database.execute(_WAIT)
        file = "" if read_only and not path.exists() else str(path.resolve())
        database.execute("ATTACH ? AS state", [file])
        version = _checked_version(database, path, graph)
        database.executescript(_SETTINGS)
        if version < FORMAT_VERSION:
            # Tables in the temporary database stand in for those that the file cannot be given.
            _upgrade(database, version, "main" if read_only else "state")
    except sqlite3.DatabaseError as error:
        raise FinrdaError("{}: cannot be used as the state: {}", path, error) from None


def _checked_version(database: sqlite3.Connection, path: Path, graph: str) -> int:
    """Return the file's version, which is 0 if it is empty. Raise if it cannot be this run's."""
    if not database.execute("SELECT 1 FROM state.sqlite_master").fetchall():
        return 0
    if database.execute("PRAGMA state.application_id").fetchall() != [(_APPLICATION_ID,)]:
        raise FinrdaError("{}: is not a state file of finrda publish", path)
    ((version,),) = database.execute("PRAGMA state.user_version")
    if version > FORMAT_VERSION:
        raise FinrdaError("{}: made by a newer finrda (format {}); upgrade", path, version)
    for (own,) in database.execute("SELECT graph FROM about").fetchall():
        if graph not in ("", own):
            raise FinrdaError("{}: is the state of another graph, {}", path, own)
    return int(version)


def _upgrade(database: sqlite3.Connection, version: int, schema: str) -> None:
    """Make the tables that the file lacks. It is one transaction, so a kill changes nothing."""
    execute = database.execute
    with database:
        execute("BEGIN")
        for table, columns in (_LATER_TABLES if version else _FIRST_TABLES | _LATER_TABLES).items():
            execute(f"CREATE TABLE {schema}.{table} {columns}")
        execute(f"CREATE INDEX {schema}.earlier_by_run ON earlier (run, record)")
        if version:
            database.executemany("INSERT INTO published VALUES (?, ?, ?)", _certain(database))
            execute("INSERT INTO fact SELECT 'size', count(*) FROM certain")
            execute("INSERT INTO fact SELECT 'is_known', count(*) FROM about")
        if version and schema == "state":
            execute("DROP TABLE certain")
        execute(f"PRAGMA {schema}.application_id = {_APPLICATION_ID}")
        execute(f"PRAGMA {schema}.user_version = {FORMAT_VERSION}")
    if version and schema == "state":
        execute("VACUUM state")  # version 1 left deleted lines in the free pages


def _certain(database: sqlite3.Connection) -> Iterator[tuple[str, str, str]]:
    lines = (line for (line,) in database.execute("SELECT line FROM certain ORDER BY line"))
    for subject, group in groupby(lines, lambda line: line.partition(" ")[0]):
        description = text_of(group)
        yield subject, kind_of(description), description
