"""Check how an agent's attributes (3XX) are written."""

from collections.abc import Iterator
from itertools import pairwise

from finrda.core.findings import Fault
from finrda.validation.marc.fields import FieldChecks, RecordCheck, fault
from finrda_mappings.model import edtf
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field, Record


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


FIELD_CHECKS: FieldChecks = {
    _one_term: ("372", "374"),
}
RECORD_CHECKS: list[RecordCheck] = [_groups_in_order]
