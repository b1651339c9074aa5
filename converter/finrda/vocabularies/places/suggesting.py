"""Find the places that an unlinked name may have meant, and write a place as 370 does."""

from finrda.vocabularies.concepts import Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.places.gazetteer import towns_named
from finrda.vocabularies.places.locations import Kind, Location, locate
from finrda.vocabularies.places.matching import find_place, split_place
from finrda.vocabularies.schemes import YSO_PLACES
from finrda.vocabularies.spellings import plain_spelling, slips_between
from finrda_mappings.codes.countries import COUNTRIES_WITH_STATES, region_named, state_names
from finrda_mappings.model.punctuation import split_qualifier

_ONE_SLIP_FROM, _TWO_SLIPS_FROM = 4, 12  # letters in the name
_PART_OF_BRITAIN = {"fi": 1, "sv": -1}  # where the table of states has its name


def near_places(vocabularies: Vocabularies, written: str, language: str) -> list[Concept]:
    """Return the places with almost this name that are known to lie where the record says."""
    name, context = split_place(written)
    spellings, spelling = vocabularies.spellings(YSO_PLACES), plain_spelling(name)

    def spelt(near: list[str], languages: tuple[str, ...] = (language,)) -> list[Concept]:
        keys = [key for other in near for key in spellings.keys(other) if "(" not in key]
        keys.sort(key=lambda key: (slips_between(key, name.casefold()), key[0] != spelling[:1]))
        names = [(", ".join([key, *context]), tag) for key in keys for tag in languages]
        places = (place for pair in names for place in find_place(vocabularies, *pair))
        return list({place.uri: place for place in places if not place.deprecated}.values())

    if not spelling:
        return []
    # The name in another language needs a country, or it may be that of another place.
    if found := spelt([spelling]) or spelt([spelling] if context else [], ("fi", "sv", "en")):
        return found
    if namesakes := vocabularies.labelled(YSO_PLACES, name):
        return [
            place
            for place in namesakes
            if len(context) == 1 and not place.deprecated
            if _is_wider_place_a_slip(locate(vocabularies, place), name, context[0], namesakes)
        ]
    if len(spelling) < _ONE_SLIP_FROM or _is_known_place(name, context):
        return []
    found = spelt(spellings.near(spelling, 1))
    return found or (spelt(spellings.near(spelling, 2)) if len(spelling) >= _TWO_SLIPS_FROM else [])


def _is_known_place(name: str, context: list[str]) -> bool:
    """Tell whether the name is spelt right, and the vocabulary only lacks the place."""
    countries = {c for region in map(region_named, context) if region for c in region.countries}
    towns = towns_named(name)
    return bool(region_named(name)) or any(not countries or t.country in countries for t in towns)


def _is_wider_place_a_slip(
    location: Location, name: str, wider: str, namesakes: list[Concept]
) -> bool:
    """Tell whether the record means this place, though it does not lie in `wider`."""
    if not (region := region_named(wider)):  # `Helsinki, Soumi`
        spelling = plain_spelling(wider)
        slips = (slips_between(spelling, plain_spelling(other)) for other in location.within)
        return len(spelling) >= _ONE_SLIP_FROM and any(count <= 1 for count in slips)
    # Only in Finland does the vocabulary have enough places to make a namesake unlikely.
    is_only_one = (
        len(namesakes) == 1 and {t.country for t in towns_named(name)} <= location.countries
    )
    is_town = location.kind is Kind.MUNICIPALITY and not location.has_namesakes
    return region.countries == ("FI",) and is_only_one and is_town and bool(location.country)


def written_place(vocabularies: Vocabularies, place: Concept, language: str) -> str:
    """Return a place's name with its country, or with its state where the guideline asks so."""
    name, location = split_qualifier(place.preferred(language))[0], locate(vocabularies, place)
    if location.itself.countries or len(location.countries) != 1:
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
