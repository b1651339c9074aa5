"""Choose the findings that the HTML report lists when there are too many."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from finrda.core.findings import Finding
from finrda.system.scratch import scratch_database

_MAX_TEXT_LENGTH = 2000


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
        self._database = scratch_database("CREATE TABLE finding (place, cells)")

    def add(self, findings: Sequence[Finding]) -> None:
        """Count the findings, and keep those that are within their rule's limit."""
        rows = []
        for finding in findings:
            self._counts[finding.rule] += 1
            if (place := self._counts[finding.rule]) <= self._limit:
                cells = {**finding.row(), "marc": finding.marc}
                rows.append((place, json.dumps({k: _cut(v) for k, v in cells.items()})))
        self._database.executemany("INSERT INTO finding VALUES (?, ?)", rows)
        # The limit never grows, so a finding that was left out is never needed later.
        self._limit = limit_per_rule(self._counts.values(), self._capacity)

    def __len__(self) -> int:
        return sum(min(count, self._limit) for count in self._counts.values())

    def __iter__(self) -> Iterator[Finding]:
        query = "SELECT cells FROM finding WHERE place <= ? ORDER BY rowid"
        for (cells,) in self._database.execute(query, (self._limit,)):
            yield Finding(**json.loads(cells))

    def close(self) -> None:
        """Delete the temporary database."""
        self._database.close()


def _cut(text: str) -> str:
    return text if len(text) <= _MAX_TEXT_LENGTH else text[:_MAX_TEXT_LENGTH] + "…"
