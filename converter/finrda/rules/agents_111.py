"""111: the heading of a meeting."""

import re
from collections.abc import Iterator
from itertools import groupby

from msgspec.structs import replace

from finrda.core.edits import Edit, Fix, ReplaceText, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.linking.chronology import lifespan_in
from finrda.matching.lifespans import Period, period_of
from finrda.rules.agents_110 import heading_of, with_name
from finrda.rules.common.cited_years import is_earlier_heading
from finrda.rules.common.heading_edits import (
    ARABIC_OF,
    MEETING_CODES,
    bare,
    capitalized,
    in_parentheses,
    rewritten,
)
from finrda.rules.declarations import FaultContext, fault_in, field_check, fix_for, record_check
from finrda_mappings.model import edtf
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.punctuation import trim_code, unbracket
from finrda_mappings.model.record import Field, Record

_YEAR = re.compile(r"\b[0-9]{4}\b")
_FINAL_DATE = re.compile(r",? (?:[0-9.–-]*[.])?([0-9]{4})$")


@field_check(AGENT, "110", "111")
def _meeting_additions(field: Field) -> Iterator[Fault]:
    """Check that each run of ‡n, ‡d and ‡c is written as `(‡n : ‡d : ‡c)`."""
    # In 110, ‡n alone may number a unit. ‡g and ‡k bring punctuation of their own.
    if not field.all("ndc" if field.tag == "111" else "dc") or field.all("gk"):
        return
    right: list[tuple[str, str]] = []
    wrong = ""
    for is_addition, group in groupby(field.subfields, lambda pair: pair[0] in MEETING_CODES):
        run = list(group)
        if is_addition and right and _can_be_punctuated(run, right[-1][1]):
            parts = in_parentheses([(code, _addition(code, value)) for code, value in run])
            if _plain(parts) != _plain(run):
                wrong = wrong or " ".join(value for _, value in run)
                right[-1] = right[-1][0], bare(right[-1][1])
                if field.subfields[len(right) + len(run) :][:1] and run[-1][1].endswith(")."):
                    parts[-1] = parts[-1][0], parts[-1][1] + "."
                run = parts
        right += run
    if wrong:
        yield fault_in("A111-additions", field, wrong, safe(rewritten(field, right)))


@record_check(AGENT)
def _years_of_meeting(record: Record) -> Iterator[Fault]:
    """Compare the year in 111 ‡d with 046 and with the variants."""
    years = _years_in(record.first("111", "d"))
    if years == Period():
        return
    for field in record["411"]:
        if not _years_in(field.first("d")).meets(years) and not is_earlier_heading(field):
            yield fault_in("A111-other-year", field, unbracket(field.first("d")))
    held = [period_of(map(edtf.parse, map(trim_code, each.all("st")))) for each in record["046"]]
    if not all(period.meets(years) for period in (*held, lifespan_in(record).whole)):
        yield fault_in("A111-other-year", record["111"][0], unbracket(record.first("111", "d")))


def _years_in(text: str) -> Period:
    return period_of(map(edtf.parse, _YEAR.findall(text)))


def _addition(code: str, value: str) -> str:
    """Remove the punctuation around a meeting's number, year or place. `3.-4.` keeps its dot."""
    text = unbracket(value.rstrip())
    has_own_dot = code != "d" and f"{text}." in value and value.rstrip(".").endswith(tuple(":;)"))
    return f"{text}." if has_own_dot else text


def _can_be_punctuated(run: list[tuple[str, str]], before: str) -> bool:
    """An empty or misplaced subfield is another rule's fault. A parenthesis may open earlier."""
    codes = [code for code, _ in run]
    return (
        all(unbracket(value) for _, value in run)
        and codes == sorted(codes, key=MEETING_CODES.index)
        and before.count("(") <= before.count(")")
    )


def _plain(run: list[tuple[str, str]]) -> str:
    """Join the values, without the differences that are allowed or that other rules report."""
    return "‡".join(value for _, value in run).replace(" ;", " :").replace(";", " :").rstrip(".,")


def _moved_from_name(fault: FaultContext, name: str, code: str, value: str) -> Iterator[Fix]:
    """Offer the name of the series, and the heading of this one meeting."""
    field = fault.field or replace(heading_of(fault), tag="111")
    subfields = with_name(fault, name)
    given = [(c, unbracket(v)) for c, v in subfields if c in MEETING_CODES]
    if subfields == field.subfields or field.all("eg"):
        return
    edits: list[Edit] = [rewritten(field, subfields)]
    if value and not field.first(code):
        parts = sorted([*given, (code, value)], key=lambda part: MEETING_CODES.index(part[0]))
        name_part = [pair for pair in subfields if pair[0] in "aq"]
        rest = [pair for pair in subfields if pair[0] not in "aq" + MEETING_CODES]
        one_meeting = rewritten(field, name_part + in_parentheses(parts) + rest)
        edits = [one_meeting] if given else [*edits, one_meeting]
    yield from map(choice, edits)


def _ordinal(number: str) -> str:
    number = ARABIC_OF.get(number.rstrip(".").upper(), number)
    found = re.fullmatch(r"([0-9]{1,3})(?:\.|:[ae]|st|nd|rd|th)?", number)
    return f"{found[1]}." if found else ""


@fix_for("A111-name")
def _without_number(fault: FaultContext) -> Iterator[Fix]:
    number, _, name = fault.value.partition(" ")
    return _moved_from_name(fault, capitalized(name), "n", _ordinal(number))


@fix_for("A111-name-year")
def _without_year(fault: FaultContext) -> Iterator[Fix]:
    if found := _FINAL_DATE.search(fault.value):
        yield from _moved_from_name(fault, fault.value[: found.start()], "d", found[1])


@fix_for("A111-year")
def _only_year(fault: FaultContext) -> Iterator[Fix]:
    years = set(_YEAR.findall(fault.value))
    # Doubt and a second, shortened year would be lost.
    if len(years) == 1 and not re.search(r"\?|noin|ca\b|[0-9]{4}[-–/][0-9]{1,2}$", fault.value):
        yield unsafe(ReplaceText("d", fault.value, years.pop()))


@fix_for("A111-number")
def _ordinal_number(fault: FaultContext) -> Iterator[Fix]:
    """Write the number as an ordinal. A year, in a heading that has no other, goes in ‡d."""
    if ordinal := _ordinal(fault.value):
        edit = ReplaceText("n", fault.value, ordinal)
        yield safe(edit) if fault.value.isdigit() else unsafe(edit)
    elif (
        _YEAR.fullmatch(fault.value)
        and (field := fault.field)
        and field.all("nd") == field.all("n")[:1]
    ):
        yield unsafe(rewritten(field, [("d" if c == "n" else c, v) for c, v in field.subfields]))
