"""Choose the findings that the HTML report lists when there are too many."""

import json
import pickle
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from finrda.core.findings import Finding
from finrda.system.scratch import scratch_database

_SCHEMA = """
    CREATE TABLE finding (place, key, pickled);
    CREATE TABLE fixable (key PRIMARY KEY, count) WITHOUT ROWID;
"""


def limit_per_rule(counts: Iterable[int], capacity: int) -> int:
    """Return how many findings one rule may list.

    Rare rules list all of theirs, and the other rules share the remaining capacity equally.
    """
    ordered = sorted(counts)
    left = capacity
    for done, count in enumerate(ordered):
        share = left // (len(ordered) - done)
        if count > share:
            return max(share, 1)
        left -= count
    return capacity


class Listing:
    """The first findings of each rule, kept on disk until it is known how many of them fit."""

    def __init__(self, capacity: int) -> None:
        self._capacity = self._limit = capacity
        self._counts: Counter[str] = Counter()
        self._database = scratch_database(_SCHEMA)

    def add(self, findings: Sequence[Finding]) -> None:
        """Count the findings, and keep those that are within their rule's limit."""
        rows, fixable = [], []
        for finding in findings:
            key = None
            if finding._fixes:
                key = json.dumps([finding.rule, finding.field, finding.value])
                fixable.append((key,))
            self._counts[finding.rule] += 1
            if (place := self._counts[finding.rule]) <= self._limit:
                rows.append((place, key, pickle.dumps(finding)))
        self._database.executemany("INSERT INTO finding VALUES (?, ?, ?)", rows)
        self._database.executemany(
            "INSERT INTO fixable VALUES (?, 1) ON CONFLICT DO UPDATE SET count = count + 1", fixable
        )
        # The limit never grows, so a finding that was left out is never needed later.
        self._limit = limit_per_rule(self._counts.values(), self._capacity)

    def __len__(self) -> int:
        return sum(min(count, self._limit) for count in self._counts.values())

    def __iter__(self) -> Iterator[tuple[Finding, int]]:
        """Yield each finding, and how many with its rule, field and value have a fix in all."""
        query = """SELECT pickled, coalesce(count, 0) FROM finding LEFT JOIN fixable USING (key)
            WHERE place <= ? ORDER BY finding.rowid"""
        for pickled, count in self._database.execute(query, (self._limit,)):
            yield pickle.loads(pickled), count

    def close(self) -> None:
        """Delete the temporary database."""
        self._database.close()
