"""The second pass over a batch: map its records, write them, and validate them."""

import os
from functools import lru_cache
from pathlib import Path

from finrda.findings import Fault
from finrda.mappings import kanto
from finrda.mappings.agents import AGENTS, agent_fields
from finrda.mappings.entities import Agent, Entity
from finrda.mappings.identifiers import redirect
from finrda.mappings.identity import Nature
from finrda.mappings.marc import Record
from finrda.mappings.privacy import for_the_public
from finrda.mappings.rdf import Triple
from finrda.mappings.relations import names_referred_to
from finrda.pipeline.catalogue import Work
from finrda.pipeline.job import Job
from finrda.pipeline.results import Batch, Description, KeptRecord
from finrda.pipeline.scanning import Stored, unpack
from finrda.validation.agent_format_rules import agent_faults
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.linker import Linker
from finrda.vocabularies.terms import TermLinker
from finrda.writers import piece

REPLACED = "replaced by a later record"


def convert(job: Job, work: Work) -> Batch:
    conversion = _Conversion(job, work)
    for item in unpack(work.stored):
        conversion.add(item)
    return conversion.finish()


def _term_linker(indexes: tuple[Path, ...]) -> TermLinker:
    # A connection does not survive a fork, and an index may be replaced between two runs.
    stamps = tuple(path.stat().st_mtime_ns for path in indexes)
    return _open_term_linker(indexes, stamps, os.getpid())


@lru_cache(maxsize=2)
def _open_term_linker(indexes: tuple[Path, ...], stamps: tuple[int, ...], pid: int) -> TermLinker:
    return TermLinker(Vocabularies(indexes))


class _Conversion:
    def __init__(self, job: Job, work: Work) -> None:
        self.job = job
        self.work = work
        self.batch = Batch()
        self.triples: list[Triple] = []
        self.to_check: list[tuple[Description, Record | None, list[Fault]]] = []
        terms = _term_linker(job.indexes)
        self.candidates = dict(work.candidates)
        self.linker = Linker(terms, self.candidates, job.base)
        # Validation is of the full graph, so a reduced output is mapped a second time.
        self.is_reduced = job.public or job.profile != "full"
        self.full_linker = Linker(terms, work.candidates, job.base)

    def add(self, item: Stored) -> None:
        summary = self.batch.summary
        is_replaced = item.serial in self.work.replaced
        if item.repairs:
            summary.repaired += 1
            summary.repairs.update(item.repairs)
        if item.nature == Nature.DELETED:
            summary.deleted += 1
            if item.address and not is_replaced:
                self.triples += redirect(Entity(item.record, item.address, self.job.base))
        elif item.nature != Nature.AGENT:
            summary.skipped[item.nature] += 1
        elif is_replaced:
            summary.skipped[REPLACED] += 1
            if self.job.checks and item.serial in self.work.duplicates:
                self._check_later(item, [], None, [self._duplicate(item)])
        else:
            summary.converted += 1
            self._add_agent(item)

    def _add_agent(self, item: Stored) -> None:
        job, linker = self.job, self.linker
        full, aside = agent_fields(item.record)
        self.batch.summary.unused.update(aside + AGENTS.unused(full))
        shown = self._for_the_public(full) if job.public else full
        linker.begin(shown, item.address)
        describe = kanto.describe if job.profile == "kanto" else AGENTS.describe
        triples = describe(Agent(shown, item.address, job.base), linker)
        self.triples += triples
        if job.keep_records:
            marc = for_the_public(item.record, job.this_year) if job.public else item.record
            self.batch.records.append(KeptRecord(item.address, item.source, str(marc)))
        if not job.checks:
            return
        if self.is_reduced:
            linker = self.full_linker
            linker.begin(full, item.address)
            triples = AGENTS.describe(Agent(full, item.address, job.base), linker)
        faults = [*linker.faults, *self._reading_faults(item), *agent_faults(item.record)]
        self._check_later(item, triples, item.record, faults)

    def _for_the_public(self, record: Record) -> Record:
        """A name that has lost its day of birth still links to the agent that it did."""
        public = for_the_public(record, self.job.this_year)
        for name, cut in zip(names_referred_to(record), names_referred_to(public), strict=True):
            if cut != name:
                self.candidates[cut] = self.work.candidates.get(name, ())
        return public

    def _reading_faults(self, item: Stored) -> list[Fault]:
        faults = [Fault("R-repaired", value=repair) for repair in item.repairs]
        if not item.has_id:
            faults.append(Fault("R-no-id", "001"))
        if item.serial in self.work.duplicates:
            faults.append(self._duplicate(item))
        return faults

    def _duplicate(self, item: Stored) -> Fault:
        return Fault("C-duplicate-id", "001", item.record.first("001") or item.address)

    def _check_later(
        self, item: Stored, triples: list[Triple], record: Record | None, faults: list[Fault]
    ) -> None:
        description = Description(item.address, item.heading, item.source, triples)
        self.to_check.append((description, record, faults))

    def finish(self) -> Batch:
        job, batch = self.job, self.batch
        batch.summary.triples = len(self.triples)
        batch.summary.linked = self.linker.linked
        batch.summary.left_as_text = self.linker.left_as_text
        if job.syntax:
            batch.rdf = piece(self.triples, job.syntax, job.base)
        if job.profile == "full":
            batch.shared = self.linker.labels
        if job.checks:
            from finrda.validation.checker import checker_for

            checker_for(job.checks).check(self.to_check, batch)
        return batch
