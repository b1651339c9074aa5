"""Fields and subfields that are repeated, empty, undefined or missing."""

from collections import Counter
from collections.abc import Container, Iterator, Mapping

from finrda.core.edits import (
    Edit,
    Fix,
    RemoveSubfield,
    ReplaceField,
    ReplaceText,
    choice,
    safe,
    with_subfields,
)
from finrda.core.findings import Fault
from finrda.rules.declarations import fault_in, field_check, record_check
from finrda.rules.reading.definitions import (
    AGENT_FIELDS,
    NAME_TAG,
    PUBLICATION_FIELDS,
    Definition,
    may_be_local,
    subfields_fit,
)
from finrda.rules.reading.tags import indicator_fault
from finrda_mappings.agents.relations import SEE_ALSO_TAGS
from finrda_mappings.model.headings import HEADING_TAGS, VARIANT_TAGS
from finrda_mappings.model.identity import AGENT, PUBLICATION
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Record
from finrda_mappings.publications.access_points import NAME_TAGS, SUBJECTS

_OPTIONAL_A = ("043", "368", "370", "371", "376")
_LINKED_TAGS = {"368", "370", "372", "373", "374", "376", *SEE_ALSO_TAGS}
_LINKED_PUBLICATION_TAGS = {*NAME_TAGS, *SUBJECTS}


@record_check(AGENT)
def _agent_fields(record: Record) -> Iterator[Fault]:
    return _definition_faults(record, AGENT_FIELDS, _LINKED_TAGS)


@record_check(PUBLICATION)
def _publication_fields(record: Record) -> Iterator[Fault]:
    return _definition_faults(record, PUBLICATION_FIELDS, _LINKED_PUBLICATION_TAGS)


def _definition_faults(
    record: Record, table: Mapping[str, Definition], linked_tags: Container[str]
) -> Iterator[Fault]:
    """Yield the faults of a record's fields against a table of definitions.

    An empty ‡0 in one of `linked_tags` is left for the linker to report.
    """
    for tag, fields in record.by_tag.items():
        definition = table.get(tag)
        if not definition and may_be_local(tag):
            continue
        if definition and not definition.repeatable and len(fields) > 1:
            yield from _repeated_fields(fields)
        for field in fields:
            if not field.indicators:
                continue
            codes = {code for code, value in field.subfields if value}
            is_plain = len(codes) == len(field.subfields) > 0  # nothing is empty or repeated
            if not is_plain:
                yield from _empty_subfields(field, tag in linked_tags)
            if not definition:
                continue
            if not definition.allows(field.indicators):
                yield indicator_fault(field, definition)
            if not codes <= definition.codes:
                yield from _undefined_subfields(field, definition, codes - definition.codes)
            if not is_plain:
                yield from _repeated_subfields(field, definition)


def _repeated_fields(fields: list[Field]) -> Iterator[Fault]:
    """Report each copy of the first field, which can go, and the first field that differs."""
    first, *later = fields
    for field in later:
        if field == first:
            yield fault_in("F-repeated-field", field, "", safe(ReplaceField(field, ())))
    if different := next((field for field in later if field != first), None):
        yield fault_in("F-repeated-field", different, "")


def _empty_subfields(field: Field, is_linked: bool) -> Iterator[Fault]:
    for code in dict.fromkeys(code for code, value in field.subfields or [("", "")] if not value):
        if not (is_linked and code == "0") and code != "9":
            fixes = _without_empty(field, code)
            yield fault_in("F-empty-subfield", field, code and f"‡{code}", *fixes)


