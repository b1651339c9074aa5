"""Fixes for the faults that shapes find in any heading, and the list of all headings' fixes."""

from collections.abc import Iterator

from finrda.core.edits import Fix, ReplaceField, ReplaceText, choice
from finrda.validation.fixes import corporate_names, personal_names
from finrda.validation.fixes.context import FaultContext, FixBuilder
from finrda_mappings.model.headings import access_point
from finrda_mappings.model.identity import ASTERI_SOURCES, asteri_id, split_control_number
from finrda_mappings.model.namespaces import FINRDA


def _own_id(fault: FaultContext) -> Iterator[Fix]:
    """Offer the record's own id as a choice, since the slip may be in 035 too."""
    for number in fault.lookup(FINRDA.asteriId):
        for written in fault.field.all("0") if fault.field else [f"(FIN11){fault.value}"]:
            source = (split_control_number(written) or ("", ""))[0]
            if source in ASTERI_SOURCES and asteri_id(written) != number:
                yield choice(ReplaceText("0", written, f"({source}){number}"))


def _no_variant(fault: FaultContext) -> Iterator[Fix]:
    if fault.field and access_point(fault.field) == fault.value:
        yield choice(ReplaceField(fault.field, ()))


FIXES: dict[str, FixBuilder] = {
    "A1XX-id": _own_id,
    "A4XX-same": _no_variant,
    **personal_names.FIXES,
    **corporate_names.FIXES,
}
