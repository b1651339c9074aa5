"""Check how a person's heading (100) is written."""

import re
from collections.abc import Iterator

from finrda.core.edits import AddField, Edit, Fix, SetIndicators, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.validation.fixes.coded_dates import life_years_field
from finrda.validation.heading_edits import (
    ARABIC_OF,
    ROMAN_OF,
    YEARS_IN_NAME,
    add_term,
    replaced,
    rewritten,
    with_commas,
)
from finrda.validation.marc.fields import fault
from finrda_mappings.codes.personal_titles import is_honorary, is_rank, title_in
from finrda_mappings.model.punctuation import COMMAS, trim, unbracket
from finrda_mappings.model.record import Field, Record

_ROMAN = re.compile(r"(?=[IVXLC])C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})(?!\w)")
_NUMBER = re.compile(r"(\w+)\.?")
_PARTICLES = frozenset("af av da de del della den der di du la le ten ter van von zu".split())
_DJ = re.compile(r"(?:D\. ?J\.?|DJ\.|[Dd]j\.?|d\.j\.) (?=\w\w)")
_AFTER_INITIAL = re.compile(r"(?<=\b[A-ZÀ-ÖØ-ÞŠŽ]\.)(?=[A-ZÀ-ÖØ-ÞŠŽ])")
_TIGHT_COMMA = re.compile(r"(?<=[^\d\s,]),(?=[^\W\d])")
_ONLY_INITIALS = re.compile(r"(?:\w\. ?)+,?")
# `Rouva` and `Mrs.` stay before a husband's name.
_ADDRESS = re.compile(r"(?<=, )(?:[Hh]erra|[Nn]eiti|Mr\.?|Ms\.) (?=[A-ZÅÄÖ])")
_OCCUPATION = re.compile(
    r"[a-zåäö-]+(?:[aeiouyäö]j[aä]|isti|ikko|ikkö|logi|ööri|ehti|mies|lääkäri|maalari|pali)"
)
# Bynames and religious titles, which follow a comma although they look like occupations.
_EPITHETS = tuple(
    """kastaja tunnustaja valloittaja valistaja kilvoittelija erakko profeetta apostoli evankelista
    diakoni prophet apostle evangelist saint monk nun deacon priest""".split()
)
_MOST_SUBFIELDS = 20  # no real heading has more, and each fix copies the whole field
_SPIRIT = ("henki", "ande", "spirit")


def personal_name_faults(record: Record) -> Iterator[Fault]:
    """Yield the faults in how the record's 100 is written."""
    for field in record["100"][:1]:
        if field.indicators[0] != "3":  # a family's additions are all in one pair of parentheses
            yield from _person(record, field)


def _person(record: Record, field: Field) -> Iterator[Fault]:
    misplaced: dict[str, Fault | None] = {}
    comma = None
    for at, (code, value) in enumerate(field.subfields[:_MOST_SUBFIELDS]):
        if not value:
            continue
        if code == "a":
            yield from _order(field, at, trim(value))
            yield from _spelling(field, at, value)
            yield from _years_in_name(record, field, at, trim(value))
        elif code == "b":
            yield from _numeration(field, at, value)
        elif code in "cdq":
            comma = comma or _comma(field, at)
            if code != "d" and not misplaced.get(code):
                misplaced[code] = (
                    _addition(record, field, at) if code == "c" else _fuller_form(field, at)
                )
    # Each of these fixes sets the commas of the whole field.
    yield from list(filter(None, misplaced.values())) or filter(None, [comma])


def _is_name(words: list[str]) -> bool:
    return 0 < len(words) <= 4 and all(w[0].isupper() or w in _PARTICLES for w in words)


def _order(field: Field, at: int, name: str) -> Iterator[Fault]:
    order = field.indicators[0]
    if order == "0" and name.count(",") == 1:
        surname, forenames = name.split(",")
        if _is_name(surname.split()) and _is_name(forenames.split()) and name[-1] not in "!?":
            is_unclear = field.first("b") or is_rank(forenames.strip())
            fixes = [] if is_unclear else [unsafe(SetIndicators("1 "))]
            yield fault("A100-order", field, name, *fixes)
    elif order == "1" and "," not in name and not field.all("bc"):
        words = name.split()
        if len(words) > 1 and _is_name(words) and _PARTICLES.isdisjoint(name.lower().split()):
            fixes = [choice(SetIndicators("0 "))]
            if len(words) == 2:  # either word may be the surname
                for first, second in (words[::-1], words):
                    inverted = replaced(field, at, ("a", f"{first}, {second}"))
                    if not first.endswith("."):
                        fixes.append(choice(rewritten(field, with_commas(inverted))))
            yield fault("A100-inverted", field, name, *fixes)


