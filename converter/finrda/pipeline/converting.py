"""The second pass over a batch. Each record is counted, mapped, written and then validated."""

from collections.abc import Iterable

from finrda.core.findings import Fault
from finrda.core.job import Job
from finrda.core.labels import terms_in
from finrda.core.results import Batch, CheckableRecord, KeptRecord, RecordTriples, Summary
from finrda.pipeline.fixing import with_names_fixed, write_fixed
from finrda.pipeline.mapper import MappedRecord, Mapper, marc_faults, reason_to_leave_out
from finrda.pipeline.neighbours import search_in_folder
from finrda.pipeline.parts import Part, get, put
from finrda.pipeline.spool import SpooledRecord, unpack
from finrda.pipeline.tasks import ConversionTask, Neighbours
from finrda.validation.marc.agent_headings import lost_id_faults
from finrda.writers.rdf import joined, piece
from finrda_mappings.agents.identifiers import redirect
from finrda_mappings.model.entities import Entity
from finrda_mappings.model.identity import Nature
from finrda_mappings.model.terms import Term, Triple
from finrda_mappings.profiles import PROFILES
from finrda_mappings.record_types import RECORD_TYPES

REPLACED = "replaced by a later record"
_WRITTEN_AT_A_TIME = 400  # triples, while they are still in the processor's cache


def convert_batch(job: Job, task: ConversionTask) -> tuple[Batch, Part, Part]:
    """Run the second pass on a batch. Its RDF and its MARC are returned apart from the rest."""
    batch = _converted(job, task, task.neighbours or search_in_folder(job).of_batch(task.number))
    rdf = put(job.folder and job.folder / f"{task.number}.rdf", batch.rdf)
    marc = put(job.folder and job.folder / f"{task.number}.marc", batch.marc)
    batch.rdf = batch.marc = b""
    return batch, rdf, marc


def _converted(job: Job, task: ConversionTask, neighbours: Neighbours) -> Batch:
    batch, candidates = Batch(), neighbours.candidates
    items: Iterable[SpooledRecord] = unpack(get(task.spooled), task.place)
    if job.fixing:
        items, candidates = with_names_fixed(job, neighbours, task.id_source, items)
        write_fixed(job, items, batch)
        items = [item for item in items if not item.is_rejected]
    mapper, writer = Mapper(job, candidates, neighbours.withheld), _Writer(job)
    to_check = []
    for item in items:
        is_replaced = item.serial in neighbours.replaced
        is_duplicate = item.serial in neighbours.duplicates
        _count(item, is_replaced, job, batch.summary)
        if is_replaced:
            if is_duplicate:
                about = RecordTriples(item.iri, item.heading, item.source, [])
                to_check.append(CheckableRecord(about, item.record, [_duplicate_id(item)]))
        elif item.nature == Nature.DELETED and item.iri:
            writer.add(redirect(Entity(item.record, item.iri, job.base)))
        elif item.nature in RECORD_TYPES and (job.syntax or job.checks):
            mapped = mapper.map(item)
            batch.summary.unused.update(mapped.unused)
            writer.add(mapped.output)
            if job.keep_records and mapped.shown:
                batch.records.append(KeptRecord(item.iri, item.source, str(mapped.shown)))
            if job.checks:
                to_check.append(_checkable(item, mapped, is_duplicate))
                if task.id_source and item.nature == Nature.AGENT:
                    to_check[-1].faults.extend(lost_id_faults(item.record, task.id_source))
    batch.rdf, batch.summary.triples = writer.finish(), writer.count
    batch.terms = writer.terms
    batch.summary.linked = mapper.linker.linked
    batch.summary.left_as_text = mapper.linker.left_as_text
    batch.summary.withheld = mapper.withheld
    if PROFILES[job.profile].has_concept_labels:
        batch.concept_labels = mapper.linker.labels
    if job.checks:
        from finrda.validation.checker import checker_for  # slow to import

        batch.checked = [record.about.iri for record in to_check]
        batch.findings, batch.outlines = checker_for(job.checks).check(to_check)
    return batch


def _count(item: SpooledRecord, is_replaced: bool, job: Job, summary: Summary) -> None:
    if item.repairs:
        summary.repaired += 1
        summary.repairs.update(item.repairs)
    if item.nature == Nature.DELETED:
        summary.deleted += 1
    elif item.nature not in RECORD_TYPES:
        summary.skipped[item.nature] += 1
    elif is_replaced:
        summary.skipped[REPLACED] += 1
    elif reason := reason_to_leave_out(item, job):
        summary.skipped[reason] += 1
    else:
        summary.converted += 1


def _checkable(item: SpooledRecord, mapped: MappedRecord, is_duplicate: bool) -> CheckableRecord:
    """The record with the faults that linking, reading and the MARC checks found."""
    faults = [*mapped.faults, *(Fault("R-repaired", value=repair) for repair in item.repairs)]
    if not item.has_id:
        faults.append(Fault("R-no-id", "001"))
    if is_duplicate:
        faults.append(_duplicate_id(item))
    faults += marc_faults(item)
    about = RecordTriples(item.iri, item.heading, item.source, mapped.full)
    return CheckableRecord(about, item.record, faults)


def _duplicate_id(item: SpooledRecord) -> Fault:
    return Fault("C-duplicate-id", "001", item.record.first("001") or item.iri)


class _Writer:
    """Serializes a batch's triples, a few records at a time."""

    def __init__(self, job: Job) -> None:
        self.count = 0
        self.terms: set[Term] = set()
        self._job = job
        self._waiting: list[Triple] = []
        self._pieces: list[bytes] = []

    def add(self, triples: list[Triple]) -> None:
        self.count += len(triples)
        if self._job.describe:
            self.terms |= terms_in(triples)
        if syntax := self._job.syntax:
            self._waiting += triples
            if len(self._waiting) > _WRITTEN_AT_A_TIME:
                self._pieces.append(piece(self._waiting, syntax, self._job.base))
                self._waiting = []

    def finish(self) -> bytes:
        if not (syntax := self._job.syntax):
            return b""
        return joined([*self._pieces, piece(self._waiting, syntax, self._job.base)], syntax)
