"""043: an agent's country codes, and the codes that the places of its 370 call for."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from finrda_mappings.codes.borders import is_on_aland, may_be_in
from finrda_mappings.codes.countries import region_named
from finrda_mappings.model import edtf
from finrda_mappings.model.entities import Agent
from finrda_mappings.model.headings import BODY
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Triple, text


@mapping(reads={"043": "c"}, rows={"043c": FINRDA.countryCode})
def country_codes(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """043: ISO country codes, for which RDA has no element."""
    record, node = agent.record, agent.record_node
    coded = {}
    for code in map(trim_code, record.all("043", "c")):
        coded[code[:2].upper()] = True
        yield agent.node, FINRDA.countryCode, text(code)
    if not coded or "370" not in record.by_tag:
        return
    for country in coded:
        yield node, FINRDA.codedCountry, text(country)
    if agent.is_person:
        for place in record.all("370", "c"):
            if country := _country_named(place):
                yield node, FINRDA.placeCountry, text(country)
    elif agent.kind is BODY:
        for country in seat_countries(record, list(coded)[:4]):
            yield node, FINRDA.alandSeat if country == "AX" else FINRDA.placeCountry, text(country)


def seat_countries(record: Record, coded: Sequence[str]) -> Iterator[str]:
    """Yield the country of each present seat in a body's 370 ‡e.

    A seat that may have changed countries, and now be in one of `coded`, counts as being there.
    """
    founded = record.first("046", "q") or record.first("046", "s")
    for field in record["370"]:
        if field.first("t"):
            continue
        start = edtf.parse(trim_code(field.first("s") or founded))
        since = start.years[0] if start else None
        for seat in field.all("e"):
            *places, last = (part.strip() for part in trim(seat).split(","))
            place, country = places[-1] if places else last, _country_named(last)
            if is_on_aland(place, country if country or not places else last):
                yield "AX"
            elif country in coded:
                yield country
            elif country:
                yield next((c for c in coded if may_be_in(c, place, country, since)), country)


@lru_cache(maxsize=1024)
def _country_named(name: str) -> str:
    """Return the code of the one country that has this name or this state, or ""."""
    region = region_named(trim(name).rpartition(",")[2].strip())
    return region.countries[0] if region and len(region.countries) == 1 else ""
