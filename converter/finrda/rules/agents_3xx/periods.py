"""‡s and ‡t: the periods of the attributes."""

import re
from collections.abc import Iterator
from itertools import pairwise

from finrda.core.edits import AddSubfield, Edit, Fix, ReplaceText, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.rules.declarations import FaultContext, fault_in, fix_for, record_check
from finrda_mappings.model import edtf
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Record

_YEARS = re.compile(r"(\d{4}) ?[-–] ?(\d{4})?")
_DECADE = re.compile(r"(\d\d[1-9])0(?:-luku|-talet|s)")
_FINNISH_DAY = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4})")


@record_check(AGENT)
def _groups_in_order(record: Record) -> Iterator[Fault]:
    """Report the first 373 that starts earlier than the one before it."""
    if len(record["373"]) < 2:
        return
    starts = [(edtf.parse(trim_code(field.first("s"))), field) for field in record["373"]]
    for (earlier, _), (later, field) in pairwise((d, field) for d, field in starts if d):
        if earlier.earliest > later.latest:
            yield fault_in("A373-order", field, field.first("s"))
            return


@fix_for("A37X-period")
def _period(fault: FaultContext) -> Iterator[Fix]:
    """Rewrite a date whose meaning is plain, or offer to swap a start and an end."""
    if not (field := fault.field):
        return
    start, end = trim_code(field.first("s")), trim_code(field.first("t"))
    edits: list[Edit] = []
    make = safe
    if (years := _YEARS.fullmatch(start)) and not end:
        edits.append(ReplaceText("s", start, years[1]))
        later = "".join(code for code, _ in field.subfields).partition("s")[2]
        edits += [AddSubfield("t", years[2], before=later[:1])] if years[2] else []
        start, end = years[1], years[2] or ""
        make = unsafe if end else safe  # the range may also be the possible years of the start
    else:
        dates = {"s": (start, _as_edtf(start)), "t": (end, _as_edtf(end))}
        edits += [ReplaceText(code, old, new) for code, (old, new) in dates.items() if old != new]
        start, end = dates["s"][1], dates["t"][1]
    first, last = edtf.parse(start), edtf.parse(end)
    if (start and not first) or (end and not last):
        return
    if not (first and last and first.earliest > last.latest):
        yield from [make(*edits)] if edits else []
    elif not edits:
        yield choice(ReplaceText("s", start, end), ReplaceText("t", end, start))


def _as_edtf(written: str) -> str:
    if day := _FINNISH_DAY.fullmatch(written):
        return f"{day[3]}-{day[2]:0>2}-{day[1]:0>2}"
    return f"{decade[1]}X" if (decade := _DECADE.fullmatch(written)) else written
