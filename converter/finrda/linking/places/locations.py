"""Work out where a place lies, from its ancestors, its qualifier, the areas and the gazetteer."""

import re
from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import lru_cache

from msgspec import Struct

from finrda.linking.places import areas
from finrda.linking.places.gazetteer import Town, by_far_largest, towns_named
from finrda.vocabularies.concepts import PREFERRED, Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import YSO_PLACES
from finrda_mappings.codes.countries import COUNTRIES_WITH_STATES, Region, regions_named
from finrda_mappings.model.marks import label_key
from finrda_mappings.model.punctuation import split_qualifier

# The words for types of places in Finnish qualifiers. Any other such word is a natural feature.
_MUNICIPALITIES = {"kunta", "kaupunki", "kauppala"}
_FINNISH_UNITS = (" maalaiskunta", " kihlakunta", " seutukunta")
_DIVISIONS = {"valtio", "osavaltio", "provinssi", "territorio", "maakunta", "lääni", "alue"}
_MAJOR = _MUNICIPALITIES | _DIVISIONS
_VILLAGES = {"kylä", "taajama", "kaupunginosa", "seurakunta"}

_VILLAGE_DEPTH = 3  # a village lies in a municipality, a region and a country
_LEAST_POPULATION = 5000  # a smaller town may have the name of a far-away region by chance
_NO_REGION = Region(())
_SEPARATOR = re.compile(r"\s*[:,]\s*")


class PlaceKind(IntEnum):
    """What a place is. A record more likely means an earlier kind than a later one."""

    MUNICIPALITY = 0  # or anything larger
    VILLAGE = 1
    NATURAL = 2


class Location(Struct, frozen=True, gc=False):
    """What is known of a place. What is not here is not confirmed."""

    kind: PlaceKind
    itself: Region  # the country or state that the place is, if it is one
    has_namesakes: bool  # its label needs another place to tell it apart
    countries: set[str]
    states: set[str]
    labels: set[str]  # the Finnish labels of the place and of those above it
    above: list[Concept]
    qualifiers: list[str]  # the places that those labels name in parentheses

    @property
    def country(self) -> Concept | None:
        """The nearest country above the place in the vocabulary."""
        regions = ((place, _label(place).region) for place in self.above)
        return next((place for place, r in regions if r.countries and not r.state), None)

    @property
    def within(self) -> set[str]:
        """The case-folded names of the places above it, in all languages."""
        labels = (label for place in self.above for label in place.labels)
        names = [split_qualifier(text)[0] for rank, _, text in labels if rank == PREFERRED]
        return {label_key(name) for name in names + self.qualifiers}


class _Label(Struct, frozen=True, gc=False):
    """A Finnish label such as `Nuasjärvi (Sotkamo : järvi)`, in parts."""

    name: str
    places: tuple[str, ...]
    types: set[str]
    region: Region  # the country or state that the place is, or an empty one
    in_areas: tuple[str, ...]  # the labels under which the table of areas may list the place


class _Surroundings(Struct, frozen=True, gc=False):
    """What the places above a place, and its own qualifier, say of it. Neighbours share this."""

    above: list[Concept]
    labels: list[_Label]  # of those
    qualifiers: list[str]
    countries_above: set[str]
    countries: set[str]  # also by the qualifiers and the table of areas
    states: set[str]
    in_areas: set[str]


def locate(vocabularies: Vocabularies, place: Concept) -> Location:
    """Gather what is known of where a place lies."""
    label = _label(place)
    outer = _surroundings_in(vocabularies)(tuple(place.broader), label.places)
    itself, own = label.region, set(label.in_areas)
    if (
        itself.state
        and outer.countries_above
        and outer.countries_above.isdisjoint(itself.countries)
    ):
        itself = _NO_REGION  # Victoria in Canada is not the state of Australia
    countries = outer.countries.union(itself.countries, areas.countries_of(own))
    states, labels = outer.states | areas.states_of(own), outer.in_areas | own
    kind = _kind(label, outer.labels)
    # A district lies where its city does.
    towns = [] if kind is PlaceKind.NATURAL else [*outer.labels[::-1], label]
    if not countries and any(text.endswith(_FINNISH_UNITS) for text in labels):
        countries = {"FI"}
    if not countries and not areas.is_no_town(labels):
        town = _first_town(towns, set())
        if town and town.population >= _LEAST_POPULATION:
            countries = {town.country}
    if not states and not itself.state and (federal := countries & COUNTRIES_WITH_STATES):
        town = _first_town([part for part in towns if part.region == _NO_REGION], federal)
        states = {town.state} if town else set()
    return Location(
        kind, itself, bool(label.places), countries, states, labels, outer.above, outer.qualifiers
    )


