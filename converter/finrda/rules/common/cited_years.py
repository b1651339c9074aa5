"""Tell whether a person's record speaks against a year of birth or death."""

import re
import time
from collections.abc import Iterator

from rapidfuzz.distance import OSA

from finrda_mappings.agents import heading_dates
from finrda_mappings.agents.relations import relations_in
from finrda_mappings.model import edtf
from finrda_mappings.model.edtf import Date
from finrda_mappings.model.headings import PERSON, kind_of
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.record import Field, Record

_DATE_FOLLOWS = rf"(?= ?(?:\d|{'|'.join(name[:3] for name in heading_dates.MONTHS)}))"
_BORN = (
    r"syntynyt|syntyi|syntymä\w+|synt\.|född\w*|født|sündinud|born|birth|geb\.|geboren"
    rf"|née? (?:en|le)|(?:(?-i:[sbf]\.)|\*){_DATE_FOLLOWS}"
)
_DIED = (
    r"kuollut|kuoli\w*|kuolema\w*|menehty\w+|död|død|dog|avled|avliden|surnud|died|death|gest\."
    rf"|gestorben|(?:morte?|décédée?) (?:en|le)|†|(?-i:[kd]\.){_DATE_FOLLOWS}"
)
# A word for the event, perhaps a place and a day, and the year: `born in Oulu, 19 June 1929`.
_EVENT = (
    r"(?<![\w.])(?:{})(?![^\W\d])(?:(?!{})[^\d;()]){{0,40}}"
    r"(?:\d\d?[^\d;()]{{1,14}}){{0,2}}(\d{{4}})\b"
)
_BIRTHS = re.compile(_EVENT.format(_BORN, _DIED), re.IGNORECASE)
_DEATHS = re.compile(_EVENT.format(_DIED, _BORN), re.IGNORECASE)
# The word before a range of years, and its two years: `Keksitty (1929-3.4.2001)`.
_RANGE = re.compile(r"(?:\b(\w+)[ ,(]+)?\b(\d{4}) ?[-–] ?(?:\d\d?\.\d\d?\.)?(\d{4})?")
# Only a life is given with its days: `12. maaliskuuta 1962 Oulu - 3.5.2010`.
_DAY = r"\b\d\d?\.(?:\d\d?\.| \w+kuuta )(\d{4})"
_DAY_RANGE = re.compile(rf"\({_DAY}[^\d;()]{{0,40}}[-–] ?{_DAY}")
# The years that a biography starts with: `Suomalainen kirjailija (1962-2010)`.
_OPENING_YEARS = re.compile(r"[^\d(.;]{0,60}\((\d{4}) ?[-–] ?(\d{4})?\)")
_SHORTEST_LIFE = 20  # years: a shorter range is more likely a term of office
_PUBLISHED = re.compile(r", [c©\[]?(\d{4})\W*$")
_IDENTITIES = {RDAA.alternateIdentityOfPerson, RDAA.realIdentityOfPerson}
_PERIOD_TAGS = "046", "368", "370", "372", "373", "374", "376"


def is_contradicted(record: Record, birth: Date | None, death: Date | None) -> bool:
    """Tell whether the record's other dates, its sources or its variant names give other years.

    A death in a source, or a place of death, also speaks against a birth alone, which says that
    the person lives.
    """
    if birth and not death and record.first("370", "b"):
        return True
    notes = " ; ".join(_notes(record))
    for side, date in enumerate((birth, death)):
        cited = list(_cited(record, notes, side, date))
        if date and any(not date.years[0] <= year <= date.years[1] for year in cited):
            return True
        if cited and side and not date:
            return True
    return _is_impossible(record, birth, death) or _has_period_outside(record, birth, death)


def is_own_name(field: Field) -> bool:
    """Tell whether a 400 or a 500 names the record's person: a variant or another identity."""
    if field.tag == "500":
        return not _IDENTITIES.isdisjoint(relations_in(field, PERSON))
    return kind_of(field) is PERSON


def is_earlier_heading(field: Field) -> bool:
    """Tell whether ‡w marks a 4XX as an earlier heading, which keeps the years that it had."""
    return field.tag[0] == "4" and field.first("w")[2:3] in ("a", "e", "o")


def _notes(record: Record) -> Iterator[str]:
    for field in record["670"]:
        yield from field.all("b") or field.all("a")  # beside ‡b, the ‡a is only a title
    yield from record.all("667", "a") + record.all("678", "ab") + record.all("680", "i")


def _cited(record: Record, notes: str, side: int, date: Date | None) -> Iterator[int]:
    """Yield the years that the record gives for the birth (side 0) or the death (side 1)."""
    yield from map(int, (_BIRTHS, _DEATHS)[side].findall(notes))
    lives = _DAY_RANGE.findall(notes)
    lives += [m.groups() for text in record.all("678", "a") if (m := _OPENING_YEARS.match(text))]
    for ends in lives:
        is_life = not ends[1] or int(ends[1]) - int(ends[0]) >= _SHORTEST_LIFE
        # The range is a career or a marriage if the notes have the year itself too.
        if ends[side] and is_life and not (date and str(date.years[0]) in notes):
            yield int(ends[side])
    for field in filter(is_own_name, record.having("400", "500")):
        if given := heading_dates.parse(field.first("d"))[side]:
            yield from _unless_shared(given, date)
    for written in record.all("046", "fg"[side]) if date else ():
        if given := edtf.parse(trim_code(written)):
            yield from _unless_shared(given, date)
    # A range may be that of a career or a book, unless it follows the name or is a typo away.
    name, year = re.findall(r"\w+", record.first("100", "a")), str(date.years[0]) if date else ""
    for word, *ends in _RANGE.findall(notes) if not year or year not in notes else ():
        if ends[side] and (word in name or OSA.distance(ends[side], year) == 1):
            yield int(ends[side])


def _unless_shared(given: Date, date: Date | None) -> Iterator[int]:
    """Yield a date's first year, unless it has a year in common with the other."""
    if not date or given.years[1] < date.years[0] or given.years[0] > date.years[1]:
        yield given.years[0]


def _is_impossible(record: Record, birth: Date | None, death: Date | None) -> bool:
    """Tell whether a year is yet to come, the life is too long, or a source is older than it."""
    years = [date.years[0] for date in (birth, death) if date]
    if not years:
        return False
    if max(years) > time.gmtime().tm_year or years[-1] - years[0] > heading_dates.LONGEST_LIFE:
        return True
    published = (_PUBLISHED.search(title) for title in record.all("670", "a"))
    return bool(birth) and any(int(found[1]) < years[0] for found in published if found)


def _has_period_outside(record: Record, birth: Date | None, death: Date | None) -> bool:
    """Tell whether an activity or a membership starts before the birth or after the death."""
    starts = (
        edtf.parse(trim_code(start)) for tag in _PERIOD_TAGS for start in record.all(tag, "s")
    )
    return any(
        (birth and start.years[1] < birth.years[0]) or (death and start.years[0] > death.years[1])
        for start in starts
        if start
    )
