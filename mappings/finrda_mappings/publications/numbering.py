"""The years in which a serial began and ceased, as its numbering (362) or 264 $c states them."""

import re
from typing import NamedTuple

from finrda_mappings.model.record import Field, Record


class Years(NamedTuple):
    """The years that an issue may belong to: `1980/81` can be read as either."""

    earliest: int
    latest: int
    is_estimate: bool = False  # `[vuosien 1980 ja 1989 välillä?]`


Span = tuple[Years | None, Years | None]

_YEAR = re.compile(r"(?<!\d)(1[5-9]\d\d|20\d\d)(?:[/-](\d{4}|\d\d))?(?!\d)")
# An issue's own number may look like a year. A caption or an ordinal's ending gives it away.
_CAPTION = (
    r"n|nos?|nr|nro|nrot|n:o|n:ot|n:r|núm|num|numero|numerot|numéro|número|nummer|number|issue"
    r"|v|vol|volume|bd|band|heft|h|hft|häfte|osa|nide|vihko|del|teil|t|tome|pt|part|fasc|ausgabe"
    r"|report|raportti|rapport|bulletin|tiedote|julkaisu|publication|vyp"
)
_ISSUE_NUMBER = re.compile(
    rf"(?:(?<!\w)(?:{_CAPTION})\.?|[#№]|\bn\.?[°º])[ \[]{{0,3}}\d{{4}}(?:[/-]\d{{4}})?(?!\d)"
    rf"|\d{{4}}(?:st|nd|rd|th|:[aes]|\. (?:numero|nummer|heft|ausgabe))\b"
    r"|(?<![\d/])\d{4}(?=\]? ?\([^()]{0,40}\d{4})",  # `1501 (1946)`
    re.IGNORECASE,
)
_BETWEEN = re.compile(
    r"(?:vuosien|between|mellan|mellan åren) (\d{4}) (?:ja|and|och) (\d{4})", re.IGNORECASE
)
_UNSURE = re.compile(
    r"[?<]|välillä|between|mellan|nachgewiesen"
    r"|\b(?:ca|circa|noin|before|after|ennen|jälkeen|aikaisintaan|viimeistään|före|efter)\b",
    re.IGNORECASE,
)
_BEGAN = re.compile(r"(?:began|alkoi|alkaa|alkanut|började)\b", re.IGNORECASE)
_CEASED = re.compile(r"(?:ceased|päättyi|päättyy|päättynyt|lakkasi|lakannut|upphörde)\b", re.I)
# The dash between the first and the last issue: not in a parenthesis, nor in `1979-80`.
_DASH = re.compile(r"[-–](?![^()]{0,80}\))(?!\d\d(?![\d.,:/ ]))")


def years_stated(record: Record) -> Span:
    """Return the years of the first and the last issue. Each is None if the wording is unclear."""
    if numbered := record["362"]:
        spans = [
            _in_note(f) if f.indicators[0] == "1" else _in_range(f.first("a")) for f in numbered
        ]
        return min((start for start, _ in spans if start), default=None), spans[-1][1]
    if not (statements := record["264"]):
        return None, None
    # Where the publisher has changed, each statement may have only its own years.
    first, *_, last = sorted([*statements, statements[-1]], key=lambda field: field.indicators[0])
    start = _in_range(first.first("c"))[0] if first.indicators[0] == " " else None
    return start, _in_range(last.first("c"))[1] if last.indicators[0] != "2" else None


def _in_range(written: str) -> Span:
    sequences = written.split(";")
    ranges = [_DASH.split(sequence.partition(" = ")[0]) for sequence in sequences]
    start, *later = (_years(issues[0]) for issues in ranges)
    if start:  # the second volume may have come out before the first: `1.1936; 2.1935-`
        start = start._replace(earliest=min(years.earliest for years in (start, *later) if years))
    return start, _years(ranges[-1][-1]) if len(ranges[-1]) > 1 else None


def _in_note(field: Field) -> Span:
    start = end = None
    for clause in map(str.strip, field.first("a").split(";")):
        if _BEGAN.match(clause):
            start = start or _years(_CEASED.split(clause)[0])
        elif _CEASED.match(clause):
            end = _years(clause)
    return start, end


def _years(designation: str) -> Years | None:
    if (between := _BETWEEN.search(designation)) and between[1] < between[2]:
        return Years(int(between[1]), int(between[2]), is_estimate=True)
    years = []
    for year, second in _YEAR.findall(_ISSUE_NUMBER.sub(" ", designation)):
        last = int(year[: 4 - len(second)] + second)
        if len(second) == 2 and last < int(year):  # `1999/00`, or a month as in `1999/03`
            last = last + 100 if last + 99 == int(year) else int(year)
        years += [int(year), last]
    return Years(min(years), max(years)) if years and not _UNSURE.search(designation) else None
