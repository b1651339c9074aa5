"""024 and 035: identifiers and control numbers."""

import re
from collections.abc import Iterator

from finrda.core.edits import (
    AddSubfield,
    Edit,
    ReplaceField,
    ReplaceText,
    SetIndicators,
    choice,
    safe,
    unsafe,
)
from finrda.core.findings import Fault
from finrda.rules.declarations import fault_in, field_check
from finrda_mappings.agents.identifiers import iri_in, is_business_id
from finrda_mappings.model.identity import AGENT, asteri_id
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field

_CHECKED_SOURCES = ("orcid", "isni")
_NAMED_SOURCE = re.compile(r"(?:https?://)?(?:www\.)?(orcid|isni|viaf|wikidata)(?:\.org/| )", re.I)
_SOURCE_LABEL = re.compile(r"(orcid|isni|viaf|wikidata)(?:[- ](?:id|tunnus|tunniste))?", re.I)
_BARE_ISNI = re.compile(r"000[09](?:[ -]?\d{4}){2}[ -]?\d{3}[\dX]")
# ORCID has two blocks of its own among the ISNIs. These are their first twelve digits.
_ORCID_BLOCKS = range(1_5000, 3_5000), range(9_0000_0000, 9_0010_0000)
_BUSINESS_ID = re.compile(r"\d{7}-\d")
_ASTERI_PREFIX = re.compile(r"\W*(?:(?:FI\W?)?ASTERI\W?N|FIN11(?=\D|\d{9}$))\W*", re.IGNORECASE)
_ASTERI_ID = re.compile(r"\(FI-ASTERI-N\)[0-9]{9}")


@field_check(AGENT, "024")
def _standard_identifier(field: Field) -> Iterator[Fault]:
    value, source = trim_code(field.first("a")), trim_code(field.first("2")).lower()
    has_source = "2" in dict(field.subfields)
    named = "" if source and source not in _CHECKED_SOURCES else _named_source(field, value)
    checked = source or named
    if value and checked in _CHECKED_SOURCES and not iri_in(checked, value):
        is_other = source and iri_in(named, value) and named
        fixes = [choice(ReplaceText("2", field.first("2"), named))] if is_other else []
        yield fault_in(f"A024-{checked}", field, value, *fixes)
    elif field.indicators[0] == "8" and source:
        yield fault_in(
            "A024-indicator", field, value, safe(SetIndicators("7" + field.indicators[1]))
        )
    elif not has_source:
        yield from _missing_source(field, value, named)
    if value and is_business_id(field) and value != (right := _business_id(value)):
        make = safe if re.sub(r"\W", "", value) == right.replace("-", "") else unsafe
        fixes = [make(ReplaceText("a", value, right))] if right else []
        yield fault_in("A024-business-id", field, value, *fixes)


def _named_source(field: Field, value: str) -> str:
    """Return the kind of identifier that the value itself or ‡q names, or ""."""
    found = _NAMED_SOURCE.match(value) or _SOURCE_LABEL.fullmatch(trim(field.first("q")))
    return found[1].lower() if found else ""


def _source_by_form(value: str) -> str:
    """Tell an ORCID from an ISNI by its block, since either is typed with hyphens or spaces."""
    if not _BARE_ISNI.fullmatch(value):
        return ""
    start = int(re.sub("[ -]", "", value)[:12])
    if any(start in block for block in _ORCID_BLOCKS):
        return "orcid"
    return "isni" if start < 10_0000 else ""


def _missing_source(field: Field, value: str, named: str) -> Iterator[Fault]:
    """Check a 024 without ‡2. An identifier known only by its form gets an unsafe fix."""
    first, second = field.indicators[0], field.indicators[1]
    source, make = named, safe
    if not named and not field.first("q"):
        form = _source_by_form(value)
        source, make = form if form and iri_in(form, value) else "", unsafe
    add_source = AddSubfield("2", source, before="689")
    if first == "7":
        fixes = [make(add_source)] if source else []
        if is_business_id(field):
            fixes = [safe(SetIndicators("8" + second))]
        yield fault_in("A024-source", field, value, *fixes)
    elif first == "8" and source in _CHECKED_SOURCES:
        yield fault_in(
            "A024-indicator", field, value, make(SetIndicators("7" + second), add_source)
        )
    elif _BUSINESS_ID.fullmatch(value) and not field.first("q") and _business_id(value):
        label = AddSubfield("q", "Yritys- ja yhteisötunnus:", before="a")
        yield fault_in("A024-business-label", field, value, unsafe(label))


def _business_id(value: str) -> str:
    """Return a business id in its standard form, or "" if the check digit is wrong."""
    from stdnum.fi import ytunnus

    whole = value.zfill(9) if "-" in value else value  # an old id has six digits before the hyphen
    return str(ytunnus.format(whole)) if ytunnus.is_valid(whole) else ""


@field_check(AGENT, "035")
def _control_number(field: Field) -> Iterator[Fault]:
    numbers = [(code, value) for code, value in field.subfields if code in "az" and value]
    for code, value in numbers:
        if not _ASTERI_ID.fullmatch(value) and (prefix := _ASTERI_PREFIX.match(value)):
            digits = trim_code(value[prefix.end() :])
            # A padded number that is too short may have lost any of its digits.
            is_whole = len(digits) == 9 or not digits.startswith("0")
            make = safe if is_whole and asteri_id(value) else unsafe
            edit = ReplaceText(code, value, f"(FI-ASTERI-N){digits:0>9}")
            fixes = [make(edit)] if re.fullmatch("[0-9]{1,9}", digits) else []
            yield fault_in("A035-form", field, value, *fixes)
    if len(numbers) > 1 and field.first("z"):
        yield fault_in("A035-own-field", field, field.all("z")[-1], safe(_split_cancelled(field)))


def _split_cancelled(field: Field) -> Edit:
    """Move each ‡z to a field of its own. The other subfields stay with ‡a or the first ‡z."""
    cancelled = dict.fromkeys(("z", value) for value in field.all("z")[not field.first("a") :])
    kept = [subfield for subfield in field.subfields if subfield not in cancelled]
    parts = filter(None, [kept, *([subfield] for subfield in cancelled)])
    return ReplaceField(field, tuple(field.with_subfields(part) for part in parts))
