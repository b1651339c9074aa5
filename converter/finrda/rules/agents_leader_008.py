"""Fixes for an agent's leader and 008. A position with one right code has it in its shape."""

from collections.abc import Iterator

from finrda.core.edits import Fix, SetPositions, choice, safe, unsafe
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.model.namespaces import FINRDA


@fix_for("ALDR-05")
def _record_status(fault: FaultContext) -> Iterator[Fix]:
    """A raised encoding level (a) is a change. An obsolete record (o) must not become current."""
    if fault.value in ("C", "N"):
        yield safe(SetPositions(5, fault.value.lower()))
    elif fault.value == "a":
        yield unsafe(SetPositions(5, "c"))


@fix_for("A008-39", "A008-39-source")
def _source(fault: FaultContext) -> Iterator[Fix]:
    """Make 008/39 agree with a Finnish organisation in 040 ‡a, which may be the wrong one."""
    make = choice if fault.value[39] in " cd" else unsafe
    for isil in [isil for isil in fault.lookup(FINRDA.marc040a) if isil.startswith("FI-")][:1]:
        yield make(SetPositions(39, " " if isil.upper().startswith("FI-NL") else "c"))
