"""Check how an agent's heading (1XX) is written."""

import re
from collections.abc import Iterator
from itertools import pairwise

from finrda.core.findings import Fault
from finrda.validation.marc.fields import FieldChecks, RecordCheck, fault
from finrda_mappings.model.punctuation import trim, unbracket
from finrda_mappings.model.record import Field, Record

_ROMAN = re.compile(r"(?=[IVXLC])C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})(?!\w)")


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


def _one_heading(record: Record) -> Iterator[Fault]:
    headings = [field for field in record.fields if field.tag[0] == "1" and field.tag.isdigit()]
    for field in headings[1:]:
        yield fault("A1XX-one", field, trim(field.first("a")))


FIELD_CHECKS: FieldChecks = {
    _personal_name: ("100",),
}
RECORD_CHECKS: list[RecordCheck] = [_one_heading]
