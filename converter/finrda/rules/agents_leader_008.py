"""Fixes for an agent's leader and 008. A position with one right code has it in its shape."""

from collections.abc import Iterator

from finrda.core.edits import Fix, SetPositions, choice, safe, unsafe
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.model.namespaces import FINRDA


@fix_for("ALDR-05")
def _record_status(fault: FaultContext) -> Iterator[Fix]:
    """A raised encoding level (a) is a change. An obsolete record (o) must not become current."""
    if fault.value in ("a", "C", "N"):
        yield safe(SetPositions(5, "n" if fault.value == "N" else "c"))


@fix_for("A008-39")
def _source(fault: FaultContext) -> Iterator[Fix]:
    return map(unsafe, _source_codes(fault))


@fix_for("A008-39-source")
def _other_source(fault: FaultContext) -> Iterator[Fix]:
    return map(choice, _source_codes(fault))


def _source_codes(fault: FaultContext) -> list[SetPositions]:
    """Return the edit that makes 008/39 agree with a Finnish organisation in 040 ‡a."""
    isils = [isil.upper() for isil in fault.lookup(FINRDA.marc040a) if isil.startswith("FI-")]
    return [SetPositions(39, " " if isil.startswith("FI-NL") else "c") for isil in isils[:1]]