@lru_cache(maxsize=2)  # so that the cache does not keep replaced vocabularies open
def _surroundings_in(
    vocabularies: Vocabularies,
) -> Callable[[tuple[str, ...], tuple[str, ...]], _Surroundings]:
    @lru_cache(maxsize=2048)
    def surroundings(broader: tuple[str, ...], named: tuple[str, ...]) -> _Surroundings:
        above = _above(vocabularies, broader, named)
        labels = list(map(_label, above))
        qualifiers = [*named, *(name for label in labels for name in label.places)]
        regions = [label.region for label in labels]
        countries_above = {country for region in regions for country in region.countries}
        regions += [found[0] for found in map(regions_named, qualifiers) if len(found) == 1]
        in_areas = {text for label in labels for text in label.in_areas}
        countries = areas.countries_of(in_areas).union(*(region.countries for region in regions))
        states = {region.state for region in regions if region.state} | areas.states_of(in_areas)
        return _Surroundings(
            above, labels, qualifiers, countries_above, countries, states, in_areas
        )

    return surroundings


def _label(place: Concept) -> _Label:
    return _parsed(place.preferred("fi"))


@lru_cache(maxsize=2048)
def _parsed(text: str) -> _Label:
    name, qualifier = split_qualifier(text)
    places, types = _parts_of(qualifier)
    region = _region(name, types) if not places and types <= _DIVISIONS else _NO_REGION
    is_major = types <= _MAJOR and places in ((), ("Venäjä",))
    return _Label(name, places, types, region, (text, name) if is_major else (text,))


@lru_cache(maxsize=2048)
def _parts_of(qualifier: str) -> tuple[tuple[str, ...], set[str]]:
    """Split a qualifier into the places and the types that it names."""
    parts = list(filter(None, _SEPARATOR.split(qualifier)))
    return tuple(p for p in parts if not p.islower()), set(filter(str.islower, parts))


def _above(
    vocabularies: Vocabularies, broader: Sequence[str], named_places: Sequence[str]
) -> list[Concept]:
    """Return the ancestors. Where they end short of a country, go on from the qualifier."""
    above = vocabularies.ancestors(broader)
    if not named_places or any(_label(ancestor).region.countries for ancestor in above):
        return above
    for name in named_places:
        named = [
            other
            for other in vocabularies.labelled(YSO_PLACES, name)
            if (label := _label(other)).name == name and not label.places
            if label.types <= _MUNICIPALITIES and not other.deprecated
        ]
        if len(named) == 1:
            above += [named[0], *vocabularies.ancestors(named[0].broader)]
    return above


def _region(name: str, types: set[str]) -> Region:
    # `Ala` and `Man` are short for states only where a record says so.
    regions = [r for r in regions_named(name) if len(name) > 3 or not r.state if r.countries]
    if not regions:
        return _NO_REGION
    is_state = bool(types - {"valtio"})  # tells the two Georgias apart
    return min(regions, key=lambda region: bool(region.state) != is_state)


def _kind(label: _Label, above: list[_Label]) -> PlaceKind:
    if label.types - _MAJOR - _VILLAGES:
        return PlaceKind.NATURAL
    if label.types:
        return PlaceKind.VILLAGE if label.types & _VILLAGES else PlaceKind.MUNICIPALITY
    if label.places:
        return PlaceKind.VILLAGE
    in_drainage_basin = any(part.name.endswith(" vesistö") for part in above)
    if in_drainage_basin or areas.is_natural(label.name):
        return PlaceKind.NATURAL
    depth = next((n for n, part in enumerate(above, 1) if part.region.countries), 0)
    return PlaceKind.VILLAGE if depth >= _VILLAGE_DEPTH else PlaceKind.MUNICIPALITY


def _first_town(places: list[_Label], countries: set[str]) -> Town | None:
    """Find the first of the places that the gazetteer has, in these countries or else anywhere."""
    for place in places:
        # Only the Finnish name will do: Livonia and New England are towns in English.
        towns = towns_named(place.name)
        if towns := [town for town in towns if not countries or town.country in countries]:
            return by_far_largest(towns)
    return None
