"""The triples that the store should hold after publishing, kept on disk."""

import re
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any
from weakref import WeakSet

from finrda.publishing import void
from finrda.publishing.descriptions import (
    COLUMNS,
    GROUP_OF,
    PREDICATES,
    kind_of,
    lines_of,
    text_of,
    values_in,
)
from finrda.system.scratch import scratch_database
from finrda_mappings.model.terms import Term

_SCHEMA = f"CREATE TABLE target ({COLUMNS}, UNIQUE (subject))"
_ADD = """
    INSERT INTO target VALUES (?, ?, ?) ON CONFLICT DO UPDATE
    SET lines = merged(lines || excluded.lines), kind = kind_of(lines || excluded.lines)
"""
_DESCRIPTION = re.compile(r"((<[^>]*>) .*\n(?:\2 .*\n)*+)")
# Stores fold the case of language tags, which could make two lines one triple.
_CAPITALS_IN_LANGUAGE = re.compile(r'"@[a-z0-9-]*[A-Z][A-Za-z0-9-]* \.\n')


class _Database(sqlite3.Connection):
    """Closes its cursors with it. One that an error left half read would keep the state locked."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._cursors: WeakSet[sqlite3.Cursor] = WeakSet()

    def execute(self, query: str, arguments: Any = (), /) -> sqlite3.Cursor:
        self._cursors.add(cursor := super().execute(query, arguments))
        return cursor

    def close(self) -> None:
        for cursor in list(self._cursors):
            cursor.close()
        super().close()


class TargetGraph:
    """The descriptions of a graph, in a temporary SQLite table, `target`."""

    def __init__(self) -> None:
        self.database = scratch_database(_SCHEMA, factory=_Database)
        self.database.create_function("merged", 1, _sorted)
        self.database.create_function("kind_of", 1, kind_of)

    def close(self) -> None:
        """Remove the temporary database."""
        self.database.close()

    def add(self, ntriples: str) -> None:
        """Add the lines of an N-Triples text, with language tags in lower case."""
        ntriples = _CAPITALS_IN_LANGUAGE.sub(lambda found: found[0].lower(), ntriples)
        found = _DESCRIPTION.findall(_sorted(ntriples))
        with self.database:
            self.database.executemany(_ADD, [(s, kind_of(lines), lines) for lines, s in found])

    def remove(self, subjects: Iterable[Term]) -> None:
        """Remove the descriptions of these subjects."""
        with self.database:
            self.database.executemany("DELETE FROM target WHERE subject = ?", zip(subjects))

    def finish(self, graph: Term) -> None:
        """Add the graph's VoID description. Nothing may be added after this."""
        entities = sum(1 for _ in self.members(list(GROUP_OF)))
        descriptions = (lines for _, lines in self.descriptions())
        added = void.describe(graph, descriptions, self.properties, entities)
        self.add(added)
        self.properties.update(PREDICATES.findall(added))

    @cached_property
    def properties(self) -> Counter[Term]:
        """The number of each property's triples, once all the records are in."""
        counts: Counter[Term] = Counter()
        for (lines,) in self.database.execute("SELECT lines FROM target"):
            counts.update(PREDICATES.findall(lines))
        return counts

    def size(self) -> int:
        """Count the triples."""
        return self.properties.total()

    def version(self, graph: Term) -> str:
        """Return the version in the graph's VoID description, or "" if it has none."""
        return "".join(values_in(self.description(graph), void.VERSION))

    def description(self, subject: Term) -> str:
        """Return a subject's description, or ""."""
        rows = self.database.execute("SELECT lines FROM target WHERE subject = ?", [subject])
        return "".join(lines for (lines,) in rows)

    def descriptions(self) -> Iterator[tuple[Term, str]]:
        """Yield the subjects with their descriptions, so that all the lines are in sorted order."""
        return self.database.execute("SELECT subject, lines FROM target ORDER BY subject")

    def members(self, classes: Sequence[Term]) -> Iterator[Term]:
        """Yield the entities of these classes."""
        query = f"SELECT subject FROM target WHERE kind IN ({', '.join('?' * len(classes))})"
        return (subject for (subject,) in self.database.execute(query, classes))


def _sorted(ntriples: str) -> str:
    return text_of(dict.fromkeys(sorted(lines_of(ntriples))))
