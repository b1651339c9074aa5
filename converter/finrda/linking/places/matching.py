"""Choose among the places that have a name, by what the record says beside the name."""

import re

from msgspec import Struct
from msgspec.structs import replace

from finrda.linking.places import areas
from finrda.linking.places.gazetteer import towns_named
from finrda.linking.places.locations import Location, PlaceKind, locate
from finrda.vocabularies.concepts import HIDDEN, PREFERRED, Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import YSO_PLACES
from finrda_mappings.codes.countries import Region, finnish_name, region_named, regions_named
from finrda_mappings.model.marks import label_key
from finrda_mappings.model.punctuation import split_qualifier

_CITY_STATES = ("GI", "HK", "MC", "MO", "SG", "VA")
# The province that tells namesakes apart is written with or without a stop: `Koski Tl`.
_PROVINCE = re.compile(r"( (?:[HKMOTUV]|Vp)l)(\.)?(?=[,)]| [(:]|$)", re.IGNORECASE)


class _Rank(Struct, frozen=True, order=True, gc=False):
    """How well a place matches. The lowest is the best."""

    deprecated: bool
    label: int  # preferred or alternative
    inexact: bool  # a name that stands alone is first taken for a whole label
    formerly: bool  # the record's country no longer holds the place
    kind: PlaceKind
    qualified: bool


class _Candidate(Struct, frozen=True, gc=False):
    rank: _Rank
    place: Concept
    location: Location


def split_place(written: str) -> tuple[str, list[str]]:
    """Split a place as a record gives it into its name and the wider places."""
    name, *context = map(str.strip, written.split(","))
    if written.endswith(")") and "(" in name:  # other libraries write `Como (Italy)`
        name, qualifier = split_qualifier(written)
        context = [part.strip() for part in qualifier.split(",")]
    return name, context


def find_place(vocabularies: Vocabularies, written: str, language: str) -> list[Concept]:
    """Find the best matches for a name, among the places known to lie where the record says.

    Only a single match becomes a link.
    """
    found = _matches(vocabularies, written, language)
    if not found and _PROVINCE.search(written):
        other = _PROVINCE.sub(lambda end: end[1] if end[2] else end[1] + ".", written)
        return _matches(vocabularies, other, language)
    return found


def place_key(name: str) -> str:
    """Return a place's `label_key`, without the stop after an abbreviated province."""
    return label_key(_PROVINCE.sub(r"\1", name))


def _matches(vocabularies: Vocabularies, written: str, language: str) -> list[Concept]:
    if whole := _named(vocabularies, written, language) or _country_named(vocabularies, written):
        return [candidate.place for candidate in _best(whole)]
    name, context = split_place(written)
    candidates = _named(vocabularies, name, language) if context else []
    fitting = []
    for candidate in candidates:
        past = [wider for wider in context if not _lies_in(candidate.location, wider)]
        if not past or all(_lay_in(candidate.location, name, wider) for wider in past):
            rank = replace(candidate.rank, inexact=False, formerly=bool(past))
            fitting.append(replace(candidate, rank=rank))
    return [candidate.place for candidate in _best(fitting)]


def is_former_name(place: Concept, written: str) -> bool:
    """Tell whether the record uses an earlier name of the place, or a former country."""
    if region_named(written):
        return False  # another name for a country is not an earlier one
    name, _, country = map(str.strip, place_key(written).partition(","))
    names = name, place_key(split_qualifier(written)[0]), place_key(written)
    for rank, _, label in place.labels:
        key = place_key(label)
        if rank == PREFERRED and (key in names or split_qualifier(key)[0] in names):
            return bool(country) and areas.is_former_country(country)
    return True


def _named(vocabularies: Vocabularies, name: str, language: str) -> list[_Candidate]:
    """Return the places that have this name, with or without a qualifier."""
    key, candidates = label_key(name), []
    for place in vocabularies.labelled(YSO_PLACES, name):
        # English labels often lack the qualifier that tells two places apart in Finnish.
        in_finnish = "(" not in name and bool(split_qualifier(place.preferred("fi"))[1])
        labels = [
            (rank, in_finnish or label_key(label) != key)
            for rank, tag, label in place.labels
            if tag in (language, "") and rank != HIDDEN
            if key in (label_key(label), label_key(split_qualifier(label)[0]))
        ]
        if labels:
            (label_rank, qualified), location = min(labels), locate(vocabularies, place)
            rank = _Rank(place.deprecated, label_rank, qualified, False, location.kind, qualified)
            candidates.append(_Candidate(rank, place, location))
    return candidates


def _country_named(vocabularies: Vocabularies, name: str) -> list[_Candidate]:
    """Find a country by any of its names, such as `U.S.`."""
    region = region_named(name)
    if not region or region.state or len(region.countries) != 1:
        return []
    return _named(vocabularies, finnish_name(region.countries[0]), "fi")


def _best(candidates: list[_Candidate]) -> list[_Candidate]:
    if len(candidates) < 2:
        return candidates
    best = min(candidate.rank for candidate in candidates)
    settled = [c for c in candidates if c.rank.kind is not PlaceKind.NATURAL]
    if best.qualified and any(c.location.itself.state for c in settled):
        return settled  # `Washington` may be the state as well as the town
    return [candidate for candidate in candidates if candidate.rank == best]


def _lies_in(location: Location, wider: str) -> bool:
    """Tell whether the place is known to lie in the area named `wider`."""
    regions = [region for region in regions_named(wider) if region.countries]
    if not regions:
        return label_key(wider) in location.within
    return any(_lies_in_region(location, region) for region in regions)


def _lies_in_region(location: Location, region: Region) -> bool:
    (country,) = region.countries
    if region == location.itself:
        return country in _CITY_STATES  # `Panama, Panama` is a city, and not the country
    return country in location.countries and (not region.state or region.state in location.states)


def _lay_in(location: Location, name: str, wider: str) -> bool:
    """Tell whether `wider` names a country that has held the place."""
    countries = [r.countries[0] for r in regions_named(wider) if r.countries and not r.state]
    if countries and _may_be_a_namesake(location, name, countries):
        return False
    holders = [wider] if areas.is_former_country(wider) else countries
    return any(areas.has_held(holder, location.countries, location.labels) for holder in holders)


def _may_be_a_namesake(location: Location, name: str, countries: list[str]) -> bool:
    """Tell whether the record may mean another place, which lies in these countries today."""
    with_town = {town.country for town in towns_named(name)}
    if not with_town.isdisjoint(countries) or areas.crosses_borders(name):
        return True
    # The gazetteer lacks small villages and lakes, so it cannot rule out their namesakes.
    is_minor = location.has_namesakes or with_town.isdisjoint(location.countries)
    return is_minor and location.kind is not PlaceKind.MUNICIPALITY
