"""Relator codes and terms, and the RDA elements that they stand for."""

import re
from functools import lru_cache

from finrda_mappings.codes.role_elements import BY_ELEMENT
from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.punctuation import split_qualifier
from finrda_mappings.model.rda import RDAE, RDAM, RDAW
from finrda_mappings.model.terms import Term

CREATOR = (RDAW.creatorPersonOfWork, RDAW.creatorFamilyOfWork, RDAW.creatorCorporateBodyOfWork)
RELATED = (RDAW.relatedPersonOfWork, RDAW.relatedFamilyOfWork, RDAW.relatedCorporateBodyOfWork)
# A relator code ($4) and its terms ($e): the elements for a person, a family and a body.
RELATORS = {
    "cre, tekijä, creator": CREATOR,
    "aut, kirjoittaja, kirj, författare, author, verfasser": (
        RDAW.authorPerson,
        RDAW.authorFamily,
        RDAW.authorCorporateBody,
    ),
    "isb, julkaisija, utgivare, issuing body": (
        RDAW.issuingPerson,
        RDAW.issuingFamily,
        RDAW.issuingCorporateBody,
    ),
    "cmp, säveltäjä, säv, kompositör, composer": (
        RDAW.composerPersonOfWork,
        RDAW.composerFamilyOfWork,
        RDAW.composerCorporateBodyOfWork,
    ),
    "com, kokoaja, compiler": (
        RDAW.compilerPerson,
        RDAW.compilerFamily,
        RDAW.compilerCorporateBody,
    ),
    "pht, valokuvaaja, fotograf, photographer": (
        RDAW.photographerPersonOfWork,
        RDAW.photographerFamilyOfWork,
        RDAW.photographerCorporateBodyOfWork,
    ),
    "edt, toimittaja, toim, redaktör, editor, ed": (
        RDAE.editorPerson,
        RDAE.editorFamily,
        RDAE.editorCorporateBody,
    ),
    "trl, kääntäjä, käänt, suom, suomentaja, översättare, translator, tr, trans": (
        RDAE.translatorPerson,
        RDAE.translatorFamily,
        RDAE.translatorCorporateBody,
    ),
    "prf, esittäjä, performer": (
        RDAE.performerPerson,
        RDAE.performerFamily,
        RDAE.performerCorporateBody,
    ),
    "nrt, lukija, narrator": (RDAE.narratorPerson, RDAE.narratorFamily, RDAE.narratorCorporateBody),
    "ill, kuvittaja, kuv, illustratör, illustrator, illus": (
        RDAM.contributorPersonOfStillImage,
        RDAM.contributorFamilyOfStillImage,
        RDAM.contributorCorporateBodyOfStillImage,
    ),
    "pbl, kustantaja, förläggare, publisher": (
        RDAM.publisherPerson,
        RDAM.publisherFamily,
        RDAM.publisherCorporateBody,
    ),
}
_BY_RELATOR = {name: row for names, row in RELATORS.items() for name in names.split(", ")}
_RELATOR_IRI = re.compile(r"https?://id\.loc\.gov/vocabulary/relators/([a-z]{3})(?:\.html|/)?")
_RDA_IRI = re.compile(
    r"(?:https?://(?:www\.)?rdaregistry\.info/Elements/[wem]/(?:object/|datatype/|#)?|rda[wem]o?:)"
    r"(P\d{5})/?"
)
_AND = re.compile(r"[,;&/]| (?:and|ja|och) ")
_SHARED = re.compile(r"^(?:joint |co-?(?=author|editor))")
_DOUBT = re.compile(r"\?|attrib|suppos|dubious|presum|alleg|oletet|epävarm|väitet|förmod")
_OF_EXPRESSION = ("expression", "ekspressio", "uttryck")


@lru_cache(maxsize=1024)
def role_elements(role: str, kind: AgentKind) -> tuple[tuple[Term, ...], bool]:
    """Return the elements for a role in $e or $4, and whether they say all that the role says."""
    role = role.removeprefix("(uri)").strip()
    if found := _RDA_IRI.fullmatch(role):
        stated = BY_ELEMENT.get(found[1], ("", "", ""))[kind]
        return ((stated,), True) if stated else ((), False)
    if found := _RELATOR_IRI.fullmatch(role):
        role = found[1]
    terms, qualifier = split_qualifier(role.lower().rstrip("."))
    if "://" in role or _DOUBT.search(qualifier):
        return (), False
    rows = [_BY_RELATOR.get(_SHARED.sub("", term.strip(" .[]()"))) for term in _AND.split(terms)]
    elements = [row[kind] for row in rows if row]
    if qualifier in _OF_EXPRESSION:  # `composer (expression)` did not compose the work
        elements = [element for element in elements if "/w/" not in element]
    return tuple(elements), len(elements) == len(rows) and not qualifier
