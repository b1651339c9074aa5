"""Read values from the Oxigraph store, and list the predicates that the index and pages use."""

from collections.abc import Iterator
from string import ascii_lowercase, digits

import pyoxigraph
from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Store, parse

from finrda.core.labels import label_triples
from finrda_mappings.model.namespaces import DCT, FINRDA, RDF, RDFS, SCHEMA, SKOS
from finrda_mappings.model.rda import RDAA, RDAC, RDAM, RDAW
from finrda_mappings.model.terms import Term, Triple, ntriples

KINDS = {
    RDAC.person: "person",
    RDAC.family: "family",
    RDAC.corporateBody: "body",
    RDAC.manifestation: "title",
}
HEADINGS = (SKOS.prefLabel, RDFS.label, RDAM.titleProper)  # in order of preference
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
COUNTRY, WITHIN = SCHEMA.Country, SCHEMA.containedInPlace  # `places.py` adds these
MADE_COUNTRIES = "http://lexvo.org/id/iso3166/"  # for those that no vocabulary has


def node(term: Term) -> NamedNode:
    """Convert an IRI term, such as `<urn:x>`, to pyoxigraph's node."""
    return NamedNode(term[1:-1])


def named(iri: str) -> NamedNode | None:
    """Return the node of an IRI, or None if the text is not a valid IRI."""
    try:
        return NamedNode(iri)
    except ValueError:
        return None


def as_term(term: object) -> Term:
    """Convert pyoxigraph's term to N-Triples text. In RDF 1.2 it may be a triple."""
    return f"<<( {term} )>>" if isinstance(term, pyoxigraph.Triple) else str(term)


def as_terms(triple: Quad | pyoxigraph.Triple) -> Triple:
    """Convert pyoxigraph's triple or quad to three N-Triples terms."""
    return str(triple.subject), str(triple.predicate), as_term(triple.object)


def entity_iri(iri: str) -> str:
    """Return the IRI of the entity that a work, expression or other `#` node belongs to."""
    return iri.partition("#")[0]


def values(graph: Store, subject: NamedNode, predicate: Term) -> list[NamedNode | Literal]:
    """Return the IRIs and literals that a subject has for a predicate."""
    quads = graph.quads_for_pattern(subject, node(predicate), None)
    return [quad.object for quad in quads if isinstance(quad.object, NamedNode | Literal)]


def reached(graph: Store, start: NamedNode | Literal, predicate: Term) -> list[NamedNode | Literal]:
    """Return a value, and every node that a chain of the predicate leads to from it."""
    found = [start]
    for known in found:
        further = values(graph, known, predicate) if isinstance(known, NamedNode) else []
        found += [each for each in further if isinstance(each, NamedNode) and each not in found]
    return found


def pairs(graph: Store, *predicates: Term) -> Iterator[tuple[str, NamedNode | Literal]]:
    """Yield the subject's IRI and the object of every triple with one of these predicates."""
    for predicate in predicates:
        for quad in graph.quads_for_pattern(None, node(predicate), None):
            subject, value = quad.subject, quad.object
            if isinstance(subject, NamedNode) and isinstance(value, NamedNode | Literal):
                yield subject.value, value


def places_of(graph: Store, *elements: Term) -> Iterator[tuple[str, NamedNode | Literal]]:
    """Do as `pairs`, and also yield the vocabulary's areas that the places are known to be in."""
    yield from pairs(graph, *elements)
    for element in elements:
        for quad in graph.quads_for_pattern(None, node(DCT.type), node(element)):
            parts = graph.quads_for_pattern(quad.subject, None, None)
            found = {str(q.predicate): q.object for q in parts if isinstance(q.object, NamedNode)}
            area, entity = found.get(WITHIN), found.get(SCHEMA.about)
            if area and entity and not area.value.startswith(MADE_COUNTRIES):
                yield entity.value, area


def is_used(graph: Store, term: Term) -> bool:
    """Tell whether the graph uses a term as a property or as a class."""
    used = node(term)
    patterns = [(used, None), (node(RDF.type), used), (node(RDF.predicate), used)]
    return any(next(graph.quads_for_pattern(None, *pattern), None) for pattern in patterns)


def kept_fields(graph: Store) -> list[Term]:
    """List the properties in use that are named after a MARC field, such as `finrda:marc374a`.

    Each possible name is looked up, which takes no longer in a large store.
    """
    codes = ("", *ascii_lowercase, *digits)
    terms = (FINRDA[f"marc{tag:03}{code}"] for tag in range(1000) for code in codes)
    return [term for term in terms if next(graph.quads_for_pattern(None, node(term), None), None)]


def element_labels() -> Iterator[Quad]:
    """Yield the `rdfs:label`s of all the classes and properties that finrda writes."""
    return parse(ntriples(label_triples()), RdfFormat.N_TRIPLES)


def add_element_labels(graph: Store) -> None:
    """Give an `rdfs:label` to each class and property in use. The data's own labels win."""

    def is_wanted(quad: Quad) -> bool:
        term = str(quad.subject)
        known = values(graph, node(term), RDFS.label)
        languages = {getattr(label, "language", None) for label in known}
        return getattr(quad.object, "language", None) not in languages and is_used(graph, term)

    graph.extend(list(filter(is_wanted, element_labels())))
