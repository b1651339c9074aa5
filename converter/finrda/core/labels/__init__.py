"""The English and Finnish labels of the classes and properties that finrda writes.

`elements.tsv` has the RDA Registry's labels, and `terms.tsv` the others, in finrda's words.
`definitions.tsv` says what the `finrda:` terms mean.
"""

import csv
import re
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files

from finrda_mappings.model.namespaces import FINRDA, PREFIXES, RDA_TERMS, RDF, RDFS, SKOS
from finrda_mappings.model.terms import Term, Triple, named_node, text

LANGUAGES = ("en", "fi")

_KEPT_FIELD = re.compile(rf"<{FINRDA.iri}marc(\d{{3}})(\w?)>")
_CODE_CONCEPT = re.compile(rf"<{FINRDA.iri}([a-z]+-)(\w)>")
_KEPT_FIELD_LABELS = {"en": "MARC field {}", "fi": "MARC-kenttä {}"}


def label(term: Term, language: str) -> str:
    """Return the label of a class or property, given as `<IRI>`, or "" if it has none."""
    if field := _kept_field(term):
        return _KEPT_FIELD_LABELS.get(language, "").format(field)
    return _rows().get(term, {}).get(language, "")


def _kept_field(term: Term) -> str:
    found = _KEPT_FIELD.fullmatch(term)
    return " ‡".join(filter(None, found.groups())) if found else ""


def definition(term: Term, language: str) -> str:
    """Return the definition of one of finrda's own terms, or "" for any other."""
    value = _kept_field(term)
    if value:
        term = FINRDA.marc
    elif found := _CODE_CONCEPT.fullmatch(term):
        term, value = FINRDA[found[1]], found[2]
    return _definitions().get(term, {}).get(language, "").format(value)


def definition_triples(terms: Iterable[Term]) -> Iterator[Triple]:
    """Yield the `skos:definition` triples of the terms that have any."""
    for term in terms:
        for language in LANGUAGES:
            if found := definition(term, language):
                yield term, SKOS.definition, text(found, language)


def own_terms() -> list[Term]:
    """List finrda's own classes and properties, without those that are named after a field."""
    return [term for term in _rows() if term.startswith(f"<{FINRDA.iri}")]


def label_triples(terms: Iterable[Term] | None = None) -> Iterator[Triple]:
    """Yield the `rdfs:label` triples of the terms that have any; by default, of both tables."""
    for term in _rows() if terms is None else terms:
        for language in LANGUAGES:
            if found := label(term, language):
                yield term, RDFS.label, text(found, language)


def terms_in(triples: Iterable[Triple]) -> set[Term]:
    """Return the properties, classes, concept schemes and coded terms that the triples use."""
    naming, coded = (RDF.type, SKOS.inScheme), (f"<{RDA_TERMS.iri}", f"<{FINRDA.iri}")
    terms = set()
    for _, predicate, value in triples:
        terms.add(predicate)
        if predicate in naming or value.startswith(coded):
            terms.add(value)
    return terms


@cache
def elements() -> dict[str, dict[str, str]]:
    """Return the rows of `elements.tsv` by prefixed name."""
    return {row["element"]: row for row in _table("elements.tsv")}


@cache
def _rows() -> dict[Term, dict[str, str]]:
    rows = (*elements().values(), *_table("terms.tsv"))
    return {_expanded(row["element"]): row for row in rows}


@cache
def _definitions() -> dict[Term, dict[str, str]]:
    return {FINRDA[row["name"]]: row for row in _table("definitions.tsv")}


def _table(name: str) -> Iterator[dict[str, str]]:
    lines = (files(__name__) / name).read_text(encoding="utf-8").splitlines()
    return csv.DictReader((line for line in lines if line[0] != "#"), delimiter="\t", restval="")


def _expanded(name: str) -> Term:
    prefix, _, local_name = name.partition(":")
    return named_node(PREFIXES[prefix] + local_name if prefix in PREFIXES else name)
