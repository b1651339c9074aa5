"""Find the places that an unlinked name may have meant, and write a place as 370 does."""

from collections.abc import Sequence

from finrda.linking.places.gazetteer import towns_named
from finrda.linking.places.locations import Location, PlaceKind, locate
from finrda.linking.places.matching import find_place, split_place
from finrda.matching.folding import folded
from finrda.vocabularies.concepts import Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import YSO_PLACES
from finrda.vocabularies.spellings import typos_between
from finrda_mappings.codes.countries import COUNTRIES_WITH_STATES, region_named, state_names
from finrda_mappings.model.marks import label_key
from finrda_mappings.model.punctuation import split_qualifier

_ONE_TYPO_FROM, _TWO_TYPOS_FROM = 4, 12  # letters in the name
_PART_OF_BRITAIN = {"fi": 1, "sv": -1}  # where the table of states has its name


def near_places(vocabularies: Vocabularies, written: str, language: str) -> list[Concept]:
    """Return the places with almost this name that are known to lie where the record says."""
    name, context = split_place(written)
    spellings, spelling = vocabularies.spellings(YSO_PLACES), folded(name)

    def spelt(near: list[str], wider: list[str], languages: Sequence[str]) -> list[Concept]:
        # A place is indexed under its name alone too, so a qualifier counts only where written.
        keys = [
            key for text in near for key in spellings.keys(text) if ("(" in key) == ("(" in text)
        ]
        ranked = [
            (
                typos_between(split_qualifier(key)[0], label_key(name)),
                locate(vocabularies, place).kind,
                key[0] != spelling[0],
                place,
            )
            for key in keys
            for tag in languages
            for place in find_place(vocabularies, ", ".join([key, *wider]), tag)
            if not place.deprecated
        ]
        return list(
            {row[-1].uri: row[-1] for row in sorted(ranked, key=lambda row: row[:-1])}.values()
        )

    if not spelling:
        return []
    if found := spelt([spelling], context, [language]):
        return found
    # The name in another language needs a country, or it may be that of another place.
    if context and (found := spelt([spelling], context, ("fi", "sv", "en"))):
        return found
    namesakes = vocabularies.labelled(YSO_PLACES, name) if len(context) == 1 else []
    found = [
        place
        for place in namesakes
        if not place.deprecated
        if _is_wider_place_a_typo(locate(vocabularies, place), name, context[0], namesakes)
    ]
    if len(spelling) + bool(context) < _ONE_TYPO_FROM or _is_known_place(name, context):
        return found
    found += spelt(spellings.near(spelling, 1), context, [language])
    if not found and written.endswith(")"):  # a label with its qualifier: `Akaa (kunta)`
        found = spelt(spellings.near(folded(written), 1), [], [language])
    if not found and len(spelling) >= _TWO_TYPOS_FROM:
        found = spelt(spellings.near(spelling, 2), context, [language])
    return found


def _is_known_place(name: str, context: list[str]) -> bool:
    """Tell whether the name is spelt right, and the vocabulary only lacks the place."""
    countries = {c for region in map(region_named, context) if region for c in region.countries}
    towns = towns_named(name)
    is_region = bool(region_named(name)) and not context
    return is_region or any(not countries or t.country in countries for t in towns)


def _is_wider_place_a_typo(
    location: Location, name: str, wider: str, namesakes: list[Concept]
) -> bool:
    """Tell whether the record means this place, though it does not lie in `wider`."""
    if not (region := region_named(wider)):  # `Helsinki, Soumi`
        spelling = folded(wider)
        typos = (typos_between(spelling, folded(other)) for other in location.within)
        return len(spelling) >= _ONE_TYPO_FROM and any(count <= 1 for count in typos)
    # Only in Finland does the vocabulary have enough places to make a namesake unlikely.
    is_only_one = (
        len(namesakes) == 1 and {t.country for t in towns_named(name)} <= location.countries
    )
    is_town = location.kind is PlaceKind.MUNICIPALITY and not location.has_namesakes
    return region.countries == ("FI",) and is_only_one and is_town and bool(location.country)


def written_place(vocabularies: Vocabularies, place: Concept, language: str) -> str:
    """Return a place's name with its country, or with its state where the guideline asks so."""
    name, location = split_qualifier(place.preferred(language))[0], locate(vocabularies, place)
    if "," in name or location.itself.countries or len(location.countries) != 1:
        return name
    if location.countries <= COUNTRIES_WITH_STATES:
        for country, names in state_names():
            if country in location.countries and {names[0]} == location.states:
                return f"{name}, {_state(country, names, language)}"
    if location.country:
        return f"{name}, {split_qualifier(location.country.preferred(language))[0]}"
    from babel import Locale

    countries = Locale(language if language in ("sv", "en") else "fi").territories
    return f"{name}, {countries[min(location.countries)]}"


def _state(country: str, names: list[str], language: str) -> str:
    if country != "GB":
        return names[1]
    if len(names) == 1 or (language, names[0]) == ("sv", "England"):
        return names[0]
    return names[_PART_OF_BRITAIN.get(language, 0)]
