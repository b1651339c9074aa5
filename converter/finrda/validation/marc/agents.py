"""Check the format rules of an agent's authority record."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from finrda.core.findings import Fault
from finrda.validation.marc.field_definitions import AGENT_FIELDS
from finrda.validation.marc.fields import definition_faults, fault
from finrda_mappings.agents.identifiers import is_business_id, standard_iri
from finrda_mappings.agents.relations import SEE_ALSO_TAGS
from finrda_mappings.model import edtf
from finrda_mappings.model.headings import HEADING_TAGS, VARIANT_TAGS
from finrda_mappings.model.punctuation import ends_in_full_stop, trim, trim_code, unbracket
from finrda_mappings.model.record import Field, Record

_LINKED_TAGS = {"368", "370", "372", "373", "374", "376", *SEE_ALSO_TAGS}
_CODED_TAGS = ("024", "040", "043", "046")
_ATTRIBUTE_TAGS = tuple(str(tag) for tag in range(368, 379))
_SUBFIELD_ORDER = {"040": "abcde", "111": "aendc0"}
_ROMAN = re.compile(r"(?=[IVXLC])C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})(?!\w)")
_ASTERI_PREFIX = re.compile(r"ASTERI-?N|FIN11", re.IGNORECASE)


def agent_faults(record: Record) -> Iterator[Fault]:
    """Yield the faults in how an authority record's fields are written."""
    yield from definition_faults(record, AGENT_FIELDS, _LINKED_TAGS)
    for field in record.fields:
        for check in _CHECKS_BY_TAG.get(field.tag, ()):
            yield from check(field)
    headings = [field for field in record.fields if field.tag[0] == "1" and field.tag.isdigit()]
    for field in headings[1:]:
        yield fault("A1XX-one", field, trim(field.first("a")))
    yield from _groups_in_order(record)


def _has_name(field: Field) -> Iterator[Fault]:
    if all(code != "a" for code, _ in field.subfields):
        yield fault("F-missing-subfield", field, "‡a")


def _no_final_stop(field: Field) -> Iterator[Fault]:
    """Report a final full stop, whether it is before or after a closing ‡0 or ‡2."""
    for code, value in reversed(field.subfields):
        is_code = field.tag in _CODED_TAGS or code in "02st" or field.tag + code == "377a"
        if ends_in_full_stop(value) or (is_code and code not in "qv" and _ends_in_one_dot(value)):
            yield fault("F-final-stop", field, value, value[:-1])
            return
        if code.isalpha():
            return


def _ends_in_one_dot(value: str) -> bool:
    return value.endswith(".") and not value.endswith("..")


def _subfields_in_order(field: Field) -> Iterator[Fault]:
    order = _SUBFIELD_ORDER[field.tag]
    codes = [code for code, _ in field.subfields if code in order]
    right = sorted(codes, key=order.index)
    if codes != right:
        yield fault("F-subfield-order", field, "‡" + " ‡".join(codes), "‡" + " ‡".join(right))


def _standard_identifier(field: Field) -> Iterator[Fault]:
    source = trim_code(field.first("2")).lower()
    if field.indicators[0] == "7" and all(code != "2" for code, _ in field.subfields):
        yield fault("A024-source", field, field.first("a"))
    for value in map(trim_code, field.all("a")):
        if source in ("orcid", "isni") and not standard_iri(field, value):
            yield fault(f"A024-{source}", field, value)
        elif is_business_id(field):
            from stdnum.fi import ytunnus

            right = ytunnus.format(value) if ytunnus.is_valid(value) else ""
            if value != right:
                yield fault("A024-business-id", field, value, right)


def _control_number(field: Field) -> Iterator[Fault]:
    for value in field.all("az"):
        if _ASTERI_PREFIX.search(value):
            digits = re.search(r"\D([0-9]{1,9})\.?$", _ASTERI_PREFIX.sub(" ", value))
            right = f"(FI-ASTERI-N){digits[1]:0>9}" if digits else ""
            if value != right:
                yield fault("A035-form", field, value, right)
    if field.first("z") and len(field.all("az")) > 1:
        yield fault("A035-own-field", field, field.all("z")[-1])


def _personal_name(field: Field) -> Iterator[Fault]:
    name, numeration, fuller = (trim(field.first(code)) for code in "abq")
    is_direct = field.indicators[0] == "0"
    if is_direct and "," in name:
        yield fault("A100-order", field, name)
    if numeration and not (is_direct and _ROMAN.match(numeration)):
        yield fault("A100-numeration", field, numeration)
    if fuller and not (fuller[0] == "(" and fuller.rstrip(".").endswith(")")):
        yield fault("A100-fuller-form", field, fuller, f"({unbracket(fuller)})")
    if field.indicators[0] == "3":  # a family's additions are all inside one pair of parentheses
        return
    for (_, before), (code, value) in pairwise(field.subfields):
        if code in "cd" and before and value[:1] not in "(" and before[-1] not in ",،，":
            yield fault("A100-comma", field, before, before + ",")


def _one_term(field: Field) -> Iterator[Fault]:
    if len(terms := field.all("a")) > 1:
        yield fault(f"A{field.tag}-one-term", field, "; ".join(terms))


def _groups_in_order(record: Record) -> Iterator[Fault]:
    """Report the first 373 that starts earlier than the one before it."""
    starts = [(edtf.parse(trim_code(field.first("s"))), field) for field in record["373"]]
    for (earlier, _), (later, field) in pairwise((d, field) for d, field in starts if d):
        if earlier.earliest > later.latest:
            yield fault("A373-order", field, field.first("s"))
            return


_CHECKS: dict[Callable[[Field], Iterator[Fault]], tuple[str, ...]] = {
    _has_name: (*HEADING_TAGS, *VARIANT_TAGS, *SEE_ALSO_TAGS),
    _no_final_stop: (*_CODED_TAGS, *HEADING_TAGS, *_ATTRIBUTE_TAGS),
    _subfields_in_order: tuple(_SUBFIELD_ORDER),
    _standard_identifier: ("024",),
    _control_number: ("035",),
    _personal_name: ("100",),
    _one_term: ("372", "374"),
}
_CHECKS_BY_TAG = {
    tag: [check for check, checked_tags in _CHECKS.items() if tag in checked_tags]
    for tags in _CHECKS.values()
    for tag in tags
}
