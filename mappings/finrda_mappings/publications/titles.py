"""What every bibliographic record has: its three entities, titles, identifiers and languages."""

from collections.abc import Iterator

from finrda_mappings.codes.languages import codes_in, iso_language, marc_language
from finrda_mappings.codes.standard_numbers import issn_in
from finrda_mappings.model.entities import Publication
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import BF, FINRDA, LOC, RDF, RDFS
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.rda import RDAC, RDAE, RDAM, RDAW
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple, text
from finrda_mappings.publications import title_statement
from finrda_mappings.record_node import record_data

NO_TITLE = "[no title]"  # for findings, never for the output
LEADER = {
    5: FINRDA.bibliographicStatus,
    6: FINRDA.typeOfRecord,
    7: FINRDA.bibliographicLevel,
    8: FINRDA.typeOfControl,
    17: FINRDA.bibliographicEncodingLevel,
    18: FINRDA.cataloguingForm,
    19: FINRDA.multipartLevel,
}
STANDARD_NUMBERS = {"022a": RDAW.issn, "022l": RDAW.identifierForWorkGroup}
IDENTIFIER_KINDS = {
    "020": "ISBN",
    "027": "Standard report number",
    "074": "GPO item number",
    "088": "Report number",
}
GOVERNMENT_SCHEMES = {"0": "sudocs", "1": "cacodoc"}


