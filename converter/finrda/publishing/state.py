"""The state file, which records what the store's graph held after the last finished run.

A line of `published` is in the graph, unless it is in `doubtful`. A line there may or may not be.
A run puts a line there before it sends a change to it, and empties the table when all changes have
been sent. So after a failure at any point, the next run can reach any target by inserting or
deleting every doubtful line again.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from filelock import FileLock, Timeout

from finrda.errors import FinrdaError
from finrda.publishing import state_format
from finrda.publishing.descriptions import (
    GROUP_OF,
    Difference,
    heading_in,
    lines_of,
    record_of,
    text_of,
    values_in,
)
from finrda.publishing.target_graph import TargetGraph
from finrda.publishing.void import VERSION
from finrda.system.scratch import scratch_database
from finrda_mappings.model.terms import Term, named_node, value_of

_COMPARE = """
    CREATE TABLE differing (subject PRIMARY KEY, record) WITHOUT ROWID;
    INSERT INTO differing
        SELECT subject, record_of(subject, max(target.kind, ifnull(published.kind, '')))
        FROM target LEFT JOIN published USING (subject) WHERE published.lines IS NOT target.lines
        UNION ALL SELECT subject, record_of(subject, kind) FROM published
        WHERE subject NOT IN (SELECT subject FROM target);
