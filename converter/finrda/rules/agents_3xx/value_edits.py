"""The edits that rewrite one value of a field."""

from finrda.core.edits import Edit, RemoveSubfield, ReplaceText
from finrda.rules.declarations import FaultContext
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field


def replace_value(field: Field | None, code: str, old: str, new: str) -> Edit:
    """Return the edit that rewrites a value, or removes it if the field has the new one already."""
    if field and (code, new) in field.subfields and (code, old) in field.subfields:
        has_uri = bool(field.first("0"))  # a removal would pass it to the value before
        return ReplaceText(code, old, new) if has_uri else RemoveSubfield(code, old)
    return ReplaceText(code, old, new)


def replacements(fault: FaultContext, codes: str, new: str) -> list[Edit]:
    """Replace the fault's value wherever the field has it: one town may be in $a and $b."""
    subfields = fault.field.subfields if fault.field else []
    holding = {code for code, value in subfields if code in codes and trim(value) == fault.value}
    return [ReplaceText(code, fault.value, new) for code in sorted(holding)]
