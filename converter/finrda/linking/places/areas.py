"""Read `areas.toml`: the countries of places without a parent, and who has held which land."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from finrda_mappings.codes.countries import FORMER_COUNTRY, region_named
from finrda_mappings.model.marks import label_key

_FINNISH_UNITS = (" maalaiskunta", " kihlakunta", " seutukunta")


class _Areas(NamedTuple):
    countries: dict[str, set[str]]  # by label
    states: dict[str, str]  # by label
    natural: set[str]
    no_towns: set[str]
    across_borders: set[str]
    held: dict[str, set[str]]  # country codes and labels, by the holder's case-folded name or code


def countries_of(labels: set[str]) -> set[str]:
    """Return the countries that the table gives for any of these Finnish labels."""
    return {country for label in labels for country in _areas().countries.get(label, ())}


def states_of(labels: set[str]) -> set[str]:
    """Return the states that the table gives for any of these Finnish labels."""
    return {_areas().states[label] for label in labels if label in _areas().states}


def is_finnish_unit(label: str) -> bool:
    """Tell whether a label ends in a type of administrative unit of Finland."""
    return label.endswith(_FINNISH_UNITS)


def is_natural(label: str) -> bool:
    """Tell whether a label without a qualifier is known to name a lake, a river or the like."""
    return label in _areas().natural


def is_no_town(labels: set[str]) -> bool:
    """Tell whether any of the labels is known to name something else than the town of its name."""
    return not labels.isdisjoint(_areas().no_towns)


def crosses_borders(name: str) -> bool:
    """Tell whether neighbouring countries each have a region of this name."""
    return name.title() in _areas().across_borders


def is_former_country(name: str) -> bool:
    """Tell whether this is the name of a country that no longer exists."""
    region = region_named(name)
    if region:
        return region == FORMER_COUNTRY
    return len(name) > 2 and label_key(name) in _areas().held


def has_held(holder: str, countries: set[str], labels: set[str]) -> bool:
    """Tell whether a country, given by code or former name, has held a country or a place."""
    held = _areas().held.get(label_key(holder), set())
    return not held.isdisjoint(countries | labels)


def _split(text: str) -> list[str]:
    return [" ".join(name.split()) for name in text.split(";")]


@cache
def _areas() -> _Areas:
    table = tomllib.loads(files(__package__).joinpath("areas.toml").read_text("utf-8"))
    states = {label: state for state, labels in table["states"].items() for label in _split(labels)}
    no_towns, across_borders = (set(_split(table[key])) for key in ("no_towns", "across_borders"))
    areas = _Areas({}, states, set(), no_towns, across_borders, {})
    for codes, labels in [*table["settled"].items(), *table["natural"].items()]:
        for label in _split(labels):
            areas.countries.setdefault(label, set()).update(codes.split())
    areas.natural.update(label for labels in table["natural"].values() for label in _split(labels))
    for holders, land in table["held"].items():
        for holder in _split(holders):
            areas.held.setdefault(label_key(holder), set()).update(_split(land))
    return areas
