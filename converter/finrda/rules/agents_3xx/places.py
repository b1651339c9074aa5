"""370: places."""

from collections.abc import Iterator
from functools import partial

from finrda.core.edits import ChangeCode, Fix, choice, unsafe
from finrda.core.findings import Fault
from finrda.rules.agents_3xx import place_forms
from finrda.rules.agents_3xx.value_edits import replace_value, replacements
from finrda.rules.declarations import FaultContext, fault_in, field_check, fix_for
from finrda_mappings.codes.countries import COUNTRIES_WITH_STATES, region_named
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field

_SUCCESSORS = {
    **dict.fromkeys(("Preussi", "Preussen", "Prussia"), ("Saksa",)),
    **dict.fromkeys(
        ("Tšekkoslovakia", "Tjeckoslovakien", "Czechoslovakia"), ("Tšekki", "Slovakia")
    ),
    "Saksan demokraattinen tasavalta": ("Saksa",),
}


@field_check(AGENT, "370")
def _place_forms(field: Field) -> Iterator[Fault]:
    for code, value in field.subfields:
        if code == "c":
            place = trim(value)
            if (countries := place_forms.countries_around(place)) is not None:
                fixes = _country_fixes(field, place, countries)
                yield fault_in("A370-not-country", field, place, *fixes)
        elif "," in value and code in "abefg":
            yield from _larger_place(field, code, trim(value))


def _country_fixes(field: Field, place: str, countries: tuple[str, ...]) -> Iterator[Fix]:
    if _takes_finnish_places(field) and not field.first("0"):  # $0 would go on naming the town
        yield from (choice(replace_value(field, "c", place, country)) for country in countries)
    yield choice(ChangeCode("c", "e", place))


def _larger_place(field: Field, code: str, place: str) -> Iterator[Fault]:
    edit_for = partial(replace_value, field, code, place)
    if right := place_forms.with_short_state(place):
        yield fault_in("A370-state-form", field, place, unsafe(edit_for(right)))
    elif right := place_forms.without_sovereign(place):
        sovereign = region_named(place.rpartition(",")[2].strip())
        if sovereign and COUNTRIES_WITH_STATES.isdisjoint(sovereign.countries):  # else A370-state
            yield fault_in("A370-dependency", field, place, unsafe(edit_for(right)))


def _takes_finnish_places(field: Field | None) -> bool:
    """Tell whether a place may be reworded. Another authority file's names stay as they are."""
    return field is not None and field.first("2")[:3] in ("", "yso")


@fix_for("A370-kind")
def _place_code(fault: FaultContext) -> Iterator[Fix]:
    if fault.field:
        yield from (choice(ChangeCode("ab", code)) for code in "fe")


def _places(fault: FaultContext, codes: str, forms: list[str]) -> Iterator[Fix]:
    for form in forms if _takes_finnish_places(fault.field) else ():
        if edits := replacements(fault, codes, form):
            yield choice(*edits)


@fix_for("A370-form")
def _place_with_country(fault: FaultContext) -> Iterator[Fix]:
    return _places(fault, "ab", place_forms.with_country(fault.value))


@fix_for("A370-state")
def _place_with_state(fault: FaultContext) -> Iterator[Fix]:
    in_territory = place_forms.without_sovereign(fault.value)
    forms = [in_territory] if in_territory else place_forms.with_state(fault.value)
    return _places(fault, "abefg", forms)


@fix_for("A370-present-country")
def _present_country(fault: FaultContext) -> Iterator[Fix]:
    if (field := fault.field) and _takes_finnish_places(field) and not field.first("0"):
        for country in _SUCCESSORS.get(fault.value, ()):
            yield choice(replace_value(field, "c", fault.value, country))
