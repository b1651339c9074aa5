"""The profiles of the output. Each says which of the mappings' triples it has, and in what form."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from finrda_mappings.agents import dates, identifiers, occupations, places
from finrda_mappings.agents.table import AGENTS
from finrda_mappings.model.entities import Entity
from finrda_mappings.model.identity import AGENT, PUBLICATION
from finrda_mappings.model.mapping import MappingTable
from finrda_mappings.model.namespaces import FINRDA, RDFS, SCHEMA, SKOS
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.terms import Term, Triple, text, value_of
from finrda_mappings.publications.table import PUBLICATIONS


@dataclass(frozen=True)
class Profile:
    """A selection of the triples that the mappings give."""

    tables: Mapping[str, MappingTable[Any]]  # by record type; a record of another type is skipped
    has_record_node: bool = True  # and the `finrda:span` nodes under it
    has_helper_nodes: bool = True
    has_concept_labels: bool = True
    left_out: frozenset[Term] = frozenset()  # predicates
    # How the predicates begin that go from the record node to the entity, when there is no node.
    moved: tuple[str, ...] = ()
    form: Callable[[list[Triple]], list[Triple]] | None = None

    def select(self, triples: list[Triple], entity: Entity) -> list[Triple]:
        """Return what this profile has of the triples that its table gave for an entity."""
        if not self.has_record_node:
            triples = _without_record_node(triples, entity, self.moved)
        if not self.has_helper_nodes:
            helper = entity.part("")[:-1]
            triples = [triple for triple in triples if not triple[0].startswith(helper)]
        if left_out := self.left_out:
            triples = [triple for triple in triples if triple[1] not in left_out]
        return self.form(triples) if self.form else triples


def _without_record_node(
    triples: list[Triple], entity: Entity, moved: tuple[str, ...]
) -> list[Triple]:
    """Drop the record node. A value to be moved goes to the entity, unless that has it already."""
    node, span = entity.record_node, FINRDA.span
    of_record = [triple for triple in triples if triple[0] == node]
    gone = {node, *[value for _, predicate, value in of_record if predicate == span]}
    kept = [triple for triple in triples if triple[0] not in gone and triple[2] != node]
    if values := [triple[1:] for triple in of_record if triple[1].startswith(moved)]:
        stated = {value for subject, _, value in kept if subject == entity.node}
        kept[:0] = [(entity.node, *pair) for pair in values if pair[1] not in stated]
    return kept


_DATES = {RDAA.dateOfConference, *dates.ACTIVITY, *(e for row in dates.DATES.values() for e in row)}
_MONTH_AND_DAY = re.compile(r"(?<=[\dX]{4})(?:-[\dX]{2}){1,2}(?![\dX])")


def _in_kanto_form(triples: list[Triple]) -> list[Triple]:
    """Cut dates to plain years, and tag all text but identifiers as Finnish."""
    formed = {(subject, element, _kanto_value(element, o)): None for subject, element, o in triples}
    # SKOS forbids an alternative label that is also the preferred one.
    for subject, _, label in [triple for triple in formed if triple[1] == SKOS.prefLabel]:
        formed.pop((subject, SKOS.altLabel, label), None)
    return list(formed)


def _kanto_value(element: Term, value: Term) -> Term:
    if element in _DATES:
        return text(_MONTH_AND_DAY.sub("", value_of(value)))
    if value[-1] == ">" or element in identifiers.IDENTIFIER:
        return value
    return value[: value.rindex('"')] + '"@fi'


_TABLES: dict[str, MappingTable[Any]] = {AGENT: AGENTS, PUBLICATION: PUBLICATIONS}
_KANTO_MAPPINGS = [
    occupations.kanto_attributes if mapping is occupations.attributes else mapping
    for mapping in AGENTS.mappings
]
# Fields of which the record node keeps what no RDA element can hold, such as a body's occupation.
_WITHOUT_ELEMENT = ("024", "035", "046", "368", "370", "372", "374", "375", "376", "378")

PROFILES = {
    "full": Profile(_TABLES),
    "rda": Profile(
        _TABLES,
        has_record_node=False,
        left_out=frozenset({FINRDA.field, FINRDA.earliestStart, FINRDA.latestEnd}),
        moved=tuple(FINRDA["marc" + tag][:-1] for tag in _WITHOUT_ELEMENT),
    ),
    "kanto": Profile(
        {AGENT: MappingTable(_KANTO_MAPPINGS)},
        has_record_node=False,
        has_helper_nodes=False,
        has_concept_labels=False,
        left_out=frozenset(
            {FINRDA.countryCode, RDAA.gender, SKOS.editorialNote, *places.ADDRESS}
            | {RDFS.seeAlso, SCHEMA.sameAs}
        ),
        form=_in_kanto_form,
    ),
}
