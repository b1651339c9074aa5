"""The dates in a person's heading (100 $d), in Finnish, Swedish and English wording."""

import re
from functools import lru_cache
from typing import NamedTuple

from finrda_mappings.model import edtf
from finrda_mappings.model.edtf import Date
from finrda_mappings.model.marks import plain_marks

MONTHS = (
    "january february march april may june july august september october november december"
).split()

LONGEST_LIFE = 125  # years

# The words that stand before a year, as patterns.
ACTIVE = r"toiminta-aika|toiminut|toimi|verksam|active|flourished|floruit|fl\.?"
BORN = r"syntynyt|synt\.|s\.|född|f\.|born|b\.|geb\.|\*"
DIED = r"kuollut|kuoli|k\.|död|died|d\.|gest\.|†"
ABOUT = r"noin|n\.|cir[ck]a|omkring|approximately|approx\.|about|um|ca?\.?"

_LONGEST_TEXT = 200  # characters; a longer $d is no date
_LAST_YEAR = 2100  # a later one is of another calendar, or a placeholder such as 9999

_USUAL = re.compile(r"((?:1\d|20)\d\d)-((?:1\d|20)\d\d)?", re.ASCII)
_HAS_DATES = re.compile(
    r"\d{3}|\d[-?]|-\d|\d\S* (?:cent|vuosis|[ej]aa|[efj]\.? ?kr|b\.? ?c|a\.? ?d)"
)
_MARKS = str.maketrans("\u05be", "-", "()[]<>\u200e\u200f")  # the first is Hebrew's hyphen
_ACTIVE = re.compile(rf"\b(?:{ACTIVE})\b[.:]?")
_BORN = re.compile(rf"(?:{BORN}) ?")
_DIED = re.compile(rf"(?:^|,? |(?<=-))(?:{DIED}) ?(?!$)")
_BEFORE_ERA = re.compile(
    r" ?(?<![a-z])(?:e\.?a\.?a|ekr|f\.? ?kr|f\.v\.t|b\.? ?c(?:\.?e)?|v\. ?chr)\b\.?"
)
_OUR_ERA = re.compile(r" ?(?<![a-z])(?:j\.?a\.?a|j\.? ?kr|e\.v\.t|a\.? ?d|c\.?e|n\. ?chr)\b\.?")
# Before Christ in Finnish (ennen), and after Christ in Swedish (efter).
_EITHER_ERA = re.compile(r"(?<![a-z])e\. ?kr\b")
_SWEDISH = re.compile(r"\b(?:f\.? ?kr|född|död|verksam|omkring|cirka|ca|eller|talet)\b")
_OTHER_CALENDAR = re.compile(r"\d ?(?:a\.? ?h|h|هـ?|b\.?e)\b")
_MONTH_NAMES = {name: n for n, month in enumerate(MONTHS, 1) for name in (month, month[:3])}
_YEAR = re.compile(
    rf"(?P<about>(?:{ABOUT}) ?)?"
    r"(?P<year>[12]\d(?:[ux?.]{2}|\d[ux])|\d{1,4})(?P<doubt> ?\?)?"
    r"(?:(?: (?:tai|eller|or|oder) |/)(?P<other>\d{1,4}))?"
    rf"(?:,? (?P<month>{'|'.join(_MONTH_NAMES)})t?\.?(?: (?P<day>\d\d?))?)?",
    re.ASCII,
)
_ISO_DAY = re.compile(r"\b(?P<year>\d{4})-(?P<month>0[1-9]|1[0-2])-(?P<day>\d\d)\b", re.ASCII)
_DOTTED_DAY = re.compile(
    r"\b(?P<day>\d\d?)\.(?P<month>0?[1-9]|1[0-2])\.(?P<year>\d{4})\b", re.ASCII
)
# `17-5-1971`, `5-1971` and `71-05-17` are one day or month, and not a birth and a death.
_HYPHENATED_DAY = re.compile(r"\D*(?:\d\d?(?:[./]\d\d?)?-\d{4}|\d{1,3}-\d\d?-)")
# The dash of a range: not the one in `1600-luku`, or in `192-?` for a decade.
_RANGE_DASH = re.compile(r"-(?!lu[kv]|l\b|tal|\?-)")
_ROUND_YEARS = re.compile(r"(\d{2,3}0)(?:-luku|-luvulla|-talet|s)", re.ASCII)
_CENTURY = re.compile(r"(\d\d?)(?:st|nd|rd|th) cent(?:ury|\.)?", re.ASCII)
_NAMES_A_PERIOD = re.compile(r"-(?:lu[kv]|l\b|tal)|cent|vuosisa|århundrad")
_CUT_SHORT = re.compile(r"(?:1[5-9]|20)\d?\??")  # `19-` and `192?-` are not ancient years
# Another word before the first year may change what both years mean: `reigned 1520-1560`.
_VAGUE_YEAR = re.compile(
    r"\W*(?:$|\d|(?:not |ei |viimeistään|aikaisintaan)|(?:ennen|before|after|före|efter|vor|nach"
    r"|noin|ca|cir[ck]a|approximately|tuntematon|unknown|okänt)\b)"
)


