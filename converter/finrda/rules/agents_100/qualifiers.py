"""100 ‡c and ‡q: titles, occupations and fuller forms, and the commas before them."""

import re
from collections.abc import Iterator

from finrda.core.edits import Edit, Fix, ReplaceText, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.rules.agents_3xx.fuller_form import fits_initials
from finrda.rules.agents_100.heading import SPIRIT, heading_parts
from finrda.rules.common.heading_edits import (
    ONLY_INITIALS,
    add_term,
    replaced,
    rewritten,
    with_commas,
)
from finrda.rules.declarations import FaultContext, fault_in, fix_for, record_check
from finrda_mappings.codes.personal_titles import is_honorary, is_rank, title_in
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import COMMAS, trim, unbracket
from finrda_mappings.model.record import Field, Record

_OCCUPATION = re.compile(
    r"[a-zåäö-]+(?:[aeiouyäö]j[aä]|isti|ikko|ikkö|logi|ööri|ehti|mies|lääkäri|maalari|pali)"
)
# Bynames and religious titles, which follow a comma although they look like occupations.
_EPITHETS = tuple(
    """kastaja tunnustaja valloittaja valistaja kilvoittelija erakko profeetta apostoli evankelista
    diakoni prophet apostle evangelist saint monk nun deacon priest""".split()
)


@record_check(AGENT)
def _additions(record: Record) -> list[Fault]:
    misplaced: dict[str, Fault | None] = {}
    comma = None
    for field, at, code, _ in heading_parts(record, "cdq"):
        comma = comma or _comma(field, at)
        if code != "d" and not misplaced.get(code):
            misplaced[code] = (
                _addition(record, field, at) if code == "c" else _fuller_form(field, at)
            )
    # Each of these fixes sets the commas of the whole field.
    return list(filter(None, misplaced.values())) or ([comma] if comma else [])


def _addition(record: Record, field: Field, at: int) -> Fault | None:
    """Check ‡c: an occupation is in parentheses, a rank is not, and a degree is left out."""
    value = field.subfields[at][1]
    term, is_qualifier = unbracket(value), value[0] == "("
    in_374 = term.lower() in _terms(record, "374", "a")

    def written(*right: str) -> Edit:
        return rewritten(field, with_commas(replaced(field, at, *(("c", c) for c in right))))

    if is_rank(term):
        if is_qualifier and not in_374:
            return fault_in("A100-title", field, trim(value), unsafe(written(term)))
        return None
    is_office = in_374 and (is_qualifier or not term.endswith("neuvos"))
    # After a surname or a forename alone, a title is part of the name: `Seuss, Dr.`
    if is_honorary(term, is_qualifier) and not is_office and "," in trim(field.first("a")):
        is_kept = not title_in(term) or term.lower() in _terms(record, "368", "d")
        moved = [] if is_kept else [add_term("368", "d", term)]
        return fault_in("A100-honorary", field, trim(value), choice(written(), *moved))
    if is_qualifier or "(" in value or term.lower() in _terms(record, "368", "cd") - {*SPIRIT}:
        return None
    if term.lower().endswith(_EPITHETS) or (title_in(term) and not term.islower()):
        return None
    if term.lower() in SPIRIT or (in_374 and term.islower() and not title_in(term)):
        return fault_in("A100-occupation", field, term, safe(written(f"({term})")))
    if in_374:
        return fault_in("A100-occupation", field, term, unsafe(written(f"({term})")))
    if _OCCUPATION.fullmatch(term):
        fix = choice(written(f"({term})"), add_term("374", "a", term))
        return fault_in("A100-occupation", field, term, fix)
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
    return fault_in(rule, field, value, safe(rewritten(field, with_commas(right))))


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
    return fault_in(
        "A100-comma", field, before, safe(rewritten(field, with_commas(field.subfields)))
    )


@fix_for("A100-378")
def _as_in_378(fault: FaultContext) -> Iterator[Fix]:
    if ONLY_INITIALS.fullmatch(fault.value) or (fault.field and fault.field.indicators[0] == "3"):
        return
    others = fault.lookup(FINRDA.marc378q)
    if not others:
        fits = not fault.field or fits_initials(fault.value, fault.field.first("a"))
        yield (unsafe if fits else choice)(add_term("378", "q", fault.value))
        return
    yield choice(add_term("378", "q", fault.value))
    if len(others) == 1:
        for field in fault.record["378"][:1] if fault.record else ():
            yield choice(ReplaceText("q", others[0], fault.value), field=field)
        yield choice(ReplaceText("q", f"({fault.value})", f"({others[0]})"))


@fix_for("A100-374")
def _designation(fault: FaultContext) -> Iterator[Fix]:
    """Offer both fields, since the words do not show whether the term is an occupation."""
    missing = set(fault.lookup(FINRDA.personQualifier)) - set(fault.lookup(FINRDA.designation))
    written = map(unbracket, fault.field.all("c")) if fault.field else sorted(missing)
    for term in [trim(term) for term in written if term.lower() in missing][:1]:
        is_title = is_honorary(term, is_qualifier=True)
        if not is_title and not term.startswith("Of "):  # `Of Norwich`
            yield choice(add_term("374", "a", term))
        yield choice(add_term("368", "d" if is_title else "c", term))
