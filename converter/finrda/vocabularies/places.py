"""Find the concept in YSO places for a place name such as `Järvenpää, Suomi`."""

from functools import lru_cache
from typing import NamedTuple

from finrda.vocabularies.concepts import HIDDEN, PREFERRED, Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import YSO_PLACES
from finrda_mappings.codes.countries import Region, finnish_name, region_named
from finrda_mappings.model.punctuation import split_qualifier

_STATE_QUALIFIERS = ("osavaltio", "provinssi", "territorio")


class PlaceMatch(NamedTuple):
    """The places that match a name equally well. Only a single match becomes a link."""

    found: list[Concept]
    suggestion: str = ""  # `Järfälla, Ruotsi`, if the one place of that name is in another country


def find_place(vocabularies: Vocabularies, written: str, language: str) -> PlaceMatch:
    """Find the best matches for a name, among the places that may lie where the record says."""
    if whole := _best(
        _places_named(vocabularies, written, language) or _country_named(vocabularies, written)
    ):
        return PlaceMatch(whole)
    name, *context = (part.strip() for part in written.split(","))
    if written.endswith(")") and "(" in name:  # other libraries write `Como (Italy)`
        name, qualifier = split_qualifier(written)
        context = [part.strip() for part in qualifier.split(",")]
    candidates = _places_named(vocabularies, name, language) if context else []
    fitting = [
        (rank, place)
        for rank, place in candidates
        if all(_may_lie_in(vocabularies, place, part, language) for part in context)
    ]
    if fitting or len(_best(candidates)) != 1:
        return PlaceMatch(_best(fitting))
    above = vocabularies.ancestors(_best(candidates)[0])
    country = next((place for place in above if _region(place).countries), None)
    return PlaceMatch([], f"{name}, {country.preferred(language)}" if country else "")


def is_former_name(place: Concept, written: str) -> bool:
    """Tell whether the record uses an earlier name of the place, or a former country."""
    name, _, country = (part.strip().casefold() for part in written.partition(","))
    current = {label.casefold() for rank, _, label in place.labels if rank == PREFERRED}
    current |= {split_qualifier(label)[0] for label in current}
    region = region_named(country) if country else None
    if region_named(written):
        return False  # another name for a country is not an earlier one
    names = {name, split_qualifier(written)[0].casefold(), written.casefold()}
    return current.isdisjoint(names) or region == Region(())


def _places_named(
    vocabularies: Vocabularies, name: str, language: str
) -> list[tuple[int, Concept]]:
    """Rank the places with this name: current, preferred and unqualified labels come first."""
    key, ranked = name.casefold(), []
    for place in vocabularies.labelled(YSO_PLACES, name):
        # English labels often lack the qualifier that tells two places apart in Finnish.
        qualified = bool(split_qualifier(place.preferred("fi"))[1]) and "(" not in name
        ranks = [
            2 * rank + (qualified or label.casefold() != key)
            for rank, tag, label in place.labels
            if tag in (language, "") and rank != HIDDEN
            if key in (label.casefold(), split_qualifier(label)[0].casefold())
        ]
        if ranks:
            ranked.append((min(ranks) + 4 * place.deprecated, place))
    return ranked


def _country_named(vocabularies: Vocabularies, name: str) -> list[tuple[int, Concept]]:
    """Find a country by any of its names, such as `U.S.`."""
    region = region_named(name)
    if not region or region.state or len(region.countries) != 1:
        return []
    return _places_named(vocabularies, finnish_name(region.countries[0]), "fi")


def _best(ranked: list[tuple[int, Concept]]) -> list[Concept]:
    best = min((rank for rank, _ in ranked), default=0)
    return [place for rank, place in ranked if rank == best]


def _region(place: Concept) -> Region:
    """Return the country or state that a place is, or an empty region if it is neither."""
    return _region_labelled(place.preferred("fi"))


@lru_cache(maxsize=1024)
def _region_labelled(label: str) -> Region:
    name, qualifier = split_qualifier(label)
    region = region_named(name)
    if region is None or qualifier not in ("", "valtio", *_STATE_QUALIFIERS):
        return Region(())
    if len(region.countries) > 1 and region.state == "Georgia":
        return Region(("US",), region.state) if qualifier else Region(("GE",))
    return region


def _may_lie_in(vocabularies: Vocabularies, place: Concept, wider: str, language: str) -> bool:
    """Tell whether the place's ancestors allow it to lie in the area named `wider`."""
    above = vocabularies.ancestors(place)
    itself, regions = _region(place), [_region(ancestor) for ancestor in above]
    if stated := region_named(wider):
        if stated.state and itself.state:
            return False  # a place within a state is not a state
        states = {region.state for region in regions} - {""}
        if stated.state and states and stated.state not in states:
            return False
        countries = {country for region in (*regions, itself) for country in region.countries}
        return not stated.countries or not countries or not countries.isdisjoint(stated.countries)
    containers = _best(_places_named(vocabularies, wider, language))
    if not {ancestor.uri for ancestor in above}.isdisjoint(c.uri for c in containers):
        return True
    # A historical area, which lies in no present-day country, contradicts nothing.
    return bool(containers) and not any(
        _region(ancestor).countries
        for container in containers
        for ancestor in vocabularies.ancestors(container)
    )
