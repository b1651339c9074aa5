"""Relator codes and terms, and the RDA elements that they stand for."""

from finrda_mappings.model.rda import RDAE, RDAM, RDAW

CREATOR = (RDAW.creatorPersonOfWork, RDAW.creatorFamilyOfWork, RDAW.creatorCorporateBodyOfWork)
RELATED = (RDAW.relatedPersonOfWork, RDAW.relatedFamilyOfWork, RDAW.relatedCorporateBodyOfWork)
# A relator code ($4) and its terms ($e): the elements for a person, a family and a body.
RELATORS = {
    "cre, tekijä, creator": CREATOR,
    "aut, kirjoittaja, författare, author": (
        RDAW.authorPerson,
        RDAW.authorFamily,
        RDAW.authorCorporateBody,
    ),
    "isb, julkaisija, utgivare, issuing body": (
        RDAW.issuingPerson,
        RDAW.issuingFamily,
        RDAW.issuingCorporateBody,
    ),
    "cmp, säveltäjä, kompositör, composer": (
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
    "edt, toimittaja, redaktör, editor": (
        RDAE.editorPerson,
        RDAE.editorFamily,
        RDAE.editorCorporateBody,
    ),
    "trl, kääntäjä, suom, översättare, translator": (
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
    "ill, kuvittaja, illustratör, illustrator": (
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
BY_RELATOR = {name: row for names, row in RELATORS.items() for name in names.split(", ")}
