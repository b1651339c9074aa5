"""Check how an agent's attributes (3XX) are written."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from finrda.core.edits import ChangeCode, Fix, ReplaceField, ReplaceText, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.validation.fixes import place_forms
from finrda.validation.fixes.agent_attributes import replace_value, takes_finnish_places
from finrda.validation.fixes.field_splitting import split_fixes
from finrda.validation.fixes.languages import language_fixes
from finrda.validation.heading_edits import ONLY_INITIALS
from finrda.validation.marc.fields import FieldChecks, RecordCheck, fault
from finrda.vocabularies.schemes import scheme_of
from finrda_mappings.codes.countries import COUNTRIES_WITH_STATES, region_named
from finrda_mappings.codes.languages import marc_language
from finrda_mappings.model import edtf
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field, Record

_USUAL_SOURCES = frozenset(("", "yso/fin", "yso/swe", "mts/fin", "mts/swe", "mts"))
_SOURCE = re.compile(r"(yso|mts)(?:[ /-]+([a-z]*))?")
_WORD_LIST = re.compile(r"[\w-]*\w(?:[,;] [a-zåäö][\w-]*\w)+")
_PARENTHESES = re.compile(r"\(([^()]+)\)?|([^()]+)\)")


def _one_term(field: Field) -> Iterator[Fault]:
    terms = field.all("a")
    if len(terms) > 1:
        yield fault(f"A{field.tag}-one-term", field, "; ".join(terms), *split_fixes(field, "a"))
    elif terms and ("," in terms[0] or ";" in terms[0]):
        yield from _terms_in_one_subfield(field, terms[0])


def _terms_in_one_subfield(field: Field, written: str) -> Iterator[Fault]:
    is_controlled = field.first("0") or field.first("2") not in _USUAL_SOURCES
    if not is_controlled and _WORD_LIST.fullmatch(trim(written)):
        terms = re.split("[,;] ", trim(written))
        fields = tuple(ReplaceText("a", written, term).apply(field)[0] for term in terms)
        yield fault("A37X-term-list", field, written, choice(ReplaceField(field, fields)))


def _one_source(field: Field) -> Iterator[Fault]:
    if len(terms := field.all("abcd")) > 1:
        named = {trim_code(source).lower().partition("/")[0] for source in field.all("2")}
        if len(named) > 1 or len(set(map(scheme_of, field.all("0"))) - {""}) > 1:
            yield fault("A368-one-source", field, "; ".join(terms), *split_fixes(field, "abcd"))


def _source_code(field: Field) -> Iterator[Fault]:
    """YSO's code names the term's language. The guideline writes MTS's code without one too."""
    if field.first("2") in _USUAL_SOURCES:
        return
    written = trim_code(field.first("2"))
    if not (found := _SOURCE.fullmatch(written.lower())):
        return
    vocabulary, language = found.groups()

    def edit_for(code: str) -> ReplaceText:
        return ReplaceText("2", written, f"{vocabulary}/{code}".rstrip("/"))

    if language and not marc_language(language):
        fixes = language_fixes(language, edit_for)
    elif language or vocabulary == "mts":
        if (edit := edit_for(language or "")).new == written:
            return
        fixes = [safe(edit)]
    else:
        fixes = [choice(edit_for("fin")), choice(edit_for("swe"))]
    yield fault("A37X-source-code", field, written, *fixes)


def _place_forms(field: Field) -> Iterator[Fault]:
    for code, value in field.subfields:
        if code == "c":
            place = trim(value)
            if (countries := place_forms.countries_around(place)) is not None:
                fixes = _country_fixes(field, place, countries)
                yield fault("A370-not-country", field, place, *fixes)
        elif "," in value and code in "abefg":
            yield from _larger_place(field, code, trim(value))


def _country_fixes(field: Field, place: str, countries: tuple[str, ...]) -> Iterator[Fix]:
    if takes_finnish_places(field) and not field.first("0"):  # $0 would go on naming the town
        yield from (choice(replace_value(field, "c", place, country)) for country in countries)
    yield choice(ChangeCode("c", "e", place))


def _larger_place(field: Field, code: str, place: str) -> Iterator[Fault]:
    edit_for = partial(replace_value, field, code, place)
    if right := place_forms.with_short_state(place):
        yield fault("A370-state-form", field, place, safe(edit_for(right)))
    elif right := place_forms.without_sovereign(place):
        sovereign = region_named(place.rpartition(",")[2].strip())
        if sovereign and COUNTRIES_WITH_STATES.isdisjoint(sovereign.countries):  # else A370-state
            make = safe if place.startswith(right) else unsafe
            yield fault("A370-dependency", field, place, make(edit_for(right)))


def _fuller_form(field: Field) -> Iterator[Fault]:
    for value in field.all("q"):
        if found := _PARENTHESES.fullmatch(value.rstrip(" ,.") if ")" in value else value):
            bare = (found[1] or found[2]).strip()
            yield fault("A378-parentheses", field, value, safe(ReplaceText("q", value, bare)))
        elif ONLY_INITIALS.fullmatch(value):
            yield fault("A378-initials", field, value)


def _groups_in_order(record: Record) -> Iterator[Fault]:
    """Report the first 373 that starts earlier than the one before it."""
    if len(record["373"]) < 2:
        return
    starts = [(edtf.parse(trim_code(field.first("s"))), field) for field in record["373"]]
    for (earlier, _), (later, field) in pairwise((d, field) for d, field in starts if d):
        if earlier.earliest > later.latest:
            yield fault("A373-order", field, field.first("s"))
            return


FIELD_CHECKS: FieldChecks = {
    _one_source: ("368",),
    _place_forms: ("370",),
    _one_term: ("372", "374"),
    _source_code: ("368", "372", "374"),
    _fuller_form: ("378",),
}
RECORD_CHECKS: list[RecordCheck] = [_groups_in_order]