class HeadingDates(NamedTuple):
    """The dates that a heading gives. `active_in` is a single year, decade or century."""

    birth: Date | None = None
    death: Date | None = None
    active_from: Date | None = None
    active_to: Date | None = None
    active_in: Date | None = None


def has_dates(text: str) -> bool:
    """Tell whether a name or a part of it has a year or a century: `1901-`, `12th cent`."""
    return bool(_HAS_DATES.search(text))


@lru_cache(maxsize=8192)
def parse(written: str) -> HeadingDates:
    """Parse 100 $d. A part that is not understood gives no date, and the other part stands."""
    if usual := _USUAL.fullmatch(written):
        return HeadingDates(edtf.parse(usual[1]), edtf.parse(usual[2] or ""))
    dates = " ".join(plain_marks(written).lower().translate(_MARKS).split())
    if len(dates) > _LONGEST_TEXT or _OTHER_CALENDAR.search(dates) or _HYPHENATED_DAY.match(dates):
        return HeadingDates()
    dates = _EITHER_ERA.sub(_era_meant, dates)
    dates = _ISO_DAY.sub(_day_in_words, _DOTTED_DAY.sub(_day_in_words, dates))
    dates, is_active = _ACTIVE.subn("", dates)
    if born := _BORN.match(dates):
        dates = dates[born.end() :]
    first, *death = _DIED.split(dates, maxsplit=1)
    if death:  # `kuollut 1859`, `b. 1790, d. 1859`
        start, end = _range(first.strip(" -"), death[0])
        return HeadingDates(None, end, start) if is_active else HeadingDates(start, end)
    first, *rest = (part.strip(" ,") for part in _RANGE_DASH.split(dates, maxsplit=1))
    if not rest:
        if born:
            return HeadingDates(birth=_year(first) or _period(first))
        # A year alone could be a birth or a death.
        return HeadingDates(active_in=_period(first) or (_year(first) if is_active else None))
    if _NAMES_A_PERIOD.search(rest[0]) and not _is_exact(first):  # `1500-1600-luku`
        start = _period(first) or _period(first + "-luku")
        end = _period(rest[0])
        return HeadingDates(active_from=start, active_to=end) if start and end else HeadingDates()
    start, end = _range(first, rest[0])
    if is_active:
        return HeadingDates(active_from=start, active_to=end)
    # `born 1920-21` may be two years of birth.
    return HeadingDates(start, None if born and len(rest[0]) < 3 else end)


def _era_meant(found: re.Match[str]) -> str:
    """Read `e.Kr.` as Finnish, unless the words are Swedish or the years rise as in our era."""
    dates = found.string
    first, _, last = dates.partition("-")
    starts, ends = re.findall(r"\d+", first), re.findall(r"\d+", last)
    is_rising = starts and ends and int(starts[0]) < int(ends[0]) and _EITHER_ERA.search(last)
    return "jkr" if is_rising or _SWEDISH.search(dates) else "ekr"


