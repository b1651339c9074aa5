"""Check what holds for many fields of an agent's record."""

from collections.abc import Iterator

from finrda.core.findings import Fault
from finrda.validation.marc import format_fixes
from finrda.validation.marc.field_definitions import AGENT_FIELDS
from finrda.validation.marc.fields import (
    FieldChecks,
    RecordCheck,
    definition_faults,
    fault,
    may_be_local,
)
from finrda_mappings.agents.relations import SEE_ALSO_TAGS
from finrda_mappings.model.headings import HEADING_TAGS, VARIANT_TAGS
from finrda_mappings.model.punctuation import ends_in_full_stop
from finrda_mappings.model.record import Field, Record

_LINKED_TAGS = {"368", "370", "372", "373", "374", "376", *SEE_ALSO_TAGS}
_CODED_TAGS = ("024", "040", "043", "046")
_ATTRIBUTE_TAGS = tuple(str(tag) for tag in range(368, 379))
_SUBFIELD_ORDER = {"040": "abcde", "111": "aendc0"}


def _has_name(field: Field) -> Iterator[Fault]:
    """Report a missing ‡a, unless an undefined subfield may be the name."""
    if field.first("a"):
        return
    codes = dict(field.subfields)
    if "a" not in codes and any(codes.values()) and AGENT_FIELDS[field.tag].codes.issuperset(codes):
        yield fault("F-missing-subfield", field, "‡a")


def _no_final_stop(field: Field) -> Iterator[Fault]:
    """Report a final full stop, whether it is before or after a closing ‡0 or ‡2."""
    stopped = []
    for code, value in reversed(field.subfields):
        if code == "u":  # a dot can be part of a web address
            break
        if value[-1:] == "." and _is_stopped(field.tag, code, value):
            stopped.append((code, value))
        if code.isalpha():
            break
    if stopped:
        yield fault(
            "F-final-stop", field, stopped[0][1], *format_fixes.without_stops(field, stopped)
        )


def _is_stopped(tag: str, code: str, value: str) -> bool:
    is_code = (tag in _CODED_TAGS or code in "02st" or tag + code == "377a") and code not in "qv"
    return ends_in_full_stop(value) or (is_code and not value.endswith(".."))


def _subfields_in_order(field: Field) -> Iterator[Fault]:
    order = _SUBFIELD_ORDER[field.tag]
    codes = [code for code, _ in field.subfields if code in order]
    if "".join(codes) not in order and codes != sorted(codes, key=order.index):
        fixes = format_fixes.reordered(field, order)
        yield fault("F-subfield-order", field, "‡" + " ‡".join(codes), *fixes)


def _defined(record: Record) -> Iterator[Fault]:
    yield from definition_faults(record, AGENT_FIELDS, _LINKED_TAGS)
    for tag, fields in record.by_tag.items():
        if tag not in AGENT_FIELDS and not may_be_local(tag):
            for field in fields:
                yield fault(
                    "F-undefined-field", field, tag, *format_fixes.other_tags(field, record)
                )


FIELD_CHECKS: FieldChecks = {
    _has_name: (*HEADING_TAGS, *VARIANT_TAGS, *SEE_ALSO_TAGS),
    _no_final_stop: (*_CODED_TAGS, *HEADING_TAGS, *_ATTRIBUTE_TAGS),
    _subfields_in_order: tuple(_SUBFIELD_ORDER),
}
RECORD_CHECKS: list[RecordCheck] = [_defined]
