"""The second pass over a batch: map its records, write them, and validate them."""

import os
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

from finrda.core.findings import Fault
from finrda.core.job import Job
from finrda.core.results import Batch, KeptRecord, RecordTriples
from finrda.pipeline.catalogue import ConversionTask
from finrda.pipeline.spool import SpooledRecord, unpack
from finrda.validation.marc.agents import agent_faults
from finrda.validation.marc.publications import publication_faults
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.linker import Linker
from finrda.vocabularies.terms import TermLinker
from finrda.writers.rdf import joined, piece
from finrda_mappings.agents import kanto_profile
from finrda_mappings.agents.identifiers import redirect
from finrda_mappings.model.entities import Entity
from finrda_mappings.model.identity import Nature
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Triple
from finrda_mappings.privacy import for_the_public
from finrda_mappings.record_types import RECORD_TYPES, RecordType

REPLACED = "replaced by a later record"
NOT_IN_KANTO = "bibliographic record, which KANTO does not have"
_WRITTEN_AT_A_TIME = 400  # triples, while they are still in the processor's cache

_FORMAT_FAULTS: dict[str, Callable[[Record], Iterator[Fault]]] = {
    Nature.AGENT: agent_faults,
    Nature.PUBLICATION: publication_faults,
}


def convert(job: Job, work: ConversionTask) -> Batch:
    conversion = _Conversion(job, work)
    for item in unpack(work.stored):
        conversion.add(item)
        if len(conversion.triples) > _WRITTEN_AT_A_TIME:
            conversion.write()
    return conversion.finish()


def _term_linker(indexes: tuple[Path, ...]) -> TermLinker:
    # A connection does not survive a fork, and an index may be replaced between two runs.
    stamps = tuple(path.stat().st_mtime_ns for path in indexes)
    return _open_term_linker(indexes, stamps, os.getpid())


@lru_cache(maxsize=2)
def _open_term_linker(indexes: tuple[Path, ...], stamps: tuple[int, ...], pid: int) -> TermLinker:
    return TermLinker(Vocabularies(indexes))


class _Conversion:
    def __init__(self, job: Job, work: ConversionTask) -> None:
        self.job = job
        self.work = work
        self.batch = Batch()
        self.triples: list[Triple] = []
        self.pieces: list[bytes] = []
        self.to_check: list[tuple[RecordTriples, Record | None, list[Fault]]] = []
        terms = _term_linker(job.indexes)
        self.candidates = dict(work.candidates)
        self.linker = Linker(terms, self.candidates, job.base)
        # Validation is of the full graph, so a reduced output is mapped a second time.
        self.is_reduced = job.public or job.profile != "full"
        self.full_linker = Linker(terms, work.candidates, job.base)

    def add(self, item: SpooledRecord) -> None:
        summary = self.batch.summary
        is_replaced = item.serial in self.work.replaced
        if item.repairs:
            summary.repaired += 1
            summary.repairs.update(item.repairs)
        if item.nature == Nature.DELETED:
            summary.deleted += 1
            if item.iri and not is_replaced:
                self.triples += redirect(Entity(item.record, item.iri, self.job.base))
        elif item.nature not in RECORD_TYPES:
            summary.skipped[item.nature] += 1
        elif is_replaced:
            summary.skipped[REPLACED] += 1
            if self.job.checks and item.serial in self.work.duplicates:
                self._check_later(item, [], None, [self._duplicate(item)])
        else:
            self._convert(item, RECORD_TYPES[item.nature])

    def _convert(self, item: SpooledRecord, record_type: RecordType) -> None:
        job, summary = self.job, self.batch.summary
        record, aside = record_type.fields(item.record)
        linker, triples = self.linker, []
        if job.profile == "kanto" and item.nature != Nature.AGENT:
            summary.skipped[NOT_IN_KANTO] += 1
        else:
            summary.converted += 1
            summary.unused.update(aside + record_type.table.unused(record))
            shown = self._for_the_public(record, record_type) if job.public else record
            describe = (
                kanto_profile.describe if job.profile == "kanto" else record_type.table.describe
            )
            triples = self._mapped(item, shown, describe, linker)
            self.triples += triples
        if job.keep_records:
            marc = for_the_public(item.record, job.this_year) if job.public else item.record
            self.batch.records.append(KeptRecord(item.iri, item.source, str(marc)))
        if job.checks:
            if self.is_reduced:
                linker = self.full_linker
                triples = self._mapped(item, record, record_type.table.describe, linker)
            faults = [*linker.faults, *self._reading_faults(item)]
            faults += _FORMAT_FAULTS[item.nature](item.record)
            self._check_later(item, triples, item.record, faults)

    def _mapped(
        self,
        item: SpooledRecord,
        record: Record,
        describe: Callable[[Any, Linker], list[Triple]],
        linker: Linker,
    ) -> list[Triple]:
        """The entity's own triples. Those about classes and codes are the run's to write once."""
        linker.begin(record, item.iri)
        entity = RECORD_TYPES[item.nature].entity(record, item.iri, self.job.base)
        triples = describe(entity, linker)
        if item.nature == Nature.AGENT:
            return triples
        own: list[Triple] = []
        for subject, group in groupby(triples, itemgetter(0)):
            if subject.startswith((entity.node, f"<{item.iri}#")):
                own += group
            else:
                linker.labels.setdefault(subject, tuple(group))
        return own

    def _for_the_public(self, record: Record, record_type: RecordType) -> Record:
        """A name that has lost its day of birth still links to the agent that it did."""
        public = for_the_public(record, self.job.this_year)
        for name, cut in zip(record_type.names(record), record_type.names(public), strict=True):
            if cut != name:
                self.candidates[cut] = self.work.candidates.get(name, ())
        return public

    def _reading_faults(self, item: SpooledRecord) -> list[Fault]:
        faults = [Fault("R-repaired", value=repair) for repair in item.repairs]
        if not item.has_id:
            faults.append(Fault("R-no-id", "001"))
        if item.serial in self.work.duplicates:
            faults.append(self._duplicate(item))
        return faults

    def _duplicate(self, item: SpooledRecord) -> Fault:
        return Fault("C-duplicate-id", "001", item.record.first("001") or item.iri)

    def _check_later(
        self, item: SpooledRecord, triples: list[Triple], record: Record | None, faults: list[Fault]
    ) -> None:
        description = RecordTriples(item.iri, item.heading, item.source, triples)
        self.to_check.append((description, record, faults))

    def write(self) -> None:
        self.batch.summary.triples += len(self.triples)
        if self.job.syntax:
            self.pieces.append(piece(self.triples, self.job.syntax, self.job.base))
        self.triples = []

    def finish(self) -> Batch:
        job, batch = self.job, self.batch
        self.write()
        batch.summary.linked = self.linker.linked
        batch.summary.left_as_text = self.linker.left_as_text
        if job.syntax:
            batch.rdf = joined(self.pieces, job.syntax)
        if job.profile == "full":
            batch.shared = self.linker.labels
        if job.checks:
            from finrda.validation.checker import checker_for

            checker_for(job.checks).check(self.to_check, batch)
        return batch
