"""The compiled engine of the `shacl` package."""

from collections.abc import Iterable, Sequence

from shacl import Shapes

from finrda.core.findings import ShapeResult
from finrda_mappings.model.terms import Term, Triple, ntriples, text, value_of


class NativeEngine:
    """Runs shapes with the `shacl` package, for `--engine native`."""

    def __init__(self, shapes: Iterable[Triple]) -> None:
        self._shapes = Shapes.from_text(ntriples(shapes), "ntriples")

    def validate(self, triples: Iterable[Triple], shapes: Sequence[Term]) -> list[ShapeResult]:
        """Validate the triples, and return the results of the given shapes."""
        # It runs every shape, which costs less than compiling each selection of them.
        report = self._shapes.validate_text(ntriples(triples), "ntriples")
        return [
            ShapeResult(shape, result.focus_node, f"<{result.component_iri}>", _term(result.value))
            for result in report.results
            if (shape := result.source_shape or "") in shapes
        ]


def _term(term: str | None) -> Term:
    """Escape a literal as finrda does. N-Triples allows several ways."""
    if not term or term[0] != '"':
        return term or ""
    return text(value_of(term)) + term[term.rindex('"') + 1 :]
