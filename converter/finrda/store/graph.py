"""What the index and the pages know of the data model."""

from collections.abc import Iterator

import pyoxigraph
from pyoxigraph import Literal, NamedNode, Quad, Store

from finrda_mappings.model.namespaces import RDFS, SKOS
from finrda_mappings.model.rda import RDAA, RDAC, RDAM, RDAW
from finrda_mappings.model.terms import Term, Triple

KINDS = {
    RDAC.person: "person",
    RDAC.family: "family",
    RDAC.corporateBody: "body",
    RDAC.manifestation: "title",
}
HEADINGS = (SKOS.prefLabel, RDFS.label, RDAM.titleProper)  # the first that it has
VARIANTS = (SKOS.altLabel, RDAA.fullerFormOfName, RDAW.keyTitle, RDAM.otherTitleInformation)
PLACES = (
    RDAA.placeOfBirth,
    RDAA.placeOfDeath,
    RDAA.countryAssociatedWithPerson,
    RDAA.placeOfResidence,
    RDAA.relatedPlaceOfPerson,
    RDAA.relatedPlaceOfFamily,
    RDAA.relatedPlaceOfCorporateBody,
    RDAA.placeOfConference,
    RDAW.subjectPlace,
)


def node(term: Term) -> NamedNode:
    return NamedNode(term[1:-1])


def named(iri: str) -> NamedNode | None:
    try:
        return NamedNode(iri)
    except ValueError:
        return None


def as_term(term: object) -> Term:
    """RDF 1.2 lets a triple be the object of another."""
    return f"<<( {term} )>>" if isinstance(term, pyoxigraph.Triple) else str(term)


def as_terms(triple: Quad | pyoxigraph.Triple) -> Triple:
    return str(triple.subject), str(triple.predicate), as_term(triple.object)


def entity_iri(iri: str) -> str:
    """A work, an expression and a helper node belong to the entity before their `#`."""
    return iri.partition("#")[0]


def values(graph: Store, subject: NamedNode, predicate: Term) -> list[NamedNode | Literal]:
    quads = graph.quads_for_pattern(subject, node(predicate), None)
    return [quad.object for quad in quads if isinstance(quad.object, NamedNode | Literal)]


def pairs(graph: Store, *predicates: Term) -> Iterator[tuple[str, NamedNode | Literal]]:
    """Every subject's address and value."""
    for predicate in predicates:
        for quad in graph.quads_for_pattern(None, node(predicate), None):
            subject, value = quad.subject, quad.object
            if isinstance(subject, NamedNode) and isinstance(value, NamedNode | Literal):
                yield subject.value, value
