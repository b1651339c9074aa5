"""024, 035 and 682: an agent's identifiers, and the ids that it has replaced."""

import re
from collections.abc import Iterator

from finrda_mappings.model.entities import Agent, Elements, Entity
from finrda_mappings.model.headings import HEADING_TAGS
from finrda_mappings.model.identity import (
    ASTERI_SOURCES,
    asteri_id,
    finaf_number,
    iri_of_number,
    split_control_number,
)
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import DCT, FINAF, FINRDA, SCHEMA
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import Triple, is_identifier, named_node, text

IDENTIFIER = (RDAA.identifierForPerson, RDAA.identifierForFamily, RDAA.identifierForCorporateBody)
SCHEMES = ("isni", "orcid", "viaf", "wikidata")  # whose identifiers are IRIs of the agent itself
BUSINESS_ID_LABELS = ("yritys- ja yhteisötunnus", "y-tunnus", "företags- och organisationsnummer")

_HOST = r"(?:https?://)?(?:www\.)?"
_ISNI = re.compile(rf"(?:{_HOST}isni\.org/(?:isni/)?|ISNI )?((?:\d{{4}}[ -]?){{3}}\d{{3}}[\dXx])")
_ORCID = re.compile(rf"(?:{_HOST}orcid\.org/)?((?:\d{{4}}[ -]?){{3}}\d{{3}}[\dXx])")
_VIAF = re.compile(rf"(?:{_HOST}viaf\.org/viaf/)?([0-9]+)/?")
_WIKIDATA = re.compile(rf"(?:{_HOST}wikidata\.org/(?:entity|wiki)/)?(Q[0-9]+)")


@mapping(
    reads={"LDR": "", "024": "aqz2", "035": "az", **dict.fromkeys(HEADING_TAGS, "0")},
    rows={
        "024a": Elements(*IDENTIFIER),
        "035a": Elements(*IDENTIFIER),
        "$z": DCT.isReplacedBy,
        "ISNI, ORCID, VIAF, Wikidata": SCHEMA.sameAs,
    },
)
def identifiers(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """024 and 035: identifiers.

    ORCID, ISNI, VIAF and Wikidata are IRIs, and also `schema:sameAs`, unless their form or check
    digit is wrong. The others are text, as in KANTO: `Asteri ID: 000013706`,
    `Y-tunnus: 2539542-4`. A cancelled id in $z is never an identifier: its IRI gets a
    `dct:isReplacedBy` link to the agent.
    """
    element = IDENTIFIER[agent.kind]
    agent_id = asteri_id(agent.iri)
    if agent_id:
        yield agent.node, element, text(f"Asteri ID: {agent_id}")
    for field in agent.record["024"]:
        source, label = trim_code(field.first("2")), _label(field)
        for value in map(trim_code, field.all("a")):
            iri = iri_in(source, value)
            if iri != agent.iri:
                yield agent.node, element, named_node(iri) if iri else text(label + value)
                yield from _same_as(agent, iri)
        for value in map(trim_code, field.all("z")):
            yield _cancelled(agent, "024z", value, iri_in(source, value))
    for value in agent.record.all("035", "a"):
        number = asteri_id(value)
        if not number or number != agent_id:
            yield agent.node, element, text(f"Asteri ID: {number}" if number else value)
    for value in agent.record.all("035", "z"):
        yield _cancelled(agent, "035z", value, iri_of_number(value, agent.base))
    for value in agent.heading.all("0"):
        source, number = split_control_number(value) or ("", "")
        if source in ASTERI_SOURCES or asteri_id(value):
            yield agent.record_node, FINRDA.headingId, text(asteri_id(value) or number)
            yield agent.record_node, FINRDA.asteriId, text(agent_id)
        else:
            yield agent.node, element, named_node(value) if is_identifier(value) else text(value)
            yield from _same_as(agent, value)


def _same_as(agent: Agent, iri: str) -> Iterator[Triple]:
    """Link to an IRI of the `SCHEMES`, in its usual form: a page's address gives its entity."""
    for scheme in SCHEMES if is_identifier(iri) else ():
        if f"{scheme}.org/" in iri and (usual := iri_in(scheme, iri)):
            yield agent.node, SCHEMA.sameAs, named_node(usual)


def redirect(deleted: Entity) -> list[Triple]:
    """Return a deleted record's `dct:isReplacedBy`, if its 682 names exactly one replacement."""
    replacements = {
        iri_of_number(value, deleted.base) or (value if is_identifier(value) else "")
        for value in deleted.record.all("682", "0")
    } - {"", deleted.iri}
    if len(replacements) != 1:
        return []
    return [(deleted.node, DCT.isReplacedBy, named_node(replacements.pop()))]


def standard_iri(field: Field, value: str) -> str:
    """Return the IRI of an identifier in 024, or "" if it has none or is malformed."""
    return iri_in(trim_code(field.first("2")), value)


def iri_in(source: str, value: str) -> str:
    """Return the IRI of an identifier of the kind that `source` names, as in 024 $2."""
    match source.lower():
        case "isni":
            digits = _valid_digits(_ISNI, value)
            return digits and f"http://isni.org/isni/{digits}"
        case "orcid":
            digits = _valid_digits(_ORCID, value)
            return digits and "https://orcid.org/" + "-".join(re.findall("....", digits))
        case "viaf":
            return f"http://viaf.org/viaf/{found[1]}" if (found := _VIAF.fullmatch(value)) else ""
        case "wikidata":
            found = _WIKIDATA.fullmatch(value)
            return f"http://www.wikidata.org/entity/{found[1]}" if found else ""
        case "finaf":
            number = asteri_id(finaf_number(value))
            return number and FINAF.iri + number
    return value if is_identifier(value) else ""


def is_business_id(field: Field) -> bool:
    """Tell whether a 024 holds a Finnish business id (Y-tunnus), going by its $q."""
    return trim(field.first("q")).lower() in BUSINESS_ID_LABELS


def _valid_digits(form: re.Pattern[str], value: str) -> str:
    """Return the 16 characters of an ISNI or ORCID, or "" if the form or check digit is wrong."""
    found = form.fullmatch(value) if value.isascii() else None
    if not found:
        return ""
    from stdnum.iso7064 import mod_11_2  # slow to import

    digits = found[1].replace(" ", "").replace("-", "").upper()
    return digits if mod_11_2.is_valid(digits) else ""


def _label(field: Field) -> str:
    if is_business_id(field):
        return "Y-tunnus: "
    label = trim_code(field.first("2")) or trim(field.first("q"))
    return label and f"{label}: "


def _cancelled(agent: Agent, subfield: str, value: str, iri: str) -> Triple:
    return (named_node(iri), DCT.isReplacedBy, agent.node) if iri else agent.keep(subfield, value)
