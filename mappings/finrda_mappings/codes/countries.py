"""Countries and states by the names that 370 gives them, in Finnish, Swedish and English."""

from functools import cache, lru_cache
from typing import NamedTuple

from finrda_mappings.model.marks import label_key


class Region(NamedTuple):
    """A country or a state, as a place name identifies it."""

    countries: tuple[str, ...]  # ISO 3166-1; none for a former country, two for `Georgia`
    state: str = ""  # its first name in the table below


FORMER_COUNTRY = Region(())

# Each entry: the name, then its other names and abbreviations.
_STATES = {
    "US": """Alabama|AL|Ala.; Alaska|AK; Arizona|AZ|Ariz.; Arkansas|AR|Ark.;
        California|CA|Calif.|Kalifornia|Kalifornien; Colorado|CO|Colo.; Connecticut|CT|Conn.;
        Delaware|DE|Del.; District of Columbia|DC|D.C.; Florida|FL|Fla.; Georgia|GA|Ga.;
        Hawaii|HI|Havaiji; Idaho|ID; Illinois|IL|Ill.; Indiana|IN|Ind.; Iowa|IA; Kansas|KS|Kan.;
        Kentucky|KY|Ky.; Louisiana|LA|La.; Maine|ME|Me.; Maryland|MD|Md.; Massachusetts|MA|Mass.;
        Michigan|MI|Mich.; Minnesota|MN|Minn.; Mississippi|MS|Miss.; Missouri|MO|Mo.;
        Montana|MT|Mont.; Nebraska|NE|Neb.; Nevada|NV|Nev.; New Hampshire|NH|N.H.;
        New Jersey|NJ|N.J.; New Mexico|NM|N.M.; New York|NY|N.Y.;
        North Carolina|NC|N.C.|Pohjois-Carolina; North Dakota|ND|N.D.|Pohjois-Dakota; Ohio|OH;
        Oklahoma|OK|Okla.; Oregon|OR|Or.; Pennsylvania|PA|Pa.; Rhode Island|RI|R.I.;
        South Carolina|SC|S.C.|Etelä-Carolina; South Dakota|SD|S.D.|Etelä-Dakota;
        Tennessee|TN|Tenn.; Texas|TX|Tex.; Utah|UT; Vermont|VT|Vt.; Virginia|VA|Va.;
        Washington|WA|Wash.; West Virginia|WV|W. Va.|Länsi-Virginia; Wisconsin|WI|Wis.;
        Wyoming|WY|Wyo.""",
    "CA": """Alberta|AB|Alta.; British Columbia|BC|B.C.|Brittiläinen Kolumbia; Manitoba|MB|Man.;
        New Brunswick|NB|N.B.; Newfoundland and Labrador|NL|N.L.|Nfld.|Newfoundland ja Labrador;
        Northwest Territories|NT|N.W.T.|Luoteisterritoriot; Nova Scotia|NS|N.S.; Nunavut|NU;
        Ontario|ON|Ont.; Prince Edward Island|PE|P.E.I.|Prinssi Edwardin saari; Québec|QC|Quebec;
        Saskatchewan|SK|Sask.; Yukon|YT""",
    "AU": """Australian Capital Territory|ACT|A.C.T.;
        New South Wales|NSW|N.S.W.|Uusi Etelä-Wales; Northern Territory|NT|N.T.|Pohjoisterritorio;
        Queensland|QLD|Qld.; South Australia|SA|S.A.|Etelä-Australia; Tasmania|TAS|Tas.;
        Victoria|VIC|Vic.; Western Australia|WA|W.A.|Länsi-Australia""",
    "GB": """England|Englanti; Scotland|Skotlanti|Skottland; Wales;
        Northern Ireland|Pohjois-Irlanti|Nordirland""",
}
COUNTRIES_WITH_STATES = frozenset(_STATES)

