"""Fix a coded position of 008."""

from finrda.core.edits import Fix, SetPositions, safe
from finrda.rules.declarations import FaultContext

NO_STATEMENT = " |n"  # not filled in, not coded, and not applicable


def in_lower_case(position: int, defined: str, fault: FaultContext) -> list[Fix]:
    """Return the fix for a capital, if the small letter is one of the defined codes."""
    code = fault.value[position].lower()
    return [safe(SetPositions(position, code))] if code in defined else []
