"""Build the site's search index from the graph, so that MARC and RDF input give the same one."""

import sqlite3
from collections.abc import Iterable, Iterator
from functools import cache

from pyoxigraph import NamedNode, Store

from finrda.store import postings
from finrda.store.folding import indexed_words, sort_key
from finrda.store.graph import HEADINGS, KINDS, PLACES, VARIANTS, entity_iri, node, pairs, values
from finrda_mappings.model import edtf
from finrda_mappings.model.namespaces import FINAF, RDF, SKOS
from finrda_mappings.model.rda import RDAA, RDAW

SCHEMA = f"""
    CREATE TABLE entity (
        id INTEGER PRIMARY KEY, iri TEXT UNIQUE, kind TEXT, heading TEXT, variants TEXT, facets TEXT
    );
    CREATE TABLE facet (id INTEGER PRIMARY KEY, name TEXT, value TEXT, count INTEGER);
    CREATE UNIQUE INDEX facet_by_value ON facet (name, value);
    CREATE INDEX facet_by_count ON facet (name, count);
    CREATE TABLE total (name TEXT PRIMARY KEY, count INTEGER);
    {postings.SCHEMA}
"""
# The facts are kept on disk, so that memory does not grow with the input.
_TEMPORARY = """
    CREATE TEMP TABLE fact (iri, name, value, PRIMARY KEY (iri, name, value)) WITHOUT ROWID;
    CREATE TEMP TABLE unsorted (key, entity);
"""
_ENTITIES = """
    INSERT INTO facet (name, value, count)
        SELECT name, value, count(*) FROM fact
        WHERE name NOT GLOB 'heading*' AND name != 'variant'
            AND iri IN (SELECT iri FROM fact WHERE name = 'kind')
        GROUP BY name, value;
    INSERT INTO entity (iri, kind, heading, variants, facets)
        SELECT * FROM (
            SELECT iri, min(value),
                coalesce((
                    SELECT value FROM fact WHERE iri = typed.iri AND name GLOB 'heading*'
                    ORDER BY name, value
                ), iri) AS heading,
                coalesce((
                    SELECT group_concat(value, char(10)) FROM fact
                    WHERE iri = typed.iri AND name = 'variant'
                ), ''),
                (
                    SELECT group_concat(id, ' ') FROM fact CROSS JOIN facet USING (name, value)
                    WHERE iri = typed.iri
                )
            FROM fact AS typed WHERE name = 'kind' GROUP BY iri
        ) ORDER BY sort_key(heading), iri;
"""

Fact = tuple[str, str, str]  # an entity's IRI, and the fact's name and value


def build(graph: Store, index: sqlite3.Connection, triples: int) -> None:
    """Fill the index with the graph's entities, facets and postings, and its count of triples."""
    index.create_function("sort_key", 1, sort_key, deterministic=True)
    index.executescript(_TEMPORARY)
    for facts in (_names(graph), _facets(graph), _places(graph)):
        index.executemany("INSERT OR IGNORE INTO fact VALUES (?, ?, ?)", facts)
    index.execute("INSERT OR IGNORE INTO fact SELECT iri, 'rule', rule FROM finding")
    index.executescript(_ENTITIES)
    entities = index.execute("SELECT id, iri, heading, variants, facets FROM entity")
    index.executemany("INSERT INTO unsorted VALUES (?, ?)", _postings(entities))
    index.execute("INSERT INTO posting SELECT * FROM unsorted ORDER BY key, entity")
    postings.store_common_sets(index)
    index.execute("INSERT INTO total VALUES ('triples', ?)", (triples,))


def _names(graph: Store) -> Iterator[Fact]:
    for rank, predicate in enumerate(HEADINGS):
        for iri, value in pairs(graph, predicate):
            yield iri, f"heading{rank}", value.value
    for iri, value in pairs(graph, *VARIANTS):
        yield entity_iri(iri), "variant", value.value
    for iri, value in pairs(graph, RDAW.issn):
        yield entity_iri(iri), "variant", f"ISSN {value.value}"


def _facets(graph: Store) -> Iterator[Fact]:
    for rda_class, kind in KINDS.items():
        for quad in graph.quads_for_pattern(None, node(RDF.type), node(rda_class)):
            if isinstance(quad.subject, NamedNode):
                yield quad.subject.value, "kind", kind
    for iri, value in pairs(graph, RDAA.professionOrOccupation):
        yield iri, "occupation", value.value
    for iri, value in pairs(graph, RDAA.dateOfBirth):
        date = edtf.parse(value.value)
        if date and (decade := date.years[0] // 10) == date.years[1] // 10:
            yield iri, "decade", str(10 * decade)


def _places(graph: Store) -> Iterator[Fact]:
    """Yield each entity's places, and every region that contains one of them."""

    @cache
    def with_regions(place: NamedNode) -> list[NamedNode]:
        found = [place]
        for known in found:
            parents = values(graph, known, SKOS.broader)
            found += [p for p in parents if isinstance(p, NamedNode) and p not in found]
        return found

    for iri, value in pairs(graph, *PLACES):
        for place in with_regions(value) if isinstance(value, NamedNode) else [value]:
            yield entity_iri(iri), "place", place.value


def _postings(entities: Iterable[tuple[int, str, str, str, str]]) -> Iterator[tuple[str, int]]:
    for number, iri, heading, variants, facets in entities:
        words, others = indexed_words(heading), indexed_words(variants)
        if iri.startswith(FINAF.iri):
            others += indexed_words(iri.removeprefix(FINAF.iri))
        keys = {postings.ANY_NAME + word for word in words + others}
        keys.update(postings.HEADING + word for word in words)
        keys.update(postings.FIRST_WORD + word for word in words[:1])
        keys.update(postings.FACET + facet for facet in facets.split())
        for key in keys:
            yield f"{key} ", number
