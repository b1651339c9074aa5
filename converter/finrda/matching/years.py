"""Turn dates into the possible years of a life, and compare two lives."""

import re
from typing import NamedTuple

from finrda_mappings.agents import heading_dates
from finrda_mappings.agents.heading_dates import LONGEST_LIFE
from finrda_mappings.model import edtf

Years = frozenset[int]  # the years in which something may have happened; empty if unknown

ABOUT_YEARS = 2  # years on either side of an uncertain one
_MOST_TO_CONFIRM = 2 * ABOUT_YEARS + 2
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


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
        is_possible = not (born and died) or -LONGEST_LIFE <= min(born) - max(died) <= 0
        return not is_possible and not (all(self) or all(other))

    def confirmations(self, other: "Life") -> int:
        """Count the ends, of two, that both lives know to within a few years and agree on."""
        pairs = zip(self, other, strict=True)
        return sum(bool(a & b) and max(len(a), len(b)) <= _MOST_TO_CONFIRM for a, b in pairs)


def life_in(written: str) -> Life:
    """Read a heading's dates as the mapping does, but take a lone year for a birth."""
    life = Life()
    for part in (part.strip(' ."') for part in written.split(",")):
        dates = heading_dates.parse(part)
        birth, death, *_ = dates if any(dates) else heading_dates.parse(f"born {part}")
        life = life.joined(Life(_possible_years(birth), _possible_years(death)))
    return life


def years_of(written: str) -> Years:
    """Return the possible years of a date in EDTF, in a heading's words, or with a whole year."""
    if date := edtf.parse(written.strip()) or heading_dates.parse(f"born {written}").birth:
        return _possible_years(date)
    return frozenset(int(year) for year in _YEAR.findall(written) if year != edtf.NOT_YET)


def _possible_years(date: edtf.Date | None) -> Years:
    if not date:
        return frozenset()
    first, last = date.years
    margin = ABOUT_YEARS if date.edtf[-1] in "?~%" else 0
    is_known = last - first <= LONGEST_LIFE
    return frozenset(range(first - margin, last + margin + 1) if is_known else ())
