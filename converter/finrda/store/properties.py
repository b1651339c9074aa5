"""The properties of an agent that reconciliation compares, and gives as new columns."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from finrda.matching.facts import AgentFacts
from finrda.matching.years import years_of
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
# Nan, Na and None are also names.
_NO_NAME = re.compile(r"[\W_]*|nan|NaN|NULL|<NA>|#?N/A|n/a|#[A-ZÄ/]+0?[!?]|#PUUTTUU")
_NO_VALUE = re.compile(f"{_NO_NAME.pattern}|none|na", re.IGNORECASE)
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_WHOLE_YEAR = re.compile(r"\b\d{4}\b")
_ERA = re.compile(r"\b(?:j\.? ?kr|a\.?d|c\.?e)\b", re.IGNORECASE)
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


def name_in(text: str) -> str:
    """Return the name in a cell, or "" for `-`, `#N/A` and the like."""
    return "" if _NO_NAME.fullmatch(text.strip()) else text.strip()


def is_rounded(text: str) -> bool:
    """Tell whether a spreadsheet has saved a long number without its last digits: `1,21E+15`."""
    return bool(_ROUNDED.fullmatch(text.strip()))


def year_in(text: str) -> str:
    """Return a date's cell in a form that the matcher reads, or "" if it has no whole year."""
    if number := _YEAR_AS_NUMBER.fullmatch(text):  # 1 865,00
        text = number[1] + number[2]
    years = frozenset() if text.isdigit() and len(text) < 3 else years_of(text)
    if len(years) == 1 and 0 < min(years) < 100 and not _ERA.search(text):
        # `9-Aug-1914` and `9-Aug-14` would be read as lives that began in the year 9.
        return " ".join(_WHOLE_YEAR.findall(text))
    # A year in the future is a date that a spreadsheet has saved as a count of days.
    return text if years and min(years) <= date.today().year else ""


def says_who(name: str, cells: Iterable[Cell]) -> bool:
    """Tell whether there is a name or an identifier, without which there is no verdict."""
    sought = sought_by(name, cells)
    return bool(sought.heading or sought.identifiers)


def sought_by(name: str, cells: Iterable[Cell]) -> AgentFacts:
    """Describe who is sought, from a name and the cells beside it."""
    fields = defaultdict(list)
    for id, text in cells:
        field, text = PROPERTIES[id].field, text.strip()
        if not has_value(text) or is_rounded(text):
            continue
        if field in ("births", "deaths"):
            if any(map(str.isdigit, text)):
                fields[field].append(year_in(text))
        elif id in SCHEMES:
            fields[field].append(iri_in(id, text) or f"{id}: {text}")
        elif field == "identifiers":
            fields[field].append(_ZERO_DECIMALS.sub(r"\1", text))
        elif field:
            fields[field].append(text)
    return AgentFacts(name_in(name), None, "", **fields)
