"""370 and 371: where an agent is from, and where it can be found."""

from collections.abc import Iterator

from finrda_mappings.codes.countries import FORMER_COUNTRY, region_named
from finrda_mappings.model.entities import Agent, Elements
from finrda_mappings.model.lookups import PLACES, Lookups, Value, values
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trimmed
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.terms import Triple, text

_COLLECTIVE = RDAA.relatedPlaceOfFamily, RDAA.relatedPlaceOfCorporateBody
PLACE = {
    "370a": Elements(RDAA.placeOfBirth),
    "370b": Elements(RDAA.placeOfDeath),
    "370c": Elements(RDAA.countryAssociatedWithPerson, *_COLLECTIVE),
    "370e": Elements(RDAA.placeOfResidence, *_COLLECTIVE),
    "370f": Elements(RDAA.relatedPlaceOfPerson, *_COLLECTIVE),
    "370g": Elements(RDAA.relatedPlaceOfPerson, *_COLLECTIVE),
}
ADDRESS = (RDAA.addressOfPerson, RDAA.addressOfFamily, RDAA.addressOfCorporateBody)


@mapping(
    reads={"370": "abcefgst02"},
    rows={**PLACE, "370 $e of a meeting": Elements(body=RDAA.placeOfConference)},
)
def places(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """370: where the agent was born, died, lived or worked, linked to YSO places."""
    for field in agent.record["370"]:
        for place in values(field, "abcefg"):
            element = PLACE["370" + place.code][agent.kind]
            if place.code == "e" and agent.is_meeting:
                element = RDAA.placeOfConference
            if element is None:
                yield agent.keep("370" + place.code, place.text)
                continue
            link = lookups.concept(field, place, PLACES)
            yield from agent.with_period(element, link.term, field, place.text, link.renamed)
            yield from _written_form(agent, place)


def _written_form(agent: Agent, place: Value) -> Iterator[Triple]:
    """Yield facts about how a place is written, for the rules that check its form."""
    node, code = agent.record_node, place.code
    if "," in place.text:
        yield node, FINRDA.writtenPlace, text(place.text)
    elif code in "ab" and not region_named(place.text):
        yield node, FINRDA.bareLifePlace, text(place.text)
    if code == "c" and agent.is_person and region_named(place.text) == FORMER_COUNTRY:
        yield node, FINRDA.formerCountry, text(place.text)


@mapping(reads={"371": "abcdemust"}, rows={"371": Elements(*ADDRESS)})
def addresses(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """371: the postal address as one text, and each e-mail and web address as another."""
    for field in agent.record["371"]:
        postal = ", ".join(trimmed(field.all("abcde")))
        for address in filter(None, [postal, *field.all("mu")]):
            yield from agent.with_period(ADDRESS[agent.kind], text(address), field, address)
