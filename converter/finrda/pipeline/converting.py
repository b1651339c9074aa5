"""The second pass over a batch. Each record is counted, mapped, written and then validated."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice

from finrda.core.findings import Fault
from finrda.core.job import Job
from finrda.core.labels import terms_in
from finrda.core.results import Batch, CheckableRecord, KeptRecord, RecordTriples, Summary
from finrda.pipeline.concept_labels import packed_labels
from finrda.pipeline.mapper import GROUP_SIZE, MappedRecord, Mapper, reason_to_leave_out
from finrda.pipeline.spool import SpooledRecord, unpack
from finrda.pipeline.tasks import ConversionTask, Neighbours
from finrda.pipeline.workspace import neighbours_of
from finrda.rdf.writing import joined, piece
from finrda.rules.registry import link_faults, marc_faults
from finrda.system.parts import Part, get, put
from finrda.translations.messages import Message
from finrda_mappings.agents.identifiers import redirect
from finrda_mappings.model.entities import Entity
from finrda_mappings.model.identity import AGENT, DELETED
from finrda_mappings.model.terms import Triple
from finrda_mappings.privacy.records import hidden_references
from finrda_mappings.profiles import PROFILES
from finrda_mappings.record_types import RECORD_MAPPINGS

REPLACED = Message("replaced by a later record")


def convert_batch(job: Job, task: ConversionTask) -> tuple[Batch, Part, Part]:
    """Run the second pass on a batch. Its RDF and its MARC are returned apart from the rest."""
    batch = _converted(job, task, neighbours_of(job, task))
    rdf, marc = put(job.folder, batch.rdf), put(job.folder, batch.marc)
    batch.rdf = batch.marc = b""
    if job.digest and batch.findings:
        batch.digest, batch.findings = job.digest(batch.findings), []
    return batch, rdf, marc


def _converted(job: Job, task: ConversionTask, neighbours: Neighbours) -> Batch:
    batch, candidates = Batch(), neighbours.candidates
    items: Iterable[SpooledRecord] = unpack(get(task.spooled), task.place)
    if job.fixing:
        from finrda.pipeline.fixing import with_names_fixed, write_fixed  # slow to import

        items, candidates = with_names_fixed(job, neighbours, task, items)
        if job.fixing.to:  # a trial pass has no output
            write_fixed(job, items, neighbours.made_numbers, batch)
        items = [item for item in items if not item.is_rejected]
    mapper = Mapper(job, candidates, neighbours.withheld)
    to_check = _written(job, task, neighbours, iter(items), mapper, batch)
    if job.checks:
        from finrda.validation.checker import checker_for  # slow to import

        checker_for(job.checks).check(to_check, batch)
    else:
        deque(to_check, maxlen=0)
    summary = batch.summary
    summary.linked.update(mapper.links.linked)
    summary.left_as_text.update(mapper.links.left_as_text)
    summary.unused.update(mapper.unused)
    summary.withheld = mapper.withheld
    if PROFILES[job.profile].has_concept_labels:
        batch.concept_labels = packed_labels(mapper.links.labels, mapper.classes)
    return batch


def _written(
    job: Job,
    task: ConversionTask,
    neighbours: Neighbours,
    items: Iterator[SpooledRecord],
    mapper: Mapper,
    batch: Batch,
) -> Iterator[CheckableRecord]:
    """Count, map and write the records a group at a time. Yield what is to be checked of each."""
    pieces = []
    while group := list(islice(items, GROUP_SIZE)):
        triples: list[Triple] = []
        for item, mapped in _with_mappings(group, job, mapper, neighbours.replaced):
            is_replaced = item.serial in neighbours.replaced
            is_duplicate = item.serial in neighbours.duplicates
            _count(item, is_replaced, job, batch.summary)
            if mapped:
                triples += mapped.output
                if job.keep_records and mapped.output:
                    batch.records.append(KeptRecord(item.iri, item.source, str(mapped.shown)))
                if job.lists_ids and job.public and hidden_references(item.record, job.today):
                    batch.hiding_iris.append(item.iri)
                if job.checks:
                    yield _checkable(item, mapped, is_duplicate, task.id_source)
            elif is_replaced and is_duplicate:
                about = RecordTriples(item.iri, item.heading, item.source, [])
                yield CheckableRecord(about, item.record, [_duplicate_id(item)])
            elif item.record_type == DELETED and item.iri and not is_replaced:
                triples += redirect(Entity(item.record, item.iri, job.base))
        batch.summary.triples += len(triples)
        if job.describe:
            batch.terms |= terms_in(triples)
        if job.syntax:
            pieces.append(piece(triples, job.syntax, job.base))
    batch.rdf = joined(pieces, job.syntax or "")


def _with_mappings(
    items: list[SpooledRecord], job: Job, mapper: Mapper, replaced: set[int]
) -> list[tuple[SpooledRecord, MappedRecord | None]]:
    """Pair each current agent and publication with its mapping, and the others with None."""
    wanted = RECORD_MAPPINGS if job.syntax or job.checks else ()
    current = [item for item in items if item.record_type in wanted and item.serial not in replaced]
    by_serial = dict(zip([item.serial for item in current], mapper.map(current), strict=True))
    return [(item, by_serial.get(item.serial)) for item in items]


def _count(item: SpooledRecord, is_replaced: bool, job: Job, summary: Summary) -> None:
    if item.repairs:
        summary.repaired += 1
        summary.repairs.update(item.repairs)
    if item.record_type == DELETED:
        summary.deleted += 1
    elif item.record_type not in RECORD_MAPPINGS:
        summary.skipped[Message(item.record_type)] += 1
    elif is_replaced:
        summary.skipped[REPLACED] += 1
    elif reason := reason_to_leave_out(item, job):
        summary.skipped[reason] += 1
    else:
        summary.converted += 1


def _checkable(
    item: SpooledRecord, mapped: MappedRecord, is_duplicate: bool, id_source: str
) -> CheckableRecord:
    """The record with the faults that linking, reading and the MARC checks found."""
    faults = link_faults(mapped.linker)
    for repair in item.repairs:
        faults.append(Fault("R-repaired", value=repair))
    if not item.has_id:
        faults.append(Fault("R-no-id", "001"))
    if is_duplicate:
        faults.append(_duplicate_id(item))
    faults += marc_faults(item.record, item.record_type)
    if id_source and item.record_type == AGENT:
        from finrda.rules.agents_1xx import lost_id_faults  # slow to import

        faults += lost_id_faults(item.record, id_source)
    about = RecordTriples(item.iri, item.heading, item.source, mapped.full)
    return CheckableRecord(about, item.record, faults, mapped.tracer(item))


def _duplicate_id(item: SpooledRecord) -> Fault:
    return Fault("C-duplicate-id", "001", item.record.first("001") or item.iri)
