"""110: the heading of a corporate body. Some of the rules hold for a meeting too."""

import re
from collections.abc import Iterator

from finrda.core.edits import Fix, FixKind, ReplaceText, SetIndicators, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.linking.places.gazetteer import towns_named
from finrda.rules.common.heading_edits import add_term, capitalized, replaced, rewritten, with_stop
from finrda.rules.declarations import FaultContext, fault_in, field_check, fix_for
from finrda_mappings.codes.countries import region_named
from finrda_mappings.model.headings import VARIANT_TAGS, access_point, without_company_form
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import split_qualifier, trim
from finrda_mappings.model.record import Field

_UNIT_CODE = {"110": "b", "111": "e"}
_LOCAL_GOVERNMENT = re.compile(
    r"[A-ZÅÄÖ][\w-]+(?:(?<!ine)n (?:kaupunki|kunta|maalaiskunta|kauppala|lääni|maakunta)"
    r"| kommun|s (?:stad|län))"
)
_GOVERNMENT_UNIT = re.compile(
    r"(?:ministeriö|(?:kaupungin|kunnan)(?:hallitus|valtuusto)|suurlähetystö|eduskunta)\b", re.I
)
_MUNICIPAL_UNIT = re.compile(r"(?:kaupungin|kunnan)|\S+(?:lautakunta|toimi|virasto)\b", re.I)
_FORM_OF_STATE = re.compile(r"kunta|valtio|tasavalta|maa\b")
_INSTITUTION = re.compile(
    r"(?:yliopisto|koulu|opisto|lukio|akatemia|seura|yhdistys|liitto|säätiö|museo|kirjasto|arkisto"
    r"|kirkko|seurakunta|sairaala|laitos|keskus|virasto|hallitus|valtuusto|teatteri|orkesteri"
    r"|kuoro|yhtye|yhtiö|radio|pankki|päivät|kisat|konferenssi|festivaali"
    r"|universitet|förening(?:en)?|förbund(?:et)?"
    r"|\b(?:university|society|association|museum|library|institute|foundation|conference))\)?$"
    r"|^(?:university|society|association|museum|institute) (?:of|for) "
    r"|n (?:kaupungin|kunnan|läänin) ",
    re.I,
)
_UNION_OF_STATES = re.compile(r"(?:neuvosto|valtio)liitto|^(?:Saksan|Reinin|\S+-Saksan) ", re.I)
_NUMBERED_UNIT = re.compile(
    r"(\d+(?:\.|:[ae]|st|nd|rd|th)|[IVX]+\.?) "
    r"((?:[^\W\d]+ ){0,3}[^\W\d]*(?i:divisioona|prikaati|rykmentti|pataljoona|komppania|patteristo"
    r"|patteri|armeija|armeijakunta|laivue|lennosto|eskadroona|division|divisionen|brigade|brigaden"
    r"|regiment|regementet|battalion|bataljonen|corps|army|squadron|fleet))"
)
_ARTICLE = re.compile(r"^(?:L['’]|\S+ )")
_BETWEEN_INITIALS = re.compile(r"(?<=\b[A-ZÅÄÖ]\.) (?=[A-ZÅÄÖ]\.)")
_BETWEEN_LETTERS = re.compile(r"(?<=\b[A-ZÅÄÖ]) (?=[A-ZÅÄÖ](?: |$))")
_STATE_ORGAN = re.compile(r"(?:Suomen )?((?:[Kk]orkein |\S+- ja )?[a-zåäöA-ZÅÄÖ-]+)")
_JURISDICTION_TYPES = ("kaupunki", "kunta", "maakunta", "lääni")


def _is_jurisdiction(field: Field, name: str, qualifier: str) -> bool:
    if field.tag == "111":  # an event may be named after its town
        return False
    if qualifier[:1].islower() and not _FORM_OF_STATE.search(qualifier):  # `Kansas (yhtye)`
        return False
    if _LOCAL_GOVERNMENT.fullmatch(name):
        return True
    unit = field.first("b")
    if not unit or name.isupper():  # a band may be called Japan, and `SA` need not be a state
        return False
    if _MUNICIPAL_UNIT.match(unit) and any(town.country == "FI" for town in towns_named(name)):
        return True
    return bool(region_named(name) or (" " not in name and _GOVERNMENT_UNIT.search(unit)))


@field_check(AGENT, "110", "111")
def _first_indicator(field: Field) -> Iterator[Fault]:
    whole = trim(field.first("a"))
    name, qualifier = split_qualifier(whole)
    if field.indicators[0] == "1":
        is_place = qualifier[:1].isupper() or _UNION_OF_STATES.search(name)
        is_company = "," not in name and without_company_form(name) != name  # `Paris, Ky.`
        if not is_place and (is_company or _INSTITUTION.search(whole)):
            yield fault_in("A110-jurisdiction", field, whole, choice(SetIndicators("2 ")))
    elif field.indicators[0] == "2" and _is_jurisdiction(field, name, qualifier):
        yield fault_in("A110-jurisdiction", field, whole, choice(SetIndicators("1 ")))


