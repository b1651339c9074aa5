"""110 $b, 373, 376 $b and 5XX: how agents are related."""

import re
from collections.abc import Iterable, Iterator

from finrda_mappings.codes.relation_domains import ALLOWED, BY_LABEL, wording_key
from finrda_mappings.model.entities import Agent, Elements
from finrda_mappings.model.headings import (
    ACCESS_POINT_CODES,
    BODY,
    FAMILY,
    PERSON,
    AgentKind,
    access_point,
)
from finrda_mappings.model.lookups import Lookups, Name, name_in, names_in
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trimmed
from finrda_mappings.model.rda import RDAA, element
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple

SEE_ALSO_TAGS = ("500", "510", "511")

# Indexed by the kind of the related agent, and then by the kind of the record's agent.
RELATED = (
    (RDAA.relatedPersonOfPerson, RDAA.relatedPersonOfFamily, RDAA.relatedPersonOfCorporateBody),
    (RDAA.relatedFamilyOfPerson, RDAA.relatedFamilyOfFamily, RDAA.relatedFamilyOfCorporateBody),
    (
        RDAA.relatedCorporateBodyOfPerson,
        RDAA.relatedCorporateBodyOfFamily,
        RDAA.relatedCorporateBodyOfCorporateBody,
    ),
)
MEMBERSHIP = (RDAA.personMemberOfCorporateBodyOf, *RELATED[BODY][1:])
CODED = {
    "a": Elements(None, RDAA.predecessorOfFamily, RDAA.predecessorOfCorporateBody),
    "b": Elements(None, RDAA.successorOfFamily, RDAA.successorOfCorporateBody),
    "t": Elements(body=RDAA.hierarchicalSuperior),
}
_MEMBER_OF = Elements(RDAA.personMemberOfCorporateBodyOf)

# The relationship designators ($i) of KANTO and of RDA's appendices that are no Registry's label.
DESIGNATORS = {
    "toinen identiteetti, vaihtoehtoinen identiteetti": Elements(RDAA.alternateIdentityOfPerson),
    "todellinen identiteetti": Elements(RDAA.realIdentityOfPerson),
    "jäsen, member, group member": Elements(body=RDAA.personMemberOfCorporateBody),
    "perustaja, founder": Elements(body=RDAA.foundingPersonOfCorporateBody),
    "yhteisö, corporate body, member of, group member of": _MEMBER_OF,
    "jäsenenä yhteisössä, jäsen yhteisössä, jäsen yhtyeessä": _MEMBER_OF,
    "edeltäjä": CODED["a"],
    "seuraaja": CODED["b"],
    "perustajayhteisö": Elements(body=RDAA.foundingCorporateBodyOfCorporateBody),
    "yhteisön perustama yhteisö, perustanut yhteisön": Elements(
        person=RDAA.foundedCorporateBodyOfPerson, body=RDAA.foundedCorporateBodyOfCorporateBody
    ),
    "yhdistynyt yhteisöön, yhteisöön yhdistynyt": Elements(body=RDAA.mergee),
    "yhdistynyt": Elements(body=RDAA.componentOfMerger),
    "yhdistymisestä muodostunut": Elements(body=RDAA.productOfMerger),
    "jakautunut, jakautumista edeltänyt yhteisö": Elements(body=RDAA.predecessorOfSplit),
    "jakautumisesta muodostunut": Elements(body=RDAA.productOfSplit),
    "sulautunut yhtiöön, yhteisöön sulautunut": Elements(body=RDAA.absorbingCorporateBody),
    "yhteisön jäsenyhteisö": Elements(body=RDAA.corporateBodyMemberOfCorporateBody),
    "laajempi jäsenyhteisö": Elements(body=RDAA.corporateBodyMemberOfCorporateBodyOf),
}
_BY_WORDING = {name: row for names, row in DESIGNATORS.items() for name in names.split(", ")}
_UNIT_CODES = {"110": "b", "111": "e"}  # the subfields of subordinate units
_REFERRING_TAGS = ("373", "376", *SEE_ALSO_TAGS, *_UNIT_CODES)
_RDA_IRI = re.compile(r"https?://(?:www\.)?rdaregistry\.info/Elements/a/(?:object/)?(P5\d{4})\.?")


def names_referred_to(record: Record) -> list[Name]:
    """List the names that these mappings will look up, so that they can be resolved first."""
    names: list[Name] = []
    for field in record.having(*_REFERRING_TAGS):
        if field.tag == "373":
            names += names_in(field, "a", BODY)
        elif field.tag == "376":
            names += names_in(field, "b", PERSON)
        else:
            names += _superior_named_in(field) if field.tag in _UNIT_CODES else [name_in(field)]
    return names


