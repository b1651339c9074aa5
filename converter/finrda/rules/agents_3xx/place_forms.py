"""Work out how the guideline would write a place of 370: `Chicago, IL`, `Nuuk, Grönlanti`."""

from functools import cache, lru_cache

from finrda.linking.places import areas
from finrda.linking.places.gazetteer import Town, by_far_largest, towns_named
from finrda_mappings.codes.countries import (
    Region,
    finnish_name,
    region_named,
    regions_named,
    state_names,
)
from finrda_mappings.model.punctuation import split_qualifier

_MAX_CHOICES = 5
_CITY = 50_000  # inhabitants; a smaller town abroad often shares its name with an old realm

# Each state's overseas territories. Åland is not one.
_TERRITORIES = {
    "AU": "CC CX NF",
    "DK": "FO GL",
    "FR": "BL GF GP MF MQ NC PF PM RE WF YT",
    "GB": "AI BM FK GG GI IM JE KY MS PN SH TC VG",
    "NL": "AW BQ CW SX",
    "NO": "SJ",
    "NZ": "CK NU TK",
    "US": "AS GU MP PR VI",
}
_STATE_OF = {code: state for state, codes in _TERRITORIES.items() for code in codes.split()}
# Their main towns, where the gazetteer may lack them.
_TERRITORY_OF_TOWN = {
    town: code
    for code, towns in {
        "AW": "oranjestad",
        "FO": "tórshavn torshavn thorshavn klaksvík klaksvik",
        "GF": "cayenne kourou",
        "GL": "godthåb sisimiut ilulissat qaqortoq aasiaat maniitsoq tasiilaq qaanaaq uummannaq",
        "GP": "pointe-à-pitre basse-terre",
        "MQ": "fort-de-france",
        "PF": "papeete tahiti",
        "SJ": "longyearbyen barentsburg huippuvuoret svalbard",
    }.items()
    for town in towns.split()
}
# The table of RDA's appendix B.11 has no short form for these.
_UNABBREVIATED = frozenset("Alaska Hawaii Idaho Iowa Ohio Utah Nunavut Québec Yukon".split())
# These name a country or a city too.
_STATE_NAMESAKES = ("Georgia", "Victoria", "Washington")
_CONTINENTS = frozenset(
    """aasia afrikka etelä-amerikka eurooppa oseania pohjois-amerikka pohjoismaat skandinavia
    asien europa nordamerika norden skandinavien sydamerika africa asia europe""".split()
)
# Towns whose name an ancient or medieval state had too.
_CITY_STATES = frozenset(
    """ateena aten athens babylon benin bremen firenze florence florens genova genoa granada
    hannover karthago carthage korintti kiova león lyypekki milano napoli naples novgorod pisa
    rooma rom rome siena sparta syrakusa theba valencia venetsia venedig venice""".split()
)


def _parts(place: str) -> list[str]:
    return [part.strip() for part in place.split(",")]


@cache
def _short_names() -> dict[str, str]:
    """Map each state to its postal code, or to its dotted form where two states share the code."""
    short = {}
    for country, names in state_names():
        if country == "GB":
            short[names[0]] = names[1] if len(names) > 1 else names[0]
        else:
            is_shared = country != "US" and len(regions_named(names[1])) > 1
            short[names[0]] = names[2] if is_shared else names[1]
    return short


def _larger_place(country: str, state: str) -> str:
    return _short_names().get(state) or finnish_name(country)


@lru_cache(maxsize=4096)
def with_short_state(place: str) -> str:
    """Return the place with its state abbreviated and no country after it, or "" if it is so."""
    parts = _parts(place)
    country = region_named(parts[-1]) if len(parts) > 2 else None
    if country and not country.state:
        states = [r for r in regions_named(parts[-2]) if r.countries == country.countries]
        if not (states and states[0].state):
            return ""
        shorter = ", ".join(parts[:-1])
        return with_short_state(shorter) or shorter
    *local, last = parts
    region = next((r for r in regions_named(last) if r.state), None) if local else None
    if not region or region.countries == ("GB",) or region.state in _UNABBREVIATED:
        return ""
    if len(last) < 4 or "." in last or last.lower() not in _full_names():
        return ""
    if region.state in _STATE_NAMESAKES:
        towns = towns_named(local[-1])
        largest = by_far_largest(towns) if towns else None
        if not largest or largest.state != region.state:
            return ""
    return ", ".join([*local, _short_names()[region.state]])


