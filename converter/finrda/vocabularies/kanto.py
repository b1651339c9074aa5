"""Index the names of KANTO's agents without holding KANTO in memory."""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple
from unicodedata import normalize

from finrda.matching.identifiers import standard_id
from finrda.matching.lifespans import DATE_CODES, joined_dates
from finrda.system.scratch import scratch_database
from finrda.vocabularies.name_keys import BY_ID, BY_LOOSE_HEADING, LOOSELY, name_rows
from finrda.vocabularies.redirects import chain_end, follow_redirects
from finrda_mappings.agents.identifiers import IDENTIFIER
from finrda_mappings.agents.names import CLASS
from finrda_mappings.model.headings import BODY, AgentKind, without_company_form
from finrda_mappings.model.marks import WITH_OTHER_MARKS, plain_marks
from finrda_mappings.model.namespaces import DCT, FINAF, OWL, RDF, SKOS
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.terms import value_of

if TYPE_CHECKING:  # an index is read without Oxigraph
    from pyoxigraph import Quad

_TYPE, _HEADING, _VARIANT, _DEPRECATED, _SUCCESSOR, _IDENTIFIER, _DATE = range(7)
_FACTS = {
    value_of(RDF.type): _TYPE,
    value_of(SKOS.prefLabel): _HEADING,
    value_of(SKOS.altLabel): _VARIANT,
    value_of(OWL.deprecated): _DEPRECATED,
    value_of(DCT.isReplacedBy): _SUCCESSOR,
    **{value_of(element): _IDENTIFIER for element in IDENTIFIER},
    **{value_of(element): _DATE for element in DATE_CODES},
}
_DATE_CODES = {value_of(element): code for element, code in DATE_CODES.items()}
_KINDS = {value_of(CLASS[kind]): kind for kind in AgentKind}
# KANTO gives every 100 the class of a person, so only the heading tells a family.
_FAMILY = re.compile(r"\((?:[\w-]*suku|perhe|dynastia)\s*[:)]")

_SCRATCH = """
    CREATE TABLE fact (subject TEXT, fact INTEGER, value TEXT);
    CREATE INDEX fact_by_subject ON fact (subject);
"""
_REDIRECTS = f"""CREATE TABLE redirect AS
    SELECT subject AS old, value AS new FROM fact WHERE fact = {_SUCCESSOR} AND subject != value"""
# The column `address` holds the agent's IRI. Its name is part of the stored format.
_SCHEMA = """
    CREATE TABLE agent (address TEXT PRIMARY KEY, heading TEXT, kind INTEGER) WITHOUT ROWID;
    CREATE TABLE name (key TEXT, tier INTEGER, qualifier TEXT, address TEXT);
    CREATE TABLE agent_dates (address TEXT PRIMARY KEY, dates TEXT) WITHOUT ROWID;
    CREATE VIEW agent_name AS SELECT * FROM name JOIN agent USING (address);
"""
NAME_KEYS_VERSION = "2"
# The rows whose keys were different before that version. A loose key lost only one company form.
_OUTDATED = f"""SELECT key, tier, qualifier, address, heading, kind FROM agent_name
    WHERE tier != {BY_ID} AND (tier >= {BY_LOOSE_HEADING} OR key GLOB '*gmbh' OR key GLOB '*llc'
        OR key GLOB '*incorporated' OR key GLOB '*osakeyhtiö*' OR key GLOB 'aktiebolaget*'
        OR ? AND key GLOB '{WITH_OTHER_MARKS}')"""


class _Entry(NamedTuple):
    """What KANTO says about one IRI: a current agent, or a deprecated or replaced one."""

    iri: str
    kind: AgentKind | None
    headings: list[str]
    variants: list[str]
    is_deprecated: bool
    successors: list[str]
    identifiers: list[str]  # ISNIs and ORCIDs
    dates: str

    @property
    def is_current(self) -> bool:
        """Whether this is an agent that names may link to."""
        is_agent = self.kind is not None and bool(self.headings)
        return is_agent and not self.is_deprecated and not self.successors


