"""050-088: class numbers and report numbers."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from finrda.core.edits import (
    AddSubfield,
    Fix,
    ReplaceField,
    ReplaceText,
    SetIndicators,
    choice,
    safe,
    unsafe,
)
from finrda.core.findings import Fault
from finrda.rules.declarations import FaultContext, fault_in, field_check, fix_for
from finrda_mappings.model.identity import PUBLICATION
from finrda_mappings.model.record import Field

_SOURCE_CODE = re.compile(r"[a-z][a-z0-9-]*")
# Schemes that have a field of their own, with its indicators if they need no more knowledge.
_OWN_FIELDS = {
    "lcc": ("050", " 4"),
    "nlm": ("060", " 4"),
    "udc": ("080", "  "),
    "udk": ("080", "  "),
    "ddc": ("082", ""),
    "sudocs": ("086", "0 "),
}
_DESIGNATIONS = {"a": "a", "standard": "a", "standardi": "a"} | dict.fromkeys(
    ("b", "optional", "valinnainen"), "b"
)
_CUTTER = re.compile(r"[A-Za-z0-9:]+")
_ISRN_LABEL = re.compile(r"^ISRN[: ]+(?=\S)", re.IGNORECASE)
# The report code, the sequential group, and perhaps a country code and a local suffix.
_STANDARD_NUMBER = re.compile(
    r"[A-Z][A-Z0-9]*(?:[/-][A-Z0-9]+)*--\d[A-Z0-9]*(?:[/-][A-Z0-9]+)*(--[A-Z]{2})?(?:\+\S+)?"
)
_UDC_MARK = re.compile(r'[][()"]')
_CLOSING = {"(": ")", "[": "]", '"': '"'}
_PLAIN_QUOTES = str.maketrans("“”", '""')
_OPEN_AUXILIARY = re.compile(r'[("][-=\d./]*\d$')
_LABELLED_DEWEY = re.compile(r"(?i:ddc|ddk|dewey)[: ]*([0-9]{3}(?:\.[0-9]+)?)")
_YKL_CLASS = re.compile(r"[0-9]{2}(?:\.[0-9]+)?")
_MISTYPED_YKL = re.compile(r"(?i:ykl[: ]*)?([0-9]+)(?: ?[.,] ?([0-9]+))?[ .,;]*")
_GENRE = re.compile(r"[^\W\d]{4}\D*")


class SourceIndicator(NamedTuple):
    """The indicator that names a field's scheme, or says that ‡2 does."""

    position: int
    in_2: str  # the value for "the source is in ‡2"
    schemes: dict[str, str]  # the other values, with the source code that each stands for
    usual_class: re.Pattern[str]  # what a class of the first of those schemes looks like


_SOURCE_INDICATORS = {
    "052": SourceIndicator(0, "7", {" ": "lcc", "1": "dod"}, re.compile(r"[3-9]\d{3}$")),
    "072": SourceIndicator(1, "7", {"0": "agricola"}, re.compile(r"[A-X]\d{3}$")),
    "086": SourceIndicator(
        0, " ", {"0": "sudocs", "1": "cacodoc"}, re.compile(r"[A-Z]{1,4} \d+\.[^:]*:")
    ),
}


def _source_of(field: Field) -> str:
    return field.first("2").rstrip(".").lower()


@field_check(PUBLICATION, *_SOURCE_INDICATORS)
def _source_indicator(field: Field) -> Iterator[Fault]:
    position, in_2, schemes, usual_class = _SOURCE_INDICATORS[field.tag]
    given, source = field.indicators[position], _source_of(field)

    def setting(value: str) -> SetIndicators:
        return SetIndicators(field.indicators[:position] + value + field.indicators[position + 1 :])

    if given == in_2 and all(code != "2" for code, _ in field.subfields):
        number = field.first("a") or field.first("z")
        fixes = [choice(setting(next(iter(schemes))))] if usual_class.match(number) else []
        yield fault_in(f"B{field.tag}-source", field, number, *fixes)
    elif source and schemes.get(given, source) != source:
        yield fault_in(f"B{field.tag}-indicator", field, field.first("2"), choice(setting(in_2)))


@field_check(PUBLICATION, "055")
def _canadian_source(field: Field) -> Iterator[Fault]:
    if field.first("2") and field.indicators[1] in "012345":
        yield fault_in("B055-source", field, field.first("2"))
    elif field.indicators[1] in "6789" and all(code != "2" for code, _ in field.subfields):
        yield fault_in("B055-no-source", field, field.first("a"))


