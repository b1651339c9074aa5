"""What a function gets when it builds the fixes for a shape's fault."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from finrda.core.edits import Fix
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term

Lookup = Callable[[Term], list[str]]  # a predicate's values in the record


class FaultContext(NamedTuple):
    """The wrong value and its surroundings. The field and the record are None for RDF input."""

    value: str
    lookup: Lookup
    field: Field | None
    record: Record | None


FixBuilder = Callable[[FaultContext], Iterable[Fix]]