class KantoAgents:
    """Collects the statements about KANTO's agents in a temporary database.

    The statements about one agent may come in any order, and from several files.
    """

    def __init__(self) -> None:
        self._facts = scratch_database(_SCRATCH)
        self.seen = 0  # agents and redirects
        self.has_scheme = False

    def close(self) -> None:
        """Delete the temporary database."""
        self._facts.close()

    def collect(self, quads: Iterable["Quad"]) -> Iterator["Quad"]:
        """Store the statements about KANTO's agents, and yield those about other things."""
        from pyoxigraph import Literal, NamedNode

        kanto = FINAF.iri
        for quad in quads:
            subject, predicate = quad.subject, quad.predicate.value
            if not isinstance(subject, NamedNode):
                continue
            fact = _FACTS.get(predicate)
            value = quad.object.value if isinstance(quad.object, (NamedNode, Literal)) else ""
            if fact == _SUCCESSOR and value.startswith(kanto):
                # The subject may be a URN from before KANTO, such as URN:NBN:fi:au:cn:146806A.
                self._insert(subject.value, fact, value)
            elif not subject.value.startswith(kanto):
                yield quad
            elif subject.value == kanto:
                self.has_scheme = True
            elif fact == _DATE:
                self._insert(subject.value, fact, _DATE_CODES[predicate] + value)
            elif fact == _IDENTIFIER:
                if number := standard_id(value):
                    self._insert(subject.value, fact, number)
            elif fact is not None and (fact != _TYPE or value in _KINDS):
                self._insert(subject.value, fact, value)

    def _insert(self, iri: str, fact: int, value: str) -> None:
        self.seen += fact in (_TYPE, _SUCCESSOR)
        self._facts.execute("INSERT INTO fact VALUES (?, ?, ?)", (iri, fact, value))

    def count(self) -> int:
        """Count the entries that have a heading."""
        query = f"SELECT count(DISTINCT subject) FROM fact WHERE fact = {_HEADING}"
        return int(self._facts.execute(query).fetchone()[0])

    def write(self, index: sqlite3.Connection) -> None:
        """Write the agents and their names to an index.

        The id and the names of a replaced entry lead to its current successor, if it has just one.
        """
        index.executescript(_SCHEMA)
        self._facts.execute(_REDIRECTS)
        follow_redirects(self._facts)
        for entry in self._entries("ORDER BY subject"):
            agent = entry if entry.is_current else self._successor(entry)
            if agent is None or agent.kind is None:
                continue
            heading = agent.headings[0]
            if agent is entry:
                row = agent.iri, heading, agent.kind
                index.execute("INSERT INTO agent VALUES (?, ?, ?)", row)
                if agent.dates:
                    index.execute("INSERT INTO agent_dates VALUES (?, ?)", (agent.iri, agent.dates))
            variants = [name for name in entry.headings + entry.variants if name != heading]
            keys = {(iri, BY_ID, "") for iri in (entry.iri, *entry.identifiers)}
            keys.update(name_rows(agent.kind, heading, variants))
            rows = [(*key, agent.iri) for key in sorted(keys)]
            index.executemany("INSERT INTO name VALUES (?, ?, ?, ?)", rows)
        index.execute("CREATE INDEX name_by_key ON name (key)")

    def _entries(self, clause: str, *values: str) -> Iterator[_Entry]:
        rows = self._facts.execute(f"SELECT * FROM fact {clause}", values)
        for iri, facts in groupby(rows, itemgetter(0)):
            yield _entry(iri, facts)

    def _successor(self, entry: _Entry) -> _Entry | None:
        """Return the current agent at the end of an entry's chain of replacements, if any."""
        entry = next(self._entries("WHERE subject = ?", chain_end(self._facts, entry.iri)), entry)
        return entry if entry.is_current else None


def renewed_names(index: sqlite3.Connection, has_other_marks: bool) -> Iterator[tuple[object, ...]]:
    """Yield the rows of `agent_name` that an index from before `NAME_KEYS_VERSION` lacks."""
    for stored, tier, *agent in index.execute(_OUTDATED, (has_other_marks,)):
        key = plain_marks(stored)
        loose = without_company_form(key) if agent[-1] == BODY else key
        if loose != stored:  # the whole key tells the company form that the loose one lacks
            yield key, tier, *agent
        if loose != key:
            yield loose, tier if tier >= BY_LOOSE_HEADING else tier + LOOSELY, *agent


def _entry(iri: str, rows: Iterable[tuple[str, int, str]]) -> _Entry:
    by_fact: list[list[str]] = [[] for _ in _FACTS]
    for _, fact, value in sorted(set(rows)):
        by_fact[fact].append(value)
    headings, variants = (
        [name for label in by_fact[fact] if (name := trim(normalize("NFC", label).strip()))]
        for fact in (_HEADING, _VARIANT)
    )
    kind = _KINDS[by_fact[_TYPE][0]] if by_fact[_TYPE] else None
    if kind is AgentKind.PERSON and headings and _FAMILY.search(headings[0]):
        kind = AgentKind.FAMILY
    is_deprecated = not {"true", "1"}.isdisjoint(by_fact[_DEPRECATED])
    successors = [successor for successor in by_fact[_SUCCESSOR] if successor != iri]
    dates = joined_dates((date[0], date[1:]) for date in by_fact[_DATE])
    return _Entry(
        iri, kind, headings, variants, is_deprecated, successors, by_fact[_IDENTIFIER], dates
    )
