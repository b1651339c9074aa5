"""The facts by which an agent is recognized."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from finrda.matching.identifiers import Identifier, parse_identifier
from finrda.matching.names import FoldedName, parse_name
from finrda.matching.years import Life, years_of
from finrda_mappings.agents.identifiers import IDENTIFIER
from finrda_mappings.agents.names import CLASS
from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.namespaces import RDF, SKOS
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.terms import Triple, value_of

# The field of `AgentFacts` that each element's values go to.
FIELDS = {
    SKOS.altLabel: "variants",
    RDAA.fullerFormOfName: "fuller_forms",
    RDAA.dateOfBirth: "births",
    RDAA.dateOfDeath: "deaths",
    **dict.fromkeys(IDENTIFIER, "identifiers"),
}


@dataclass(frozen=True)
class AgentFacts:
    """What is known of an agent, or of the one that is sought, as it was written."""

    heading: str = ""  # or any name, with or without dates
    kind: AgentKind | None = None  # None if it may be of any kind
    iri: str = ""
    variants: Sequence[str] = ()
    fuller_forms: Sequence[str] = ()
    births: Sequence[str] = ()
    deaths: Sequence[str] = ()
    identifiers: Sequence[str] = ()
    # A known agent has only those of the sought ones that the store confirms, in the same words.
    occupations: Sequence[str] = ()
    places: Sequence[str] = ()
    regions: Sequence[str] = ()  # places that too many agents have to confirm one of them

    def names(self, is_person: bool) -> list[FoldedName]:
        """Parse the names as a person's or as a group's. The heading comes first."""
        surname = self.heading.partition(",")[0]
        fuller = (form if "," in form else f"{surname}, {form}" for form in self.fuller_forms)
        return [parse_name(text, is_person) for text in (self.heading, *self.variants, *fuller)]

    @cached_property
    def life(self) -> Life:
        """The years of a person, from the heading and from the dates."""
        born, died = (
            frozenset(year for date in dates for year in years_of(date))
            for dates in (self.births, self.deaths)
        )
        is_person = self.kind in (AgentKind.PERSON, None)
        return Life(born, died).joined(parse_name(self.heading, is_person).life)

    @cached_property
    def parsed_identifiers(self) -> frozenset[Identifier]:
        """The identifiers, and the agent's own IRI."""
        parsed = map(parse_identifier, (self.iri, *self.identifiers))
        return frozenset(identifier for identifier in parsed if identifier.value)


def agents_in(triples: Iterable[Triple]) -> list[AgentFacts]:
    """Collect the facts of each agent that the triples give a class and a heading."""
    kinds, headings = {}, {}
    fields: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for subject, predicate, value in triples:
        if predicate == RDF.type and value in CLASS:
            kinds[subject] = AgentKind(CLASS.index(value))
        elif predicate == SKOS.prefLabel:
            headings[subject] = value_of(value)
        elif predicate in FIELDS:
            fields[subject][FIELDS[predicate]].append(value_of(value))
    return [
        AgentFacts(headings[node], kind, value_of(node), **fields[node])
        for node, kind in kinds.items()
        if node in headings
    ]
