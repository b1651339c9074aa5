"""368, 372 and 374-376: what an agent is and does."""

from collections.abc import Iterator, Mapping

from finrda_mappings.codes.personal_titles import title_in
from finrda_mappings.model.entities import Agent, Elements
from finrda_mappings.model.lookups import TOPICS, Lookups, Scope, Value, values
from finrda_mappings.model.mapping import FieldMapping, mapping
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.rda import RDAA, Deprecated
from finrda_mappings.model.terms import Triple, text

ATTRIBUTES = {
    "368a": Elements(body=RDAA.categoryOfCorporateBody),
    "368b": Elements(body=RDAA.categoryOfGovernment),
    "368c": Elements(RDAA.categoryOfPerson, RDAA.categoryOfFamily, RDAA.categoryOfCorporateBody),
    "368d": Elements(person=RDAA.termOfRankOrHonourOrOffice),
    "372a": Elements(
        RDAA.fieldOfActivityOfPerson,
        RDAA.fieldOfActivityOfFamily,
        RDAA.fieldOfActivityOfCorporateBody,
    ),
    "374a": Elements(person=RDAA.professionOrOccupation),
    "375a": Elements(person=RDAA.gender),
    "376a": Elements(family=RDAA.categoryOfFamily),
    "376c": Elements(family=RDAA.hereditaryTermOfHonour),
}
KANTO_ATTRIBUTES = {
    **ATTRIBUTES,
    "368c": Elements(
        Deprecated.otherDesignationAssociatedWithPerson,
        RDAA.categoryOfFamily,
        Deprecated.otherDesignationAssociatedWithCorporateBody,
    ),
}

# One MTS label can name several concepts: `professori` is an occupation and a title.
SCOPES = {
    "368a": Scope("mts", groups=(("m196", "m4872"),), singular=True),  # m196 once held m4872
    "368b": Scope("mts", groups=(("m4872",),), singular=True, also=("m358", "m604")),
    "368c": Scope("mts", groups=(("m4972", "m5064"),), singular=True),
    "368d": Scope("mts", groups=(("m121",), ("m3764",)), singular=True),
    "372a": TOPICS,
    "374a": Scope("mts", groups=(("m2332",),)),
    "376a": Scope("mts", groups=(("m4865",),)),
    "376c": Scope("mts", groups=(("m4865",), ("m121",))),
}
_CAPITALISED = {
    **dict.fromkeys(("368a", "368b", "368c"), FINRDA.capitalisedType),
    "372a": FINRDA.capitalisedActivity,
    "374a": FINRDA.capitalisedOccupation,
}
_TERM_CODES = {"368": "abcd", "372": "a", "374": "a", "375": "a", "376": "ac"}


def _attributes(table: Mapping[str, Elements]) -> FieldMapping[Agent]:
    @mapping(reads={tag: codes + "st02" for tag, codes in _TERM_CODES.items()}, rows=table)
    def attributes(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
        """368, 372, 374, 375 and 376: type, title, field of activity, occupation and gender.

        372 links to YSO, and the others to MTS within the field's group. Gender stays as text,
        since RDA's gender terms are deprecated.
        """
        for field in agent.record.having(*_TERM_CODES):
            for value in values(field, _TERM_CODES[field.tag]):
                subfield = field.tag + value.code
                element, scope = table[subfield][agent.kind], SCOPES.get(subfield)
                if element is None:
                    yield agent.keep(subfield, value.text)
                    continue
                term = lookups.concept(field, value, scope).term if scope else text(value.text)
                yield from agent.with_period(element, term, field, value.text)
                if term[0] == "<" or not value.text[0].isupper():
                    continue
                # Another vocabulary, such as LCSH, decides the case of its own terms.
                if subfield in _CAPITALISED and value.source[:3] in ("", "yso", "mts"):
                    yield agent.record_node, _CAPITALISED[subfield], text(value.text)

    return attributes


attributes = _attributes(ATTRIBUTES)
kanto_attributes = _attributes(KANTO_ATTRIBUTES)


@mapping(reads={"100": "c"}, rows={"100c": ATTRIBUTES["368d"]})
def title_in_heading(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """100 $c: a person's title, linked to MTS as in 368 $d.

    It must have a known word of rank or office: `paavi`, `Ruotsin kuningas`, `Sir`. An occupation,
    `Jr.`, `of Norwich` and anything in parentheses stay in the access point alone.
    """
    additions = agent.heading.all("c") if agent.is_person else []
    if not additions:
        return
    in_368 = {trim(title).casefold() for title in agent.record.all("368", "d")}
    for addition in additions:
        if (title := title_in(trim(addition))) and title.casefold() not in in_368:
            link = lookups.concept(agent.heading, Value(title, (), ""), SCOPES["368d"])
            yield agent.node, RDAA.termOfRankOrHonourOrOffice, link.term
