"""pyshacl, the reference engine."""

from collections.abc import Iterable, Sequence
from typing import Any

from pyshacl import ShapesGraph
from pyshacl.errors import ReportableRuntimeError, ValidationFailure
from pyshacl.pytypes import SHACLExecutor
from rdflib import Graph
from rdflib.namespace import SH, NamespaceManager

from finrda.core.findings import ShapeResult
from finrda.errors import FinrdaError
from finrda.rdf.rdflib_terms import to_node, to_term
from finrda_mappings.model.terms import Term, Triple


class _BoundNamespaces(NamespaceManager):
    """Shortens only the IRIs that have a prefix.

    pyshacl words every result. rdflib would keep each record's IRI as a namespace, and search
    them all for the next one.
    """

    def normalizeUri(self, rdfTerm: str) -> str:
        """Return an IRI as a prefixed name, or else in angle brackets."""
        if any(str(rdfTerm).startswith(namespace) for _, namespace in self.namespaces()):
            return super().normalizeUri(rdfTerm)
        return f"<{rdfTerm}>"


def _graph(triples: Iterable[Triple]) -> Graph:
    graph = Graph("SimpleMemory", bind_namespaces="none")
    graph.namespace_manager = _BoundNamespaces(graph, bind_namespaces="none")
    for subject, predicate, value in triples:
        graph.store.add((to_node(subject), to_node(predicate), to_node(value)), graph)
    return graph


class PyshaclEngine:
    """Runs shapes with pyshacl. It loads them once; `pyshacl.validate` would at every call."""

    def __init__(self, shapes: Iterable[Triple]) -> None:
        try:
            loaded = ShapesGraph(_graph(shapes)).shapes
        except ReportableRuntimeError as error:
            raise FinrdaError("the shapes are not valid SHACL: {}", error.message) from None
        self._shapes = {to_term(shape.node): shape for shape in loaded}
        self._executor = SHACLExecutor()

    def validate(self, triples: Iterable[Triple], shapes: Sequence[Term]) -> list[ShapeResult]:
        """Validate the triples against the given shapes."""
        data = _graph(triples)
        results = []
        for node in shapes:
            try:
                _, reports = self._shapes[node].validate(self._executor, data)
            except (ReportableRuntimeError, ValidationFailure) as error:
                raise FinrdaError("the shape {} cannot run: {}", node, error.message) from None
            results += [_result(parts) for _, _, parts in reports]
        return results


def _result(parts: list[tuple[Any, Any, Any]]) -> ShapeResult:
    # Nested results follow the result's own triples; a node comes paired with its graph.
    result = {p: o[1] if isinstance(o, tuple) else o for s, p, o in parts if s is parts[0][0]}
    return ShapeResult(
        to_term(result[SH.sourceShape]),
        to_term(result[SH.focusNode]),
        to_term(result[SH.sourceConstraintComponent]),
        to_term(result[SH.value]) if SH.value in result else "",
        str(result.get(SH.resultMessage, "")),
    )
