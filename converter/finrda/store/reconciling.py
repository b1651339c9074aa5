"""Find the agents that a name and its properties may mean: for /reconcile, and for tables."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache

from pyoxigraph import Literal, NamedNode

from finrda.matching.candidates import Comparison
from finrda.matching.folding import words_of
from finrda.matching.similarity import Fit
from finrda.store.agents import AGENT_KINDS
from finrda.store.dataset import Dataset
from finrda.store.graph import named, places_of, reached, values
from finrda.store.properties import PROPERTIES, Cell, has_value, sought_by
from finrda_mappings.model.namespaces import RDFS, SKOS

_LIKELY_SCORE = 60  # two typos in a name score more, and a shared surname less
# A place that more agents than both of these have, such as their own country, confirms nobody.
_FEW_AGENTS, _BROAD_SHARE = 5, 0.2
_MOST_TERMS = 20  # in a cell
_SEPARATORS = {
    "occupations": re.compile(r"[;|,/\n]| (?:ja|and|och) "),
    "places": re.compile("[;|\n]"),
}
_FACETS = ("occupation", "place")  # the properties that the search index has
_PLURAL_ENDINGS = ("", "s", "t")  # vocabularies often have an occupation in the plural


def is_likely(candidate: Comparison) -> bool:
    """Tell whether a candidate is worth a cataloguer's look before a new record is made."""
    if candidate.shares_identifier or candidate.fit is Fit.SAME:
        return True
    if candidate.is_contradicted:
        return False
    return candidate.fit >= Fit.TYPO or candidate.score >= _LIKELY_SCORE


def verdict_of(candidates: Sequence[Comparison]) -> str:
    """Return `match`, `maybe` or `new`."""
    if candidates and candidates[0].is_match:
        return "match"
    return "maybe" if any(map(is_likely, candidates)) else "new"


class Reconciler:
    """The matcher, with the store's occupations and places as evidence."""

    def __init__(self, dataset: Dataset) -> None:
        self._dataset = dataset
        self._with_value = lru_cache(maxsize=1000)(self._find_with_value)
        self._iris_by_place = cache(self._read_places)

    def candidates(
        self, name: str, cells: Iterable[Cell], kinds: Iterable[str]
    ) -> list[Comparison]:
        """Return the agents of these kinds that may be the one sought, the likeliest first."""
        cells = [cell for cell in cells if has_value(cell.text)]
        sharing: dict[str, int] = defaultdict(int)
        terms: dict[str, list[str]] = {"occupations": [], "places": [], "regions": []}
        for id, term in _terms_in(cells):
            if id == "occupation":
                field = "occupations"
                for ending in _PLURAL_ENDINGS:
                    sharing[field] |= self._having(id, term + ending)
            else:
                there = self._in_place(id, term)
                field = "regions" if there.bit_count() > self._most_in_a_place else "places"
                sharing[field] |= there
            terms[field].append(term)
        sought = replace(
            sought_by(name, cells),
            occupations=terms["occupations"],
            places=terms["places"],
            regions=terms["regions"],
        )
        return self._dataset.index.agents.meant_by(sought, kinds, sharing)

    def _in_place(self, id: str, text: str) -> int:
        """Return who has the place. `Ulm, Saksa` may be the store's `Ulm`, if that is in Saksa."""
        name, region = _name_and_region(text)
        within = self._having(id, name) & self._having(id, region) if region else 0
        return self._having(id, text) | within

    def _having(self, id: str, text: str) -> int:
        """Return the set of agents whose property has a value with this label or IRI."""
        found = 0
        for value in self._values_by_key.get((PROPERTIES[id].field, _key(text)), ()):
            found |= self._with_value(id, value)
        return found

    def _find_with_value(self, id: str, value: str) -> int:
        agents = self._dataset.index.agents
        if id in _FACETS:
            return agents.with_facet(id, value)
        return agents.with_iris(self._iris_by_place(id).get(value, ()))

    def _read_places(self, id: str) -> dict[str, list[str]]:
        """List who was born, or died, within each place. The index does not tell these apart."""
        graph = self._dataset.graph
        at_place: dict[NamedNode | Literal, list[str]] = defaultdict(list)
        for iri, place in places_of(graph, *PROPERTIES[id].elements):
            at_place[place].append(iri)
        within: dict[str, list[str]] = defaultdict(list)
        for place, iris in at_place.items():
            for region in reached(graph, place, SKOS.broader):
                within[region.value] += iris
        return within

    @cached_property
    def _most_in_a_place(self) -> float:
        counts = dict(self._dataset.index.commonest("kind"))
        return max(_FEW_AGENTS, _BROAD_SHARE * sum(counts.get(kind, 0) for kind in AGENT_KINDS))

    @cached_property
    def _values_by_key(self) -> dict[tuple[str, str], set[str]]:
        """The facets' values by IRI and by label in any language, with or without a qualifier."""
        found, graph = defaultdict(set), self._dataset.graph
        for facet in _FACETS:
            for value, _ in self._dataset.index.commonest(facet):
                texts = [value]
                if node := named(value):
                    labels = values(graph, node, SKOS.prefLabel) + values(graph, node, RDFS.label)
                    texts += [label.value for label in labels]
                for text in texts:
                    for form in (text, _name_and_region(text)[0]):
                        found[PROPERTIES[facet].field, _key(form)].add(value)
        return dict(found)


def _terms_in(cells: Iterable[Cell]) -> Iterator[Cell]:
    """Yield the occupations and places one by one. An IRI is never split."""
    for id, text in cells:
        if separators := _SEPARATORS.get(PROPERTIES[id].field):
            terms = [text] if named(text.strip()) else separators.split(text)[:_MOST_TERMS]
            yield from (Cell(id, term.strip()) for term in terms if _key(term))


def _key(text: str) -> str:
    return " ".join(words_of(text))


def _name_and_region(text: str) -> tuple[str, str]:
    name, *rest = re.split("[,(]", text)
    return name, rest[-1] if rest else ""
