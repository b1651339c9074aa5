"""Choose the findings that the HTML report lists when there are too many."""

import pickle
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from finrda.core.findings import Finding
from finrda.system.scratch import scratch_database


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
        self._database = scratch_database("CREATE TABLE batch (pickled)")

    def add(self, findings: Sequence[Finding]) -> None:
        """Count the findings, and keep those that are within their rule's limit."""
        kept = []
        for finding in findings:
            self._counts[finding.rule] += 1
            if (place := self._counts[finding.rule]) <= self._limit:
                kept.append((place, finding))
        # One pickle of many findings takes far less time than one of each.
        self._database.execute("INSERT INTO batch VALUES (?)", (pickle.dumps(kept),))
        # The limit never grows, so a finding that was left out is never needed later.
        self._limit = limit_per_rule(self._counts.values(), self._capacity)

    def __len__(self) -> int:
        return sum(min(count, self._limit) for count in self._counts.values())

    def __iter__(self) -> Iterator[Finding]:
        for (pickled,) in self._database.execute("SELECT pickled FROM batch ORDER BY rowid"):
            yield from (finding for place, finding in pickle.loads(pickled) if place <= self._limit)

    def close(self) -> None:
        """Delete the temporary database."""
        self._database.close()
