"""The interface of a SHACL engine, and the choice between the two engines."""

from collections.abc import Sequence
from typing import Protocol

from finrda.core.findings import ShapeResult
from finrda.errors import FinrdaError
from finrda_mappings.model.terms import Term, Triple


class Engine(Protocol):
    """A SHACL engine that has loaded a shapes graph."""

    def validate(self, triples: Sequence[Triple], shapes: Sequence[Term]) -> list[ShapeResult]:
        """Validate the triples against the given shapes of the loaded graph."""


def engine_for(name: str, shapes: Sequence[Triple]) -> Engine:
    """Load the shapes into the engine with this name: pyshacl or native."""
    if name == "pyshacl":
        from finrda.validation.shacl.pyshacl_engine import PyshaclEngine

        return PyshaclEngine(shapes)
    try:
        from finrda.validation.shacl.native_engine import NativeEngine
    except ImportError:
        raise FinrdaError("--engine native: install finrda with its `native` extra") from None
    return NativeEngine(shapes)
