"""Check fields against their definitions: indicators, repeatability and empty subfields."""

from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping

from finrda.core.edits import Fix
from finrda.core.findings import Fault
from finrda.validation.marc.field_definitions import Definition
from finrda_mappings.model.record import Field, Record

FieldChecks = dict[Callable[[Field], Iterator[Fault]], tuple[str, ...]]  # each with its tags
RecordCheck = Callable[[Record], Iterator[Fault]]


def fault(rule: str, field: Field, value: str, *fixes: Fix | str) -> Fault:
    """Build a fault in a field. Several fixes are alternatives."""
    text = "".join(fix for fix in fixes if isinstance(fix, str))
    return Fault(rule, field.tag, value, text, field, tuple(f for f in fixes if isinstance(f, Fix)))


def definition_faults(
    record: Record, table: Mapping[str, Definition], linked_tags: Container[str]
) -> Iterator[Fault]:
    """Yield the faults of a record's fields against a table of definitions.

    An empty ‡0 in one of `linked_tags` is left for the linker to report.
    """
    for tag, fields in record.by_tag.items():
        if not tag.isdigit():  # a library system's local field, such as CAT
            continue
        definition = table.get(tag)
        if definition and not definition.repeatable and len(fields) > 1:
            yield fault("F-repeated-field", fields[1], "")
        for field in fields:
            if field.indicators:
                yield from _empty_subfields(field, tag in linked_tags)
                if definition:
                    yield from _indicators_and_repeats(definition, field)


def _empty_subfields(field: Field, is_linked: bool) -> Iterator[Fault]:
    for code, value in field.subfields or [("", "")]:
        if not value and not (code == "0" and is_linked):
            yield fault("F-empty-subfield", field, code and f"‡{code}")


def _indicators_and_repeats(definition: Definition, field: Field) -> Iterator[Fault]:
    pairs = (field.indicators[0], definition.first), (field.indicators[1], definition.second)
    if pairs[0][0] not in definition.first or pairs[1][0] not in definition.second:
        right = [given if given in defined else defined for given, defined in pairs]
        suggestion = "".join(right) if all(len(value) == 1 for value in right) else ""
        shown = field.indicators.replace(" ", "#")
        yield fault("F-indicator", field, shown, suggestion.replace(" ", "#"))
    codes = [code for code, _ in field.subfields if code in definition.non_repeatable]
    if len(codes) > len(set(codes)):
        for code, count in Counter(codes).items():
            if count > 1:
                yield fault("F-repeated-subfield", field, f"‡{code}")
