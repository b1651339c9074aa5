"""040: the cataloguing source."""

import re
from collections.abc import Iterator

from finrda.core.edits import Fix, ReplaceText, safe
from finrda.rules.common.language_codes import language_fixes
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.model.namespaces import FINRDA

# Only Finland's: `In-U` and `Ar-Hi` look like ISILs too, but are MARC organization codes.
_FINNISH_ISIL = re.compile(r"fi ?[-‐‑–_ ] ?([a-z0-9/:-]{1,11})", re.IGNORECASE | re.ASCII)


@fix_for("A040-isil")
def _isil(fault: FaultContext) -> Iterator[Fix]:
    if found := _FINNISH_ISIL.fullmatch(fault.value):
        library = found[1].upper() if found[1].lower().startswith("nl") else found[1]
        codes = [code for code in "ad" if fault.value in fault.lookup(FINRDA["marc040" + code])]
        yield safe(*(ReplaceText(code, fault.value, f"FI-{library}") for code in codes))


@fix_for("A040-language")
def _language(fault: FaultContext) -> list[Fix]:
    return language_fixes(fault.value, lambda code: ReplaceText("b", fault.value, code))


@fix_for("A040-rda")
def _conventions(fault: FaultContext) -> Iterator[Fix]:
    """Correct the case of `RDA`. Adding the code would not make a record follow RDA."""
    for code in fault.lookup(FINRDA.marc040e):
        if code.lower() == "rda":
            yield safe(ReplaceText("e", code, "rda"))