@cache
def _full_names() -> set[str]:
    return {name.lower() for _, names in state_names() for name in names if "." not in name}


@lru_cache(maxsize=4096)
def without_sovereign(place: str) -> str:
    """Return a place in an overseas territory without the state that it belongs to, or ""."""
    *local, last = _parts(place)
    sovereign = region_named(last) if local else None
    if not sovereign or sovereign.state or not _TERRITORIES.keys() & sovereign.countries:
        return ""
    state = sovereign.countries[0]
    if named := region_named(local[-1]):
        is_territory = not named.state and state in map(_STATE_OF.get, named.countries)
        return ", ".join(local) if is_territory else ""
    countries = {town.country for town in towns_named(local[-1])}
    countries.add(_TERRITORY_OF_TOWN.get(local[-1].casefold(), ""))
    territories = [code for code in countries if _STATE_OF.get(code) == state]
    if len(territories) != 1 or state in countries:
        return ""
    return ", ".join([*local, finnish_name(territories[0])])


def _likely(towns: list[Town]) -> list[Town]:
    """Return the town that is by far the largest, or else the largest few."""
    largest = by_far_largest(towns) if towns else None
    return [largest] if largest else sorted(towns, reverse=True)[:_MAX_CHOICES]


def with_state(place: str) -> list[str]:
    """Return the forms of `Boston, Yhdysvallat` that name a state in place of the country."""
    *local, last = _parts(place)
    country = region_named(last)
    if not (local and country):
        return []
    towns = [t for t in towns_named(local[-1]) if t.state and t.country in country.countries]
    return [", ".join([*local, _larger_place(t.country, t.state)]) for t in _likely(towns)]


def with_country(place: str) -> list[str]:
    """Return the forms of a bare place name that add its country or state."""
    name, qualifier = split_qualifier(place)
    if qualifier:
        regions = [r for r in regions_named(qualifier) if len(r.countries) == 1]
        larger = [_larger_place(region.countries[0], region.state) for region in regions]
    elif countries := areas.countries_of({name}):
        larger = [finnish_name(country) for country in sorted(countries)]
    elif areas.is_no_town({name}) or areas.crosses_borders(name):
        larger = []
    else:
        towns = towns_named(name)
        finnish = [town for town in towns if town.country == "FI"]
        larger = [_larger_place(t.country, t.state) for t in finnish + _likely(towns)]
    return [f"{name}, {area}" for area in dict.fromkeys(larger)]


@lru_cache(maxsize=4096)
def countries_around(place: str) -> tuple[str, ...] | None:
    """Return the countries in which a town or a state may lie. None means it may be a country."""
    if region := region_named(place):
        is_state = all(r.state for r in regions_named(place)) and region.countries != ("GB",)
        return _names(region) if is_state and len(place) > 2 else None  # CA may be Canada
    name, qualifier = split_qualifier(place)
    if "," in name:
        first, *_, last = _parts(name)
        larger = region_named(last)
        return _names(larger) if larger and not region_named(first) else None
    if qualifier or areas.is_former_country(name) or name.casefold() in _CITY_STATES:
        return None
    if name.casefold() in _CONTINENTS or areas.crosses_borders(name):
        return ()
    if areas.is_no_town({name}):
        return None
    towns = [t for t in towns_named(name) if t.country == "FI" or t.population >= _CITY]
    countries = areas.countries_of({name}) or {town.country for town in _likely(towns)}
    return tuple(map(finnish_name, sorted(countries))) or None


def _names(region: Region) -> tuple[str, ...]:
    return tuple(map(finnish_name, region.countries))
