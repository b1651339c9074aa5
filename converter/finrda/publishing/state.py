"""The state file: what the store's graph holds, as far as the last run knew.

A line in `certain` is in the graph. A line in `doubtful` may or may not be: a run puts it there
before it sends a change to it, and takes it out when the store has all its changes. So wherever a
run dies, the next can reach any edition by sending every doubtful line again, one way or the other.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from finrda.errors import FinrdaError
from finrda.publishing.target_graph import TargetGraph
from finrda.publishing.void import VERSION, version_line
from finrda_mappings.model.terms import named_node

FORMAT_VERSION = 1
_APPLICATION_ID = int.from_bytes(b"frdP")
_SCHEMA = f"""
    PRAGMA state.application_id = {_APPLICATION_ID};
    PRAGMA state.user_version = {FORMAT_VERSION};
    CREATE TABLE state.about (graph TEXT NOT NULL);
    CREATE TABLE state.certain (line TEXT PRIMARY KEY) WITHOUT ROWID;
    CREATE TABLE state.doubtful (line TEXT PRIMARY KEY) WITHOUT ROWID;
"""
# A record's helper nodes are its IRI with a fragment.
_RECORD = "substr(line, 1, min(instr(line, '>'), instr(line || '#', '#')) - 1)"


class Change(NamedTuple):
    record: str
    is_insertion: bool
    line: str


@contextmanager
def open_state(path: Path, graph: str, edition: TargetGraph, dry_run: bool) -> Iterator["State"]:
    """The operating system holds the lock, so a killed run leaves none."""
    if path.is_dir() or not path.resolve().parent.is_dir():
        raise FinrdaError(f"{path}: name a file, in a folder that exists, for the state")
    try:
        lock = FileLock(f"{path.resolve()}.lock").acquire(blocking=False)
    except Timeout:
        raise FinrdaError(f"{path}: another run is using this state") from None
    with lock:
        yield State(path, graph, edition.database, dry_run)


class State:
    """It is attached to the edition's database, so that SQL can compare the two."""

    def __init__(self, path: Path, graph: str, database: sqlite3.Connection, dry_run: bool) -> None:
        self.path = path
        self._graph = graph
        self._database = database
        try:
            file = "" if dry_run and not path.exists() else str(path.resolve())
            database.execute("ATTACH ? AS state", [file])
            self._prepare()
        except sqlite3.DatabaseError as error:
            raise FinrdaError(f"{path}: cannot be used as the state: {error}") from None

    def _prepare(self) -> None:
        if not self._value("SELECT count(*) FROM state.sqlite_master"):
            self._database.executescript(f"BEGIN; {_SCHEMA} COMMIT;")
        if self._value("PRAGMA state.application_id") != _APPLICATION_ID:
            raise FinrdaError(f"{self.path}: is not a state file of finrda publish")
        if (version := self._value("PRAGMA state.user_version")) > FORMAT_VERSION:
            raise FinrdaError(f"{self.path}: made by a newer finrda (format {version}); upgrade")
        for (graph,) in self._database.execute("SELECT graph FROM about").fetchall():
            if graph != self._graph:
                raise FinrdaError(f"{self.path}: is the state of another graph, {graph}")
        self._database.executescript(
            "PRAGMA state.journal_mode = DELETE; PRAGMA state.synchronous = FULL"
        )

    @property
    def is_blank(self) -> bool:
        return not self._value("SELECT count(*) FROM about")

    def sizes(self) -> range:
        """The numbers of triples that the graph can have."""
        certain = self._value("SELECT count(*) FROM certain")
        return range(certain, certain + self._value("SELECT count(*) FROM doubtful") + 1)

    def allows(self, versions: list[str]) -> bool:
        """Whether the graph can have just these versions in its description."""
        found = {version_line(named_node(self._graph), version) for version in versions}
        certain, doubtful = self._version_lines("certain"), self._version_lines("doubtful")
        return certain <= found <= certain | doubtful

    def _version_lines(self, table: str) -> set[str]:
        start = f"{named_node(self._graph)} {VERSION} "
        query = f"SELECT line FROM {table} WHERE line BETWEEN ?1 AND ?1 || '~'"
        return {line for (line,) in self._database.execute(query, [start])}

    def compare(self) -> None:
        """Fill the table `changes` with what takes the graph to the edition."""
        self._database.executescript(f"""
            CREATE TABLE changes AS SELECT {_RECORD} AS record, is_insertion, line FROM (
                SELECT 0 AS is_insertion, line FROM certain WHERE line NOT IN edition
                UNION ALL SELECT 0, line FROM doubtful WHERE line NOT IN edition
                UNION ALL SELECT 1, line FROM edition WHERE line NOT IN certain
            );
        """)

    def changes(self) -> Iterator[Change]:
        """Record by record, deletions first. The description comes after all the records."""
        query = "SELECT * FROM changes ORDER BY instr(line, ?) = 1, record, is_insertion, line"
        return map(Change._make, self._database.execute(query, [f"{named_node(self._graph)} "]))

    def doubt_changes(self) -> None:
        with self._database:
            self._database.execute("DELETE FROM certain WHERE line IN (SELECT line FROM changes)")
            self._database.execute("INSERT OR IGNORE INTO doubtful SELECT line FROM changes")

    def settle_changes(self) -> None:
        with self._database:
            self._database.execute(
                "INSERT INTO certain SELECT line FROM changes WHERE is_insertion"
            )
            self._database.execute("DELETE FROM doubtful")

    def forget(self) -> None:
        with self._database:
            for table in ("about", "certain", "doubtful"):
                self._database.execute(f"DELETE FROM {table}")

    def remember_edition(self) -> None:
        self.forget()
        with self._database:
            self._database.execute("INSERT INTO about VALUES (?)", [self._graph])
            self._database.execute("INSERT INTO certain SELECT line FROM edition")

    def _value(self, query: str) -> int:
        return int(self._database.execute(query).fetchone()[0])
