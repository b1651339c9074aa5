"""Check what holds for every heading (1XX), and list the checks of each kind of name."""

from collections.abc import Iterator

from finrda.core.edits import AddSubfield, Fix, ReplaceField, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.validation.heading_edits import replaced, rewritten
from finrda.validation.marc import corporate_names, personal_names
from finrda.validation.marc.fields import FieldChecks, RecordCheck, fault
from finrda_mappings.model.headings import HEADING_TAGS, access_point
from finrda_mappings.model.identity import heading_id_source, own_asteri_id
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import MAIN_TAGS, Field, Record


def _one_heading(record: Record) -> Iterator[Fault]:
    headings = [field for field in record.fields if field.tag in MAIN_TAGS]
    for field in headings[1:]:
        yield fault("A1XX-one", field, trim(field.first("a")), *_as_variant(field, headings[0]))


def _as_variant(field: Field, heading: Field) -> Iterator[Fix]:
    if field.tag in HEADING_TAGS and access_point(field) != access_point(heading):
        name = [subfield for subfield in field.subfields if subfield[0] != "0"]
        yield choice(ReplaceField(field, (Field("4" + field.tag[1:], field.indicators, name),)))


def _no_final_comma(field: Field) -> Iterator[Fault]:
    """Report a comma that leads to nothing. One before an empty subfield goes with that."""
    for at in reversed(range(len(field.subfields))):
        code, value = field.subfields[at]
        if code.isalpha():
            if value.endswith(",") and (right := value.rstrip(", ")):
                edit = rewritten(field, replaced(field, at, (code, right)))
                yield fault("A1XX-final-comma", field, value, safe(edit))
            return


def lost_id_faults(record: Record, source: str) -> Iterator[Fault]:
    """Report an Asteri record whose heading lacks the ‡0 that its file's others have.

    `source` is the prefix of their ids, such as `FIN11`.
    """
    heading = record.heading
    if heading and not heading_id_source(heading) and (number := own_asteri_id(record)):
        fix = unsafe(AddSubfield("0", f"({source}){number}"))
        yield fault("A1XX-no-id", heading, "‡0", fix)


FIELD_CHECKS: FieldChecks = {_no_final_comma: HEADING_TAGS, **corporate_names.FIELD_CHECKS}
RECORD_CHECKS: list[RecordCheck] = [_one_heading, personal_names.personal_name_faults]
