"""The dates in a person's heading (100 $d), in Finnish, Swedish and English wording."""

import re
from functools import lru_cache
from typing import NamedTuple

from finrda_mappings.model import edtf
from finrda_mappings.model.edtf import Date

MONTHS = (
    "january february march april may june july august september october november december"
).split()

_PREFIX = re.compile(
    r"(?:(?P<active>toiminta-aika|verksam|active|flourished|fl\.)"
    r"|(?P<born>syntynyt|s\.|född|f\.|born|b\.)"
    r"|(?P<died>kuollut|k\.|död|died|d\.))\s*"
)
_BEFORE_ERA = r"eaa|ekr|f\.kr|f\.v\.t|b\.c"
_YEAR = re.compile(
    r"(?P<about>(?:noin|n\.|cirka|omkring|approximately|ca\.?)\s*)?"
    r"(?P<year>\d{1,4})(?P<doubt>\?)?"
    r"(?: (?:tai|eller|or) (?P<other>\d{1,4}))?"
    rf"(?: (?P<month>{'|'.join(MONTHS)})(?: (?P<day>\d\d?))?)?"
    rf"(?: (?:(?P<before>{_BEFORE_ERA})|(?P<after>jaa|jkr|e\.kr|a\.d))\.?)?",
    re.ASCII,
)
_ROUND_YEARS = re.compile(r"(\d{2,3}0)-(?:luku|talet)", re.ASCII)
_CENTURY = re.compile(r"(\d\d?)(?:st|nd|rd|th) cent(?:ury|\.)?", re.ASCII)


class HeadingDates(NamedTuple):
    """The dates that a heading gives. `active_in` is a single year, decade or century."""

    birth: Date | None = None
    death: Date | None = None
    active_from: Date | None = None
    active_to: Date | None = None
    active_in: Date | None = None


@lru_cache(maxsize=8192)
def parse(written: str) -> HeadingDates:
    """Parse 100 $d. Wording that is not understood gives no dates."""
    dates = written.lower().replace("–", "-")
    meaning = None
    if prefix := _PREFIX.match(dates):
        meaning, dates = prefix.lastgroup, dates[prefix.end() :]
    era = _century(dates)
    first, dash, second = (dates, "", "") if era else dates.partition("-")
    end = _year(second.strip())
    start = era or _year(first.strip(), before_era=bool(end and end.years[1] < 1))
    if (first and not start) or (second and not end):
        return HeadingDates()
    if dash:
        if meaning == "active":
            return HeadingDates(active_from=start, active_to=end)
        return HeadingDates(start, end) if meaning != "died" else HeadingDates()
    if meaning == "born":
        return HeadingDates(birth=start)
    if meaning == "died":
        return HeadingDates(death=start)
    # A year alone could be a birth or a death.
    return HeadingDates(active_in=start) if meaning or era else HeadingDates()


def _century(written: str) -> Date | None:
    """`1600-luku` and `17th century` are 16XX; `1850-luku` is 185X."""
    if found := _ROUND_YEARS.fullmatch(written):
        year = found[1].zfill(4)
        return edtf.parse(year[:2] + "XX" if year.endswith("00") else year[:3] + "X")
    if found := _CENTURY.fullmatch(written):
        return edtf.parse(f"{int(found[1]) - 1:02}XX")
    return None


def _year(written: str, before_era: bool = False) -> Date | None:
    found = _YEAR.fullmatch(written)
    if not found:
        return None
    before_era = bool(found["before"]) or (before_era and not found["after"])
    year, other = found["year"], found["other"]
    if other:
        other = year[: max(len(year) - len(other), 0)] + other  # `1675 or 6`
        return edtf.parse(f"[{_numbered(year, before_era)},{_numbered(other, before_era)}]")
    date = _numbered(year, before_era)
    if found["month"]:
        date += f"-{MONTHS.index(found['month']) + 1:02}"
    if found["day"]:
        date += f"-{found['day']:0>2}"
    return edtf.parse(date + ("?" if found["doubt"] else "") + ("~" if found["about"] else ""))


def _numbered(year: str, before_era: bool) -> str:
    """Write a year as ISO 8601 numbers it: year 0 is 1 BC."""
    number = 1 - int(year) if before_era else int(year)
    return f"{number:05}" if number < 0 else f"{number:04}"
