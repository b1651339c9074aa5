"""Choosing which findings to list when there is no room for all."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from finrda.core.findings import Finding
from finrda.system.scratch import scratch_database

_LONGEST_TEXT = 2000


def fair_share(counts: Iterable[int], room: int) -> int:
    """The most that a rule may list: rare rules list all, and the others split what is left."""
    ordered = sorted(counts)
    left = room
    for done, count in enumerate(ordered):
        share = left // (len(ordered) - done)
        if count > share:
            return max(share, 1)
        left -= count
    return room


class Listing:
    """The first findings of each rule, kept on disk until it is known how many of them fit."""

    def __init__(self, room: int) -> None:
        self._room = self._share = room
        self._counts: Counter[str] = Counter()
        self._database = scratch_database("CREATE TABLE finding (place, cells)")

    def add(self, findings: Sequence[Finding]) -> None:
        rows = []
        for finding in findings:
            self._counts[finding.rule] += 1
            if (place := self._counts[finding.rule]) <= self._share:
                cells = {**finding.row(), "marc": finding.marc}
                rows.append((place, json.dumps([_cut(cell) for cell in cells.values()])))
        self._database.executemany("INSERT INTO finding VALUES (?, ?)", rows)
        # The share never grows, so a finding that was passed over is never wanted later.
        self._share = fair_share(self._counts.values(), self._room)

    def __len__(self) -> int:
        return sum(min(count, self._share) for count in self._counts.values())

    def __iter__(self) -> Iterator[Finding]:
        query = "SELECT cells FROM finding WHERE place <= ? ORDER BY rowid"
        for (cells,) in self._database.execute(query, (self._share,)):
            yield Finding(*json.loads(cells))

    def close(self) -> None:
        self._database.close()


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"
