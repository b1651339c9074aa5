"""Find the areas that places lie within, where `skos:broader` does not tell.

Many places have no parent in YSO, a border may have moved, and a place may have stayed text. The
store then gets a blank node, which no entity's own RDF includes:

    [] schema:about ?person ; dct:type rdaa:P50119 ; rdf:value ?place ;
       schema:containedInPlace ?area .

Each country is also marked as a `schema:Country`: only so can a query tell that a place is abroad.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache

from babel import Locale
from pyoxigraph import BlankNode, Literal, NamedNode, Quad, Store

from finrda.linking.places.locations import locate
from finrda.linking.places.matching import find_place, place_key, split_place
from finrda.store.graph import (
    COUNTRY,
    MADE_COUNTRIES,
    PLACES,
    WITHIN,
    node,
    pairs,
    reached,
    values,
)
from finrda.vocabularies.index import Vocabularies
from finrda_mappings.codes.countries import finnish_name, region_named
from finrda_mappings.model.namespaces import DCT, RDF, SCHEMA, SKOS
from finrda_mappings.model.punctuation import split_qualifier
from finrda_mappings.model.rda import RDAA

Place = NamedNode | Literal

_LANGUAGES = ("fi", "sv", "en")
_CODES = {RDAA.placeOfBirth: "a", RDAA.placeOfDeath: "b"}
_OTHER_CODES = "cef"
_FIELD = re.compile(r"^370 .*", re.MULTILINE)
_SUBFIELD = re.compile(r"‡([abcef]) ([^‡]*)")
_CACHED = 100_000


class Areas:
    """Adds the areas to a loaded graph. `add_concept` gives it a concept's labels and parents."""

    def __init__(
        self, graph: Store, vocabularies: Vocabularies, add_concept: Callable[[str], None]
    ) -> None:
        self._graph, self._vocabularies, self._add_concept = graph, vocabularies, add_concept
        self._countries: dict[str, NamedNode] = {}  # by code
        self._above = cache(self._read_above)
        self._names = cache(self._read_names)
        self._linked = lru_cache(_CACHED)(self._link)
        self._further = lru_cache(_CACHED)(self._find_further)

    def add(self, marc_of: Callable[[str], str]) -> None:
        """Place every agent and title. `marc_of` gives an IRI's record, or "" if there is none."""
        places = {place for _, place in pairs(self._graph, *PLACES)}
        for place in sorted((each for each in places if isinstance(each, NamedNode)), key=str):
            self._above(place)  # so that the data's own countries are known before any is made
        self._graph.bulk_extend(self._statements(marc_of))
        # The caches refer to this object, which would keep the graph open while it is being read.
        del self._graph, self._add_concept

    def _statements(self, marc_of: Callable[[str], str]) -> Iterator[Quad]:
        for element in PLACES:
            for iri, place in pairs(self._graph, element):
                written = self._written(iri, element, place, marc_of(iri))
                for area in self._further(place, written):
                    statement = BlankNode()
                    yield Quad(statement, node(SCHEMA.about), NamedNode(iri))
                    yield Quad(statement, node(DCT.type), node(element))
                    yield Quad(statement, node(RDF.value), place)
                    yield Quad(statement, node(WITHIN), area)

    def _written(self, iri: str, element: str, place: Place, marc: str) -> tuple[str, ...]:
        """Return the record's words for a place. A link does not keep the country in them."""
        if isinstance(place, Literal):
            return (place.value,)
        subfields = _SUBFIELD.findall(" ".join(_FIELD.findall(marc)))
        codes = _CODES.get(element, _OTHER_CODES)
        texts = [text.strip() for code, text in subfields if code in codes]
        named = [text for text in texts if place_key(split_place(text)[0]) in self._names(place)]
        if not named and len(texts) == 1 and element in _CODES:  # it had another name then
            named = texts if values(self._graph, NamedNode(iri), element) == [place] else []
        return tuple(named)

    def _find_further(self, place: Place, written: tuple[str, ...]) -> list[NamedNode]:
        """Return the areas that the record adds, and the country if no country is known yet."""
        known, further = list(self._above(place)), []
        for area in (area for text in written for area in self._areas_in(text, place)):
            if area not in known:
                further.append(area)
                known += self._above(area)
        concept = self._vocabularies.concept(place.value) if isinstance(place, NamedNode) else None
        if concept and set(self._countries.values()).isdisjoint(known):
            codes = locate(self._vocabularies, concept).countries
            further += [self._country(min(codes))] if len(codes) == 1 else []
        return further

    def _areas_in(self, written: str, place: Place) -> Iterator[NamedNode]:
        """Yield the wider places that a text names, the nearest first."""
        name, wider = split_place(written)
        wider = [part.partition(" : ")[0] for part in wider]  # `Trento (Italy : Province)`
        if not wider and isinstance(place, Literal) and (code := _country_code(name)):
            yield self._country(code)
        for number, part in enumerate(wider):
            if code := _country_code(part):
                yield self._country(code)
            elif (region := region_named(part)) and len(region.countries) > 1:
                continue  # `Georgia`
            elif region and region.state:
                yield from self._linked(f"{region.state}, {region.countries[0]}")
                yield self._country(region.countries[0])
            else:
                yield from self._linked(", ".join(wider[number:]))

    def _link(self, name: str) -> list[NamedNode]:
        """Return the vocabulary's place of this name, if there is just one."""
        matches = (find_place(self._vocabularies, name, language) for language in _LANGUAGES)
        found = next(filter(None, matches), [])
        if len(found) != 1:
            return []
        self._add_concept(found[0].uri)
        return [NamedNode(found[0].uri)]

    def _country(self, code: str, named: NamedNode | None = None) -> NamedNode:
        """Return a country's concept: the vocabulary's, else the data's, else a new one."""
        if code not in self._countries:
            country = next(iter(self._linked(finnish_name(code))), named)
            if country is None:
                country = NamedNode(MADE_COUNTRIES + code)
                for language in _LANGUAGES:
                    label = Literal(Locale(language).territories[code], language=language)
                    self._graph.add(Quad(country, node(SKOS.prefLabel), label))
            self._graph.add(Quad(country, node(RDF.type), node(COUNTRY)))
            self._countries[code] = country
        return self._countries[code]

    def _read_above(self, place: Place) -> list[Place]:
        """Return a place and its ancestors, and mark the countries among them."""
        above = reached(self._graph, place, SKOS.broader)
        for area in (each for each in above if isinstance(each, NamedNode)):
            for label in values(self._graph, area, SKOS.prefLabel):
                if getattr(label, "language", "") == "fi" and (code := _country_code(label.value)):
                    self._country(code, area)
        return above

    def _read_names(self, place: NamedNode) -> set[str]:
        labels = values(self._graph, place, SKOS.prefLabel)
        return {place_key(split_qualifier(label.value)[0]) for label in labels}


def _country_code(name: str) -> str:
    region = region_named(name)
    return region.countries[0] if region and len(region.countries) == 1 and not region.state else ""
