"""Check how an agent's numbers and codes (01X-09X) are written."""

import re
from collections.abc import Iterator

from finrda.core.findings import Fault
from finrda.validation.marc.fields import FieldChecks, RecordCheck, fault
from finrda_mappings.agents.identifiers import is_business_id, standard_iri
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field

_ASTERI_PREFIX = re.compile(r"ASTERI-?N|FIN11", re.IGNORECASE)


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


FIELD_CHECKS: FieldChecks = {
    _standard_identifier: ("024",),
    _control_number: ("035",),
}
RECORD_CHECKS: list[RecordCheck] = []
