"""Work out where a place lies, from its ancestors, its qualifier, the areas and the gazetteer."""

import re
from enum import IntEnum
from typing import NamedTuple

from finrda.vocabularies.concepts import PREFERRED, Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.places import areas
from finrda.vocabularies.places.gazetteer import Town, by_far_largest, towns_named
from finrda.vocabularies.schemes import YSO_PLACES
from finrda_mappings.codes.countries import COUNTRIES_WITH_STATES, Region, regions_named
from finrda_mappings.model.punctuation import split_qualifier

# The words for types of places in Finnish qualifiers. Any other such word is a natural feature.
_MUNICIPALITIES = {"kunta", "kaupunki", "kauppala"}
_DIVISIONS = {"valtio", "osavaltio", "provinssi", "territorio", "maakunta", "lääni", "alue"}
_VILLAGES = {"kylä", "taajama", "kaupunginosa", "seurakunta"}

_VILLAGE_DEPTH = 3  # a village lies in a municipality, a region and a country
_LEAST_POPULATION = 5000  # a smaller town may have the name of a far-away region by chance
_NO_REGION = Region(())


class Kind(IntEnum):
    """What a place is. A record more likely means an earlier kind than a later one."""

    MUNICIPALITY = 0  # or anything larger
    VILLAGE = 1
    NATURAL = 2


class Location(NamedTuple):
    """What is known of a place. What is not here is not confirmed."""

    kind: Kind
    itself: Region  # the country or state that the place is, if it is one
    has_namesakes: bool  # its label needs another place to tell it apart
    countries: set[str]
    states: set[str]
    country: Concept | None  # the nearest one above it in the vocabulary
    within: set[str]  # the case-folded names of the places above it, in all languages
    labels: set[str]  # the Finnish labels of the place and of those above it


class _Label(NamedTuple):
    """A Finnish label such as `Nuasjärvi (Sotkamo : järvi)`, in parts."""

    name: str
    places: list[str]
    types: set[str]


def locate(vocabularies: Vocabularies, place: Concept) -> Location:
    """Gather what is known of where a place lies."""
    label, above = _label(place), _above(vocabularies, place)
    chain = [place, *above]
    qualifiers = [name for part in chain for name in _label(part).places]
    regions = [_region(part) for part in chain]
    outer = {country for region in regions[1:] for country in region.countries}
    if regions[0].state and outer and outer.isdisjoint(regions[0].countries):
        regions[0] = _NO_REGION  # Victoria in Canada is not the state of Australia
    named = [found[0] for found in map(regions_named, qualifiers) if len(found) == 1]
    countries = {country for region in regions + named for country in region.countries}
    labels = {text for part in chain for text in _area_labels(part)}
    states = ({region.state for region in regions[1:] + named} - {""}) | areas.states_of(labels)
    kind = _kind(label, above)
    towns = [] if kind is Kind.NATURAL else chain[::-1]  # a district lies where its city does
    countries |= areas.countries_of(labels)
    if not countries and any(map(areas.is_finnish_unit, labels)):
        countries = {"FI"}
    if not countries and not areas.is_no_town(labels):
        town = _first_town(towns, set())
        if town and town.population >= _LEAST_POPULATION:
            countries = {town.country}
    if not states and not regions[0].state and (federal := countries & COUNTRIES_WITH_STATES):
        town = _first_town([part for part in towns if _region(part) == _NO_REGION], federal)
        states = {town.state} if town else set()
    within = {name.casefold() for part in above for name in _names(part)}
    within |= {name.casefold() for name in qualifiers}
    country = next((p for p in above if _region(p).countries and not _region(p).state), None)
    return Location(
        kind, regions[0], bool(label.places), countries, states, country, within, labels
    )


def _label(place: Concept) -> _Label:
    name, qualifier = split_qualifier(place.preferred("fi"))
    parts = [part for part in re.split(r"\s*[:,]\s*", qualifier) if part]
    return _Label(name, [p for p in parts if not p.islower()], {p for p in parts if p.islower()})


def _names(place: Concept) -> set[str]:
    return {split_qualifier(text)[0] for rank, _, text in place.labels if rank == PREFERRED}


def _area_labels(place: Concept) -> list[str]:
    """Return the labels under which the table of areas may list a place."""
    label = _label(place)
    is_major = label.types <= _MUNICIPALITIES | _DIVISIONS and label.places in ([], ["Venäjä"])
    return [place.preferred("fi"), label.name] if is_major else [place.preferred("fi")]


def _above(vocabularies: Vocabularies, place: Concept) -> list[Concept]:
    """Return the ancestors. Where they end short of a country, go on from the qualifier."""
    above = vocabularies.ancestors(place)
    if any(_region(ancestor).countries for ancestor in above):
        return above
    for name in _label(place).places:
        named = [
            other
            for other in vocabularies.labelled(YSO_PLACES, name)
            if (label := _label(other)).name == name and not label.places
            if label.types <= _MUNICIPALITIES and not other.deprecated
        ]
        if len(named) == 1:
            above += [named[0], *vocabularies.ancestors(named[0])]
    return above


def _region(place: Concept) -> Region:
    """Return the country or state that a place is, or an empty region if it is neither."""
    label = _label(place)
    if label.places or not label.types <= _DIVISIONS:
        return _NO_REGION
    # `Ala` and `Man` are short for states only where a record says so.
    regions = [
        r for r in regions_named(label.name) if len(label.name) > 3 or not r.state if r.countries
    ]
    is_state = bool(label.types - {"valtio"})  # tells the two Georgias apart
    return min(regions, key=lambda region: bool(region.state) != is_state, default=_NO_REGION)


def _kind(label: _Label, above: list[Concept]) -> Kind:
    if label.types - _MUNICIPALITIES - _DIVISIONS - _VILLAGES:
        return Kind.NATURAL
    if label.types:
        return Kind.VILLAGE if label.types & _VILLAGES else Kind.MUNICIPALITY
    if label.places:
        return Kind.VILLAGE
    in_drainage_basin = any(_label(part).name.endswith(" vesistö") for part in above)
    if in_drainage_basin or areas.is_natural(label.name):
        return Kind.NATURAL
    depth = next((n for n, part in enumerate(above, 1) if _region(part).countries), 0)
    return Kind.VILLAGE if depth >= _VILLAGE_DEPTH else Kind.MUNICIPALITY


def _first_town(places: list[Concept], countries: set[str]) -> Town | None:
    """Find the first of the places that the gazetteer has, in these countries or else anywhere."""
    for place in places:
        # Only the Finnish name will do: Livonia and New England are towns in English.
        towns = towns_named(_label(place).name)
        if towns := [town for town in towns if not countries or town.country in countries]:
            return by_far_largest(towns)
    return None