def _spelling(field: Field, at: int, name: str) -> Iterator[Fault]:
    def respelled(right: str) -> Edit:
        return rewritten(field, replaced(field, at, ("a", right)))

    if field.indicators[0] == "0" and (dj := _DJ.match(name)):
        yield fault("A100-dj", field, trim(name), unsafe(respelled("DJ " + name[dj.end() :])))
    elif "." in name:
        # In a phrase such as `Notorious B.I.G.`, the letters need not be initials.
        start = 0 if _ONLY_INITIALS.fullmatch(name) else name.find(",") + 1 or len(name)
        if (spaced := name[:start] + _AFTER_INITIAL.sub(" ", name[start:])) != name:
            yield fault("A100-initials", field, trim(name), safe(respelled(spaced)))
    # Scripts without capitals, such as Chinese, have their own ways of spacing.
    if _TIGHT_COMMA.search(name) and name.lower() != name:
        right = respelled(_TIGHT_COMMA.sub(", ", name))
        yield fault("A100-comma-space", field, trim(name), safe(right))
    if field.indicators[0] == "1" and _ADDRESS.search(name):
        yield fault("A100-address", field, trim(name), choice(respelled(_ADDRESS.sub("", name))))


def _years_in_name(record: Record, field: Field, at: int, name: str) -> Iterator[Fault]:
    if found := YEARS_IN_NAME.search(name):
        right = replaced(field, at, ("a", name[: found.start() + 1]), ("d", found[1]))
        coded = life_years_field(found[1])
        added = [AddField(coded)] if coded.subfields and not record.all("046", "fg") else []
        fixes = [] if field.all("bcdq") else [unsafe(rewritten(field, right), *added)]
        yield fault("A100-dates-in-name", field, name, *fixes)


def _numeration(field: Field, at: int, value: str) -> Iterator[Fault]:
    is_direct, is_roman = field.indicators[0] == "0", _ROMAN.match(trim(value))
    if is_direct and is_roman:
        return
    fixes: list[Fix] = []
    if "," not in trim(field.first("a")) and (number := _NUMBER.match(value)):
        roman = ROMAN_OF.get(number[1], number[1].upper())
        if roman in ARABIC_OF:
            right = replaced(field, at, ("b", roman + value[number.end() :]))
            fixes.append(unsafe(rewritten(field, right, "" if is_direct else "0")))
    yield fault("A100-numeration", field, trim(value), *fixes)


def _addition(record: Record, field: Field, at: int) -> Fault | None:
    """Check ‡c: an occupation is in parentheses, a rank is not, and a degree is left out."""
    value = field.subfields[at][1]
    term, is_qualifier = unbracket(value), value[0] == "("
    in_374 = term.lower() in _terms(record, "374", "a")

    def written(*right: str) -> Edit:
        return rewritten(field, with_commas(replaced(field, at, *(("c", c) for c in right))))

    if is_rank(term):
        if is_qualifier and not in_374:
            return fault("A100-title", field, trim(value), unsafe(written(term)))
        return None
    is_office = in_374 and (is_qualifier or not term.endswith("neuvos"))
    # After a surname or a forename alone, a title is part of the name: `Seuss, Dr.`
    if is_honorary(term, is_qualifier) and not is_office and "," in trim(field.first("a")):
        is_kept = not title_in(term) or term.lower() in _terms(record, "368", "d")
        moved = [] if is_kept else [add_term("368", "d", term)]
        return fault("A100-honorary", field, trim(value), choice(written(), *moved))
    if is_qualifier or "(" in value or term.lower() in _terms(record, "368", "cd") - {*_SPIRIT}:
        return None
    if term.lower().endswith(_EPITHETS) or (title_in(term) and not term.islower()):
        return None
    if term.lower() in _SPIRIT or (in_374 and term.islower() and not title_in(term)):
        return fault("A100-occupation", field, term, safe(written(f"({term})")))
    if in_374 or _OCCUPATION.fullmatch(term):
        added = [] if in_374 else [add_term("374", "a", term)]
        return fault("A100-occupation", field, term, unsafe(written(f"({term})"), *added))
    return None


def _terms(record: Record, tag: str, codes: str) -> set[str]:
    return {trim(term).lower() for term in record.all(tag, codes)}


def _fuller_form(field: Field, at: int) -> Fault | None:
    value = trim(field.subfields[at][1])
    is_enclosed = value[:1] == "(" and value.rstrip(".").endswith(")")
    codes = [code for code, _ in field.subfields[:at]]
    if not value or (is_enclosed and "d" not in codes):
        return None
    right = replaced(field, at)
    right.insert(codes.index("d") if "d" in codes else at, ("q", f"({unbracket(value)})"))
    rule = "A100-fuller-order" if is_enclosed else "A100-fuller-form"
    return fault(rule, field, value, safe(rewritten(field, with_commas(right))))


def _comma(field: Field, at: int) -> Fault | None:
    code, before = field.subfields[at - 1] if at else ("", "")
    value = field.subfields[at][1]
    if not before or not code.isalpha():
        return None
    if value[0] == "(":
        is_right = before[-1] != ","
    else:  # in a right-to-left name the comma may be at the start of either subfield
        is_right = before[-1] in COMMAS + "，-" or before[0] in COMMAS or value[0] in COMMAS
    if is_right:
        return None
    return fault("A100-comma", field, before, safe(rewritten(field, with_commas(field.subfields))))