@field_check(AGENT, "110", "111")
def _units(field: Field) -> Iterator[Fault]:
    unit_code, subfields = _UNIT_CODE[field.tag], field.subfields
    stopped, unstopped = list(subfields), ""
    for at, (code, value) in enumerate(subfields):
        if code != unit_code or not at:
            continue
        code_before, before = subfields[at - 1]
        if code_before.isalpha() and before and before[-1] != "." and with_stop(before) != before:
            stopped[at - 1] = code_before, with_stop(before)
            unstopped = unstopped or before
        if code == "b" and (found := _NUMBERED_UNIT.fullmatch(trim(value))):
            unit = f"{capitalized(found[2])}, {found[1]}"
            right = replaced(field, at, (code, with_stop(unit) if value[-1] == "." else unit))
            yield fault_in("A110-unit-number", field, trim(value), unsafe(rewritten(field, right)))
    if unstopped:
        yield fault_in("A110-stop", field, unstopped, safe(rewritten(field, stopped)))


def heading_of(fault: FaultContext) -> Field:
    """Return the heading. RDF input has no field, so its name stands in for it."""
    return fault.field or Field("110", "2 ", [("a", fault.value)])


def with_name(fault: FaultContext, name: str) -> list[tuple[str, str]]:
    """Return the heading's subfields with another name. Its qualifier stays."""
    subfields = ReplaceText("a", fault.value, name).apply(heading_of(fault))[0].subfields
    if fault.value.endswith(".") and [code for code, _ in subfields[:2]] == ["a", "b"]:
        subfields[0] = "a", with_stop(subfields[0][1])  # `Inc.` also led to the unit
    return subfields


def _renamed(fault: FaultContext, kind: FixKind, name: str) -> Iterator[Fix]:
    field, subfields = heading_of(fault), with_name(fault, name)
    if name and subfields != field.subfields:
        variants = fault.record.having(*VARIANT_TAGS) if fault.record else []
        # If a variant has this form, a cataloguer must change that too.
        is_taken = access_point(field.with_subfields(subfields)) in map(access_point, variants)
        yield Fix(FixKind.CHOICE if is_taken else kind, (rewritten(field, subfields),))


@fix_for("A110-initials")
def _joined_initials(fault: FaultContext) -> Iterator[Fix]:
    return _renamed(fault, FixKind.SAFE, _BETWEEN_INITIALS.sub("", fault.value))


@fix_for("A110-letters")
def _joined_letters(fault: FaultContext) -> Iterator[Fix]:
    return _renamed(fault, FixKind.CHOICE, _BETWEEN_LETTERS.sub("", fault.value))


@fix_for("A110-article", "A110-other-article")
def _without_article(fault: FaultContext) -> Iterator[Fix]:
    kind = FixKind.UNSAFE if fault.rule == "A110-article" else FixKind.CHOICE
    return _renamed(fault, kind, capitalized(_ARTICLE.sub("", fault.value)))


@fix_for("A110-company-form")
def _without_company_form(fault: FaultContext) -> Iterator[Fix]:
    return _renamed(fault, FixKind.CHOICE, without_company_form(fault.value))


@fix_for("A110-company-first")
def _company_form_last(fault: FaultContext) -> Iterator[Fix]:
    form, _, name = fault.value.partition(" ")
    inverted = f"{name}, {form.lower() if len(form) > 2 else form}"
    yield choice(rewritten(heading_of(fault), with_name(fault, inverted), "0"))


@fix_for("A110-under-state")
def _under_finland(fault: FaultContext) -> Iterator[Fix]:
    """Only a Finnish organ without a place in its name can be moved as it is."""
    found = _STATE_ORGAN.fullmatch(fault.value)
    is_finnish = fault.value.startswith("Suomen ") or (
        fault.lookup(FINRDA.countryCode) == ["FI"]
        and not fault.value.endswith(("lähetystö", "konsulaatti"))  # it may be another state's
    )
    subfields = with_name(fault, capitalized(found[1])) if found and is_finnish else []
    if subfields and subfields[0][0] == "a":
        right = [("a", "Suomi."), ("b", subfields[0][1]), *subfields[1:]]
        yield choice(rewritten(heading_of(fault), right, "1"))


@fix_for("A110-368", "A110-qualifier")
def _type_in_368(fault: FaultContext) -> Iterator[Fix]:
    term = fault.value.partition(" : ")[0]
    make = unsafe if fault.rule == "A110-368" else choice
    yield make(add_term("368", "b" if term in _JURISDICTION_TYPES else "a", term))
