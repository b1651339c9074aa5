"""`/sparql/terms`: find elements and the store's concepts by their labels."""

import threading
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from heapq import nsmallest
from itertools import islice
from typing import Any, NamedTuple

from pyoxigraph import NamedNode, QuerySolutions, Store
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from finrda.core.labels import label
from finrda.matching.folding import words_of
from finrda.store.dataset import Dataset
from finrda.store.graph import KINDS, element_labels, is_used
from finrda.store.results import shortened
from finrda.web.display.links import best_label
from finrda.web.site import VARY, site_of
from finrda_mappings.model.namespaces import PREFIXES, RDA_ELEMENTS

_SHOWN = 12
_MOST_WORDS = 8
_USES_READ = 1_000
_CONCEPT_LABELS = f"""
    SELECT ?concept ?label {{
        {{ ?concept skos:prefLabel ?label }} UNION {{ ?concept rdfs:label ?label }}
        FILTER(LANG(?label) != "" && isIRI(?concept))
        FILTER NOT EXISTS {{ ?concept a ?kind FILTER(?kind IN ({", ".join(KINDS)})) }}
    }}
"""
_reading_terms = threading.Lock()

LabelsByIri = Mapping[str, Mapping[str, str]]


class Completion(NamedTuple):
    """An element or a concept that fits the typed text."""

    iri: str
    name: str  # prefixed, or else the IRI in angle brackets
    label: str
    note: str  # the label that fits, if it is in another language, or a namesake's use
    is_used: bool  # in the store


class _Term(NamedTuple):
    """An element or a concept, with its labels as they are searched."""

    iri: str
    name: str
    labels: Mapping[str, str]  # by language
    is_used: bool
    keys: str  # a line of folded words for each label, and one for the local name


def terms(request: Request) -> Response:
    """Answer with the completions of the parameter `q`, as JSON."""
    site = site_of(request)
    text = request.query_params.get("q", "")
    found = completions(site.dataset, text, site.translator(request).language)
    return JSONResponse([completion._asdict() for completion in found], headers=VARY)


def completions(dataset: Dataset, text: str, language: str) -> list[Completion]:
    """Return the best elements and concepts. `rdaa:birth` keeps to one prefix."""
    with _reading_terms:
        both = _terms_of(dataset)
    prefix, colon, rest = text.partition(":")
    start, text = (prefix + colon, rest) if colon and prefix in PREFIXES else ("", text)
    words = words_of(text)[:_MOST_WORDS]
    if not words:
        return []
    elements, concepts = (_best(group, start, words, language) for group in both)
    labels = Counter(concept.label for concept in concepts)
    for n, concept in enumerate(concepts):
        if labels[concept.label] > 1:
            concepts[n] = concept._replace(note=_use_of(dataset.graph, concept.iri, language))
    # Elements come first, but leave room for concepts.
    found = [*elements[: max(_SHOWN // 2, _SHOWN - len(concepts))], *concepts][:_SHOWN]
    return sorted(
        found,
        key=lambda term: (not term.is_used, words not in map(words_of, (term.label, term.note))),
    )


def _use_of(graph: Store, iri: str, language: str) -> str:
    """Return the label of an RDA element that has the concept as a value, if one has."""
    quads = islice(graph.quads_for_pattern(None, None, NamedNode(iri)), _USES_READ)
    element = next((q.predicate for q in quads if q.predicate.value.startswith(RDA_ELEMENTS)), "")
    return label(str(element), language)


def _best(group: list[_Term], start: str, words: list[str], language: str) -> list[Completion]:
    longest = max(words, key=len)
    near = (term for term in group if longest in term.keys and term.name.startswith(start))
    ranked = (match for term in near for match in _matches(term, words, language))
    best: dict[str, Completion] = {}
    for _, term, tag in nsmallest(4 * _SHOWN, ranked, key=lambda match: match[0]):
        labels = term.labels
        shown = best_label(labels, language)
        note = "" if labels.get(tag, shown) == shown else labels[tag]
        best.setdefault(term.iri, Completion(term.iri, term.name, shown, note, term.is_used))
    return list(best.values())[:_SHOWN]


def _matches(
    term: _Term, words: list[str], language: str
) -> Iterator[tuple[tuple[object, ...], _Term, str]]:
    """Yield the rank and the language of each label that has all the words.

    A whole label is best, then the starts of words, and last the inside of a compound word.
    """
    for tag, key in zip([*term.labels, ""], term.keys.split("\n"), strict=True):
        if all(word in key for word in words):
            is_whole = key.split() == words
            inside = sum(f" {word}" not in key for word in words)
            rank = not term.is_used, not is_whole, inside, tag != language, len(key), term.name
            yield rank, term, tag


@lru_cache(maxsize=1)
def _terms_of(dataset: Dataset) -> tuple[list[_Term], list[_Term]]:
    """Read the elements and the concepts, when they are first needed."""
    rows = dataset.graph.query(_CONCEPT_LABELS, prefixes=PREFIXES)
    assert isinstance(rows, QuerySolutions)
    elements = _by_iri((quad.subject, quad.object) for quad in element_labels())
    concepts = _by_iri(rows)
    return (
        [
            _term(iri, labels, iri in concepts or is_used(dataset.graph, f"<{iri}>"))
            for iri, labels in elements.items()
        ],
        [_term(iri, labels, True) for iri, labels in concepts.items() if iri not in elements],
    )


def _by_iri(pairs: Iterable[Any]) -> LabelsByIri:
    labels: dict[str, dict[str, str]] = defaultdict(dict)
    for subject, literal in pairs:
        labels[subject.value][literal.language] = literal.value
    return dict(labels)


def _term(iri: str, labels: Mapping[str, str], is_used: bool) -> _Term:
    name = shortened(iri)
    texts = [*labels.values(), "" if name == iri else name.partition(":")[2]]
    keys = "\n".join(" " + " ".join(words_of(text)) for text in texts)
    return _Term(iri, f"<{iri}>" if name == iri else name, labels, is_used, keys)
