"""The rules that compare records, run on a slim graph of just the agents that link or collide."""

from collections.abc import Callable, Iterable, Iterator

from finrda.findings import Fault, Finding, ShapeResult
from finrda.mappings.marc import Record
from finrda.mappings.names import ACCESS_POINT
from finrda.mappings.namespaces import DCT, FINRDA
from finrda.mappings.rdf import Term, Triple, value_of
from finrda.pipeline.job import Checks
from finrda.pipeline.results import Description
from finrda.scratch import scratch_database
from finrda.validation.checker import checker_for
from finrda.validation.explaining import marc_of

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


def _address(node: Term) -> str:
    return value_of(node).partition("#")[0]


class AcrossRecords:
    def __init__(self, checks: Checks) -> None:
        self.checker = checker_for(checks)
        self._shapes = [r.node for r in self.checker.book.built_in_shapes if r.is_across_records]
        self._database = scratch_database(_SCHEMA)

    def close(self) -> None:
        self._database.close()

    def add(self, outlines: Iterable[Description]) -> None:
        agents, links = [], []
        for address, heading, source, triples in outlines if self._shapes else ():
            for s, p, o in triples:
                if p in ACCESS_POINT:
                    agents.append((address, heading, source, p, o))
                else:
                    links.append((s, p, o, _address(s), _address(o)))
        self._database.executemany("INSERT INTO agent VALUES (?, ?, ?, ?, ?)", agents)
        self._database.executemany("INSERT INTO link VALUES (?, ?, ?, ?, ?)", links)

    def findings(self, record_of: Callable[[str], Record | None]) -> Iterator[list[Finding]]:
        self._database.executescript(_INDEXES)
        cursor = self._database.execute(_INVOLVED)
        while rows := cursor.fetchmany(_AT_A_TIME):
            results: dict[str, list[ShapeResult]] = {address: [] for address, _, _ in rows}
            triples = [triple for address in results for triple in self._surroundings(address)]
            for result in self.checker.engine.validate(triples, self._shapes):
                # A neighbour's own surroundings are not all here; it has its turn.
                results.get(_address(result.focus), []).append(result)
            findings = []
            for address, heading, source in rows:
                about = Description(address, heading, source, [])
                ruled = [
                    (
                        self.checker.by_node[result.shape],
                        self._fault(result, about, record_of(address)),
                    )
                    for result in results.pop(address, ())
                ]
                findings += self.checker.findings(about, ruled)
            yield findings

    def _surroundings(self, address: str) -> Iterator[Triple]:
        execute = self._database.execute
        yield from execute(_HEADINGS, {"own": address})
        yield f"<{address}>", FINRDA.record, f"<{address}#record>"
        query = "SELECT s, p, o, near FROM link WHERE far = :own OR near = :own"
        for s, p, o, near in execute(query, {"own": address}).fetchall():
            yield s, p, o
            if p == DCT.isReplacedBy and self._heading(near):
                yield s, FINRDA.record, f"<{near}#record>"

    def _heading(self, address: str) -> str:
        query = "SELECT heading FROM agent WHERE address = ?"
        return "".join(self._database.execute(query, (address,)).fetchone() or ())

    def _fault(self, result: ShapeResult, about: Description, record: Record | None) -> Fault:
        rule = self.checker.by_node[result.shape]
        other = _address(result.value) if result.value else about.address
        value = self._heading(other)
        if rule.field == "035":
            value = other.replace("/", ":").rpartition(":")[2]
        marc = marc_of(record, rule.field, [value]) if rule.field != "500" else ""
        return Fault(rule.id, rule.field, value, marc=marc, result=result)
