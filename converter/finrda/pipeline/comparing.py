"""Collect the records' outlines, and have the workers apply the rules across records to them."""

import sqlite3
from collections.abc import Iterator
from secrets import token_hex

from finrda.core.findings import Finding
from finrda.core.job import Job
from finrda.pipeline.neighbours import NeighbourSearch
from finrda.pipeline.workspace import Workspace
from finrda.rules.catalogue.outlines import COLUMNS, INDEXES
from finrda.system.scratch import add_packed, schema
from finrda.validation.across_records import AcrossRecords

_AGENTS_IN_A_TASK = 2000


class OutlineStore:
    """The outlines of all the records that a job has checked, in a temporary database."""

    def __init__(self, job: Job, workspace: Workspace) -> None:
        self._job = job
        self._workspace = workspace
        self._name = f"{token_hex(4)}.outlines"
        self._database = workspace.database(self._name, schema(COLUMNS))

    def close(self) -> None:
        """Close the database."""
        self._database.close()

    def add(self, outlines: bytes) -> None:
        """Store the outlines of a batch."""
        if outlines:
            add_packed(self._database, outlines, COLUMNS)

    def findings(self, search: NeighbourSearch) -> Iterator[list[Finding]]:
        """Yield the findings in batches, in the order of the records."""
        self._database.executescript(INDEXES)
        (count,) = self._database.execute("SELECT count(*) FROM agent").fetchone()
        shares = (range(n, n + _AGENTS_IN_A_TASK) for n in range(1, count + 1, _AGENTS_IN_A_TASK))
        return self._workspace.map_on_database(_compare, self._job, self._name, search, shares)


def _compare(
    job: Job, outlines: sqlite3.Connection, search: NeighbourSearch, rows: range
) -> list[Finding]:
    assert job.checks
    return AcrossRecords(outlines, job.checks, search.record).findings(rows)
