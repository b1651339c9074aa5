"""KANTO's agents, streamed into an index of names by way of a scratch database."""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple
from unicodedata import normalize

from pyoxigraph import Literal, NamedNode, Quad

from finrda.system.scratch import scratch_database
from finrda.vocabularies.name_keys import BY_ID, name_rows
from finrda_mappings.agents.names import CLASS
from finrda_mappings.model.headings import Kind
from finrda_mappings.model.namespaces import DCT, FINAF, OWL, RDF, SKOS
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.terms import value_of

_TYPE, _HEADING, _VARIANT, _DEPRECATED, _SUCCESSOR = range(5)
_FACTS = {
    value_of(RDF.type): _TYPE,
    value_of(SKOS.prefLabel): _HEADING,
    value_of(SKOS.altLabel): _VARIANT,
    value_of(OWL.deprecated): _DEPRECATED,
    value_of(DCT.isReplacedBy): _SUCCESSOR,
}
_KINDS = {value_of(CLASS[kind]): kind for kind in Kind}
# KANTO gives every 100 the class of a person, so only the heading tells a family.
_FAMILY = re.compile(r"\((?:[\w-]*suku|perhe|dynastia)\s*[:)]")

_SCRATCH = "CREATE TABLE fact (subject TEXT, fact INTEGER, value); CREATE INDEX s ON fact (subject)"
_SCHEMA = """
    CREATE TABLE agent (address TEXT PRIMARY KEY, heading TEXT, kind INTEGER) WITHOUT ROWID;
    CREATE TABLE name (key TEXT, tier INTEGER, qualifier TEXT, address TEXT);
    CREATE VIEW agent_name AS SELECT * FROM name JOIN agent USING (address);
"""


class _Entry(NamedTuple):
    iri: str
    kind: Kind | None
    headings: list[str]
    variants: list[str]
    is_deprecated: bool
    successors: list[str]

    @property
    def is_current(self) -> bool:
        is_agent = self.kind is not None and bool(self.headings)
        return is_agent and not self.is_deprecated and not self.successors


class Agents:
    """The statements about an agent may come in any order, and from several files."""

    def __init__(self) -> None:
        self._facts = scratch_database(_SCRATCH)
        self.seen = 0  # agents and redirects
        self.has_scheme = False

    def close(self) -> None:
        self._facts.close()

    def sift(self, quads: Iterable[Quad]) -> Iterator[Quad]:
        """Keep what is said of KANTO's agents, and pass on what is said of other things."""
        kanto = FINAF.iri
        for quad in quads:
            subject, predicate = quad.subject, quad.predicate.value
            if not isinstance(subject, NamedNode):
                continue
            fact = _FACTS.get(predicate)
            if fact == _SUCCESSOR and _text_of(quad).startswith(kanto):
                # The subject may be a URN from before KANTO, such as URN:NBN:fi:au:cn:146806A.
                self._note(subject.value, fact, _text_of(quad))
            elif not subject.value.startswith(kanto):
                yield quad
            elif subject.value == kanto:
                self.has_scheme = True
            elif fact is not None and (fact != _TYPE or _text_of(quad) in _KINDS):
                self._note(subject.value, fact, _text_of(quad))

    def _note(self, iri: str, fact: int, value: str) -> None:
        self.seen += fact in (_TYPE, _SUCCESSOR)
        self._facts.execute("INSERT INTO fact VALUES (?, ?, ?)", (iri, fact, value))

    def count(self) -> int:
        query = f"SELECT count(DISTINCT subject) FROM fact WHERE fact = {_HEADING}"
        return int(self._facts.execute(query).fetchone()[0])

    def write(self, index: sqlite3.Connection) -> None:
        """The ids and names of an entry that was replaced lead to its one current successor."""
        index.executescript(_SCHEMA)
        for entry in self._entries("ORDER BY subject"):
            agent = entry if entry.is_current else self._successor(entry)
            if agent is None or agent.kind is None:
                continue
            heading = agent.headings[0]
            if agent is entry:
                row = agent.iri, heading, agent.kind
                index.execute("INSERT INTO agent VALUES (?, ?, ?)", row)
            own = entry.headings + entry.variants
            names = name_rows(agent.kind, heading, [n for n in own if n != heading])
            rows = {(entry.iri, BY_ID, ""), *names}
            index.executemany(
                "INSERT INTO name VALUES (?, ?, ?, ?)",
                [(*row, agent.iri) for row in sorted(rows)],
            )
        index.execute("CREATE INDEX name_by_key ON name (key)")

    def _entries(self, clause: str, *values: str) -> Iterator[_Entry]:
        rows = self._facts.execute(f"SELECT * FROM fact {clause}", values)
        for iri, own in groupby(rows, itemgetter(0)):
            yield _entry(iri, own)

    def _successor(self, entry: _Entry) -> _Entry | None:
        """Replacements chain. Where they split or circle, there is no telling."""
        seen = {entry.iri}
        while len(entry.successors) == 1 and (iri := entry.successors[0]) not in seen:
            seen.add(iri)
            entry = next(self._entries("WHERE subject = ?", iri), _entry(iri, []))
        return entry if entry.is_current else None


def _text_of(quad: Quad) -> str:
    return quad.object.value if isinstance(quad.object, NamedNode | Literal) else ""


def _entry(iri: str, rows: Iterable[tuple[str, int, str]]) -> _Entry:
    said: list[list[str]] = [[] for _ in _FACTS]
    for _, fact, value in sorted(set(rows)):
        said[fact].append(value)
    headings, variants = (
        [name for label in said[fact] if (name := trim(normalize("NFC", label).strip()))]
        for fact in (_HEADING, _VARIANT)
    )
    kind = _KINDS[said[_TYPE][0]] if said[_TYPE] else None
    if kind is Kind.PERSON and headings and _FAMILY.search(headings[0]):
        kind = Kind.FAMILY
    is_deprecated = not {"true", "1"}.isdisjoint(said[_DEPRECATED])
    successors = [successor for successor in said[_SUCCESSOR] if successor != iri]
    return _Entry(iri, kind, headings, variants, is_deprecated, successors)
