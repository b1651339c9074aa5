"""Collect the records' outlines, and have the workers apply the rules across records to them."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from secrets import token_hex

from finrda.core.findings import Finding
from finrda.core.job import Job
from finrda.pipeline.catalogue import Catalogue
from finrda.pipeline.neighbours import search_in_folder
from finrda.pipeline.workers import Workers
from finrda.rules.catalogue.outlines import COLUMNS, INDEXES
from finrda.system.scratch import add_packed, open_finished, schema, scratch_database
from finrda.validation.across_records import AcrossRecords

_AGENTS_IN_A_TASK = 2000


class Comparison:
    """The outlines of all the records that a job has checked, in a temporary database."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._path = job.folder and job.folder / f"{token_hex(4)}.outlines"
        self._database = scratch_database(schema(COLUMNS), self._path)

    def close(self) -> None:
        """Close the database."""
        self._database.close()

    def add(self, outlines: bytes) -> None:
        """Store the outlines of a batch."""
        if outlines:
            add_packed(self._database, outlines, COLUMNS)

    def findings(self, workers: Workers, catalogue: Catalogue) -> Iterator[list[Finding]]:
        """Yield the findings in batches, in the order of the records."""
        assert self._job.checks
        self._database.executescript(INDEXES)
        (count,) = self._database.execute("SELECT count(*) FROM agent").fetchone()
        shares = (range(n, n + _AGENTS_IN_A_TASK) for n in range(1, count + 1, _AGENTS_IN_A_TASK))
        if path := self._path:
            return workers.map(_compare, self._job, ((path, rows) for rows in shares))
        rules = AcrossRecords(self._database, self._job.checks, catalogue.search.record)
        return map(rules.findings, shares)


def _compare(job: Job, task: tuple[Path, range]) -> list[Finding]:
    assert job.checks
    path, rows = task
    with closing(open_finished(path)) as outlines:
        return AcrossRecords(outlines, job.checks, search_in_folder(job).record).findings(rows)
