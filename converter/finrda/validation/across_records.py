"""Run the rules that compare records, on just the agents that are linked to or share a key."""

import pickle
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import chain

from msgspec import msgpack
from msgspec.structs import replace

from finrda.core.findings import Fault, Finding, ShapeResult
from finrda.core.job import Checks
from finrda.core.results import RecordTriples
from finrda.rules.catalogue.duplicate_agents import AgentRow, DuplicateAgents
from finrda.rules.catalogue.outlines import entity_iri
from finrda.rules.catalogue.succession import both_ways_faults
from finrda.rules.declarations import FaultContext
from finrda.rules.registry import fixes_for
from finrda.validation.checker import checker_for
from finrda_mappings.model.namespaces import DCT, FINRDA
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Triple

_RecordOf = Callable[[str], Record | None]

_BATCH_SIZE = 250
_AGENTS_TO_CHECK = """
    SELECT rowid, iri, heading, source FROM agent AS this
    WHERE rowid >= ? AND rowid < ? AND (
        EXISTS (SELECT 1 FROM link WHERE to_iri = this.iri)
        OR EXISTS (SELECT 1 FROM agent WHERE access_point = this.access_point AND iri != this.iri)
    )
    ORDER BY rowid
"""
# The agent's access point, and one other agent with the same: one is enough to show a duplicate.
_HEADINGS = """
    SELECT '<' || iri || '>', element, access_point FROM agent WHERE iri = :iri
    UNION ALL SELECT * FROM (
        SELECT '<' || iri || '>', element, access_point FROM agent
        WHERE iri != :iri
            AND access_point IN (SELECT access_point FROM agent WHERE iri = :iri)
        LIMIT 1
    )
"""
_FIELD_OF_LINK = "SELECT field FROM link WHERE from_iri = ? AND to_iri = ? AND p = ?"


class AcrossRecords:
    """Checks agents against the outlines of all the others. `record_of` gives an IRI's MARC."""

    def __init__(self, outlines: sqlite3.Connection, checks: Checks, record_of: _RecordOf) -> None:
        self._checker = checker_for(checks)
        self._shapes = [r.node for r in self._checker.book.built_in_shapes if r.is_across_records]
        self._database = outlines
        self._record_of = record_of

    def findings(self, rows: range) -> list[Finding]:
        """Check the agents in these rows of the outlines."""
        rules, findings = self._checker.book.rules, []
        faults: dict[AgentRow, list[Fault]] = defaultdict(list)
        duplicates = DuplicateAgents(self._database, rules, self._record_of)
        both_ways = both_ways_faults(self._database, rows)
        for agent, fault in chain(self._shape_faults(rows), duplicates.faults(rows), both_ways):
            faults[agent].append(fault)
        for agent in sorted(faults):
            _, iri, heading, source = agent
            about = RecordTriples(iri, heading, pickle.loads(source), [])
            record = self._record_of(iri)
            ruled = [(rules[fault.rule], _in_heading(fault, record)) for fault in faults[agent]]
            findings += self._checker.findings(about, ruled, record)
        return findings

    def _shape_faults(self, rows: range) -> Iterator[tuple[AgentRow, Fault]]:
        if not self._shapes:
            return
        cursor = self._database.execute(_AGENTS_TO_CHECK, (rows.start, rows.stop))
        while batch := cursor.fetchmany(_BATCH_SIZE):
            agents = {agent[1]: agent for agent in reversed(batch)}
            triples = [triple for iri in agents for triple in self._triples_around(iri)]
            for result in self._checker.engine.validate(triples, self._shapes):
                # Drop results on agents outside this batch: their triples are incomplete here.
                if agent := agents.get(entity_iri(result.focus)):
                    yield agent, self._fault(result, agent[1])

    def _triples_around(self, iri: str) -> Iterator[Triple]:
        """Yield the triples that the shapes need to check one agent."""
        execute = self._database.execute
        yield from execute(_HEADINGS, {"iri": iri})
        yield f"<{iri}>", FINRDA.record, f"<{iri}#record>"
        query = "SELECT s, p, o, from_iri FROM link WHERE to_iri = :iri OR from_iri = :iri"
        for s, p, o, from_iri in execute(query, {"iri": iri}).fetchall():
            yield s, p, o
            if p == DCT.isReplacedBy and self._heading(from_iri):
                yield s, FINRDA.record, f"<{from_iri}#record>"

    def _heading(self, iri: str) -> str:
        query = "SELECT heading FROM agent WHERE iri = ?"
        return "".join(self._database.execute(query, (iri,)).fetchone() or ())

    def _fault(self, result: ShapeResult, iri: str) -> Fault:
        rule = self._checker.by_node[result.shape]
        other = entity_iri(result.value) if result.value else iri
        value, marc = self._heading(other), None
        if rule.field == "035":
            value = other.replace("/", ":").rpartition(":")[2]
            link = other, iri, DCT.isReplacedBy
            (stored,) = self._database.execute(_FIELD_OF_LINK, link).fetchone()
            marc = msgpack.decode(stored, type=Field | None)
        context = FaultContext(rule.id, value, lambda _: [], None, None, self._record_of(other))
        return Fault(rule.id, rule.field, value, marc, fixes_for(context), result)


def _in_heading(fault: Fault, record: Record | None) -> Fault:
    """Give a fault of the whole agent its heading as the field."""
    return replace(fault, marc=record.heading) if record and fault.field == "1XX" else fault
