"""Fixes for a serial's status and years, 008/06-14. Each replaces all that it changes at once."""

import re
from collections.abc import Iterator

from finrda.core.edits import Fix, SetPositions, choice, safe, unsafe
from finrda.validation.fixes.context import FaultContext, FixBuilder
from finrda_mappings.model.namespaces import FINRDA

_PAST_YEAR = re.compile(r"[12][0-9u]{3}")
_PARTLY_KNOWN = re.compile(r"([12][0-9]{0,2})[-?xXuU_ ]+")
_END_OF_STATUS = {"c": "9999", "u": "uuuu"}


def _stated(context: FaultContext, side: str) -> list[str]:
    """List the ways to code the year that 362 or 264 gives for the `Start` or the `End`."""
    bounds = [context.lookup(FINRDA[f"{end}Numbered{side}Year"]) for end in ("earliest", "latest")]
    years = sorted({year for found in bounds for year in found})
    if years and side.lower() in context.lookup(FINRDA.estimatedYear):
        known = max(n for n in range(5) if len({year[:n] for year in years}) == 1)
        return [years[0][:known].ljust(4, "u")]
    return years


def _with_u(year: str) -> str:
    """Write `198?` or `19--` as MARC does. Return "" for anything else."""
    found = _PARTLY_KNOWN.fullmatch(year)
    return found[1].ljust(4, "u") if found else ""


def _may_precede(start: str, end: str) -> bool:
    return start.replace("u", "0") <= end.replace("u", "9") or not _PAST_YEAR.fullmatch(start)


def _status(context: FaultContext) -> Iterator[Fix]:
    status, end = context.value[6], context.value[11:15]
    implied = "d" if _PAST_YEAR.fullmatch(end) else {"9999": "c", "uuuu": "u"}.get(end)
    if status in "CDU":
        yield safe(SetPositions(6, status.lower()))
    elif implied:
        yield choice(SetPositions(6, implied))


def _start(context: FaultContext) -> Iterator[Fix]:
    written = context.value[7:11]
    if year := _with_u(written):
        yield safe(SetPositions(7, year))
    elif stated := _stated(context, "Start"):
        yield from (choice(SetPositions(7, year)) for year in stated)
    elif not written.strip(" ?-U"):
        yield unsafe(SetPositions(7, "uuuu"))


def _end(context: FaultContext) -> Iterator[Fix]:
    """Either the status or the last year is the slip, so both readings are given."""
    status, start, end = context.value[6], context.value[7:11], context.value[11:15]
    if status == "d" and (year := _with_u(end)):
        yield safe(SetPositions(11, year))
        return
    if stated := _stated(context, "End"):
        readings = [("d", year) for year in stated]
    elif not end.strip():
        yield unsafe(SetPositions(11, _END_OF_STATUS.get(status, "uuuu")))
        return
    else:
        readings = [(status, _END_OF_STATUS.get(status, "uuuu"))]
        readings += [(code, end) for code, fitting in _END_OF_STATUS.items() if end == fitting]
        if _PAST_YEAR.fullmatch(end) and _may_precede(start, end):
            readings.append(("d", end))
    yield from (choice(SetPositions(6, code + start + year)) for code, year in readings)


def _from_numbering(context: FaultContext) -> Iterator[Fix]:
    status, start, end = context.value[6], context.value[7:11], context.value[11:15]
    starts, ends = _stated(context, "Start"), _stated(context, "End")
    for first in _unless_among(start, starts):
        for last in _unless_among(end, ends):
            if _may_precede(first, last) and (first, last) != (start, end):
                yield choice(SetPositions(6, ("d" if ends else status) + first + last))


def _unless_among(coded: str, stated: list[str]) -> list[str]:
    return [coded] if coded in stated or not stated else stated


FIXES: dict[str, FixBuilder] = {
    "B008-06": _status,
    "B008-start": _start,
    "B008-end": _end,
    "B008-order": _from_numbering,
    "B008-362": _from_numbering,
    "B008-uncertain": _from_numbering,
}