@mapping(
    reads={"373": "ast02", "376": "b"},
    rows={"373a": Elements(*MEMBERSHIP), "376b": Elements(family=RDAA.prominentMemberOfFamily)},
)
def memberships(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """373 and 376 $b: the groups that an agent belongs to, and a family's prominent members."""
    for field in agent.record["373"]:
        for name in names_in(field, "a", BODY):
            group = lookups.agent(field, name).term
            yield from agent.with_period(MEMBERSHIP[agent.kind], group, field, name.text)
    for field in agent.record["376"]:
        for name in names_in(field, "b", PERSON):
            if agent.kind is FAMILY:
                member = lookups.agent(field, name).term
                yield from agent.with_period(RDAA.prominentMemberOfFamily, member, field, name.text)
            else:
                yield agent.keep("376b", name.text)


@mapping(
    reads={tag: ACCESS_POINT_CODES[tag[1:]] + "wi04" for tag in SEE_ALSO_TAGS},
    rows={
        "500, a person": Elements(*RELATED[PERSON]),
        "500, a family": Elements(*RELATED[FAMILY]),
        "510, 511": Elements(*RELATED[BODY]),
        **{f"5XX $w {code}": row for code, row in CODED.items()},
        **{f"5XX $i {wordings}": row for wordings, row in DESIGNATORS.items()},
    },
)
def see_also(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """5XX: related agents.

    Each RDA IRI in $4 and each wording in $i gives a relation. Besides the wordings listed here,
    the RDA Registry's Finnish and English labels are known. Where one is unknown, or does not fit
    the two kinds of agent, the relation is that of the code in $w or else the general one, and a
    statement node keeps the wording. Alternate and real identity point to the other agent, as in
    KANTO, although their range in the RDA Registry is a nomen.
    """
    for field in agent.record.having(*SEE_ALSO_TAGS):
        name = name_in(field)
        if not name.text:
            continue
        other = lookups.agent(field, name)
        coded = CODED.get(field.first("w")[:1], Elements())[agent.kind]
        default = _fitting([coded], agent.kind, name.kind) or RELATED[name.kind][agent.kind]
        for wording in trimmed(field.all("i4")) or [""]:
            stated = _fitting(_elements(wording, agent.kind), agent.kind, name.kind)
            triple = agent.node, stated or default, other.term
            yield triple
            if wording and not stated:
                yield from agent.statement(triple, field, name.text, wording=wording)
        if other.in_input and agent.is_person and name.kind is PERSON:
            yield agent.record_node, FINRDA.seeAlso, other.term[:-1] + "#record>"


@mapping(
    reads=_UNIT_CODES,
    rows={"110 before its last $b, 111 before its last $e": CODED["t"]},
)
def superior(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """110 $b and 111 $e: the body that a subordinate body's heading starts with.

    The link is made only where exactly one body in the input or in KANTO has that heading.
    """
    for name in _superior_named_in(agent.heading):
        if body := lookups.agent_with_heading(name):
            yield agent.node, RDAA.hierarchicalSuperior, body


def relations_in(field: Field, kind: AgentKind) -> list[Term]:
    """Return the relations that a 5XX gives an agent of this kind, but none for unknown wording."""
    other = name_in(field).kind
    if wordings := trimmed(field.all("i4")):
        stated = (_fitting(_elements(wording, kind), kind, other) for wording in wordings)
        if relations := list(filter(None, stated)):
            return relations
    if coded := _fitting([CODED.get(field.first("w")[:1], Elements())[kind]], kind, other):
        return [coded]
    return [] if wordings else [RELATED[other][kind]]


def _superior_named_in(heading: Field) -> list[Name]:
    """Return the heading up to its last subordinate unit, if it has one."""
    unit = _UNIT_CODES.get(heading.tag)
    if not unit or not heading.first(unit):
        return []
    starts = [n for n, (code, value) in enumerate(heading.subfields) if code == unit and value]
    above = heading.with_subfields(heading.subfields[: starts[-1]])
    return [Name(access_point(above), (), BODY)]


def is_known_wording(wording: str) -> bool:
    """Tell whether a $i or a $4 names a relation between agents of any kind."""
    return any(any(_elements(wording, kind)) for kind in AgentKind)


def _elements(wording: str, kind: AgentKind) -> Iterator[Term | None]:
    """Yield the relations that a $i or a $4 may mean, the likeliest first."""
    if found := _RDA_IRI.fullmatch(wording):
        yield element(found[1])
    key = wording_key(wording)
    yield _BY_WORDING.get(key, Elements())[kind]
    yield from BY_LABEL.get(key, ())


def _fitting(relations: Iterable[Term | None], source: AgentKind, target: AgentKind) -> Term | None:
    """Return the first relation that may join these kinds of agent."""
    return next((r for r in relations if (source, r, target) in ALLOWED), None)
