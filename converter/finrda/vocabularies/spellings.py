"""Find the labels of a vocabulary that are spelt almost as a text is."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable

from finrda.matching.folding import folded

_LAST = "\U0010ffff"


def typos_between(one: str, other: str) -> int:
    """Count the letters to add, remove, change or swap to make one text of the other."""
    from rapidfuzz.distance import OSA  # only reports need it

    return OSA.distance(one, other)


class Spellings:
    """The folded spellings of a vocabulary's label keys, with and without their qualifiers.

    A typo leaves the start or the end of a word as it was. So the spellings are sorted from both
    ends, and a text is compared only with those that share its start or its end.
    """

    def __init__(self, keys: Iterable[str]) -> None:
        plain = {key: folded(key) for key in keys}
        self._other_keys: dict[str, list[str]] = defaultdict(list)
        for key, spelling in plain.items():
            if spelling != key:
                self._other_keys[spelling].append(key)
            if " (" in spelling:
                self._other_keys[spelling.partition(" (")[0]].append(key)
        self._forwards = sorted(dict.fromkeys([*plain.values(), *self._other_keys]))
        self._backwards = sorted(spelling[::-1] for spelling in self._forwards)

    def keys(self, spelling: str) -> list[str]:
        """Return the keys under which to look for the labels that have this folded spelling."""
        return [spelling, *self._other_keys.get(spelling, ())]

    def starting(self, start: str) -> list[str]:
        """Return the spellings that have this start."""
        return _starting(self._forwards, start)

    def near(self, spelling: str, typos: int) -> list[str]:
        """Return the spellings within so many typos. Two are missed if there is one at each end."""
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        kept = max(1, (len(spelling) - 1) // (typos + 1))
        found: set[str] = set()
        for table, step in ((self._forwards, 1), (self._backwards, -1)):
            text = spelling[::step]
            similar = _starting(table, text[:kept])
            near = process.extract(
                text, similar, scorer=OSA.distance, score_cutoff=typos, limit=None
            )
            found.update(match[0][::step] for match in near)
        return sorted(found)


def _starting(table: list[str], start: str) -> list[str]:
    return table[bisect_left(table, start) : bisect_left(table, start + _LAST)]