@mapping(
    reads={"LDR": "", "001": "", "003": "", "005": "", "008": "", "040": "abcde"},
    rows={
        "manifestation to expression": RDAM.expressionManifested,
        "expression to work": RDAE.workExpressed,
        "manifestation to work": RDAM.workManifested,
        **{f"LDR/{position:02}": term for position, term in LEADER.items()},
        "040": FINRDA.cataloguingSource,
    },
)
def entities(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """The record: a work (`#work`), an expression (`#expression`) and a manifestation.

    The manifestation has the record's IRI. The leader's codes, 008, 040 and the record's dates are
    on the record node.
    """
    node, record = publication.record_node, publication.record
    yield publication.node, RDF.type, RDAC.manifestation
    yield publication.node, RDAM.expressionManifested, publication.expression
    yield publication.node, RDAM.workManifested, publication.work
    yield publication.expression, RDF.type, RDAC.expression
    yield publication.expression, RDAE.workExpressed, publication.work
    yield publication.work, RDF.type, RDAC.work
    yield node, RDF.type, FINRDA.BibliographicRecord
    if publication.is_continuing:
        yield node, RDF.type, FINRDA.ContinuingRecord
    yield from record_data(publication, node, LEADER)
    is_readable = publication.is_continuing and publication.fixed
    yield node, FINRDA.serial008 if is_readable else FINRDA.marc008, text(record.first("008"))
    for field in record["040"]:
        yield node, FINRDA.cataloguingSource, text(field.content())


def title_of(record: Record) -> str:
    """Return the title proper, with the numbers and names of its parts."""
    return title_statement.parse(record["245"][0]).proper if record["245"] else ""


@mapping(
    reads={"222": "ab", "245": "abcnp"},
    rows={
        "245 $a $n $p": RDAM.titleProper,
        "245 $a $n $p, again": RDAW.titleOfWork,
        "245, a title after =": RDAM.parallelTitleProper,
        "245b": RDAM.otherTitleInformation,
        "245c": RDAM.statementOfResponsibilityRelatingToTitleProper,
        "222": RDAW.keyTitle,
    },
)
def titles(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """222 and 245: titles, without ISBD's separating punctuation.

    Other title information and statements of responsibility have one value for each language.
    """
    for position, field in enumerate(publication.record["245"]):
        statement = title_statement.parse(field)
        if position == 0:
            title = text(statement.proper)
            yield publication.node, RDFS.label, title
            yield publication.node, RDAM.titleProper, title
            yield publication.work, RDAW.titleOfWork, title
        for element, values in (
            (RDAM.parallelTitleProper, statement.parallel),
            (RDAM.otherTitleInformation, statement.other),
            (RDAM.statementOfResponsibilityRelatingToTitleProper, statement.responsibility),
        ):
            for value in values:
                yield publication.node, element, text(value)
    for field in publication.record["222"]:
        yield publication.work, RDAW.keyTitle, text(trim(" ".join(field.all("ab"))))


@mapping(
    reads={
        "020": "aqz",
        "022": "al",
        "023": "a",
        "027": "aqz",
        "074": "az",
        "086": "az2",
        "088": "az",
    },
    rows={
        "020, 027, 074, 086, 088 $a": RDAM.identifierForManifestation,
        "020, 027, 074, 086, 088 $z": BF.identifiedBy,
        **STANDARD_NUMBERS,
        "023 0# $a": RDAW.identifierForWorkGroup,
    },
)
def identifiers(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """020-023, 027, 074, 086 and 088: identifiers.

    A manifestation's identifier is text that begins with its kind: `ISBN: 951-0-00000-0`,
    `sudocs: A 1.1:`. A cancelled identifier is only a BIBFRAME identifier with that status. ISSN
    and ISSN-L belong to the work, and have their standard form: `00381640` is `0038-1640`.
    """
    record = publication.record
    for field in record.having("020", "027", "074", "086", "088"):
        kind = _kind_of(field)
        qualifier = " ; ".join(trim(value).strip("()") for value in field.all("q"))
        for code, value in field.subfields:
            number = trim(value) if field.tag == "020" else value  # elsewhere punctuation counts
            if code == "a" and number:
                number += f" ({qualifier})" if qualifier else ""
                qualifier = ""  # $a is not repeatable, so $q is the first one's
                yield publication.node, RDAM.identifierForManifestation, text(f"{kind}: {number}")
            elif code == "z" and number:
                yield from _cancelled(publication, kind, number)
    for subfield, element in STANDARD_NUMBERS.items():
        for value in record.all(subfield[:3], subfield[3]):
            yield publication.work, element, _issn(value)
    for value in record.all("023", "a"):
        yield publication.work, RDAW.identifierForWorkGroup, _issn(value)


def _issn(written: str) -> Term:
    return text(issn_in(written) or trim_code(written))


def _kind_of(field: Field) -> str:
    named = GOVERNMENT_SCHEMES.get(field.indicators[0]) or field.first("2")
    return IDENTIFIER_KINDS.get(field.tag) or named or "Government document number"


def _cancelled(publication: Publication, kind: str, number: str) -> Iterator[Triple]:
    node = publication.helper_node("cancelled", kind, number)
    yield publication.node, BF.identifiedBy, node
    yield node, RDF.type, BF.Identifier
    yield node, RDF.value, text(number)
    yield node, BF.qualifier, text(kind)
    yield node, BF.status, LOC["mstatus/cancinv"]


@mapping(reads={"008": "", "041": "a2"}, rows={"008/35-37, 041 $a": RDAE.languageOfExpression})
def languages(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """008/35-37 and 041 $a: the languages of the text, but not of its original."""
    expression, element = publication.expression, RDAE.languageOfExpression
    main = publication.fixed[35:38]
    if language := marc_language(main):
        yield publication.record_node, FINRDA.mainLanguage, text(main)
        yield expression, element, language.node
    for field in publication.record["041"]:
        source = field.first("2")
        for value in map(trim_code, field.all("a")):
            for code in [value] if source else codes_in(value):
                if source in ("", "iso639-2b"):
                    yield publication.keep("041a", code)
                    language = marc_language(code)
                    if not language:
                        yield publication.record_node, FINRDA.unknownLanguage, text(code)
                else:
                    language = iso_language(code) if source.startswith("iso639") else None
                if code.strip("| "):
                    yield expression, element, language.node if language else text(code)