@field_check(PUBLICATION, "052", "055", "072", "084", "086")
def _source_code(field: Field) -> Iterator[Fault]:
    written, code = field.first("2"), _source_of(field)
    if written != code and _SOURCE_CODE.fullmatch(code):
        yield fault_in("B084-source-code", field, written, safe(ReplaceText("2", written, code)))


@field_check(PUBLICATION, "052")
def _subareas(field: Field) -> Iterator[Fault]:
    for written in field.all("b") if field.indicators[0] == " " else ():
        if not _CUTTER.fullmatch(written):
            bare = written.strip(" .,;")
            fixes = [unsafe(ReplaceText("b", written, bare))] if _CUTTER.fullmatch(bare) else []
            yield fault_in("B052-subarea", field, written, *fixes)


@field_check(PUBLICATION, "080")
def _udc_brackets(field: Field) -> Iterator[Fault]:
    """An auxiliary may go on from one subfield to the next, so they are read as one number."""
    parts = [(code, value) for code, value in field.subfields if code in "ax" and value]
    due: list[str] = []  # the closing marks of those that are open
    for mark in _UDC_MARK.findall("".join(value for _, value in parts).translate(_PLAIN_QUOTES)):
        if due and mark == due[-1]:
            due.pop()
        else:
            due.append(_CLOSING.get(mark, "stray"))
    if due:
        code, last = parts[-1]
        can_close = len(due) == 1 and due[0] != "stray" and _OPEN_AUXILIARY.search(last)
        fixes = [choice(ReplaceText(code, last, last + due[0]))] if can_close else []
        yield fault_in("B080-brackets", field, last, *fixes)


@fix_for("B082-notation")
def _dewey(fault: FaultContext) -> Iterator[Fix]:
    if found := _LABELLED_DEWEY.fullmatch(fault.value):
        yield safe(ReplaceText("a", fault.value, found[1]))


@field_check(PUBLICATION, "082", "083")
def _designation(field: Field) -> Iterator[Fault]:
    for written in field.all("m"):
        if written not in ("a", "b"):
            code = _DESIGNATIONS.get(written.rstrip(".").lower())
            make = safe if len(written.rstrip(".")) == 1 else unsafe
            fixes = [make(ReplaceText("m", written, code))] if code else []
            yield fault_in("B082-designation", field, written, *fixes)


@field_check(PUBLICATION, "084")
def _other_scheme(field: Field) -> Iterator[Fault]:
    source = _source_of(field)
    if source in _OWN_FIELDS:
        tag, indicators = _OWN_FIELDS[source]
        fixes = []
        if indicators and field.first("a") and all(code in "a2" for code, _ in field.subfields):
            moved = tuple(Field(tag, indicators, [("a", number)]) for number in field.all("a"))
            fixes.append(unsafe(ReplaceField(field, moved)))
        yield fault_in("B084-own-field", field, field.first("2"), *fixes)
    elif "9" in field.indicators and source.partition("/")[0] not in ("", "ykl"):
        yield fault_in("B084-genre", field, field.first("2"))


@fix_for("B084-source")
def _source(fault: FaultContext) -> Iterator[Fix]:
    """Other schemes have numbers like YKL's, so this is only a choice."""
    if field := fault.field:
        classes = field.all("a")
        if "9" in field.indicators or (classes and all(map(_YKL_CLASS.fullmatch, classes))):
            yield choice(AddSubfield("2", "ykl", before="59"))


@fix_for("B084-ykl")
def _ykl(fault: FaultContext) -> Iterator[Fix]:
    if found := _MISTYPED_YKL.fullmatch(fault.value):
        # `84,85` could be two classes.
        make = unsafe if "," in fault.value.rstrip(" ,") else safe
        yield make(ReplaceText("a", fault.value, ".".join(filter(None, found.groups()))))
    elif fault.field and all(map(_GENRE.fullmatch, fault.field.all("a"))):
        yield choice(SetIndicators("9 "))


@field_check(PUBLICATION, "088")
def _report_number(field: Field) -> Iterator[Fault]:
    """A label or a country code marks an ISRN. The double hyphen alone is only a sign of one."""
    written = field.first("a")
    standard = _STANDARD_NUMBER.fullmatch(written)
    is_isrn = bool(_ISRN_LABEL.match(written) or (standard and standard[1]))
    if is_isrn or standard:
        subfields = [(code, _ISRN_LABEL.sub("", value)) for code, value in field.subfields]
        move = ReplaceField(field, (Field("027", "  ", subfields),))
        if is_isrn:
            yield fault_in("B088-isrn", field, written, unsafe(move))
        else:
            yield fault_in("B088-standard", field, written, choice(move))
