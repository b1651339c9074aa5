"""The rules that compare records, run on a slim graph of just the agents that link or collide."""

from collections.abc import Callable, Iterable, Iterator

from finrda.core.findings import Fault, Finding, ShapeResult
from finrda.core.job import Checks
from finrda.core.results import RecordTriples
from finrda.system.scratch import scratch_database
from finrda.validation.checker import checker_for
from finrda.validation.explaining import marc_of
from finrda_mappings.agents.names import ACCESS_POINT
from finrda_mappings.model.namespaces import DCT, FINRDA
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Term, Triple, value_of

_AT_A_TIME = 250
_SCHEMA = """
    CREATE TABLE agent (address, heading, source, element, access_point);
    CREATE TABLE link (s, p, o, near, far);
"""
_INDEXES = """
    CREATE INDEX agent_by_address ON agent (address);
    CREATE INDEX agent_by_access_point ON agent (access_point);
    CREATE INDEX link_by_near ON link (near);
    CREATE INDEX link_by_far ON link (far);
"""
_INVOLVED = """
    SELECT address, heading, source FROM agent AS own
    WHERE EXISTS (SELECT 1 FROM link WHERE far = own.address)
        OR EXISTS (
            SELECT 1 FROM agent WHERE access_point = own.access_point AND address != own.address
        )
    ORDER BY rowid
"""
# One namesake is enough to show a collision, however many there are.
_HEADINGS = """
    SELECT '<' || address || '>', element, access_point FROM agent WHERE address = :own
    UNION ALL SELECT * FROM (
        SELECT '<' || address || '>', element, access_point FROM agent
        WHERE address != :own
            AND access_point IN (SELECT access_point FROM agent WHERE address = :own)
        LIMIT 1
    )
"""


def _iri(node: Term) -> str:
    return value_of(node).partition("#")[0]


class AcrossRecords:
    def __init__(self, checks: Checks) -> None:
        self.checker = checker_for(checks)
        self._shapes = [r.node for r in self.checker.book.built_in_shapes if r.is_across_records]
        self._database = scratch_database(_SCHEMA)

    def close(self) -> None:
        self._database.close()

    def add(self, outlines: Iterable[RecordTriples]) -> None:
        agents, links = [], []
        for iri, heading, source, triples in outlines if self._shapes else ():
            for s, p, o in triples:
                if p in ACCESS_POINT:
                    agents.append((iri, heading, source, p, o))
                else:
                    links.append((s, p, o, _iri(s), _iri(o)))
        self._database.executemany("INSERT INTO agent VALUES (?, ?, ?, ?, ?)", agents)
        self._database.executemany("INSERT INTO link VALUES (?, ?, ?, ?, ?)", links)

    def findings(self, record_of: Callable[[str], Record | None]) -> Iterator[list[Finding]]:
        self._database.executescript(_INDEXES)
        cursor = self._database.execute(_INVOLVED)
        while rows := cursor.fetchmany(_AT_A_TIME):
            results: dict[str, list[ShapeResult]] = {iri: [] for iri, _, _ in rows}
            triples = [triple for iri in results for triple in self._surroundings(iri)]
            for result in self.checker.engine.validate(triples, self._shapes):
                # A neighbour's own surroundings are not all here; it has its turn.
                results.get(_iri(result.focus), []).append(result)
            findings = []
            for iri, heading, source in rows:
                about = RecordTriples(iri, heading, source, [])
                ruled = [
                    (
                        self.checker.by_node[result.shape],
                        self._fault(result, about, record_of(iri)),
                    )
                    for result in results.pop(iri, ())
                ]
                findings += self.checker.findings(about, ruled)
            yield findings

    def _surroundings(self, iri: str) -> Iterator[Triple]:
        execute = self._database.execute
        yield from execute(_HEADINGS, {"own": iri})
        yield f"<{iri}>", FINRDA.record, f"<{iri}#record>"
        query = "SELECT s, p, o, near FROM link WHERE far = :own OR near = :own"
        for s, p, o, near in execute(query, {"own": iri}).fetchall():
            yield s, p, o
            if p == DCT.isReplacedBy and self._heading(near):
                yield s, FINRDA.record, f"<{near}#record>"

    def _heading(self, iri: str) -> str:
        query = "SELECT heading FROM agent WHERE address = ?"
        return "".join(self._database.execute(query, (iri,)).fetchone() or ())

    def _fault(self, result: ShapeResult, about: RecordTriples, record: Record | None) -> Fault:
        rule = self.checker.by_node[result.shape]
        other = _iri(result.value) if result.value else about.iri
        value = self._heading(other)
        if rule.field == "035":
            value = other.replace("/", ":").rpartition(":")[2]
        marc = marc_of(record, rule.field, [value]) if rule.field != "500" else ""
        return Fault(rule.id, rule.field, value, marc=marc, result=result)
