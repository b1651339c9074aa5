"""Parse the dates of 046, $s and $t: ISO 8601's basic forms, and both old and current EDTF."""

import re
from functools import lru_cache

from msgspec import Struct

from finrda_mappings.model.namespaces import EDTF, XSD
from finrda_mappings.model.terms import Term, text, typed

# The bounds of a date that is open at one end.
MIN_DAY = -99990101
MAX_DAY = 99991231
NOT_YET = "9999"  # MARC's year for an end that has not come

_USUAL_DAY = re.compile(
    r"([12]\d{3})(-?)(0[1-9]|1[0-2])\2(0[1-9]|1\d|2[0-8])", re.ASCII
)  # always real
_BASIC = re.compile(r"(\d{4})(0[1-9]|1[0-2])(\d\d)?", re.ASCII)
_EXTENDED = re.compile(r"(-?\d[\dX]{3})(?:-([\dX]{2})(?:-([\dX]{2}))?)?([?~%]?)", re.ASCII)
_OPEN_ENDS = {"": "", "unknown": "", "..": "..", "open": ".."}
_LAST_CENTURY = "21"  # `98` is an abbreviated year, not the 9800s
_SEASONS = ("21", "22", "23", "24")
_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


class Date(Struct, frozen=True, gc=False):
    """A date in current EDTF, with its earliest and latest possible day as integers (yyyymmdd)."""

    edtf: str
    earliest: int
    latest: int
    datatype: Term = EDTF.EDTF

    @property
    def term(self) -> Term:
        """The date as a typed literal."""
        return f'"{self.edtf}"^^{self.datatype}'

    @property
    def years(self) -> tuple[int, int]:
        """The earliest and the latest possible year."""
        return self.earliest // 10000, self.latest // 10000


@lru_cache(maxsize=8192)
def parse(written: str) -> Date | None:
    """Parse a date. Return None if the text is not a real date in one of the allowed forms."""
    if usual := _USUAL_DAY.fullmatch(written):
        year, _, month, day = usual.groups()
        number = int(year + month + day)
        return Date(f"{year}-{month}-{day}", number, number, XSD.date)
    if basic := _BASIC.fullmatch(written):
        return _single("-".join(filter(None, basic.groups())))
    if len(written) == 2 and written.isdigit():
        return _single(f"{written}XX") if written <= _LAST_CENTURY else None
    if written[:1] + written[-1:] in ("[]", "{}"):
        return _choice(written)
    if "/" in written:
        return _interval(*written.split("/", 1))
    return _single(written)


def date_term(written: str) -> Term:
    """Return a date as a typed literal, and any other text as a plain literal."""
    date = parse(written)
    return date.term if date else text(written)


def intervals(start: Date | None, end: Date | None) -> list[Term]:
    """Return the EDTF interval between two dates.

    An interval cannot run backwards, so a reversed pair gives one half-open interval for each date.
    """
    if start and end and start.earliest > end.latest:
        return intervals(start, None) + intervals(None, end)
    interval = f"{_interval_end(start)}/{_interval_end(end)}"
    # What cannot be an end, such as [1880..], still falls within the period.
    loose = [date.term for date in (start, end) if date and not _interval_end(date)]
    return [typed(interval, EDTF.EDTF), *loose] if interval != "/" else loose


def _interval_end(date: Date | None) -> str:
    """Write a date as one end of an interval. A choice is widened: [1675,1676] becomes 167X."""
    if date is None:
        return ""
    if _EXTENDED.fullmatch(date.edtf):
        return date.edtf
    if "/" in date.edtf:
        return ""
    first, last = (f"{year:04}" for year in date.years)
    shared = next((n for n in (4, 3, 2, 1) if first[:n] == last[:n]), 0)
    return first[:shared].ljust(4, "X") if shared and first[0] != "-" else ""


def _single(written: str) -> Date | None:
    current = written.replace("u", "X").replace("x", "X").replace("?~", "%")
    found = _EXTENDED.fullmatch(current)
    if not found:
        return None
    year, month, day, qualifier = found.groups()
    first, last = sorted((int(year.replace("X", "0")), int(year.replace("X", "9"))))
    if month is None or (month in _SEASONS and day is None):
        days = [101, 1231]
    else:
        days = [
            100 * m + d
            for m in _possible_numbers(month, 12)
            for d in _possible_numbers(day or "XX", _last_day(first if first == last else 2000, m))
        ]
    if not days or year in ("-0000", NOT_YET):
        return None
    # XSD 1.0 and 1.1 number the years before 1 differently, so those stay EDTF.
    if qualifier or "X" in current or month in _SEASONS or first < 1:
        datatype = EDTF.EDTF
    else:
        datatype = XSD.date if day else XSD.gYearMonth if month else XSD.gYear
    return Date(current, first * 10000 + days[0], last * 10000 + days[-1], datatype)


def _possible_numbers(digits: str, most: int) -> range | list[int]:
    if digits == "XX":
        return range(1, most + 1)
    low, high = int(digits.replace("X", "0")), int(digits.replace("X", "9"))
    step = 10 if digits[0] == "X" else 1
    return [number for number in range(low, high + 1, step) if 1 <= number <= most]


def _last_day(year: int, month: int) -> int:
    is_leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    return _DAYS[month - 1] + (month == 2 and is_leap)


def _choice(written: str) -> Date | None:
    members = [member.strip().split("..") for member in written[1:-1].split(",")]
    ends = [end for member in members for end in member]
    opens_early, opens_late = ends[0] == "", ends[-1] == ""
    parsed = [_single(end) for end in ends[opens_early : len(ends) - opens_late]]
    dates = [date for date in parsed if date]
    if not dates or len(dates) < len(parsed) or any(len(member) > 2 for member in members):
        return None
    if [""] in members:
        return None
    current = ",".join("..".join(member) for member in members).replace("u", "X")
    return Date(
        written[0] + current.replace("x", "X").replace("?~", "%") + written[-1],
        MIN_DAY if opens_early else min(date.earliest for date in dates),
        MAX_DAY if opens_late else max(date.latest for date in dates),
    )


def _interval(first: str, second: str) -> Date | None:
    start = Date(_OPEN_ENDS[first], MIN_DAY, MIN_DAY) if first in _OPEN_ENDS else _single(first)
    end = Date(_OPEN_ENDS[second], MAX_DAY, MAX_DAY) if second in _OPEN_ENDS else _single(second)
    if not start or not end or start.earliest > end.latest:
        return None
    if first in _OPEN_ENDS and second in _OPEN_ENDS:
        return None
    return Date(f"{start.edtf}/{end.edtf}", start.earliest, end.latest)