"""
_BOTH = "LEFT JOIN published USING (subject) LEFT JOIN target USING (subject)"


class Change(NamedTuple):
    """A triple to insert or delete, as an N-Triples line, with the record that it belongs to."""

    record: Term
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
        state_format.attach(target.database, path, graph, read_only=dry_run)
        yield State(path, graph, target.database)


@contextmanager
def read_state(path: Path) -> Iterator["State"]:
    """Open a state file only to read it, which can be done while a run has it."""
    refuse_missing(path)
    with closing(scratch_database("")) as database:
        state_format.attach(database, path, "", read_only=True)
        graph = "".join(name for (name,) in database.execute("SELECT graph FROM about"))
        yield State(path, graph, database)


def is_state(path: Path) -> bool:
    """Tell whether a run has written this file, without making a lock beside it."""
    try:
        with read_state(path):
            return path.stat().st_size > 0
    except FinrdaError:
        return False


def refuse_missing(path: Path) -> None:
    """Raise if there is no state file, for a command that cannot start a new one."""
    if not path.is_file():
        raise FinrdaError("{}: no such file; give the --state that publish was given", path)


class State:
    """An open state file. It is attached to the target's database, so that SQL can compare them."""

    def __init__(self, path: Path, graph: str, database: sqlite3.Connection) -> None:
        self.path = path
        self.graph = graph
        self.database = database
        database.create_function("record_of", 2, record_of)

    def fact(self, name: str) -> Any:
        """Return one of the facts that `state_format` lists, or None."""
        return self.value("SELECT max(value) FROM fact WHERE name = ?", name)

    def set_facts(self, **facts: object) -> None:
        """Set some facts, in the caller's transaction."""
        self.database.executemany("REPLACE INTO fact VALUES (?, ?)", facts.items())

    def value(self, query: str, *arguments: object) -> Any:
        """Return the one value that a query gives."""
        return self.database.execute(query, arguments).fetchall()[0][0]

    def description(self, subject: Term) -> str:
        """Return a subject's published description, or ""."""
        return self.value("SELECT max(lines) FROM published WHERE subject = ?", subject) or ""

    def sizes(self) -> range:
        """Return the numbers of triples that the graph can have according to the state."""
        certain, doubtful = self.fact("size"), 0
        for subject, lines in self._doubtful().items():
            certain -= len(lines.intersection(lines_of(self.description(subject))))
            doubtful += len(lines)
        return range(certain, certain + doubtful + 1)

    def allows(self, versions: list[str]) -> bool:
        """Whether the state agrees with these versions, which were found in the store."""
        graph = named_node(self.graph)
        doubtful = set(values_in(text_of(self._doubtful()[graph]), VERSION))
        certain = set(values_in(self.description(graph), VERSION)) - doubtful
        return certain <= set(versions) <= certain | doubtful

    def _doubtful(self) -> defaultdict[Term, set[str]]:
        by_subject = defaultdict(set)
        for (line,) in self.database.execute("SELECT line FROM doubtful"):
            by_subject[line.partition(" ")[0]].add(line)
        return by_subject

    def compare(self) -> None:
        """Fill the table `differing` with the subjects whose descriptions the target changes."""
        self.database.executescript(_COMPARE)

    def differences(self) -> Iterator[Difference]:
        """Yield those subjects' published and new descriptions."""
        query = f"SELECT subject, published.lines, target.lines FROM differing {_BOTH}"
        for subject, old, new in self.database.execute(query):
            yield Difference(subject, old or "", new or "")

    def kinds(self) -> Iterator[tuple[Term, Term]]:
        """Yield the published and the new kind of each record that differs."""
        return self.database.execute(
            "SELECT ifnull(published.kind, ''), ifnull(target.kind, '')"
            f" FROM (SELECT DISTINCT record AS subject FROM differing) {_BOTH}"
        )

    def new_entities(self) -> list[tuple[str, str]]:
        """List the IRI and heading of each entity that the target has, and the graph does not."""
        query = f"SELECT subject, published.kind, target.kind, target.lines FROM differing {_BOTH}"
        return [
            (value_of(subject), heading_in(lines))
            for subject, old, new, lines in self.database.execute(query)
            if new in GROUP_OF and old not in GROUP_OF
        ]

    def list_changes(self) -> None:
        """Fill the table `changes` with what to send: the differences, and the doubtful lines."""
        with self.database:
            self.database.execute("CREATE TABLE changes (record, is_insertion, line)")
            self.database.executemany("INSERT INTO changes VALUES (?, ?, ?)", self._to_send())

    def _to_send(self) -> Iterator[Change]:
        doubtful = self._doubtful()
        for subject, old, new in self.differences():
            yield from _changes(subject, old, new, doubtful.pop(subject, set()))
        for subject, lines in doubtful.items():
            same = self.description(subject)
            yield from _changes(subject, same, same, lines)

    def changes(self) -> Iterator[Change]:
        """Yield the changes record by record, deletions first. The VoID description is last."""
        query = "SELECT * FROM changes ORDER BY instr(line, ?) = 1, record, is_insertion, line"
        return map(Change._make, self.database.execute(query, [f"{named_node(self.graph)} "]))

    def mark_changes_doubtful(self) -> None:
        """Record that the changes are about to be sent."""
        with self.database:
            self.database.execute("INSERT OR IGNORE INTO doubtful SELECT line FROM changes")

    def mark_graph_unknown(self) -> None:
        """Record that the graph is about to be replaced, so a next publish must be a full one."""
        with self.database:
            self.set_facts(is_known=False)

    def record_target(self, size: int) -> None:
        """Record that the graph now equals the target, in the caller's transaction."""
        differing = "subject IN (SELECT subject FROM differing)"
        for statement in (
            f"DELETE FROM published WHERE {differing}",
            f"INSERT INTO published SELECT * FROM target WHERE {differing}",
            "DELETE FROM doubtful",
            "DELETE FROM about",
        ):
            self.database.execute(statement)
        self.database.execute("INSERT INTO about VALUES (?)", [self.graph])
        if self.fact("has_feed"):
            self.database.execute("INSERT OR IGNORE INTO untold SELECT record FROM differing")
        self.set_facts(is_known=True, size=size)


def _changes(subject: Term, old: str, new: str, doubtful: set[str]) -> Iterable[Change]:
    record, had, wanted = record_of(subject, ""), set(lines_of(old)), set(lines_of(new))
    yield from (Change(record, False, line) for line in (had | doubtful) - wanted)
    yield from (Change(record, True, line) for line in wanted - (had - doubtful))
