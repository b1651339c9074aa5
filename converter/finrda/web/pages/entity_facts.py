"""Collect the facts and the related entities that an entity's page shows."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Quad, Store

from finrda.core.labels import elements
from finrda.matching.folding import sort_key
from finrda.store.dataset import Dataset
from finrda.store.graph import PLACES, entity_iri, named, node, reached, values
from finrda.store.results import shortened
from finrda.store.search import Entry
from finrda.web.display.links import Labels, PageLink, search_url
from finrda.web.display.translator import SiteTranslator
from finrda.web.request_parsing import RefusedRequestError
from finrda_mappings.model.namespaces import DCT, RDF
from finrda_mappings.model.rda import RDAA, RDAM
from finrda_mappings.model.terms import Term, named_node

MAX_RELATED = 100

# Elements that only connect nodes, or that repeat the heading or another element.
_HIDDEN = set(
    """rdf:type skos:inScheme skos:prefLabel rdfs:label finrda:record bf:classification
    bf:identifiedBy rdam:P30135 rdam:P30139 rdae:P20231 rdaw:P10088 rdaa:P50117 rdaa:P50065
    rdaa:P50041 rdaa:P50411 rdaa:P50409 rdaa:P50407 rdaa:P50103 rdaa:P50054 rdaa:P50025
    rdaa:P50412 rdaa:P50410 rdaa:P50408 schema:sameAs""".split()
)
# In the order of a record; the others come where the `*` is.
_ORDER = """rdam:P30156 rdam:P30203 rdam:P30142 rdam:P30105 rdaw:P10367 rdam:P30111 rdam:P30176
    rdam:P30173 rdam:P30011
    rdaa:P50115 skos:altLabel rdaa:P50121 rdaa:P50119 rdaa:P50120 rdaa:P50118 rdaa:P50037
    rdaa:P50038 rdaa:P50237 rdaa:P50110 rdaa:P50104 rdaa:P50100 rdaa:P50022 * rdaa:P50113
    rdaa:P50035 rdaa:P50064 rdau:P61101 skos:editorialNote rdaa:P50094 rdaa:P50052 rdaa:P50006
    rdfs:seeAlso finrda:countryCode dct:replaces dct:created dct:modified""".split()
_FACET_OF = {RDAA.professionOrOccupation: "occupation", **dict.fromkeys(PLACES, "place")}
# The Registry has no inverse for these between two agents, or no inverse at all.
_INVERSES = {
    "rdaa:P50428": "rdaa:P50428",
    "rdaa:P50429": "rdaa:P50428",
    "rdaw:P10256": "subject_of",
    "dct:isReplacedBy": "dct:replaces",
}


class FactRow(NamedTuple):
    """One element's label, with its values."""

    label: str
    links: list[PageLink]


class EntityFacts(NamedTuple):
    """An entity's facts and relations. `has_more_related` says that some were left out."""

    facts: list[FactRow]
    related: list[FactRow]
    has_more_related: bool


def _parts_of(graph: Store, entity: NamedNode) -> list[NamedNode]:
    """Return the entity and, if it is a manifestation, its work and expression."""
    predicates = RDAM.workManifested, RDAM.expressionManifested
    found = (value for predicate in predicates for value in values(graph, entity, predicate))
    return [entity, *(value for value in found if isinstance(value, NamedNode))]


def subjects_of(graph: Store, target: NamedNode, predicate: Term) -> Iterator[NamedNode]:
    """Yield the subjects that have `target` as a value of `predicate`."""
    for quad in graph.quads_for_pattern(None, node(predicate), target):
        if isinstance(quad.subject, NamedNode):
            yield quad.subject


def quads_of(graph: Store, entity: NamedNode) -> list[Quad]:
    """Return all that the entity's record gave: its nodes, statements and cancelled ids."""
    nodes = [entity]
    quads = list(graph.quads_for_pattern(None, node(DCT.isReplacedBy), entity))
    for subject in nodes:
        outgoing = list(graph.quads_for_pattern(subject, None, None))
        quads += outgoing
        statements = subjects_of(graph, subject, RDF.subject)
        for other in (*(quad.object for quad in outgoing), *statements):
            is_new = other not in nodes
            if is_new and isinstance(other, NamedNode) and entity_iri(other.value) == entity.value:
                nodes.append(other)
    return quads


def replacement_of(dataset: Dataset, iri: str) -> Entry:
    """Find the entity of an IRI, following cancelled ids to the record that replaced them."""
    start = named(iri)
    for link in reached(dataset.graph, start, DCT.isReplacedBy) if start else ():
        if entry := dataset.index.entry(link.value) or dataset.index.entry(entity_iri(link.value)):
            return entry
    raise RefusedRequestError(404, "no_entity", iri)


def inverse_of(element: str) -> str:
    """Return the prefixed name of a relation's inverse, or "" if it has none."""
    name = shortened(element)
    return _INVERSES.get(name) or elements().get(name, {}).get("inverse", "")


def entity_facts(dataset: Dataset, entity: NamedNode, translator: SiteTranslator) -> EntityFacts:
    """Collect the entity's facts, and its relations in both directions."""
    graph, labels = dataset.graph, Labels(dataset, translator.language)
    facts: dict[str, set[PageLink]] = defaultdict(set)
    related: dict[str, set[PageLink]] = defaultdict(set)
    for element, value in _statements(graph, entity):
        name, link = shortened(element), labels.link(value)
        if facet := _FACET_OF.get(named_node(element)):
            link = link._replace(href=search_url(**{facet: value.value}))
        is_relation = name != "rdaw:P10256" and inverse_of(element)
        (related if is_relation else facts)[name].add(link)
    incoming = list(islice(_incoming(graph, entity), MAX_RELATED + 1))
    for name, subject in incoming[:MAX_RELATED]:
        if name == "dct:replaces":
            facts[name].add(PageLink(shortened(subject.value)))
        else:
            related[name].add(labels.link(subject))
    has_more = len(incoming) > MAX_RELATED
    return EntityFacts(_rows(facts, translator), _rows(related, translator), has_more)


def _statements(graph: Store, entity: NamedNode) -> Iterator[tuple[str, NamedNode | Literal]]:
    for part in _parts_of(graph, entity):
        for quad in graph.quads_for_pattern(part, None, None):
            is_shown = shortened(quad.predicate.value) not in _HIDDEN
            if is_shown and isinstance(quad.object, NamedNode | Literal):
                yield quad.predicate.value, quad.object


def _incoming(graph: Store, entity: NamedNode) -> Iterator[tuple[str, NamedNode]]:
    for quad in graph.quads_for_pattern(None, None, entity):
        if isinstance(quad.subject, NamedNode) and (inverse := inverse_of(quad.predicate.value)):
            yield inverse, quad.subject


def _rows(links: dict[str, set[PageLink]], translator: SiteTranslator) -> list[FactRow]:
    def position(name: str) -> tuple[int, str]:
        return _ORDER.index(name if name in _ORDER else "*"), name

    def row(name: str) -> FactRow:
        ordered = sorted(links[name], key=lambda link: (sort_key(link.text), link))
        return FactRow(translator.element_label(name), ordered)

    return [row(name) for name in sorted(links, key=position)]
