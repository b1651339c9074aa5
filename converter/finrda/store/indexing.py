"""Build the site's search index from the graph, so that MARC and RDF input give the same one."""

import re
import sqlite3
from collections.abc import Iterator
from urllib.parse import unquote

from pyoxigraph import Store

from finrda.matching.folding import indexed_words, sort_key
from finrda.matching.spelling import spelling_keys
from finrda.store import linking, postings
from finrda.store.agents import keys_of, stored_facts
from finrda.store.index_facts import Fact, facts_in
from finrda.store.records import with_spaces
from finrda_mappings.model.identity import DEFAULT_BASE
from finrda_mappings.model.namespaces import FINAF

# Raise it when the tables, or what goes into them, change: an older index is then built again.
VERSION = 6
SCHEMA = f"""
    CREATE TABLE entity (
        id INTEGER PRIMARY KEY, iri TEXT UNIQUE, kind TEXT, heading TEXT, variants TEXT,
        related TEXT, facts TEXT, facets TEXT
    );
    CREATE TABLE facet (id INTEGER PRIMARY KEY, name TEXT, value TEXT, count INTEGER);
    CREATE UNIQUE INDEX facet_by_value ON facet (name, value);
    CREATE INDEX facet_by_count ON facet (name, count);
    CREATE TABLE total (name TEXT PRIMARY KEY, count INTEGER);
    {postings.SCHEMA}
    {linking.SCHEMA}
    PRAGMA user_version = {VERSION};
"""
# The facts are kept on disk, so that memory does not grow with the input.
_TEMPORARY = """
    CREATE TEMP TABLE fact (iri, name, value, PRIMARY KEY (iri, name, value)) WITHOUT ROWID;
    CREATE TEMP TABLE unsorted (key, entity);
"""
_OWN = "FROM fact WHERE iri = typed.iri AND name"
_ENTITIES = f"""
    INSERT INTO facet (name, value, count)
        SELECT name, value, count(*) FROM fact
        WHERE name IN ('kind', 'occupation', 'place', 'decade', 'rule')
            AND iri IN (SELECT iri FROM fact WHERE name = 'kind')
        GROUP BY name, value;
    INSERT INTO entity (iri, kind, heading, variants, related, facts, facets)
        SELECT * FROM (
            SELECT iri, min(value),
                coalesce((SELECT value {_OWN} GLOB 'heading*' ORDER BY name, value), iri) AS label,
                coalesce((SELECT group_concat(value, char(10)) {_OWN} = 'variant'), ''),
                coalesce((SELECT group_concat(value, char(10)) {_OWN} = 'related'), ''),
                (SELECT json_group_array(json_array(substr(name, 7), value)) {_OWN} GLOB 'agent.*'),
                (
                    SELECT group_concat(id, ' ') FROM fact CROSS JOIN facet USING (name, value)
                    WHERE iri = typed.iri
                )
            FROM fact AS typed WHERE name = 'kind' GROUP BY iri
        ) ORDER BY sort_key(label), iri;
"""
_CONTROL_FIELD = re.compile(r"^(00[13]) (.+)", re.MULTILINE)


def build(graph: Store, index: sqlite3.Connection, triples: int, base: str = DEFAULT_BASE) -> None:
    """Fill the index with the graph's entities, facets and postings, and its count of triples."""
    index.create_function("sort_key", 1, sort_key, deterministic=True)
    index.executescript(_TEMPORARY)
    index.executemany("INSERT OR IGNORE INTO fact VALUES (?, ?, ?)", facts_in(graph))
    index.execute("CREATE TEMP TABLE typed AS SELECT DISTINCT iri FROM fact WHERE name = 'kind'")
    index.executemany("INSERT OR IGNORE INTO fact VALUES (?, ?, ?)", _control_numbers(index))
    index.execute("INSERT OR IGNORE INTO fact SELECT iri, 'rule', rule FROM finding")
    index.executescript(_ENTITIES)
    index.executemany("INSERT INTO unsorted VALUES (?, ?)", _postings(index))
    index.execute("INSERT INTO posting SELECT * FROM unsorted ORDER BY key, entity")
    postings.store_common_sets(index)
    linking.add_names(graph, index, base)
    index.execute("INSERT INTO total VALUES ('triples', ?)", (triples,))


def _control_numbers(index: sqlite3.Connection) -> Iterator[Fact]:
    """Yield each record's 001. An entity from RDF has only the end of its IRI to tell it."""
    for iri, marc in index.execute("SELECT iri, marc FROM typed LEFT JOIN record USING (iri)"):
        fields = dict(_CONTROL_FIELD.findall(with_spaces(marc or "", iri)))
        number = fields.get("001", "") if marc else unquote(re.split("[:/#]", iri)[-1])
        if number.strip():
            yield iri, "agent.identifiers", f"({fields.get('003', '').strip() or '001'}){number}"


def _postings(index: sqlite3.Connection) -> Iterator[tuple[str, int]]:
    query = "SELECT id, iri, kind, heading, variants, related, facts, facets FROM entity"
    for number, iri, kind, heading, variants, related, facts, facets in index.execute(query):
        words, others = indexed_words(heading), indexed_words(variants)
        if iri.startswith(FINAF.iri):
            others += indexed_words(iri.removeprefix(FINAF.iri))
        keys = {postings.ANY_NAME + word for word in words + others}
        keys.update(postings.HEADING + word for word in words)
        keys.update(postings.FIRST_WORD + word for word in words[:1])
        keys.update(postings.RELATED + word for word in indexed_words(related))
        keys.update(postings.FACET + facet for facet in facets.split())
        entity = stored_facts(iri, kind, heading, facts)
        keys.update(keys_of(entity))
        keys.update(postings.SPELLING + key for key in spelling_keys(entity))
        for key in keys:
            yield f"{key} ", number
