"""What holds for every heading (1XX)."""

from collections.abc import Iterator

from finrda.core.edits import AddSubfield, Fix, ReplaceField, ReplaceText, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.rules.common.heading_edits import replaced, rewritten
from finrda.rules.declarations import FaultContext, fault_in, field_check, fix_for, record_check
from finrda_mappings.model.headings import HEADING_TAGS, access_point
from finrda_mappings.model.identity import (
    AGENT,
    ASTERI_SOURCES,
    asteri_id,
    heading_id_source,
    own_asteri_id,
    split_control_number,
)
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import MAIN_TAGS, Field, Record


@record_check(AGENT)
def _one_heading(record: Record) -> Iterator[Fault]:
    headings = [field for field in record.fields if field.tag in MAIN_TAGS]
    for field in headings[1:]:
        yield fault_in("A1XX-one", field, trim(field.first("a")), *_as_variant(field, headings[0]))


def _as_variant(field: Field, heading: Field) -> Iterator[Fix]:
    if field.tag in HEADING_TAGS and access_point(field) != access_point(heading):
        name = [subfield for subfield in field.subfields if subfield[0] != "0"]
        yield choice(ReplaceField(field, (Field("4" + field.tag[1:], field.indicators, name),)))


@field_check(AGENT, *HEADING_TAGS)
def _no_final_comma(field: Field) -> Iterator[Fault]:
    """Report a comma that leads to nothing. One before an empty subfield goes with that."""
    for at in reversed(range(len(field.subfields))):
        code, value = field.subfields[at]
        if code.isalpha():
            if value.endswith(",") and (right := value.rstrip(", ")):
                edit = rewritten(field, replaced(field, at, (code, right)))
                yield fault_in("A1XX-final-comma", field, value, safe(edit))
            return


def lost_id_faults(record: Record, source: str) -> Iterator[Fault]:
    """Report an Asteri record whose heading lacks the ‡0 that its file's others have.

    `source` is the prefix of their ids, such as `FIN11`.
    """
    heading = record.heading
    if heading and not heading_id_source(heading) and (number := own_asteri_id(record)):
        fix = unsafe(AddSubfield("0", f"({source}){number}"))
        yield fault_in("A1XX-no-id", heading, "‡0", fix)


@fix_for("A1XX-id")
def _own_id(fault: FaultContext) -> Iterator[Fix]:
    """Offer the record's own id as a choice, since 035 may be the one that is wrong."""
    for number in fault.lookup(FINRDA.asteriId):
        for written in fault.field.all("0") if fault.field else [f"(FIN11){fault.value}"]:
            source = (split_control_number(written) or ("", ""))[0]
            if source in ASTERI_SOURCES and asteri_id(written) != number:
                yield choice(ReplaceText("0", written, f"({source}){number}"))


@fix_for("A4XX-same")
def _no_variant(fault: FaultContext) -> Iterator[Fix]:
    if fault.field:
        yield choice(ReplaceField(fault.field, ()))
