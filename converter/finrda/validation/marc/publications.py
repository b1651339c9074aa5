"""Check the format rules of a bibliographic record."""

from collections.abc import Iterator

from finrda.core.findings import Fault
from finrda.validation.marc.classification import FIELD_CHECKS
from finrda.validation.marc.field_definitions import PUBLICATION_FIELDS
from finrda.validation.marc.fields import definition_faults
from finrda_mappings.model.record import Record
from finrda_mappings.publications.access_points import NAME_TAGS, SUBJECTS

_LINKED_TAGS = {*NAME_TAGS, *SUBJECTS}


def publication_faults(record: Record) -> Iterator[Fault]:
    """Yield the faults in how a bibliographic record's fields are written."""
    yield from definition_faults(record, PUBLICATION_FIELDS, _LINKED_TAGS)
    for check, tags in FIELD_CHECKS.items():
        for field in record.having(*tags):
            yield from check(field)
