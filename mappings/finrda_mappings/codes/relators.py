"""Relator codes and terms, and the RDA elements that they stand for.

`roles.tsv` has a row for each of RDA's roles. `scripts/make_roles.py` makes it.
"""

import re
from functools import lru_cache
from importlib.resources import files

from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.punctuation import split_qualifier
from finrda_mappings.model.rda import RDAW, element
from finrda_mappings.model.terms import Term

Role = tuple[Term, ...]  # its elements for a person, a family and a body, or "" where it has none

CREATOR = (RDAW.creatorPersonOfWork, RDAW.creatorFamilyOfWork, RDAW.creatorCorporateBodyOfWork)
RELATED = (RDAW.relatedPersonOfWork, RDAW.relatedFamilyOfWork, RDAW.relatedCorporateBodyOfWork)

_RELATOR_IRI = re.compile(r"https?://id\.loc\.gov/vocabulary/relators/([a-z]{3})(?:\.html|/)?")
_RDA_IRI = re.compile(
    r"(?:https?://(?:www\.)?rdaregistry\.info/Elements/[wem]/(?:object/|datatype/|#)?|rda[wem]o?:)"
    r"(P\d{5})/?"
)
_AND = re.compile(r"[,;&/]| (?:and|ja|och) ")
_SHARED = re.compile(r"^(?:joint |co-?(?=author|editor))")
_DOUBT = re.compile(r"\?|attrib|suppos|dubious|presum|alleg|oletet|epävarm|väitet|förmod")
_OF_EXPRESSION = ("expression", "ekspressio", "uttryck")


def _read_table() -> tuple[dict[str, Role], dict[str, list[Role]], set[str]]:
    by_element: dict[str, Role] = {}
    by_term: dict[str, list[Role]] = {}
    narrower: set[str] = set()
    lines = (files(__package__) / "roles.tsv").read_text(encoding="utf-8").splitlines()
    _, *rows = (line.split("\t") for line in lines if line[0] != "#")
    for *numbers, terms, narrower_terms in rows:
        role = tuple(number and element(number) for number in numbers[:3])
        by_element |= dict.fromkeys(filter(None, numbers), role)
        for term in filter(None, f"{terms}|{narrower_terms}".split("|")):
            by_term.setdefault(term, []).append(role)
        narrower.update(narrower_terms.split("|"))
    return by_element, by_term, narrower


# Roles by the id of any of their elements, and by their codes and terms.
BY_ELEMENT, _BY_TERM, _NARROWER = _read_table()


@lru_cache(maxsize=1024)
def role_elements(role: str, kind: AgentKind) -> tuple[tuple[Term, ...], bool]:
    """Return the elements for a role in $e or $4, and whether they say all that the role says."""
    role = role.removeprefix("(uri)").strip()
    if found := _RDA_IRI.fullmatch(role):
        stated = BY_ELEMENT.get(found[1], ("", "", ""))[kind]
        return ((stated,), True) if stated else ((), False)
    if found := _RELATOR_IRI.fullmatch(role):
        role = found[1]
    role = role.lower().rstrip(".")
    if role in _BY_TERM:
        terms, qualifier = [role], ""
    else:
        listed, qualifier = split_qualifier(role)
        terms = [_SHARED.sub("", term.strip(" .[]()")) for term in _AND.split(listed)]
    if "://" in role or _DOUBT.search(qualifier):
        return (), False
    elements: list[Term] = []
    is_exact = not qualifier
    for term in terms:
        fitting = [row[kind] for row in _BY_TERM.get(term, ()) if row[kind]]
        is_exact = is_exact and bool(fitting) and term not in _NARROWER
        elements += fitting
    if qualifier in _OF_EXPRESSION:  # `author (expression)` did not write the work
        elements = [each for each in elements if "/w/" not in each]
    return tuple(elements), is_exact
