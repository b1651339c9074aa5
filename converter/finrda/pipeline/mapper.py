"""Apply the mappings to a record: once for the output, and again if validation needs more."""

import os
from collections.abc import Callable
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

from finrda.core.findings import Fault
from finrda.core.job import Job
from finrda.pipeline.spool import SpooledRecord
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.linker import Candidates, Linker
from finrda.vocabularies.terms import TermLinker
from finrda_mappings.agents import kanto_profile
from finrda_mappings.model.identity import Nature
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Triple
from finrda_mappings.privacy import for_the_public
from finrda_mappings.record_types import RECORD_TYPES, RecordType


class MappedRecord(NamedTuple):
    """What the mappings made of one record."""

    output: list[Triple]  # as the profile and `public` leave it
    unused: list[str]  # the tags and subfields that no mapping reads
    full: list[Triple]  # what the shapes validate
    faults: list[Fault]  # what could not be linked


class Mapper:
    """Maps the records of one batch. Its `linker` counts the output's links."""

    def __init__(self, job: Job, candidates: Candidates) -> None:
        terms = _term_linker(job.indexes)
        self._job = job
        self._candidates = candidates
        self._output_candidates = dict(candidates)
        self.linker = Linker(terms, self._output_candidates, job.base)
        self._full_linker = Linker(terms, candidates, job.base)

    def map(self, item: SpooledRecord) -> MappedRecord:
        """Map an agent or a publication."""
        job, record_type = self._job, RECORD_TYPES[item.nature]
        record, set_aside = record_type.fields(item.record)
        describe = record_type.table.describe
        output, unused = [], []
        if is_in_profile(item, job):
            shown = self._for_the_public(record, record_type) if job.public else record
            profile = kanto_profile.describe if job.profile == "kanto" else describe
            output = self._triples(item, shown, profile, self.linker)
            unused = set_aside + record_type.table.unused(record)
        if job.checks and (job.public or job.profile != "full"):
            full = self._triples(item, record, describe, self._full_linker)
            return MappedRecord(output, unused, full, self._full_linker.faults)
        return MappedRecord(output, unused, output, self.linker.faults)

    def _triples(
        self,
        item: SpooledRecord,
        record: Record,
        describe: Callable[[Any, Linker], list[Triple]],
        linker: Linker,
    ) -> list[Triple]:
        """The entity's triples. Those about classes and codes are left for the run to write."""
        linker.begin(record, item.iri)
        entity = RECORD_TYPES[item.nature].entity(record, item.iri, self._job.base)
        triples = describe(entity, linker)
        if item.nature == Nature.AGENT:
            return triples
        about_entity: list[Triple] = []
        for subject, group in groupby(triples, itemgetter(0)):
            if subject.startswith((entity.node, f"<{item.iri}#")):
                about_entity += group
            else:
                linker.labels.setdefault(subject, tuple(group))
        return about_entity

    def _for_the_public(self, record: Record, record_type: RecordType) -> Record:
        """The public record. A name that loses its day of birth still links to the same agent."""
        public = for_the_public(record, self._job.this_year)
        for name, cut in zip(record_type.names(record), record_type.names(public), strict=True):
            if cut != name:
                self._output_candidates[cut] = self._candidates.get(name, ())
        return public


def is_in_profile(item: SpooledRecord, job: Job) -> bool:
    """Whether the output's profile has this kind of record. KANTO has only agents."""
    return job.profile != "kanto" or item.nature == Nature.AGENT


def _term_linker(indexes: tuple[Path, ...]) -> TermLinker:
    # A connection does not survive a fork, and an index may be replaced between two runs.
    stamps = tuple(path.stat().st_mtime_ns for path in indexes)
    return _open_term_linker(indexes, stamps, os.getpid())


@lru_cache(maxsize=2)
def _open_term_linker(indexes: tuple[Path, ...], stamps: tuple[int, ...], pid: int) -> TermLinker:
    return TermLinker(Vocabularies(indexes))
