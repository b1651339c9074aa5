"""Fixes for the faults that shapes find in an agent's leader, 008 and 01X-09X."""

import re
from collections.abc import Iterator

from finrda.core.edits import Fix, ReplaceText, SetPositions, choice, safe, unsafe
from finrda.validation.fixes import coded_dates, countries
from finrda.validation.fixes.context import FaultContext, FixBuilder
from finrda.validation.fixes.languages import language_fixes
from finrda_mappings.model.namespaces import FINRDA

# Only Finland's: `In-U` and `Ar-Hi` look like ISILs too, but are MARC organization codes.
_FINNISH_ISIL = re.compile(r"fi ?[-‐‑–_ ] ?([a-z0-9/:-]{1,11})", re.IGNORECASE | re.ASCII)


def _record_status(fault: FaultContext) -> Iterator[Fix]:
    """A raised encoding level (a) is a change. An obsolete record (o) must not become current."""
    if fault.value in ("a", "C", "N"):
        yield safe(SetPositions(5, "n" if fault.value == "N" else "c"))


def _source_codes(fault: FaultContext) -> list[SetPositions]:
    """Return the edit that makes 008/39 agree with a Finnish organisation in 040 ‡a."""
    isils = [isil.upper() for isil in fault.lookup(FINRDA.marc040a) if isil.startswith("FI-")]
    return [SetPositions(39, " " if isil.startswith("FI-NL") else "c") for isil in isils[:1]]


def _isil(fault: FaultContext) -> Iterator[Fix]:
    if found := _FINNISH_ISIL.fullmatch(fault.value):
        library = found[1].upper() if found[1].lower().startswith("nl") else found[1]
        codes = [code for code in "ad" if fault.value in fault.lookup(FINRDA["marc040" + code])]
        yield safe(*(ReplaceText(code, fault.value, f"FI-{library}") for code in codes))


def _language(fault: FaultContext) -> list[Fix]:
    return language_fixes(fault.value, lambda code: ReplaceText("b", fault.value, code))


def _conventions(fault: FaultContext) -> Iterator[Fix]:
    """Correct the case of `RDA`. Adding the code would not make a record follow RDA."""
    for code in fault.lookup(FINRDA.marc040e):
        if code.lower() == "rda":
            yield safe(ReplaceText("e", code, "rda"))


FIXES: dict[str, FixBuilder] = {
    "ALDR-05": _record_status,
    "A008-39": lambda fault: map(unsafe, _source_codes(fault)),
    "A008-39-source": lambda fault: map(choice, _source_codes(fault)),
    "A040-isil": _isil,
    "A040-language": _language,
    "A040-rda": _conventions,
    **countries.FIXES,
    **coded_dates.FIXES,
}
