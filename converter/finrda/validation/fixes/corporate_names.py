"""Fixes for the faults that shapes find in the heading of a body or a meeting (110, 111)."""

import re
from collections.abc import Callable, Iterator

from msgspec.structs import replace

from finrda.core.edits import Edit, Fix, Kind, ReplaceText, choice, safe, unsafe
from finrda.validation.fixes.context import FaultContext, FixBuilder
from finrda.validation.heading_edits import (
    ARABIC_OF,
    MEETING_CODES,
    add_term,
    capitalized,
    in_parentheses,
    rewritten,
    with_stop,
)
from finrda_mappings.model.headings import VARIANT_TAGS, access_point
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import unbracket
from finrda_mappings.model.record import Field

_ARTICLE = re.compile(r"^(?:L['’]|\S+ )")
_COMPANY_FORMS = re.compile(
    r"(?i)^(?:oy|ab) |,? (?:(?:oyj?|abp?|ky|ltd|inc|incorporated|llc|gmbh|osakeyhtiö)\.? ?){1,4}$"
)
_BETWEEN_INITIALS = re.compile(r"(?<=\b[A-ZÅÄÖ]\.) (?=[A-ZÅÄÖ]\.)")
_BETWEEN_LETTERS = re.compile(r"(?<=\b[A-ZÅÄÖ]) (?=[A-ZÅÄÖ](?: |$))")
_STATE_ORGAN = re.compile(r"(?:Suomen )?((?:[Kk]orkein |\S+- ja )?[a-zåäöA-ZÅÄÖ-]+)")
_YEAR = re.compile(r"\b[0-9]{4}\b")
_FINAL_DATE = re.compile(r",? (?:[0-9.–-]*[.])?([0-9]{4})$")
_JURISDICTION_TYPES = ("kaupunki", "kunta", "maakunta", "lääni")


def _heading(fault: FaultContext) -> Field:
    """Return the heading. RDF input has no field, so its name stands in for it."""
    return fault.field or Field("110", "2 ", [("a", fault.value)])


def _with_name(fault: FaultContext, name: str) -> list[tuple[str, str]]:
    """Return the heading's subfields with another name. Its qualifier stays."""
    subfields = ReplaceText("a", fault.value, name).apply(_heading(fault))[0].subfields
    if fault.value.endswith(".") and [code for code, _ in subfields[:2]] == ["a", "b"]:
        subfields[0] = "a", with_stop(subfields[0][1])  # `Inc.` also led to the unit
    return subfields


def _rename(kind: Kind, right_name: Callable[[str], str]) -> FixBuilder:
    def build(fault: FaultContext) -> Iterator[Fix]:
        field, name = _heading(fault), right_name(fault.value)
        subfields = _with_name(fault, name)
        if name and subfields != field.subfields:
            variants = fault.record.having(*VARIANT_TAGS) if fault.record else []
            # If a variant has this form, a cataloguer must change that too.
            heading = access_point(field.with_subfields(subfields))
            is_taken = heading in map(access_point, variants)
            yield Fix(Kind.CHOICE if is_taken else kind, (rewritten(field, subfields),))

    return build


def _without_article(name: str) -> str:
    return capitalized(_ARTICLE.sub("", name))


def _company_form_last(fault: FaultContext) -> Iterator[Fix]:
    form, _, name = fault.value.partition(" ")
    inverted = f"{name}, {form.lower() if len(form) > 2 else form}"
    yield choice(rewritten(_heading(fault), _with_name(fault, inverted), "0"))


def _under_finland(fault: FaultContext) -> Iterator[Fix]:
    """Only a Finnish organ without a place in its name can be moved as it is."""
    found = _STATE_ORGAN.fullmatch(fault.value)
    is_finnish = fault.value.startswith("Suomen ") or (
        fault.lookup(FINRDA.countryCode) == ["FI"]
        and not fault.value.endswith(("lähetystö", "konsulaatti"))  # it may be another state's
    )
    subfields = _with_name(fault, capitalized(found[1])) if found and is_finnish else []
    if subfields and subfields[0][0] == "a":
        right = [("a", "Suomi."), ("b", subfields[0][1]), *subfields[1:]]
        yield choice(rewritten(_heading(fault), right, "1"))


def _type_in_368(kind: Kind) -> FixBuilder:
    def build(fault: FaultContext) -> Iterator[Fix]:
        term = fault.value.partition(" : ")[0]
        yield Fix(kind, (add_term("368", "b" if term in _JURISDICTION_TYPES else "a", term),))

    return build


def _moved_from_name(fault: FaultContext, name: str, code: str, value: str) -> Iterator[Fix]:
    """Offer the name of the series, and the heading of this one meeting."""
    field = fault.field or replace(_heading(fault), tag="111")
    subfields = _with_name(fault, name)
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


def _without_number(fault: FaultContext) -> Iterator[Fix]:
    number, _, name = fault.value.partition(" ")
    return _moved_from_name(fault, capitalized(name), "n", _ordinal(number))


def _without_year(fault: FaultContext) -> Iterator[Fix]:
    if found := _FINAL_DATE.search(fault.value):
        yield from _moved_from_name(fault, fault.value[: found.start()], "d", found[1])


def _only_year(fault: FaultContext) -> Iterator[Fix]:
    years = set(_YEAR.findall(fault.value))
    # Doubt and a second, shortened year would be lost.
    if len(years) == 1 and not re.search(r"\?|noin|ca\b|[0-9]{4}[-–/][0-9]{1,2}$", fault.value):
        yield unsafe(ReplaceText("d", fault.value, years.pop()))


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


FIXES: dict[str, FixBuilder] = {
    "A110-article": _rename(Kind.UNSAFE, _without_article),
    "A110-other-article": _rename(Kind.CHOICE, _without_article),
    "A110-company-form": _rename(Kind.CHOICE, lambda name: _COMPANY_FORMS.sub("", name)),
    "A110-company-first": _company_form_last,
    "A110-initials": _rename(Kind.SAFE, lambda name: _BETWEEN_INITIALS.sub("", name)),
    "A110-letters": _rename(Kind.UNSAFE, lambda name: _BETWEEN_LETTERS.sub("", name)),
    "A110-under-state": _under_finland,
    "A110-368": _type_in_368(Kind.UNSAFE),
    "A110-qualifier": _type_in_368(Kind.CHOICE),
    "A111-name": _without_number,
    "A111-name-year": _without_year,
    "A111-year": _only_year,
    "A111-number": _ordinal_number,
}
