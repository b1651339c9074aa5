"""The SHACL engines, behind one interface."""

from collections.abc import Sequence
from typing import Protocol

from finrda.core.findings import ShapeResult
from finrda.errors import FinrdaError
from finrda_mappings.model.terms import Term, Triple


class Engine(Protocol):
    def validate(self, triples: Sequence[Triple], shapes: Sequence[Term]) -> list[ShapeResult]:
        """The results of these shapes, out of those that the engine was made with."""


def engine_for(name: str, shapes: Sequence[Triple]) -> Engine:
    if name == "pyshacl":
        from finrda.validation.shacl.pyshacl_engine import Pyshacl

        return Pyshacl(shapes)
    try:
        from finrda.validation.shacl.native_engine import Native
    except ImportError:
        raise FinrdaError("--engine native: install finrda with its `native` extra") from None
    return Native(shapes)
