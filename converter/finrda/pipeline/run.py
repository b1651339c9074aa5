"""A run: both passes over the input, as a stream of results."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from typing import TYPE_CHECKING

from finrda.core.job import Job
from finrda.core.results import Batch, Progress, Summary
from finrda.errors import FinrdaError
from finrda.marc.sources import InputFile, Source
from finrda.pipeline.catalogue import Catalogue
from finrda.pipeline.concept_labels import ConceptLabels, write_labels
from finrda.pipeline.converting import convert_batch
from finrda.pipeline.first_pass import FirstPass
from finrda.pipeline.inputs import size_of, sources_of
from finrda.pipeline.workers import Processes, Workers, all_cores
from finrda.pipeline.workspace import Workspace, workspace_for
from finrda.rdf.reading import RdfInput
from finrda.system.parts import take
from finrda.translations.messages import Message
from finrda.vocabularies.notes import notes_on

if TYPE_CHECKING:
    from finrda.pipeline.comparing import OutlineStore
    from finrda.validation.checker import Checker


class Run:
    """One job on some inputs. Iterate over it once; the summary is complete at the end."""

    def __init__(
        self,
        inputs: Iterable[InputFile | Source],
        job: Job,
        workers: Workers | None = None,
        progress: Progress = lambda stage, done, total: None,
    ) -> None:
        self.job = job
        self.summary = Summary()
        self._inputs = inputs
        self._workers = workers or Processes(1)
        self._progress = progress
        self._rdf: RdfInput | None = None
        self._checker: Checker | None = None
        self._comparison: OutlineStore | None = None

    def __iter__(self) -> Iterator[Batch]:
        with ExitStack() as stack:
            stack.enter_context(closing(self._workers))
            workspace = stack.enter_context(workspace_for(self._workers))
            self.job = job = replace(self.job, folder=workspace.folder)
            catalogue = stack.enter_context(closing(Catalogue(job, workspace)))
            labels = stack.enter_context(closing(ConceptLabels()))
            if job.checks:
                from finrda.pipeline.comparing import OutlineStore  # these are slow to import
                from finrda.validation.checker import checker_for

                self._checker = checker_for(job.checks)
                self._comparison = stack.enter_context(closing(OutlineStore(job, workspace)))
            if job.checks and not job.syntax and not job.fixing:
                self._rdf = stack.enter_context(closing(RdfInput()))
            for part in (
                self._first_pass(catalogue),
                self._second_pass(workspace, catalogue, labels),
            ):
                for batch in part:
                    self.summary.add(batch.summary)
                    labels.add(batch.concept_labels)
                    if self._comparison:
                        self._comparison.add(batch.outlines)
                    yield batch

    def _first_pass(self, catalogue: Catalogue) -> Iterator[Batch]:
        job, notes = self.job, self.summary.notes
        first_pass = FirstPass(job, self._workers)
        vocabulary_notes = notes_on(job.indexes, bool(job.checks))
        size = size_of(self._inputs)
        for place, scanned in first_pass.scans(sources_of(self._inputs, self._rdf, notes)):
            if job.fixing and not job.fixing.to:
                self.job = replace(job, fixing=replace(job.fixing, to=first_pass.first_format))
            catalogue.add(place, scanned)
            rejections = [
                rejection._replace(source=place.source(serial, offset))
                for serial, offset, rejection in scanned.rejections
            ]
            findings = self._checker.rejected(rejections) if self._checker else []
            summary = Summary(read=scanned.read, rejected=len(rejections))
            yield Batch(findings=findings, rejections=rejections, summary=summary)
            read, so_far = self.summary.read, first_pass.bytes_read
            self._progress(
                Message("Reading"), read, read * size // so_far if size and so_far else None
            )
        notes += catalogue.finish() + (vocabulary_notes if self.summary.read else [])
        if self._checker and "A1XX-no-id" in self._checker.book.rules:
            notes += catalogue.heading_ids.notes()
        if job.lists_ids:
            yield Batch(read_iris=catalogue.iris(), withheld_keys=catalogue.withheld_keys())

    def _second_pass(
        self, workspace: Workspace, catalogue: Catalogue, labels: ConceptLabels
    ) -> Iterator[Batch]:
        job, summary = self.job, self.summary
        tasks = catalogue.tasks()
        if job.fixing:
            from finrda.pipeline.missing_links import tasks_to_fix  # slow to import

            tasks = tasks_to_fix(job, workspace, catalogue)
        for batch, rdf, marc in self._workers.map(convert_batch, job, tasks):
            batch.rdf, batch.marc = take(rdf), take(marc)
            yield batch
            done = summary.converted + summary.deleted + summary.skipped.total() + summary.rejected
            stage = (
                Message("Fixing")
                if job.fixing
                else Message("Checking")
                if job.checks
                else Message("Converting")
            )
            self._progress(stage, done, summary.read)
        if self._rdf:
            from finrda.validation.checker import check_rdf

            for batch in self._workers.map(check_rdf, job, self._rdf.batches(job.batch_size)):
                yield batch
                self._progress(Message("Checking"), summary.read, None)
        yield from self._workers.map(write_labels, job, labels.batches(job.folder))
        if self._comparison:
            for findings in self._comparison.findings(catalogue.search):
                yield Batch(findings=findings)


def workers_for(jobs: int | None, cluster: str = "") -> Workers:
    """The workers that --jobs and --cluster ask for."""
    if not cluster:
        return Processes(jobs or all_cores())
    try:
        from finrda.pipeline.cluster import Cluster
    except ImportError:
        raise FinrdaError("--cluster: install finrda with its `cluster` extra") from None
    return Cluster(cluster)
