"""How often places link, and how often they link where they should not.

    python benchmarks/places.py yso-paikat.ttl

The truth uses none of the linker's tables. A place's countries are those of its ancestors whose
Finnish label is a country's name in the Unicode CLDR. The states below are model-labelled.
"""

import random
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import pycountry
from babel import Locale

from finrda.linking.places import find_place
from finrda.vocabularies.cache import indexes_for
from finrda.vocabularies.concepts import Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.reading import read_vocabulary

SEED = 1
REGIONS = """Ahvenanmaa Etelä-Karjala Etelä-Pohjanmaa Etelä-Savo Kainuu Kanta-Häme Keski-Pohjanmaa
Keski-Suomi Kymenlaakso Lappi Pirkanmaa Pohjanmaa Pohjois-Karjala Pohjois-Pohjanmaa Pohjois-Savo
Päijät-Häme Satakunta Uusimaa Varsinais-Suomi""".split()
STATES = """Aberdeen WA; Atlanta GA; Baltimore MD; Boston MA; Brooklyn NY; Chicago IL; Denver CO;
Detroit MI; Harlem NY; Hollywood CA; Hoquiam WA; Key West FL; Lake Placid NY; Las Vegas NV;
Los Angeles CA; Memphis TN; Miami FL; Nashville TN; New Orleans LA; New York NY; Oakland CA;
Philadelphia PA; Pittsburgh PA; Portland OR; Sacramento CA; Salt Lake City UT; San Diego CA;
San Francisco CA; Seattle WA; Sitka AK; Telluride CO; Ukiah CA; Unalakleet AK; Washington DC"""


def name_of(place: Concept) -> str:
    return place.preferred("fi").partition(" (")[0]


def report(title: str, outcomes: Iterable[tuple[str, bool]]) -> None:
    """Print the share of the names that link, and examples of the rarer outcome."""
    results = list(outcomes)
    linked = sum(is_linked for _, is_linked in results)
    rare = [name for name, is_linked in results if is_linked == (2 * linked < len(results))]
    print(f"{title}: {linked} of {len(results)} link ({linked / len(results):.1%})")
    print("   ", "; ".join(rare[:30]))


def main(file: Path) -> None:
    vocabularies = Vocabularies(indexes_for([file])[:1])
    places = [place for place in read_vocabulary(file).concepts if not place.deprecated]
    territories = {name for code, name in Locale("fi").territories.items() if code.isalpha()}
    countries = sorted(territories.intersection(place.preferred("fi") for place in places))
    places = [place for place in places if place.preferred("fi") not in countries]
    above = {p.uri: [a.preferred("fi") for a in vocabularies.ancestors(p.broader)] for p in places}
    lies_in = {uri: [name for name in names if name in countries] for uri, names in above.items()}
    uses = Counter(map(name_of, places))
    own_name = [place for place in places if uses[name_of(place)] == 1]
    choices = random.Random(SEED)

    def links(name: str, wider: str, place: Concept | None = None) -> tuple[str, bool]:
        found = find_place(vocabularies, f"{name}, {wider}", "fi")
        return f"{name}, {wider}", len(found) == 1 and (not place or found[0].uri == place.uri)

    def elsewhere(place: Concept) -> tuple[str, bool]:
        others = [country for country in countries if country not in lies_in[place.uri]]
        return links(name_of(place), choices.choice(others))

    def is_municipality(place: Concept) -> bool:
        qualifier = place.preferred("fi").removeprefix(name_of(place))
        in_region = any(name in REGIONS for name in above[place.uri][: len(place.broader)])
        return in_region and qualifier in ("", " (kunta)", " (kaupunki)")

    placed = [place for place in own_name if lies_in[place.uri]]
    report("Own country", (links(name_of(p), lies_in[p.uri][0], p) for p in placed))
    municipalities = list(filter(is_municipality, places))
    report("Municipalities", (links(name_of(p), "Suomi", p) for p in municipalities))
    qualified = [place for place in municipalities if place.preferred("fi") != name_of(place)]
    report("Those with a qualifier", (links(name_of(p), "Suomi", p) for p in qualified))
    report("Another country", map(elsewhere, placed))
    report("No country known, any country", (elsewhere(p) for p in own_name if not lies_in[p.uri]))
    towns = [entry.strip().rsplit(" ", 1) for entry in STATES.split(";")]
    codes = sorted(
        area.code[3:]
        for area in pycountry.subdivisions
        if area.country_code == "US" and area.type in ("State", "District")
    )
    report("Own state", (links(town, state) for town, state in towns))
    report(
        "Another state", (links(t, code) for t, state in towns for code in codes if code != state)
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
