"""The properties of an agent that reconciliation compares, and gives as new columns."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from finrda.matching.facts import AgentFacts
from finrda.store.graph import PLACES
from finrda_mappings.agents.identifiers import IDENTIFIER, SCHEMES, iri_in
from finrda_mappings.model.namespaces import SKOS
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.terms import Term

LONGEST_VALUE = 1_000  # characters, also of a name

_ANY, _PERSON = ("person", "family", "body"), ("person",)
_FIELDS_OF_ACTIVITY = (
    RDAA.fieldOfActivityOfPerson,
    RDAA.fieldOfActivityOfFamily,
    RDAA.fieldOfActivityOfCorporateBody,
)
# What people, spreadsheets and pandas write in a cell that has no value.
_NO_VALUE = re.compile(r"\W*|nan|none|null|<na>|na|#?n/a|#[a-zä/]+0?[!?]|#puuttuu", re.IGNORECASE)
_YEAR_AS_NUMBER = re.compile(r"([12])[\s.,']?(\d{3})(?:[.,]0+)?")
_ZERO_DECIMALS = re.compile(r"^([\d\s]+)[.,]00?$")


class Property(NamedTuple):
    """The elements that give a property's values, and where a query's values go."""

    elements: tuple[Term, ...]
    field: str  # of `AgentFacts`; empty if the matcher does not compare the property
    kinds: tuple[str, ...] = _ANY


PROPERTIES = {
    "birth_year": Property((RDAA.dateOfBirth,), "births", _PERSON),
    "death_year": Property((RDAA.dateOfDeath,), "deaths", _PERSON),
    "identifier": Property(IDENTIFIER, "identifiers"),
    "heading": Property((SKOS.prefLabel,), "variants"),
    "iri": Property((), "identifiers"),
    "birth_date": Property((RDAA.dateOfBirth,), "births", _PERSON),
    "death_date": Property((RDAA.dateOfDeath,), "deaths", _PERSON),
    "start_date": Property((RDAA.dateOfEstablishment, RDAA.dateOfConference), "", ("body",)),
    "end_date": Property((RDAA.dateOfTermination,), "", ("body",)),
    "birth_place": Property((RDAA.placeOfBirth,), "places", _PERSON),
    "death_place": Property((RDAA.placeOfDeath,), "places", _PERSON),
    "place": Property(PLACES, "places"),
    "occupation": Property((RDAA.professionOrOccupation,), "occupations", _PERSON),
    "field_of_activity": Property(_FIELDS_OF_ACTIVITY, ""),
    "variant_name": Property((SKOS.altLabel,), "variants"),
    **{
        scheme: Property(IDENTIFIER, "identifiers", _PERSON if scheme == "orcid" else _ANY)
        for scheme in SCHEMES
    },
}


class Cell(NamedTuple):
    """A value that is given with a name."""

    property: str  # a key of `PROPERTIES`
    text: str


def has_value(text: str) -> bool:
    """Tell whether a cell says something, unlike an empty one, `-` or `#N/A`."""
    return not _NO_VALUE.fullmatch(text.strip())


def year_in(text: str) -> str:
    """Return a date's cell as it is, or the year if it is formatted as a number: `1 865,00`."""
    year = _YEAR_AS_NUMBER.fullmatch(text)
    return year[1] + year[2] if year else text


def sought_by(name: str, cells: Iterable[Cell]) -> AgentFacts:
    """Describe who is sought, from a name and the cells that have values."""
    fields = defaultdict(list)
    for id, text in cells:
        field, text = PROPERTIES[id].field, text.strip()
        if field in ("births", "deaths"):
            if any(map(str.isdigit, text)):
                fields[field].append(year_in(text))
        elif id in SCHEMES:
            fields[field].append(iri_in(id, text) or f"{id}: {text}")
        elif field == "identifiers":
            fields[field].append(_ZERO_DECIMALS.sub(r"\1", text))
        elif field:
            fields[field].append(text)
    return AgentFacts(name.strip(), None, "", **fields)
