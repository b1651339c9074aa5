"""C-both-ways: two agents that each call the other earlier, later, superior or subordinate."""

import sqlite3
from collections.abc import Iterator

from msgspec import msgpack

from finrda.core.findings import Fault
from finrda.rules.catalogue.duplicate_agents import AgentRow
from finrda.rules.catalogue.outlines import BOTH_WAYS
from finrda_mappings.model.record import Field

# A body that has resumed an earlier name is both before and after the other, and says so.
_PAIRS = """
    SELECT DISTINCT agent.rowid, agent.iri, agent.heading, agent.source, other.heading, this.field
    FROM ordered AS this
    CROSS JOIN ordered AS back
        ON (back.iri, back.other, back.relation) = (this.other, this.iri, this.relation)
    CROSS JOIN agent ON agent.iri = this.iri
    CROSS JOIN agent AS other ON other.iri = this.other
    WHERE agent.rowid >= ? AND agent.rowid < ? AND NOT EXISTS (
        SELECT 1 FROM ordered WHERE relation != this.relation
            AND (iri = this.iri AND other = this.other OR iri = this.other AND other = this.iri)
    )
"""


def both_ways_faults(outlines: sqlite3.Connection, rows: range) -> Iterator[tuple[AgentRow, Fault]]:
    """Yield the faults of the agents in these rows."""
    for row, iri, heading, source, other, stored in outlines.execute(
        _PAIRS, (rows.start, rows.stop)
    ):
        field = msgpack.decode(stored, type=Field)
        yield (row, iri, heading, source), Fault(BOTH_WAYS, field.tag, other, field)
