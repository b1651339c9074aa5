"""Collect the records' outlines, and have the workers apply the rules across records to them."""

import pickle
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from secrets import token_hex

from finrda.core.edits import AddField
from finrda.core.findings import Fault, Finding
from finrda.core.job import Checks, Job
from finrda.pipeline.catalogue import Catalogue
from finrda.pipeline.converting import convert_batch
from finrda.pipeline.neighbours import search_in_folder
from finrda.pipeline.parts import take
from finrda.pipeline.tasks import ConversionTask, MissingLink
from finrda.pipeline.workers import Workers
from finrda.system.scratch import add_packed, open_finished, schema, scratch_database
from finrda.validation.across_records import AcrossRecords
from finrda.validation.outlines import COLUMNS, INDEXES, entity_iri
from finrda.validation.rules import RuleBook
from finrda.vocabularies.names import resolve_name
from finrda_mappings.model.lookups import name_in
from finrda_mappings.model.terms import named_node

_AGENTS_IN_A_TASK = 2000
_RECIPROCAL = "C-reciprocal"  # the one rule across records that has a fix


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


def tasks_to_fix(job: Job, workers: Workers, catalogue: Catalogue) -> Iterator[ConversionTask]:
    """Return the second pass's tasks. If 500s may be added, a pass of its own finds them first."""
    assert job.fixing
    fixing = job.fixing
    is_decided = any(key[0] == _RECIPROCAL and fix for key, fix in fixing.decisions.items())
    is_allowed = fixing.unsafe or is_decided
    if not is_allowed or _RECIPROCAL not in RuleBook(Checks(fixing.only, fixing.skip)).rules:
        return catalogue.tasks()
    # The other fixes are made in that pass too, since they may link a name.
    trial = replace(job, syntax=None, checks=Checks((_RECIPROCAL,)))
    links = scratch_database("CREATE TABLE link (batch, link); CREATE INDEX i ON link (batch)")
    with closing(Comparison(trial)) as comparison:
        for outlines in workers.map(_outlines, trial, catalogue.tasks()):
            comparison.add(outlines)
        for findings in comparison.findings(workers, catalogue):
            for link in filter(None, (_missing_link(f, job, catalogue) for f in findings)):
                row = catalogue.search.batch_of(link.iri), pickle.dumps(link)
                links.execute("INSERT INTO link VALUES (?, ?)", row)

    def tasks() -> Iterator[ConversionTask]:
        with closing(links):
            for task in catalogue.tasks():
                rows = links.execute("SELECT link FROM link WHERE batch = ?", (task.number,))
                yield task._replace(missing_links=[pickle.loads(link) for (link,) in rows])

    return tasks()


def _outlines(job: Job, task: ConversionTask) -> bytes:
    batch, _, marc = convert_batch(job, task)
    take(marc)
    return batch.outlines


def _missing_link(finding: Finding, job: Job, catalogue: Catalogue) -> MissingLink | None:
    """Return a finding as a fault to fix, if its new 500 would lead to the other agent alone."""
    if not finding._fixes or not finding._result:
        return None
    (edit,) = finding._fixes[0].edits
    assert isinstance(edit, AddField)
    name, other = name_in(edit.field), entity_iri(finding._result.value)
    candidates = catalogue.search.candidates(name)
    if resolve_name(name, candidates, finding.record, job.base).link.term != named_node(other):
        return None
    fault = Fault(finding.rule, finding.field, finding.value, fixes=finding._fixes)
    return MissingLink(finding.record, other, fault, {name: candidates})
