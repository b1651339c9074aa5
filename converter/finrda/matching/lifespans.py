"""The widest years in which an agent may have existed, by its heading and its dates."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from finrda.matching.years import ABOUT_YEARS
from finrda_mappings.agents import heading_dates
from finrda_mappings.agents.heading_dates import LONGEST_LIFE
from finrda_mappings.model import edtf
from finrda_mappings.model.headings import BODY, PERSON
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.record import Record, Subfield

ALWAYS = 9999  # with either sign, a bound that is not known
# The subfield of 046 that each element stands for.
DATE_CODES = {
    RDAA.dateOfBirth: "f",
    RDAA.dateOfDeath: "g",
    RDAA.dateOfEstablishment: "q",
    RDAA.dateOfTermination: "r",
}

_SEPARATOR = "\x1f"
_FICTITIOUS = re.compile(r"\b(?:fikti|fictit|fictional|kuvitteelli)|hahmo\b|\bcharacter\b", re.I)


class Period(NamedTuple):
    """A first and a last possible year."""

    first: int = -ALWAYS
    last: int = ALWAYS

    def meets(self, other: "Period", margin: int = 0) -> bool:
        """Tell whether the two have a year in common, or are at most `margin` years apart."""
        return self.first - margin <= other.last and other.first - margin <= self.last


class Lifespan(NamedTuple):
    """The possible years of an agent's birth or founding, and of its death or end."""

    start: Period = Period()
    end: Period = Period()

    @property
    def whole(self) -> Period:
        """From the earliest start to the latest end."""
        return Period(self.start.first, self.end.last)


def period_of(dates: Iterable[edtf.Date | None]) -> Period:
    """Return the years that cover all the dates. One that could not be read may be any year."""
    years: list[int] = []
    for date in dates:
        if not date:
            return Period()
        margin = ABOUT_YEARS if any(mark in date.edtf for mark in "?~%") else 0
        years += date.years[0] - margin, date.years[1] + margin
    return Period(max(min(years), -ALWAYS), min(max(years), ALWAYS)) if years else Period()


def joined_dates(subfields: Iterable[Subfield]) -> str:
    """Write subfields of 046 as one text, which is what the tables of agents keep."""
    return _SEPARATOR.join([code + value for code, value in subfields if code in "fgqrst"])


def dates_of(record: Record) -> str:
    """Return an agent's 046 as `joined_dates`."""
    return joined_dates([subfield for field in record["046"] for subfield in field.subfields])


def written_dates(dates: str, code: str) -> list[str]:
    """Return the values of one subfield in `joined_dates`."""
    return [trim_code(part[1:]) for part in dates.split(_SEPARATOR) if part[:1] == code != part]


@lru_cache(maxsize=4096)
def lifespan(kind: int, heading: str, dates: str) -> Lifespan:
    """Return an agent's years. Where its dates disagree, either may be right.

    A family's are unknown, since its dates seldom cover all its members. So are those of a
    fictitious character, who may be born long after the book.
    """
    if kind not in (PERSON, BODY) or _FICTITIOUS.search(heading.partition("(")[2]):
        return Lifespan()
    found = {code: list(map(edtf.parse, written_dates(dates, code))) for code in "fgqrst"}
    if kind == PERSON:
        span = _of_person(heading, found)
    else:
        starts, ends = (found["q"], found["r"]) if found["q"] else (found["s"], found["t"])
        has_ended = len(ends) >= len(starts)  # and has not been founded again
        span = Lifespan(period_of(starts), period_of(found["r"] + ends if has_ended else ()))
    return span if span.start.first <= span.end.last else Lifespan()


def _of_person(heading: str, found: dict[str, list[edtf.Date | None]]) -> Lifespan:
    stated = heading_dates.HeadingDates()
    for part in re.split("[,(]", heading)[1:]:
        if heading_dates.has_dates(part) and not any(stated):
            stated = heading_dates.parse(trim(part))
    birth = period_of(found["f"] + ([stated.birth] if stated.birth else []))
    death = period_of(found["g"] + ([stated.death] if stated.death else []))
    # With neither, the person lived within a lifetime of the years of activity.
    active = period_of(filter(None, [*stated[2:], *found["s"], *found["t"]]))
    if birth == Period():
        known = active if death == Period() else death
        birth = Period(max(known.first - LONGEST_LIFE, -ALWAYS), known.last)
    if death == Period():
        death = Period(birth.first, min(birth.last + LONGEST_LIFE, ALWAYS))
    return Lifespan(birth, death)
