"""Index the names and ids of a store's agents, so that other records can link to them."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator

from pyoxigraph import NamedNode, Store

from finrda.matching.facts import AgentFacts
from finrda.matching.identifiers import standard_id
from finrda.matching.lifespans import DATE_CODES, joined_dates
from finrda.store.agents import AGENT_KINDS, stored_facts
from finrda.store.graph import pairs, values
from finrda.vocabularies.name_keys import BY_ID, NameRow, name_rows
from finrda.vocabularies.redirects import follow_redirects
from finrda_mappings.agents.names import VARIANT_ACCESS_POINT, VARIANT_NAME
from finrda_mappings.model.identity import iri_of_number
from finrda_mappings.model.namespaces import DCT

# `NameSearch` reads the view, as it does in a run's catalogue and in KANTO's index.
SCHEMA = """
    CREATE TABLE name (key TEXT, tier INTEGER, qualifier TEXT, kind INTEGER, entity INTEGER);
    CREATE VIEW agent_name AS
        SELECT key, tier, qualifier, iri AS address, heading, name.kind AS kind
        FROM name JOIN entity ON entity.id = name.entity;
    CREATE TABLE agent_dates (address TEXT PRIMARY KEY, dates TEXT) WITHOUT ROWID;
"""
# An id that a current agent has is not cancelled.
_DROP_OUTDATED_REDIRECTS = f"""
    CREATE INDEX name_by_key ON name (key);
    DELETE FROM redirect
        WHERE old = new OR EXISTS (SELECT 1 FROM name WHERE key = old AND tier = {BY_ID});
"""


def add_names(graph: Store, index: sqlite3.Connection, base: str) -> None:
    """Fill the tables of names, dates and cancelled ids, once the index has its entities."""
    query = "SELECT id, iri, kind, heading, facts FROM entity WHERE kind != 'title'"
    rows = (
        (*row, AGENT_KINDS[kind], number)
        for number, iri, kind, heading, facts in index.execute(query)
        for row in _rows(graph, stored_facts(iri, kind, heading, facts), base)
    )
    index.executemany("INSERT INTO name VALUES (?, ?, ?, ?, ?)", rows)
    dates = defaultdict(list)
    for element, code in DATE_CODES.items():
        for iri, date in pairs(graph, element):
            dates[iri].append((code, date.value))
    joined = ((iri, joined_dates(each)) for iri, each in dates.items())
    index.executemany("INSERT INTO agent_dates VALUES (?, ?)", joined)
    index.execute("CREATE TEMP TABLE redirect (old, new)")
    redirects = ((old, new.value) for old, new in pairs(graph, DCT.isReplacedBy))
    index.executemany("INSERT INTO redirect VALUES (?, ?)", redirects)
    index.executescript(_DROP_OUTDATED_REDIRECTS)
    follow_redirects(index)


def _rows(graph: Store, agent: AgentFacts, base: str) -> Iterator[NameRow]:
    assert agent.kind is not None
    numbers = (text.replace("Asteri ID: ", "(FI-ASTERI-N)") for text in agent.identifiers)
    aliases = (standard_id(number) or iri_of_number(number, base) for number in numbers)
    for iri in {agent.iri, *aliases} - {""}:
        yield iri, BY_ID, ""
    # The labels also have the headings of other catalogues (7XX), by which nothing is linked.
    elements = (
        (VARIANT_NAME[agent.kind], VARIANT_ACCESS_POINT[agent.kind]) if agent.variants else ()
    )
    own = {name.value for each in elements for name in values(graph, NamedNode(agent.iri), each)}
    yield from name_rows(agent.kind, agent.heading, [v for v in agent.variants if v in own])
