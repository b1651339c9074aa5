"""1XX, 4XX, 7XX, 880 and 378: what an agent is, and what it is called."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from finrda_mappings.agents.heading_facts import body_kinds, is_fuller
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.codes.personal_titles import is_rank
from finrda_mappings.model import edtf
from finrda_mappings.model.entities import Agent, Elements
from finrda_mappings.model.headings import (
    ACCESS_POINT_CODES,
    HEADING_TAGS,
    VARIANT_TAGS,
    authority_names,
)
from finrda_mappings.model.lookups import PLACES, Lookups, Value
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import FINAF, FINRDA, RDF, SKOS
from finrda_mappings.model.punctuation import split_qualifier, trim, trimmed, unbracket
from finrda_mappings.model.rda import RDAA, RDAC
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import Triple, named_node, text

CLASS = (RDAC.person, RDAC.family, RDAC.corporateBody)
ACCESS_POINT = (
    RDAA.authorizedAccessPointForPerson,
    RDAA.authorizedAccessPointForFamily,
    RDAA.authorizedAccessPointForCorporateBody,
)
PREFERRED_NAME = (
    RDAA.preferredNameOfPerson,
    RDAA.preferredNameOfFamily,
    RDAA.preferredNameOfCorporateBody,
)
VARIANT_ACCESS_POINT = (
    RDAA.variantAccessPointForPerson,
    RDAA.variantAccessPointForFamily,
    RDAA.variantAccessPointForCorporateBody,
)
VARIANT_NAME = (
    RDAA.variantNameOfPerson,
    RDAA.variantNameOfFamily,
    RDAA.variantNameOfCorporateBody,
)
CONFERENCE = {"n": RDAA.numberOfConference, "d": RDAA.dateOfConference, "c": RDAA.placeOfConference}
OTHER_FORM_TAGS = ("700", "710", "711")
_KINDS_OF_VARIANT = {"a": "earlier name", "b": "later name", "d": "acronym"}

# `eng`, GND's `L:eng`, or in $7 `(dploe)eng` and `(dpeloe/dpsfa)eng`.
_LANGUAGE = re.compile(r"(?:L:|\(dpe?loe[^)]*\)\s*)?([a-z]{2,3})\.?")


def _name_fields(tags: tuple[str, ...]) -> dict[str, str]:
    return {tag: ACCESS_POINT_CODES[tag[1:]] + "79" for tag in tags}


@mapping(
    reads=_name_fields(HEADING_TAGS),
    rows={
        "1XX, class": Elements(*CLASS),
        "1XX, whole": Elements(*ACCESS_POINT),
        "1XX, name alone": Elements(*PREFERRED_NAME),
        "1XX, label": SKOS.prefLabel,
    },
)
def heading(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """1XX: the kind of agent, and its heading.

    The name alone has $b (in 111, $e) but no dates or qualifiers. As in KANTO, an agent is also a
    `skos:Concept`, so that Skosmos can serve it.
    """
    language = _language_of(agent.heading)
    whole, name = (text(form, language) for form in authority_names(agent.heading))
    in_kanto = agent.iri.startswith(FINAF.iri)
    yield agent.node, RDF.type, CLASS[agent.kind]
    yield agent.node, RDF.type, SKOS.Concept
    yield agent.node, SKOS.inScheme, named_node(FINAF.iri if in_kanto else agent.base)
    yield agent.node, SKOS.prefLabel, whole
    yield agent.node, ACCESS_POINT[agent.kind], whole
    yield agent.node, PREFERRED_NAME[agent.kind], name
    yield from _qualifiers(agent)


def _qualifiers(agent: Agent) -> Iterator[Triple]:
    """A qualifier should be repeated in 368 or 374, so the record node has both to compare."""
    if agent.heading.tag != "100":
        last = trim("".join(agent.heading.all("abe")[-1:]))
        name = split_qualifier(trim(agent.heading.first("a")))[0]
        yield agent.record_node, FINRDA.bodyName, text(name)
        qualifier = split_qualifier(last)[1]
        yield agent.record_node, FINRDA.bodyQualifier, text(qualifier)
        yield from body_kinds(agent, qualifier)
        return
    additions = [unbracket(value) for value in agent.heading.all("c") if value[0] == "("]
    if not additions or not agent.is_person:
        return
    for addition in additions:
        if not is_rank(addition):
            yield agent.record_node, FINRDA.personQualifier, text(addition.lower())
    in_english = agent.record.first("040", "b") in ("eng", "")
    for value in agent.record.all("374", "a") + agent.record.all("368", "abcd"):
        term = trim(value).lower()
        yield agent.record_node, FINRDA.designation, text(term)
        if in_english:  # English vocabularies have the plural where headings have the singular
            yield agent.record_node, FINRDA.designation, text(_singular(term))
        forms = list(map(_singular, split_qualifier(term))) if in_english else [term]
        for addition in map(str.lower, additions):
            if any(_narrows(addition, form) or _narrows(form, addition) for form in forms if form):
                yield agent.record_node, FINRDA.designation, text(addition)


def _narrows(term: str, broader: str) -> bool:
    """Tell whether a term is built on another: `oopperalaulaja`, `lecturer in law`."""
    return term.endswith(broader) or term.startswith(f"{broader} ")


def _singular(term: str) -> str:
    term = split_qualifier(term)[0]
    for plural, singular in (("ies", "y"), ("sses", "ss"), ("ches", "ch"), ("men", "man")):
        if term.endswith(plural):
            return term.removesuffix(plural) + singular
    return term.removesuffix("s")


@mapping(
    reads={tag: codes + "wi4" for tag, codes in _name_fields(VARIANT_TAGS).items()},
    rows={
        "4XX, name alone": Elements(*VARIANT_NAME),
        "4XX, whole": Elements(*VARIANT_ACCESS_POINT),
        "4XX, label": SKOS.altLabel,
        "4XX $w $i $4": FINRDA.wording,
    },
)
def variants(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """4XX: other names.

    The whole field is an access point only where it says more than the name. $9, or a language
    code in $7, gives the language. RDA has one element for all kinds of variant name, so a
    statement node keeps the kind: $i and $4 as written, and $w as `earlier name` (a), `later name`
    (b), `acronym` (d) or `earlier form of heading` (a, e or o in position 2).
    """
    for field in agent.record.having(*VARIANT_TAGS):
        yield from _variant(agent, field)


@mapping(
    reads=_name_fields(HEADING_TAGS),
    rows={
        "second 1XX, name alone": Elements(*VARIANT_NAME),
        "second 1XX, whole": Elements(*VARIANT_ACCESS_POINT),
        "second 1XX, label": SKOS.altLabel,
    },
)
def second_headings(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """A second 1XX, such as the heading in Swedish: another name, as in 4XX."""
    for field in agent.record.having(*HEADING_TAGS):
        if field is not agent.heading and authority_names(field) != authority_names(agent.heading):
            yield from _variant(agent, field)


def _variant(agent: Agent, field: Field) -> Iterator[Triple]:
    language = _language_of(field)
    written, alone = authority_names(field)
    name, whole = text(alone, language), text(written, language)
    yield agent.node, SKOS.altLabel, whole
    triple = agent.node, VARIANT_NAME[agent.kind], name
    yield triple
    if whole != name:
        yield agent.node, VARIANT_ACCESS_POINT[agent.kind], whole
    for code, value in field.subfields:
        if code in "wi4" and written and (kind := _kind_of_variant(code, value)):
            yield from agent.statement(triple, field, written, wording=kind)


def _kind_of_variant(code: str, value: str) -> str:
    if code != "w":
        return trim(value)
    was_heading = value[2:3] in ("a", "e", "o")
    return _KINDS_OF_VARIANT.get(value[:1], "earlier form of heading" if was_heading else "")


@mapping(
    reads={**_name_fields(OTHER_FORM_TAGS), "880": "abcdegjknq79"},
    rows={"7XX, 880": SKOS.altLabel},
)
def other_forms(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """7XX and 880: the heading in another catalogue or another script."""
    authorized = authority_names(agent.heading)[0]
    for field in agent.record.having(*OTHER_FORM_TAGS, "880"):
        named = replace(field, tag=field.first("6")[:3]) if field.tag == "880" else field
        if (form := authority_names(named)[0]) != authorized:
            yield agent.node, SKOS.altLabel, text(form, _language_of(field))


@mapping(
    reads={"100": "q", "378": "q"},
    rows={"100q": Elements(RDAA.fullerFormOfName), "378q": Elements(RDAA.fullerFormOfName)},
)
def fuller_forms(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """100 $q and 378: the fuller form of a name, without parentheses."""
    in_heading = agent.heading.all("q") if agent.heading.tag == "100" else []
    for value in map(unbracket, in_heading):
        yield agent.keep("100q", value)
        if any(is_fuller(unbracket(form), value) for form in agent.record.all("378", "q")):
            yield agent.record_node, FINRDA.partOfFullerForm, text(value)
        if agent.is_person:
            yield agent.node, RDAA.fullerFormOfName, text(value)
    for value in map(unbracket, agent.record.all("378", "q")):
        if agent.is_person:
            yield agent.node, RDAA.fullerFormOfName, text(value)
        if in_heading or not agent.is_person:
            yield agent.keep("378q", value)


@mapping(
    reads={"110": "ndc", "111": "ndc"},
    rows={f"110, 111 ${code}": Elements(body=element) for code, element in CONFERENCE.items()},
)
def conference(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """110 and 111: the number, date and place of a conference.

    Each place is linked as in 370. An institution stays as text.
    """
    if agent.heading.tag == "100":
        return
    for code, written in agent.heading.subfields:
        if code not in CONFERENCE:
            continue
        value = unbracket(written)
        if code == "c":
            for place in trimmed(value.split(";")):
                link = lookups.concept(agent.heading, Value(place, (), ""), PLACES)
                yield agent.node, CONFERENCE[code], link.term
            continue
        if agent.heading.tag == "111":
            yield agent.keep("111" + code, value)
        date = None
        if code == "d" and len(value) >= 4:
            date = edtf.parse(value.replace("-", "/") if len(value) == 9 else value)
        yield agent.node, CONFERENCE[code], date.term if date else text(value)


def _language_of(field: Field) -> str:
    for code, value in field.subfields:
        if code in "79" and (found := _LANGUAGE.fullmatch(value)):
            return language_tag(found[1])
    return ""
