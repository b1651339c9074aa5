"""Check fields against their definitions: indicators, subfields and repeatability."""

from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping

from finrda.core.edits import Fix, ReplaceField, safe
from finrda.core.findings import Fault
from finrda.validation.abbreviations import demoted_in_doubt
from finrda.validation.marc import format_fixes
from finrda.validation.marc.field_definitions import Definition
from finrda_mappings.model.record import Field, Record

FieldChecks = dict[Callable[[Field], Iterator[Fault]], tuple[str, ...]]  # each with its tags
RecordCheck = Callable[[Record], Iterator[Fault]]


def fault(rule: str, field: Field, value: str, *fixes: Fix) -> Fault:
    """Build a fault in a field. Several fixes are alternatives."""
    checked = tuple(demoted_in_doubt(fix, field) for fix in fixes)
    return Fault(rule, field.tag, value, field, checked)


def may_be_local(tag: str) -> bool:
    """Tell whether a library may define a tag itself: it has a letter or, except in 490, a 9."""
    return ("9" in tag and tag != "490") or not tag.isdigit()


def definition_faults(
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
            if not field.indicators or (definition and definition.fits(field)):
                continue
            codes = {code for code, value in field.subfields if value}
            is_plain = len(codes) == len(field.subfields) > 0  # nothing is empty or repeated
            if not is_plain:
                yield from _empty_subfields(field, tag in linked_tags)
            if not definition:
                continue
            if not definition.allows(field.indicators):
                shown = field.indicators.replace(" ", "#")
                yield fault(
                    "F-indicator", field, shown, *format_fixes.indicators(field, definition)
                )
            if not codes <= definition.codes:
                yield from _undefined_subfields(field, definition, codes - definition.codes)
            if not is_plain:
                yield from _repeated_subfields(field, definition)


def _repeated_fields(fields: list[Field]) -> Iterator[Fault]:
    """Report each copy of the first field, which can go, and the first field that differs."""
    first, *later = fields
    for field in later:
        if field == first:
            yield fault("F-repeated-field", field, "", safe(ReplaceField(field, ())))
    if different := next((field for field in later if field != first), None):
        yield fault("F-repeated-field", different, "")


def _empty_subfields(field: Field, is_linked: bool) -> Iterator[Fault]:
    for code in dict.fromkeys(code for code, value in field.subfields or [("", "")] if not value):
        if not (is_linked and code == "0") and code != "9":
            fixes = format_fixes.without_empty(field, code)
            yield fault("F-empty-subfield", field, code and f"‡{code}", *fixes)


def _undefined_subfields(field: Field, definition: Definition, codes: set[str]) -> Iterator[Fault]:
    for code in sorted(codes):
        fixes = format_fixes.other_codes(field, definition, code) if len(codes) == 1 else ()
        yield fault("F-undefined-subfield", field, f"‡{code}", *fixes)


def _repeated_subfields(field: Field, definition: Definition) -> Iterator[Fault]:
    codes = [code for code, value in field.subfields if value and code in definition.non_repeatable]
    if len(codes) > len(set(codes)):
        for code, count in Counter(codes).items():
            if count > 1:
                fixes = format_fixes.without_copies(field, code)
                yield fault("F-repeated-subfield", field, f"‡{code}", *fixes)
