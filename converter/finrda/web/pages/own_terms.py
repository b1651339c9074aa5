"""`/terms`: the definitions of the `finrda:` terms, as a page or as RDF."""

from starlette.requests import Request
from starlette.responses import Response

from finrda.core.labels import LANGUAGES, definition, definition_triples, label, own_terms
from finrda.web.pages.entity import as_rdf
from finrda.web.site import site_of
from finrda_mappings.codes.continuing_resources import FINRDA_CONCEPTS
from finrda_mappings.model.namespaces import FINRDA, RDFS
from finrda_mappings.model.terms import Term, text, value_of

_CONCEPT_LABELS = {each.term: {"en": each.english, "fi": each.finnish} for each in FINRDA_CONCEPTS}


def own_terms_page(request: Request) -> Response:
    """List the terms by kind, each with its label and its definition."""
    site, own = site_of(request), sorted(own_terms())
    language = site.translator(request).language
    groups = {
        "own_classes": [term for term in own if _name(term)[0].isupper()],
        "own_properties": [term for term in own if _name(term)[0].islower()],
        "own_fields": site.kept_fields,
        "own_concepts": list(_CONCEPT_LABELS),
    }
    terms = [term for group in groups.values() for term in group]
    labels = [(t, RDFS.label, text(_label(t, tag), tag)) for t in terms for tag in LANGUAGES]
    rows = {
        title: [(_name(term), _label(term, language), definition(term, language)) for term in group]
        for title, group in groups.items()
    }
    return as_rdf(request, sorted([*labels, *definition_triples(terms)])) or site.page(
        request, "own_terms", groups=rows, iri=FINRDA.iri
    )


def _name(term: Term) -> str:
    return value_of(term).removeprefix(FINRDA.iri)


def _label(term: Term, language: str) -> str:
    return label(term, language) or _CONCEPT_LABELS[term][language]
