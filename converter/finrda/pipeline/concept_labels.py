"""Triples about concepts, which many records give and a run writes once."""

import marshal
from collections.abc import Iterator, Mapping

from finrda.system.scratch import scratch_database
from finrda_mappings.model.terms import Term, Triple

_AT_A_TIME = 2000
_REMEMBERED = 30_000  # subjects that are known without asking the database


class ConceptLabels:
    """Collects the triples about concepts on disk, without repeats."""

    def __init__(self) -> None:
        self._database = scratch_database(
            "CREATE TABLE label (subject TEXT PRIMARY KEY, triples BLOB) WITHOUT ROWID"
        )
        self._known: set[Term] = set()

    def close(self) -> None:
        self._database.close()

    def add(self, by_subject: Mapping[Term, tuple[Triple, ...]]) -> None:
        """Add the concepts that are new. The first record to label a concept wins."""
        new = by_subject.keys() - self._known
        if len(self._known) < _REMEMBERED:
            self._known |= new
        rows = ((subject, marshal.dumps(by_subject[subject])) for subject in new)
        self._database.executemany("INSERT OR IGNORE INTO label VALUES (?, ?)", rows)

    def batches(self) -> Iterator[list[Triple]]:
        """All the triples, in the order of their subjects."""
        cursor = self._database.execute("SELECT triples FROM label ORDER BY subject")
        while rows := cursor.fetchmany(_AT_A_TIME):
            yield [triple for (packed,) in rows for triple in marshal.loads(packed)]
