"""Find the store's agents that pasted records are, look like or link to."""

import sqlite3
from collections.abc import Sequence
from typing import NamedTuple

from finrda.matching.facts import AgentFacts, agents_in
from finrda.matching.folding import words_of
from finrda.matching.lookalikes import looks_like
from finrda.store.graph import entity_iri
from finrda.store.records import CheckedRecord, RecordTables
from finrda.store.search import Entry, SearchIndex
from finrda_mappings.model.identity import iri_from_heading
from finrda_mappings.model.terms import Triple, value_of

_MOST_LOOKALIKES = 5
_DESCRIBING_TAGS = ("368", "370", "372", "374", "376")  # what a qualifier is taken from


class InStore(NamedTuple):
    """What the store has of one pasted record."""

    itself: Entry | None  # the entity that has the record's id
    lookalikes: list[Entry]
    linked: list[Entry]


def in_store(
    pasted: Sequence[tuple[str, CheckedRecord]],
    triples: list[Triple],
    database: sqlite3.Connection,
    base: str,
) -> list[InStore]:
    """Compare each record with the store. The triples describe the records, under these IRIs."""
    index, stored = SearchIndex(database), RecordTables(database)
    agents = {agent.iri: agent for agent in agents_in(triples)}
    objects: dict[str, dict[str, None]] = {iri: {} for iri, _ in pasted}
    for subject, _, value in triples:
        if value[0] == "<" and (owner := entity_iri(value_of(subject))) in objects:
            objects[owner][value_of(value)] = None

    def compared(iri: str, record: CheckedRecord) -> InStore:
        agent = agents.get(iri)
        # An IRI that was made from the heading is no id: it only shows that the headings are equal.
        is_itself = not agent or iri != iri_from_heading(agent.heading, base)
        is_itself = is_itself or stored.lines(iri) == record.lines
        alike = _lookalikes(agent, record.lines, index, stored) if agent else []
        alike = [other for other in alike if other != iri or not is_itself]
        linked = (index.entry(other) for other in objects[iri] if other != iri)
        return InStore(
            index.entry(iri) if is_itself else None,
            [entry for other in alike[:_MOST_LOOKALIKES] if (entry := index.entry(other))],
            [entry for entry in linked if entry and entry.kind != "title"],
        )

    return [compared(*each) for each in pasted]


def _lookalikes(
    agent: AgentFacts, lines: list[str], index: SearchIndex, stored: RecordTables
) -> list[str]:
    candidates = [found.agent for found in index.agents.like(agent)]
    candidates += index.agents.spelled_like(agent)
    own_words, found = _describing_words(lines), []
    for other in {other.iri: other for other in candidates}.values():
        words = _describing_words(stored.lines(other.iri))
        words.update(words_of(index.related_names(other.iri)))
        if looks_like(agent, other, (own_words, words)):
            found.append(other.iri)
    return found


def _describing_words(lines: list[str]) -> set[str]:
    return {word for line in lines if line[:3] in _DESCRIBING_TAGS for word in words_of(line[7:])}
