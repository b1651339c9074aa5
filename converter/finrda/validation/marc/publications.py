"""Check the format rules of a bibliographic record."""

from collections.abc import Iterator

from finrda.core.findings import Fault
from finrda.validation.marc.field_definitions import PUBLICATION_FIELDS
from finrda.validation.marc.fields import definition_faults, fault
from finrda_mappings.model.record import Record
from finrda_mappings.publications.access_points import NAME_TAGS, SUBJECTS

# By tag: which indicator says "source in ‡2", and with what value.
_SOURCE_IN_2 = {"052": (0, "7"), "072": (1, "7"), "086": (0, " ")}
_LINKED_TAGS = {*NAME_TAGS, *SUBJECTS}


def publication_faults(record: Record) -> Iterator[Fault]:
    """Yield the faults in how a bibliographic record's fields are written."""
    yield from definition_faults(record, PUBLICATION_FIELDS, _LINKED_TAGS)
    for field in record.having(*_SOURCE_IN_2):
        position, value = _SOURCE_IN_2[field.tag]
        if field.indicators[position] == value and all(code != "2" for code, _ in field.subfields):
            yield fault(f"B{field.tag}-source", field, field.first("a") or field.first("z"))
    for field in record["055"]:
        if field.first("2") and field.indicators[1] in "012345":
            yield fault("B055-source", field, field.first("2"))
    for field in record.having("082", "083"):
        for value in field.all("m"):
            if value not in ("a", "b"):
                yield fault("B082-designation", field, value)
