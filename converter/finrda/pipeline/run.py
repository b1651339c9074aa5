"""A run: both passes over the input, as a stream of results."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from typing import TYPE_CHECKING

from finrda.core.job import Job
from finrda.core.labels import terms_in
from finrda.core.results import Batch, Progress, Summary
from finrda.errors import FinrdaError
from finrda.pipeline.catalogue import Catalogue
from finrda.pipeline.concept_labels import ConceptLabels
from finrda.pipeline.converting import convert
from finrda.pipeline.scanning import RawBatch, scan
from finrda.pipeline.workers import Processes, Workers, all_cores
from finrda.readers.archives import is_zip
from finrda.readers.chunks import MAX_RECORD_BYTES, Chunk
from finrda.readers.rdf import RdfInput, rdf_format_of
from finrda.readers.sources import InputFile, NotMarcError, Source, as_source, beginning
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import TITLES
from finrda.writers.rdf import piece

if TYPE_CHECKING:
    from finrda.validation.across_records import AcrossRecords


# In a folder, a file with such a name is meant to be records, and may not be passed over.
_RECORD_SUFFIXES = {".mrc", ".marc", ".iso", ".xml", ".seq", ".alephseq", ".mrk", ".gz"}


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
        self._across: AcrossRecords | None = None

    def __iter__(self) -> Iterator[Batch]:
        with ExitStack() as stack:
            stack.enter_context(closing(self._workers))
            catalogue = stack.enter_context(closing(Catalogue(self.job)))
            labels = stack.enter_context(closing(ConceptLabels()))
            if self.job.checks:
                from finrda.validation.across_records import AcrossRecords

                self._across = stack.enter_context(closing(AcrossRecords(self.job.checks)))
            if self.job.checks and not self.job.syntax and not self.job.fixing:
                self._rdf = stack.enter_context(closing(RdfInput()))
            for batch in self._passes(catalogue, labels):
                self.summary.add(batch.summary)
                labels.add(batch.concept_labels)
                if self._across:
                    self._across.add(batch.outlines)
                yield batch

    def _passes(self, catalogue: Catalogue, labels: ConceptLabels) -> Iterator[Batch]:
        summary, vocabulary_notes = self.summary, _vocabulary_notes(self.job)
        for scanned in self._workers.map(scan, self.job, self._raw_batches()):
            catalogue.add(scanned)
            if self._across:
                scanned.result.findings = self._across.checker.rejected(scanned.result.rejections)
            yield scanned.result
            self._progress("Reading", summary.read, None)
        summary.notes += catalogue.finish() + (vocabulary_notes if summary.read else [])
        job = self.job
        if self._across and "A1XX-no-id" in self._across.checker.book.rules:
            summary.notes += catalogue.heading_ids.notes()
        for batch in self._workers.map(convert, job, catalogue.tasks()):
            yield batch
            done = summary.converted + summary.deleted + summary.skipped.total() + summary.rejected
            self._progress("Checking" if job.checks else "Converting", done, summary.read)
        if self._rdf:
            from finrda.validation.checker import check_rdf

            for batch in self._workers.map(check_rdf, job, self._rdf.batches(job.batch_size)):
                yield batch
                self._progress("Checking", summary.read, None)
        for triples in labels.batches():
            rdf = piece(triples, job.syntax, job.base) if job.syntax else b""
            yield Batch(rdf, summary=Summary(triples=len(triples)), terms=terms_in(triples))
        if self._across:
            for findings in self._across.findings(catalogue.record):
                yield Batch(findings=findings)

    def _raw_batches(self) -> Iterator[RawBatch]:
        serial = 0
        for number, source in enumerate(self._sources(self._inputs)):
            if (fixing := self.job.fixing) and not fixing.to:
                self.job = replace(self.job, fixing=replace(fixing, to=source.format.name))
            ordinal = 1
            for chunks in _grouped(source.chunks, self.job.batch_size):
                yield RawBatch(
                    number, source.name, source.format, source.encoding, serial, ordinal, chunks
                )
                serial += len(chunks)
                ordinal += len(chunks)

    def _sources(self, inputs: Iterable[InputFile | Source]) -> Iterator[Source]:
        passed_over: list[str] = []
        any_read = False
        for file in inputs:
            if isinstance(file, Source):
                any_read = True
                yield file
                continue
            try:
                yield from self._opened(file)
                any_read = True
            except NotMarcError as error:
                if not file.in_folder:
                    raise
                if file.path.suffix.lower() in _RECORD_SUFFIXES:
                    raise FinrdaError(str(error)) from None  # its archive is not passed over either
                passed_over.append(str(error))
        if not any_read:
            raise NotMarcError(passed_over[0] if passed_over else "there is no input")
        self.summary.notes += [f"Passed over {cause}" for cause in passed_over]

    def _opened(self, file: InputFile) -> Iterator[Source]:
        with file.blocks() as blocks:
            start, blocks = beginning(file, blocks)
            rdf_format = None if file.format_name else rdf_format_of(start)
            if is_zip(start):
                with closing(file.members(blocks)) as members:
                    yield from self._sources(members)
            elif rdf_format is None:
                yield as_source(file, start, blocks)
            elif self._rdf and not file.in_folder:
                self._rdf.add(file.name, blocks, rdf_format)
                self.summary.notes.append(f"{file.name} is RDF, so only the shapes apply to it.")
            else:
                raise NotMarcError(f"{file.name}: this is RDF, not MARC")


def workers_for(jobs: int | None, cluster: str = "") -> Workers:
    """The workers that --jobs and --cluster ask for."""
    if not cluster:
        return Processes(jobs or all_cores())
    try:
        from finrda.pipeline.cluster import Cluster
    except ImportError:
        raise FinrdaError("--cluster: install finrda with its `cluster` extra") from None
    return Cluster(cluster)


def _grouped(chunks: Iterable[Chunk], size: int) -> Iterator[list[Chunk]]:
    group, weight = [], 0
    for chunk in chunks:
        group.append(chunk)
        weight += len(chunk.data)
        if len(group) == size or weight > MAX_RECORD_BYTES:
            yield group
            group, weight = [], 0
    if group:
        yield group


def _vocabulary_notes(job: Job) -> list[str]:
    vocabularies = Vocabularies(job.indexes)
    missing = [title for name, title in TITLES.items() if name not in vocabularies.whole]
    if not missing:
        return []
    how = "by ‡0 and the given tables" if vocabularies.loaded - vocabularies.whole else "by ‡0"
    if job.checks:
        how = f"{how}, and the rules that need the whole vocabulary did not run"
    return [
        f"Not loaded: {', '.join(missing)}. Their terms were linked only {how}. "
        "Run `finrda vocab update`, or give --vocab FILE."
    ]
