"""Read from the graph the facts that the search index holds."""

from collections.abc import Iterator
from functools import cache, lru_cache

from pyoxigraph import Literal, NamedNode, Store

from finrda.matching.facts import FIELDS
from finrda.store.graph import (
    HEADINGS,
    KINDS,
    PLACES,
    VARIANTS,
    entity_iri,
    node,
    pairs,
    places_of,
    reached,
    values,
)
from finrda_mappings.codes.relators import BY_ELEMENT
from finrda_mappings.model import edtf
from finrda_mappings.model.namespaces import DCT, RDF, SKOS
from finrda_mappings.model.rda import RDAA, RDAM, RDAW

_ROLES = sorted({element for row in BY_ELEMENT.values() for element in row if element})

Fact = tuple[str, str, str]  # an entity's IRI, and the fact's name and value


def facts_in(graph: Store) -> Iterator[Fact]:
    """Yield the facts of all entities. Those named `agent.*` are fields of `AgentFacts`."""
    for facts in (_names, _related_names, _identity, _facets, _places):
        yield from facts(graph)


def _names(graph: Store) -> Iterator[Fact]:
    for rank, predicate in enumerate(HEADINGS):
        for iri, value in pairs(graph, predicate):
            yield iri, f"heading{rank}", value.value
    for iri, value in pairs(graph, *VARIANTS):
        yield entity_iri(iri), "variant", value.value


def _related_names(graph: Store) -> Iterator[Fact]:
    """Yield each person's occupations in all languages, and the names of each title's agents."""

    @lru_cache(maxsize=10_000)
    def labels(value: NamedNode | Literal) -> list[str]:
        found = values(graph, value, SKOS.prefLabel) if isinstance(value, NamedNode) else [value]
        return [label.value for label in found]

    for iri, value in pairs(graph, RDAA.professionOrOccupation, *_ROLES):
        for label in labels(value):
            yield entity_iri(iri), "related", label


def _identity(graph: Store) -> Iterator[Fact]:
    """Yield what the matcher compares, and the identifiers of titles too."""
    for predicate, field in FIELDS.items():
        for iri, value in pairs(graph, predicate):
            yield iri, f"agent.{field}", value.value
    for iri, value in pairs(graph, RDAM.identifierForManifestation):
        yield iri, "agent.identifiers", value.value
    for iri, value in pairs(graph, RDAW.issn):
        yield entity_iri(iri), "agent.identifiers", f"ISSN: {value.value}"
        yield entity_iri(iri), "variant", f"ISSN {value.value}"
    for cancelled, value in pairs(graph, DCT.isReplacedBy):
        for newer in reached(graph, value, DCT.isReplacedBy):
            yield newer.value, "agent.identifiers", cancelled


def _facets(graph: Store) -> Iterator[Fact]:
    for rda_class, kind in KINDS.items():
        for quad in graph.quads_for_pattern(None, node(RDF.type), node(rda_class)):
            if isinstance(quad.subject, NamedNode):
                yield quad.subject.value, "kind", kind
    for iri, value in pairs(graph, RDAA.professionOrOccupation):
        yield iri, "occupation", value.value
    for iri, value in pairs(graph, RDAA.dateOfBirth):
        date = edtf.parse(value.value)
        if date and (decade := date.years[0] // 10) == date.years[1] // 10:
            yield iri, "decade", str(10 * decade)


def _places(graph: Store) -> Iterator[Fact]:
    """Yield each entity's places, and every region that contains one of them."""
    with_regions = cache(lambda place: reached(graph, place, SKOS.broader))
    for iri, value in places_of(graph, *PLACES):
        for place in with_regions(value):
            yield entity_iri(iri), "place", place.value
