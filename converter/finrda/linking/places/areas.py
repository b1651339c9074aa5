"""Read `areas.toml`: the countries of places without a parent, and who has held which land."""

import tomllib
from importlib.resources import files

from finrda_mappings.codes.countries import FORMER_COUNTRY, region_named
from finrda_mappings.model.marks import label_key


def _split(text: str) -> list[str]:
    return [" ".join(name.split()) for name in text.split(";")]


_TABLE = tomllib.loads(files(__package__).joinpath("areas.toml").read_text("utf-8"))
_STATES = {label: state for state, labels in _TABLE["states"].items() for label in _split(labels)}
_NATURAL = {label for labels in _TABLE["natural"].values() for label in _split(labels)}
_NO_TOWNS, _ACROSS_BORDERS = set(_split(_TABLE["no_towns"])), set(_split(_TABLE["across_borders"]))
_COUNTRIES: dict[str, set[str]] = {}  # by label
for _codes, _labels in [*_TABLE["settled"].items(), *_TABLE["natural"].items()]:
    for _label in _split(_labels):
        _COUNTRIES.setdefault(_label, set()).update(_codes.split())
_HELD: dict[str, set[str]] = {}  # country codes and labels, by the holder's name or code
for _holders, _land in _TABLE["held"].items():
    for _holder in _split(_holders):
        _HELD.setdefault(label_key(_holder), set()).update(_split(_land))


def countries_of(labels: set[str]) -> set[str]:
    """Return the countries that the table gives for any of these Finnish labels."""
    return {country for label in labels for country in _COUNTRIES.get(label, ())}


def states_of(labels: set[str]) -> set[str]:
    """Return the states that the table gives for any of these Finnish labels."""
    return {_STATES[label] for label in labels if label in _STATES}


def is_natural(label: str) -> bool:
    """Tell whether a label without a qualifier is known to name a lake, a river or the like."""
    return label in _NATURAL


def is_no_town(labels: set[str]) -> bool:
    """Tell whether any of the labels is known to name something else than the town of its name."""
    return not labels.isdisjoint(_NO_TOWNS)


def crosses_borders(name: str) -> bool:
    """Tell whether neighbouring countries each have a region of this name."""
    return name.title() in _ACROSS_BORDERS


def is_former_country(name: str) -> bool:
    """Tell whether this is the name of a country that no longer exists."""
    region = region_named(name)
    if region:
        return region == FORMER_COUNTRY
    return len(name) > 2 and label_key(name) in _HELD


def has_held(holder: str, countries: set[str], labels: set[str]) -> bool:
    """Tell whether a country, given by code or former name, has held a country or a place."""
    held = _HELD.get(label_key(holder), set())
    return not held.isdisjoint(countries | labels)
