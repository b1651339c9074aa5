"""373, 376 $b and 5XX: how agents are related."""

import re
from collections.abc import Iterator

from finrda_mappings.codes.relation_domains import ALLOWED
from finrda_mappings.model.entities import Agent, Elements
from finrda_mappings.model.headings import ACCESS_POINT_CODES, Kind
from finrda_mappings.model.lookups import Lookups, Name, name_in, names_in
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trim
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
MEMBERSHIP = (RDAA.personMemberOfCorporateBodyOf, *RELATED[Kind.BODY][1:])
CODED = {
    "a": Elements(None, RDAA.predecessorOfFamily, RDAA.predecessorOfCorporateBody),
    "b": Elements(None, RDAA.successorOfFamily, RDAA.successorOfCorporateBody),
    "t": Elements(body=RDAA.hierarchicalSuperior),
}

# Relationship designators ($i), in KANTO's Finnish and in RDA's English.
DESIGNATORS = {
    "toinen identiteetti, alternate identity": Elements(RDAA.alternateIdentityOfPerson),
    "todellinen identiteetti, real identity": Elements(RDAA.realIdentityOfPerson),
    "jäsen, member, person member, group member": Elements(body=RDAA.personMemberOfCorporateBody),
    "perustaja, founder, founding person": Elements(body=RDAA.foundingPersonOfCorporateBody),
    "yhteisö, corporate body, member of, group member of": Elements(
        RDAA.personMemberOfCorporateBodyOf
    ),
    "kanssayhdistyjä, mergee": Elements(body=RDAA.mergee),
    "kattoyhteisö, hierarchical superior": CODED["t"],
    "alayhteisö, hierarchical subordinate": Elements(body=RDAA.hierarchicalSubordinate),
    "edeltäjä, predecessor": CODED["a"],
    "seuraaja, successor": CODED["b"],
    "yhdistymisestä muodostunut yhteisö, product of merger": Elements(body=RDAA.productOfMerger),
    "jakautumisesta muodostunut yhteisö, product of split": Elements(body=RDAA.productOfSplit),
    "yhteisön perustanut yhteisö, founding corporate body": Elements(
        body=RDAA.foundingCorporateBodyOfCorporateBody
    ),
    "yhteisön perustama yhteisö, perustanut yhteisön, founded corporate body": Elements(
        person=RDAA.foundedCorporateBodyOfPerson, body=RDAA.foundedCorporateBodyOfCorporateBody
    ),
    "jakautunut yhteisö, predecessor of split": Elements(body=RDAA.predecessorOfSplit),
    "yhdistynyt yhteisö, component of merger": Elements(body=RDAA.componentOfMerger),
    "sulautunut yhteisö, absorbed corporate body": Elements(body=RDAA.absorbedCorporateBody),
    "sulautunut yhteisöön, absorbing corporate body": Elements(body=RDAA.absorbingCorporateBody),
}
_BY_WORDING = {name: row for names, row in DESIGNATORS.items() for name in names.split(", ")}
_DOMAIN_SUFFIX = re.compile(r" of (?:person|family|corporate body)$")
_RDA_IRI = re.compile(r"https?://rdaregistry\.info/Elements/a/(?:object/)?(P5\d{4})")


def names_referred_to(record: Record) -> list[Name]:
    """List the names that these mappings will look up, so that they can be resolved first."""
    return [
        *(name for field in record["373"] for name in names_in(field, "a", Kind.BODY)),
        *(name for field in record["376"] for name in names_in(field, "b", Kind.PERSON)),
        *map(name_in, record.having(*SEE_ALSO_TAGS)),
    ]


@mapping(
    reads={"373": "ast02", "376": "b"},
    rows={"373a": Elements(*MEMBERSHIP), "376b": Elements(family=RDAA.prominentMemberOfFamily)},
)
def memberships(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """373 and 376 $b: the groups that an agent belongs to, and a family's prominent members."""
    for field in agent.record["373"]:
        for name in names_in(field, "a", Kind.BODY):
            group = lookups.agent(field, name).term
            yield from agent.with_period(MEMBERSHIP[agent.kind], group, field, name.text)
    for field in agent.record["376"]:
        for name in names_in(field, "b", Kind.PERSON):
            if agent.kind is Kind.FAMILY:
                member = lookups.agent(field, name).term
                yield from agent.with_period(RDAA.prominentMemberOfFamily, member, field, name.text)
            else:
                yield agent.keep("376b", name.text)


@mapping(
    reads={tag: ACCESS_POINT_CODES[tag[1:]] + "wi04" for tag in SEE_ALSO_TAGS},
    rows={
        "500, a person": Elements(*RELATED[Kind.PERSON]),
        "500, a family": Elements(*RELATED[Kind.FAMILY]),
        "510, 511": Elements(*RELATED[Kind.BODY]),
        **{f"5XX $w {code}": row for code, row in CODED.items()},
        **{f"5XX $i {wordings}": row for wordings, row in DESIGNATORS.items()},
    },
)
def see_also(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """5XX: related agents.

    The relation is the RDA IRI in $4, else the wording in $i, else the code in $w. Where it is
    unknown, or does not fit the two kinds of agent, the general relation is used and a statement
    node keeps the wording. Alternate and real identity point to the other agent, as in KANTO,
    although their range in the RDA Registry is a nomen.
    """
    for field in agent.record.having(*SEE_ALSO_TAGS):
        name = name_in(field)
        if not name.text:
            continue
        other = lookups.agent(field, name)
        stated = [e for e in _elements(field, agent.kind) if (agent.kind, e, name.kind) in ALLOWED]
        triple = agent.node, stated[0] if stated else RELATED[name.kind][agent.kind], other.term
        yield triple
        if not stated and (wording := trim(field.first("i")) or field.first("4")):
            yield from agent.statement(triple, field, name.text, wording=wording)
        if other.in_input and agent.is_person and name.kind is Kind.PERSON:
            yield agent.record_node, FINRDA.seeAlso, other.term[:-1] + "#record>"


def _elements(field: Field, kind: Kind) -> Iterator[Term]:
    """Yield the relations that $4, $i and $w state, in that order."""
    for value in field.all("4"):
        if found := _RDA_IRI.fullmatch(value):
            yield element(found[1])
    wording = _DOMAIN_SUFFIX.sub("", trim(field.first("i")).lower())
    for row in (_BY_WORDING.get(wording), CODED.get(field.first("w")[:1])):
        if row and (relation := row[kind]):
            yield relation
