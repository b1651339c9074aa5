"""Finding the place that `Järvenpää, Suomi` means."""

from functools import lru_cache
from typing import NamedTuple

from finrda.vocabularies.concepts import HIDDEN, PREFERRED, Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import YSO_PLACES
from finrda_mappings.codes.countries import Region, finnish_name, region_named
from finrda_mappings.model.punctuation import split_qualifier

_STATE_QUALIFIERS = ("osavaltio", "provinssi", "territorio")


class PlaceMatch(NamedTuple):
    found: list[Concept]
    elsewhere: str = ""  # where the one place of that name is, if not where the record says


def find_place(vocabularies: Vocabularies, written: str, language: str) -> PlaceMatch:
    """The best candidates: one is a link, and several are none."""
    if whole := _best(_named(vocabularies, written, language) or _country(vocabularies, written)):
        return PlaceMatch(whole)
    name, *context = (part.strip() for part in written.split(","))
    if written.endswith(")") and "(" in name:  # other libraries write `Como (Italy)`
        name, qualifier = split_qualifier(written)
        context = [part.strip() for part in qualifier.split(",")]
    candidates = _named(vocabularies, name, language) if context else []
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
    """Whether the place is written under another name than its own, or in a former country."""
    name, _, country = (part.strip().casefold() for part in written.partition(","))
    current = {label.casefold() for rank, _, label in place.labels if rank == PREFERRED}
    current |= {split_qualifier(label)[0] for label in current}
    region = region_named(country) if country else None
    if region_named(written):
        return False  # another name for a country is not an earlier one
    names = {name, split_qualifier(written)[0].casefold(), written.casefold()}
    return current.isdisjoint(names) or region == Region(())


def _named(vocabularies: Vocabularies, name: str, language: str) -> list[tuple[int, Concept]]:
    """Places with their rank: current, then preferred, then unqualified labels come first."""
    key, ranked = name.casefold(), []
    for place in vocabularies.labelled(YSO_PLACES, name):
        # English labels often lack the qualifier that tells two places apart in Finnish.
        qualified = bool(split_qualifier(place.preferred("fi"))[1]) and "(" not in name
        ranks = [
            2 * rank + (qualified or label.casefold() != key)
            for rank, own, label in place.labels
            if own in (language, "") and rank != HIDDEN
            if key in (label.casefold(), split_qualifier(label)[0].casefold())
        ]
        if ranks:
            ranked.append((min(ranks) + 4 * place.deprecated, place))
    return ranked


def _country(vocabularies: Vocabularies, name: str) -> list[tuple[int, Concept]]:
    """A country under any of its names, such as `U.S.`."""
    region = region_named(name)
    if not region or region.state or len(region.countries) != 1:
        return []
    return _named(vocabularies, finnish_name(region.countries[0]), "fi")


def _best(ranked: list[tuple[int, Concept]]) -> list[Concept]:
    best = min((rank for rank, _ in ranked), default=0)
    return [place for rank, place in ranked if rank == best]


def _region(place: Concept) -> Region:
    """The country or state that a place is, if it is one."""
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
    above = vocabularies.ancestors(place)
    own, regions = _region(place), [_region(ancestor) for ancestor in above]
    if stated := region_named(wider):
        if stated.state and own.state:
            return False  # a place within a state is not a state
        states = {region.state for region in regions} - {""}
        if stated.state and states and stated.state not in states:
            return False
        countries = {country for region in (*regions, own) for country in region.countries}
        return not stated.countries or not countries or not countries.isdisjoint(stated.countries)
    containers = _best(_named(vocabularies, wider, language))
    if not {ancestor.uri for ancestor in above}.isdisjoint(c.uri for c in containers):
        return True
    # A historical area, which lies in no present-day country, contradicts nothing.
    return bool(containers) and not any(
        _region(ancestor).countries
        for container in containers
        for ancestor in vocabularies.ancestors(container)
    )