def _without_empty(field: Field, code: str) -> Iterator[Fix]:
    """Remove an empty subfield with the punctuation before it, unless it needs filling in."""
    is_heading = field.tag[0] == "1"
    if not is_heading and all(c == "2" or not value for c, value in field.subfields):
        yield safe(ReplaceField(field, ()))
        return
    is_needed = code == "2" or (code == "a" and field.tag not in _OPTIONAL_A)
    if not code or (is_needed and not field.first(code)) or (is_heading and code == "0"):
        return
    at = field.subfields.index((code, ""))
    before = [s for s in field.subfields[:at] if s[1] and s[0].isalpha()]
    after = [s for s in field.subfields[at:] if s[1] and s[0].isalpha()]
    edits: list[Edit] = [RemoveSubfield(code, "")]
    if before and code.isalpha():
        last_code, last = before[-1]
        is_name = NAME_TAG.fullmatch(field.tag)
        text = "".join(value for _, value in before + after)
        unclosed = text.count("(") - text.count(")")
        if is_name and not after and unclosed in (0, 1):
            right = trim(last) + ")" * unclosed
        elif is_name and not unclosed:
            right = last.rstrip(", ") if after[0][1][0] == "(" else last
        elif is_name or last[-1] in ",:;/=":
            return  # which mark belongs here depends on what is missing
        else:
            right = last
        if right != last:
            edits.append(ReplaceText(last_code, last, right))
    yield safe(*edits)


def _undefined_subfields(field: Field, definition: Definition, codes: set[str]) -> Iterator[Fault]:
    for code in sorted(codes):
        fixes = _other_codes(field, definition, code) if len(codes) == 1 else ()
        yield fault_in("F-undefined-subfield", field, f"‡{code}", *fixes)


def _other_codes(field: Field, definition: Definition, code: str) -> Iterator[Fix]:
    """Offer the subfields that an undefined one may have been meant as."""
    value = field.first(code)
    at = field.subfields.index((code, value))
    is_identifier = value.startswith(("http://", "https://", "(FI"))
    main_codes = [c for c in definition.codes if c.isalpha() and c not in "istuv"]
    if is_identifier and code in "oOl":
        readings = [("1" if code == "l" else "0", value)]
    elif code.isupper() and at == 0 and value[0].islower() and field.tag[0] in "145":
        readings = [("a", code + value)]  # `‡Kivi, Aleksis` has no code
    elif code.isupper():
        readings = [(code.lower(), value)]
    elif code.isalpha() and len(main_codes) == 1 and not field.first(main_codes[0]):
        readings = [(main_codes[0], value)]
    else:
        readings = []
    for reading in readings:
        subfields = [*field.subfields[:at], reading, *field.subfields[at + 1 :]]
        if subfields_fit(subfields, definition):
            yield choice(with_subfields(field, subfields))


def _repeated_subfields(field: Field, definition: Definition) -> Iterator[Fault]:
    codes = [code for code, value in field.subfields if value and code in definition.non_repeatable]
    if len(codes) > len(set(codes)):
        for code, count in Counter(codes).items():
            if count > 1:
                fixes = _without_copies(field, code)
                yield fault_in("F-repeated-subfield", field, f"‡{code}", *fixes)


def _without_copies(field: Field, code: str) -> Iterator[Fix]:
    """Keep the last of a repeated subfield, if they are all the same."""
    values = field.all(code)
    if len(set(values)) == 1 and not NAME_TAG.fullmatch(field.tag):
        last = max(n for n, subfield in enumerate(field.subfields) if subfield == (code, values[0]))
        kept = [s for n, s in enumerate(field.subfields) if s[0] != code or n == last]
        yield safe(with_subfields(field, kept))


@field_check(AGENT, *HEADING_TAGS, *VARIANT_TAGS, *SEE_ALSO_TAGS)
def _has_name(field: Field) -> Iterator[Fault]:
    """Report a missing ‡a, unless an undefined subfield may be the name."""
    if field.first("a"):
        return
    codes = dict(field.subfields)
    if "a" not in codes and any(codes.values()) and AGENT_FIELDS[field.tag].codes.issuperset(codes):
        yield fault_in("F-missing-subfield", field, "‡a")
