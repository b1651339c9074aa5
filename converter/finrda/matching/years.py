"""Read the years of a life, and compare two lives."""

import re
from typing import NamedTuple

from finrda_mappings.model import edtf

Years = frozenset[int]  # the years in which something may have happened; empty if unknown

_ABOUT = 2  # years on either side of an uncertain one
_MOST_TO_CONFIRM = 2 * _ABOUT + 2
_LONGEST_LIFE = 120
_YEAR = re.compile(r"(?<!\d)(\d{3,4})(?!\d)(\??)", re.ASCII)
# The dash of a life span, but not those in 1865-12-08.
_DASH = re.compile(r"[-\u2010-\u2015\u2212](?!\d\d(?!\d|\.\d|\.? ?[^\W\d]))")
_DIED = re.compile(r"\b(?:d|k|died|kuollut|kuoli|död|gest)\b|†")
_UNCERTAIN = re.compile(r"\b(?:approx\w*|ca?|circa|cirka|n|noin|omkring|um)\b")
_BEFORE_ERA = re.compile(r"\b(?:b\.? ?c|eaa|ekr|f\.? ?kr|v\.? ?chr)")
_NOT_A_LIFE = re.compile(r"\b(?:activ|fl\b|flourish|toimi|verksam|aktiiv|cent|jh\b)|-luk|-luv|-tal")


class Life(NamedTuple):
    """The possible years of a birth and of a death."""

    born: Years = frozenset()
    died: Years = frozenset()

    def joined(self, other: "Life") -> "Life":
        """Return a life with the years of both, as when a heading and 046 each give some."""
        return Life(self.born | other.born, self.died | other.died)

    def contradicts(self, other: "Life") -> bool:
        """Tell whether one person cannot have lived both lives."""
        if any(a and b and a.isdisjoint(b) for a, b in zip(self, other, strict=True)):
            return True
        born, died = self.born | other.born, self.died | other.died
        is_possible = not (born and died) or -_LONGEST_LIFE <= min(born) - max(died) <= 0
        return not is_possible and not (all(self) or all(other))

    def confirmations(self, other: "Life") -> int:
        """Count the ends, of two, that both lives know to within a few years and agree on."""
        pairs = zip(self, other, strict=True)
        return sum(bool(a & b) and max(len(a), len(b)) <= _MOST_TO_CONFIRM for a, b in pairs)


def life_in(dates: str) -> Life:
    """Read a heading's dates, such as `1865-1957`, `-1857` or `s. 1950`. A lone year is a birth.

    A period of activity or a century gives no years.
    """
    dates = dates.lower()
    if _NOT_A_LIFE.search(dates):
        return Life()
    start, *end = _DASH.split(dates, maxsplit=1)
    if not end and (died := _DIED.search(start)):
        start, end = start[: died.start()], [start[died.start() :]]
    born, death = _years_in(start), _years_in("".join(end))
    if _BEFORE_ERA.search(dates):
        # As EDTF counts them, with a year 0.
        born, death = (frozenset(1 - year for year in years) for years in (born, death))
    return Life(born, death)


def years_of(date: str) -> Years:
    """Return the possible years of a date in EDTF, or in any form that has its year in digits."""
    parsed = edtf.parse(date.strip())
    if not parsed:
        return _years_in(date.lower())
    first, last = parsed.years
    margin = _ABOUT if parsed.edtf[-1] in "?~%" else 0
    is_known = last - first <= _LONGEST_LIFE
    return frozenset(range(first - margin, last + margin + 1) if is_known else ())


def _years_in(text: str) -> Years:
    years: set[int] = set()
    for digits, mark in _YEAR.findall(text):
        margin = _ABOUT if mark or _UNCERTAIN.search(text) else 0
        if digits != edtf.NOT_YET:
            years.update(range(int(digits) - margin, int(digits) + margin + 1))
    return frozenset(years)