def _day_in_words(day: re.Match[str]) -> str:
    return f"{day['year']} {MONTHS[int(day['month']) - 1]} {day['day']}"


def _is_exact(written: str) -> bool:
    """Tell whether the text is a year that cannot stand for its century or decade."""
    return bool(_year(written)) and not written.endswith("0")


def _range(first: str, second: str) -> tuple[Date | None, Date | None]:
    """Read the two ends of a range, each in the light of the other."""
    ends_before_era = bool(_BEFORE_ERA.search(second))
    start, end = _year(first, ends_before_era), _year(second)
    if not start:
        return None, end if _VAGUE_YEAR.match(first) else None
    if not end:
        return None if _CUT_SHORT.fullmatch(first) else start, None
    begins, ends = start.years[0], end.years[1]
    if begins > ends > 0 and ends < 1000:
        if len(str(ends)) < len(str(begins)):
            return start, _abbreviated(second, begins)
        return None, None  # `384-322` lacks its era
    return None if 0 <= begins < 1000 and ends - begins > LONGEST_LIFE else start, end


def _abbreviated(written: str, since: int) -> Date | None:
    """Complete the last year of `1920-98` or `1880-45`, where it can mean nothing else."""
    found = _YEAR.fullmatch(written)
    if not found or not (digits := found["year"]).isdigit():
        return None
    step = 10 ** len(digits)
    year = since - since % step + int(digits)
    if len(digits) == 2 and 1 <= int(digits) <= 12:  # a month: `1950-03`
        return None
    if year <= since:
        if len(digits) == 1 or int(digits) - since // 100 in (0, 1):  # a century: `1920-19`
            return None
        year += step
    whole = f"{written[: found.start('year')]}{year}{written[found.end('year') :]}"
    return _year(whole) if year - since <= LONGEST_LIFE else None


def _period(written: str) -> Date | None:
    """`1600-luku` and `17th century` are 16XX; `1850-luku` is 185X."""
    if found := _ROUND_YEARS.fullmatch(written):
        year = found[1].zfill(4)
        return edtf.parse(year[:2] + "XX" if year.endswith("00") else year[:3] + "X")
    if found := _CENTURY.fullmatch(written):
        return edtf.parse(f"{int(found[1]) - 1:02}XX")
    return None


def _year(written: str, before_era: bool = False) -> Date | None:
    written, before = _BEFORE_ERA.subn("", written)
    written, after = _OUR_ERA.subn("", written)
    before_era = bool(before) or (before_era and not after)
    found = _YEAR.fullmatch(written.strip())
    if not found:
        return None
    year, other = found["year"], found["other"]
    if not year.isdigit():  # `19??`, `192u`
        return None if before_era or other else edtf.parse(re.sub(r"\D", "X", year))
    if not int(year) or (int(year) > _LAST_YEAR and not before_era):
        return None
    if other:
        if len(other) < len(year) and not (before_era and len(other) > 1):  # `1675 or 6`
            step = 10 ** len(other)
            later = int(year) - int(year) % step + int(other)
            other = str(later + step if later + step == int(year) + 1 else later)  # `1699/00`
            if abs(int(other) - int(year)) > 10:  # a month: `1950/03`
                return edtf.parse(_numbered(year, before_era))
        return edtf.parse(f"[{_numbered(year, before_era)},{_numbered(other, before_era)}]")
    date = _numbered(year, before_era)
    doubt = ("?" if found["doubt"] else "") + ("~" if found["about"] else "")
    month = f"-{_MONTH_NAMES[found['month']]:02}" if found["month"] else ""
    day = f"-{found['day']:0>2}" if found["day"] else ""
    return edtf.parse(date + month + day + doubt) or edtf.parse(date + doubt)


def _numbered(year: str, before_era: bool) -> str:
    """Write a year as ISO 8601 numbers it: year 0 is 1 BC."""
    number = 1 - int(year) if before_era else int(year)
    return f"{number:05}" if number < 0 else f"{number:04}"
