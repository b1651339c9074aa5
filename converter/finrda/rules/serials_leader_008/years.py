"""008/06-14: a serial's status and years. A fix replaces all that it changes at once."""

import re
from collections.abc import Iterator

from finrda.core.edits import Fix, SetPositions, choice, safe, unsafe
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.model.namespaces import FINRDA

_PAST_YEAR = re.compile(r"[12][0-9u]{3}")
_PARTLY_KNOWN = re.compile(r"([12][0-9]{0,2})[-?xXuU_ ]+")
_END_OF_STATUS = {"c": "9999", "u": "uuuu"}


def _stated(fault: FaultContext, side: str) -> list[str]:
    """List the ways to code the year that 362 or 264 gives for the `Start` or the `End`."""
    bounds = [fault.lookup(FINRDA[f"{end}Numbered{side}Year"]) for end in ("earliest", "latest")]
    years = sorted({year for found in bounds for year in found})
    if years and side.lower() in fault.lookup(FINRDA.estimatedYear):
        known = max(n for n in range(5) if len({year[:n] for year in years}) == 1)
        return [years[0][:known].ljust(4, "u")]
    return years


def _with_u(year: str) -> str:
    """Write `198?` or `19--` as MARC does. Return "" for anything else."""
    found = _PARTLY_KNOWN.fullmatch(year)
    return found[1].ljust(4, "u") if found else ""


def _may_precede(start: str, end: str) -> bool:
    return start.replace("u", "0") <= end.replace("u", "9") or not _PAST_YEAR.fullmatch(start)


@fix_for("B008-06")
def _status(fault: FaultContext) -> Iterator[Fix]:
    status, end = fault.value[6], fault.value[11:15]
    implied = "d" if _PAST_YEAR.fullmatch(end) else {"9999": "c", "uuuu": "u"}.get(end)
    if status in "CDU":
        yield safe(SetPositions(6, status.lower()))
    elif implied:
        yield choice(SetPositions(6, implied))


@fix_for("B008-start")
def _start(fault: FaultContext) -> Iterator[Fix]:
    written = fault.value[7:11]
    if year := _with_u(written):
        yield safe(SetPositions(7, year))
    elif stated := _stated(fault, "Start"):
        yield from (choice(SetPositions(7, year)) for year in stated)
    elif not written.strip(" ?-U"):
        yield unsafe(SetPositions(7, "uuuu"))


@fix_for("B008-end")
def _end(fault: FaultContext) -> Iterator[Fix]:
    """Either the status or the last year is wrong, so both readings are given."""
    status, start, end = fault.value[6], fault.value[7:11], fault.value[11:15]
    if status == "d" and (year := _with_u(end)):
        yield safe(SetPositions(11, year))
        return
    if stated := _stated(fault, "End"):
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


@fix_for("B008-order", "B008-362", "B008-uncertain")
def _from_numbering(fault: FaultContext) -> Iterator[Fix]:
    status, start, end = fault.value[6], fault.value[7:11], fault.value[11:15]
    starts, ends = _stated(fault, "Start"), _stated(fault, "End")
    for first in starts if starts and start not in starts else [start]:
        for last in ends if ends and end not in ends else [end]:
            if _may_precede(first, last) and (first, last) != (start, end):
                yield choice(SetPositions(6, ("d" if ends else status) + first + last))
