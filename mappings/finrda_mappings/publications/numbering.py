"""The years in which a serial began and ceased, as its numbering (362) or 264 $c states them."""

import re

from finrda_mappings.model.record import Field, Record

Years = tuple[int, int] | None  # `1980/81` can be read as either

# An issue's own number may look like a year.
_YEAR = re.compile(
    r"(?<!\d)(?<!no\. )(?<!nr\. )(?<!nr )(?<!n:o )(?<!nro )(?<!no\.)(?<!nr\.)(?<!vol\. )"
    r"(1[5-9]\d\d|20\d\d)(?:[/-](\d{4}|\d\d))?(?!\d)",
    re.IGNORECASE,
)
_UNSURE = re.compile(r"[?<]|välillä|between|mellan|nachgewiesen|\bca\b|\bnoin\b", re.IGNORECASE)
_BEGAN = re.compile(r"(?:began|alkoi|alkaa|alkanut|började)\b", re.IGNORECASE)
_CEASED = re.compile(r"(?:ceased|päättyi|päättyy|päättynyt|lakkasi|lakannut|upphörde)\b", re.I)
# The dash between the first and the last issue: not in a parenthesis, nor in `1979-80`.
_DASH = re.compile(r"[-–](?![^()]{0,80}\))(?!\d\d(?![\d.,:/ ]))")


def years_stated(record: Record) -> tuple[Years, Years]:
    """Return the years of the first and the last issue. Each is None if the wording is unclear."""
    if numbered := record["362"]:
        spans = [
            _in_note(f) if f.indicators[0] == "1" else _in_range(f.first("a")) for f in numbered
        ]
    else:
        spans = [_in_range(date) for date in record.all("264", "c")]
    starts = [start for start, _ in spans if start]
    return min(starts, default=None), spans[-1][1] if spans else None


def _in_range(written: str) -> tuple[Years, Years]:
    sequences = written.split(";")
    ranges = [_DASH.split(sequence.partition(" = ")[0]) for sequence in sequences]
    start, *later = (_years(issues[0]) for issues in ranges)
    if start:  # the second volume may have come out before the first: `1.1936; 2.1935-`
        start = min(years[0] for years in (start, *later) if years), start[1]
    return start, _years(ranges[-1][-1]) if len(ranges[-1]) > 1 else None


def _in_note(field: Field) -> tuple[Years, Years]:
    start = end = None
    for clause in map(str.strip, field.first("a").split(";")):
        if _BEGAN.match(clause):
            start = start or _years(_CEASED.split(clause)[0])
        elif _CEASED.match(clause):
            end = _years(clause)
    return start, end


def _years(designation: str) -> Years:
    years = []
    for year, second in _YEAR.findall(designation):
        last = int(year[: 4 - len(second)] + second)
        if len(second) == 2 and last < int(year):  # `1999/00`, or a month as in `1999/03`
            last = last + 100 if last + 99 == int(year) else int(year)
        years += [int(year), last]
    return (min(years), max(years)) if years and not _UNSURE.search(designation) else None
