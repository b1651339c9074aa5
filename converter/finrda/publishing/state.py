"""The state file, which records what the store's graph held after the last run.

A line in the table `certain` is in the graph. A line in `doubtful` may or may not be. A run moves
a line there before it sends a change to it, and takes it out when all changes have been sent. So
after a failure at any point, the next run can reach any target by inserting or deleting every
doubtful line again.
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
# The record that a line belongs to: its subject, without the fragment of a helper node.
_RECORD = "substr(line, 1, min(instr(line, '>'), instr(line || '#', '#')) - 1)"


class Change(NamedTuple):
    """A triple to insert or delete, as an N-Triples line, with the record that it belongs to."""

    record: str
    is_insertion: bool
    line: str


def state_files(path: Path) -> list[Path]:
    """List the files that a run writes for a state: the state, its lock and SQLite's journal."""
    return [path, Path(f"{path.resolve()}.lock"), Path(f"{path.resolve()}-journal")]


@contextmanager
def open_state(path: Path, graph: str, target: TargetGraph, dry_run: bool) -> Iterator["State"]:
    """Lock and open a state file. The operating system releases the lock if the run is killed."""
    if path.is_dir() or not path.resolve().parent.is_dir():
        raise FinrdaError("{}: name a file, in a folder that exists, for the state", path)
    try:
        lock = FileLock(f"{path.resolve()}.lock").acquire(blocking=False)
    except Timeout:
        raise FinrdaError("{}: another run is using this state", path) from None
    with lock:
        yield State(path, graph, target.database, dry_run)


class State:
    """An open state file. It is attached to the target's database, so that SQL can compare them."""

    def __init__(self, path: Path, graph: str, database: sqlite3.Connection, dry_run: bool) -> None:
        self.path = path
        self._graph = graph
        self._database = database
        try:
            file = "" if dry_run and not path.exists() else str(path.resolve())
            database.execute("ATTACH ? AS state", [file])
            self._prepare()
        except sqlite3.DatabaseError as error:
            raise FinrdaError("{}: cannot be used as the state: {}", path, error) from None

    def _prepare(self) -> None:
        if not self._value("SELECT count(*) FROM state.sqlite_master"):
            self._database.executescript(f"BEGIN; {_SCHEMA} COMMIT;")
        if self._value("PRAGMA state.application_id") != _APPLICATION_ID:
            raise FinrdaError("{}: is not a state file of finrda publish", self.path)
        if (version := self._value("PRAGMA state.user_version")) > FORMAT_VERSION:
            raise FinrdaError("{}: made by a newer finrda (format {}); upgrade", self.path, version)
        for (graph,) in self._database.execute("SELECT graph FROM about").fetchall():
            if graph != self._graph:
                raise FinrdaError("{}: is the state of another graph, {}", self.path, graph)
        self._database.executescript(
            "PRAGMA state.journal_mode = DELETE; PRAGMA state.synchronous = FULL"
        )

    @property
    def is_empty(self) -> bool:
        """Whether the file records no finished publish."""
        return not self._value("SELECT count(*) FROM about")

    def sizes(self) -> range:
        """Return the numbers of triples that the graph can have according to the state."""
        certain = self._value("SELECT count(*) FROM certain")
        return range(certain, certain + self._value("SELECT count(*) FROM doubtful") + 1)

    def allows(self, versions: list[str]) -> bool:
        """Whether the state agrees with these versions, which were found in the store."""
        found = {version_line(named_node(self._graph), version) for version in versions}
        certain, doubtful = self._version_lines("certain"), self._version_lines("doubtful")
        return certain <= found <= certain | doubtful

    def _version_lines(self, table: str) -> set[str]:
        start = f"{named_node(self._graph)} {VERSION} "
        query = f"SELECT line FROM {table} WHERE line BETWEEN ?1 AND ?1 || '~'"
        return {line for (line,) in self._database.execute(query, [start])}

    def compare(self) -> None:
        """Fill the table `changes` with the differences between the state and the target."""
        self._database.executescript(f"""
            CREATE TABLE changes AS SELECT {_RECORD} AS record, is_insertion, line FROM (
                SELECT 0 AS is_insertion, line FROM certain WHERE line NOT IN target
                UNION ALL SELECT 0, line FROM doubtful WHERE line NOT IN target
                UNION ALL SELECT 1, line FROM target WHERE line NOT IN certain
            );
        """)

    def changes(self) -> Iterator[Change]:
        """Yield the changes record by record, deletions first. The VoID description is last."""
        query = "SELECT * FROM changes ORDER BY instr(line, ?) = 1, record, is_insertion, line"
        return map(Change._make, self._database.execute(query, [f"{named_node(self._graph)} "]))

    def mark_changes_doubtful(self) -> None:
        """Record that the changes are about to be sent."""
        with self._database:
            self._database.execute("DELETE FROM certain WHERE line IN (SELECT line FROM changes)")
            self._database.execute("INSERT OR IGNORE INTO doubtful SELECT line FROM changes")

    def mark_changes_certain(self) -> None:
        """Record that the store has applied all the changes."""
        with self._database:
            self._database.execute(
                "INSERT INTO certain SELECT line FROM changes WHERE is_insertion"
            )
            self._database.execute("DELETE FROM doubtful")

    def clear(self) -> None:
        """Empty the state, so that the next publish is a full one."""
        with self._database:
            for table in ("about", "certain", "doubtful"):
                self._database.execute(f"DELETE FROM {table}")

    def record_target(self) -> None:
        """Record that the graph now equals the target."""
        self.clear()
        with self._database:
            self._database.execute("INSERT INTO about VALUES (?)", [self._graph])
            self._database.execute("INSERT INTO certain SELECT line FROM target")

    def _value(self, query: str) -> int:
        return int(self._database.execute(query).fetchone()[0])