# Names in use that the Unicode CLDR does not have.
_OTHER_NAMES = {
    "CD": "Kongo-Kinshasa",
    "CG": "Kongo-Brazzaville",
    "CZ": "Tšekin tasavalta|Tsekki|Czech Republic",
    "FO": "Fär-saaret",
    "GB": "Yhdistynyt kuningaskunta|Britannia|Britain|Great Britain|UK",
    "HK": "Hongkong|Hong Kong",
    "KP": "Korean kansantasavalta|Korean demokraattinen kansantasavalta|Korea (North)",
    "KR": "Korean tasavalta|Korea (South)",
    "MM": "Myanmar|Burma",
    "MO": "Macao",
    "NL": "Hollanti",
    "RU": "Venäjän federaatio|Russia (Federation)",
    "TR": "Turkey",
    "US": "USA|U.S.|United States of America|Förenta staterna|Amerikan yhdysvallat",
}

_FORMER_COUNTRIES = """Neuvostoliitto|Sovjetunionen|Soviet Union|Jugoslavia|Jugoslavien|Yugoslavia|
Tšekkoslovakia|Tjeckoslovakien|Czechoslovakia|Itävalta-Unkari|Österrike-Ungern|Austria-Hungary|
Preussi|Preussen|Prussia|Saksan demokraattinen tasavalta|Rooman valtakunta|Bysantti|Juudea|
Assyria|Osmanien valtakunta|Persia|Korea"""

# CLDR lists these among its territories, but they are not countries.
_NOT_COUNTRIES = ("EU", "EZ", "UN", "QO", "ZZ", "XA", "XB", "EA", "IC")


def state_names() -> list[tuple[str, list[str]]]:
    """List each state with its country code and its names."""
    return [
        (country, entry.strip().split("|"))
        for country, entries in _STATES.items()
        for entry in entries.split(";")
    ]


@lru_cache(maxsize=1024)
def region_named(name: str) -> Region | None:
    """Return the country or state with this name. If there are several, they are merged."""
    if len(regions := regions_named(name)) < 2:
        return regions[0] if regions else None
    countries = sorted({country for region in regions for country in region.countries})
    state = next((region.state for region in regions if region.state), "")
    return Region(tuple(countries), state)


def regions_named(name: str) -> list[Region]:
    """Return each country and state with this name or abbreviation: `WA` is two states."""
    key = label_key(name).rstrip(".")
    # Finnish is tried first, so that most runs need not load the other languages.
    return _regions(("fi",)).get(key) or _regions(("fi", "sv", "en")).get(key, [])


@cache
def _regions(languages: tuple[str, ...]) -> dict[str, list[Region]]:
    from babel import Locale

    regions: dict[str, list[Region]] = {}

    def add(name: str, countries: tuple[str, ...], state: str = "") -> None:
        known = regions.setdefault(label_key(name.strip()).rstrip("."), [])
        if Region(countries, state) not in known and (countries or not known):
            known.append(Region(countries, state))

    for language in languages:
        for code, name in Locale(language).territories.items():
            if code.isalpha() and code not in _NOT_COUNTRIES:
                add(name, (code,))
    for code, names in _OTHER_NAMES.items():
        for name in names.split("|"):
            add(name, (code,))
    for code, state in state_names():
        for name in state:
            add(name, (code,), state[0])
    for name in _FORMER_COUNTRIES.split("|"):
        add(name, ())
    return regions


def finnish_name(country: str) -> str:
    """Return the Finnish name of the country with this ISO 3166-1 code."""
    from babel import Locale

    return str(Locale("fi").territories[country])


def country_codes() -> list[str]:
    """List the ISO 3166-1 codes, with the guideline's ZZ (unknown) and XP (international)."""
    import pycountry

    return sorted(["ZZ", "XP", *(country.alpha_2 for country in pycountry.countries)])


def subdivision_codes() -> list[str]:
    """List the ISO 3166-2 codes, such as `FI-18`."""
    import pycountry

    return sorted(subdivision.code for subdivision in pycountry.subdivisions)
