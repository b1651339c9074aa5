"""Check how the heading of a corporate body or a meeting (110, 111) is written."""

import re
from collections.abc import Iterator
from itertools import groupby

from finrda.core.edits import SetIndicators, safe, unsafe
from finrda.core.findings import Fault
from finrda.linking.places.gazetteer import towns_named
from finrda.validation.heading_edits import (
    MEETING_CODES,
    bare,
    capitalized,
    in_parentheses,
    replaced,
    rewritten,
    with_stop,
)
from finrda.validation.marc.fields import FieldChecks, fault
from finrda_mappings.codes.countries import region_named
from finrda_mappings.model.punctuation import split_qualifier, trim, unbracket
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
    r"|kuoro|yhtye|yhtiö|radio|pankki|päivät|kisat|konferenssi|festivaali| oyj?| ry"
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


def _first_indicator(field: Field) -> Iterator[Fault]:
    whole = trim(field.first("a"))
    name, qualifier = split_qualifier(whole)
    if field.indicators[0] == "1":
        is_place = qualifier[:1].isupper() or _UNION_OF_STATES.search(name)
        if not is_place and _INSTITUTION.search(whole):
            yield fault("A110-jurisdiction", field, whole, unsafe(SetIndicators("2 ")))
    elif field.indicators[0] == "2" and _is_jurisdiction(field, name, qualifier):
        yield fault("A110-jurisdiction", field, whole, unsafe(SetIndicators("1 ")))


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
            yield fault("A110-unit-number", field, trim(value), unsafe(rewritten(field, right)))
    if unstopped:
        yield fault("A110-stop", field, unstopped, safe(rewritten(field, stopped)))


def _meeting_additions(field: Field) -> Iterator[Fault]:
    """Check that each run of ‡n, ‡d and ‡c is written as `(‡n : ‡d : ‡c)`."""
    # In 110, ‡n alone may number a unit. ‡g and ‡k bring punctuation of their own.
    if not field.all("ndc" if field.tag == "111" else "dc") or field.all("gk"):
        return
    right: list[tuple[str, str]] = []
    wrong = ""
    for is_addition, group in groupby(field.subfields, lambda pair: pair[0] in MEETING_CODES):
        run = list(group)
        if is_addition and right and _can_be_punctuated(run, right[-1][1]):
            parts = in_parentheses([(code, _addition(code, value)) for code, value in run])
            if _plain(parts) != _plain(run):
                wrong = wrong or " ".join(value for _, value in run)
                right[-1] = right[-1][0], bare(right[-1][1])
                if field.subfields[len(right) + len(run) :][:1] and run[-1][1].endswith(")."):
                    parts[-1] = parts[-1][0], parts[-1][1] + "."
                run = parts
        right += run
    if wrong:
        yield fault("A111-additions", field, wrong, safe(rewritten(field, right)))


def _addition(code: str, value: str) -> str:
    """Remove the punctuation around a meeting's number, year or place. `3.-4.` keeps its dot."""
    text = unbracket(value.rstrip())
    has_own_dot = code != "d" and f"{text}." in value and value.rstrip(".").endswith(tuple(":;)"))
    return f"{text}." if has_own_dot else text


def _can_be_punctuated(run: list[tuple[str, str]], before: str) -> bool:
    """An empty or misplaced subfield is another rule's fault. A parenthesis may open earlier."""
    codes = [code for code, _ in run]
    return (
        all(unbracket(value) for _, value in run)
        and codes == sorted(codes, key=MEETING_CODES.index)
        and before.count("(") <= before.count(")")
    )


def _plain(run: list[tuple[str, str]]) -> str:
    """Join the values, without the differences that are allowed or that other rules report."""
    return "‡".join(value for _, value in run).replace(" ;", " :").replace(";", " :").rstrip(".,")


FIELD_CHECKS: FieldChecks = dict.fromkeys(
    (_first_indicator, _units, _meeting_additions), ("110", "111")
)
