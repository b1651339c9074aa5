"""Find the store's agents that pasted records are, look like or link to."""

from collections.abc import Sequence
from typing import NamedTuple

from finrda.matching.duplicates import is_likely_duplicate
from finrda.matching.facts import AgentFacts, agents_in
from finrda.store.graph import entity_iri
from finrda.store.search import Entry, SearchIndex
from finrda_mappings.model.identity import iri_from_heading
from finrda_mappings.model.terms import Triple, value_of

_MOST_LOOKALIKES = 5


class InStore(NamedTuple):
    """What the store has of one pasted record."""

    itself: Entry | None  # the entity that has the record's id
    lookalikes: list[Entry]
    linked: list[Entry]


def in_store(
    iris: Sequence[str], triples: list[Triple], index: SearchIndex, base: str
) -> list[InStore]:
    """Compare each of these entities, which the triples describe, with the store."""
    agents = {agent.iri: agent for agent in agents_in(triples)}
    objects: dict[str, dict[str, None]] = {iri: {} for iri in iris}
    for subject, _, value in triples:
        if value[0] == "<" and (owner := entity_iri(value_of(subject))) in objects:
            objects[owner][value_of(value)] = None

    def compared(iri: str) -> InStore:
        agent = agents.get(iri)
        # An IRI that was made from the heading is no id: it only shows that the headings are equal.
        has_id = not agent or iri != iri_from_heading(agent.heading, base)
        alike = [other for other in _duplicates(agent, index) if other != iri or not has_id]
        linked = (index.entry(other) for other in objects[iri] if other != iri)
        return InStore(
            index.entry(iri) if has_id else None,
            [entry for other in alike[:_MOST_LOOKALIKES] if (entry := index.entry(other))],
            [entry for entry in linked if entry and entry.kind != "title"],
        )

    return list(map(compared, iris))


def _duplicates(agent: AgentFacts | None, index: SearchIndex) -> list[str]:
    if agent is None:
        return []
    return [
        found.agent.iri
        for found in index.agents.like(agent)
        # A name too short for the matcher to trust is still taken, if it is the whole heading.
        if is_likely_duplicate(agent, found.agent)
        or (found.agent.heading == agent.heading and not found.is_contradicted)
    ]
