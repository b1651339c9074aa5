"""Apply the mappings to a record: once for the output, and again if validation needs more."""

import os
from collections import ChainMap, Counter
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from finrda.core.findings import Fault
from finrda.core.job import Job
from finrda.pipeline.spool import SpooledRecord
from finrda.validation.marc.agents import agent_faults
from finrda.validation.marc.publications import publication_faults
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.linker import Candidates, Linker
from finrda.vocabularies.names import Candidate
from finrda.vocabularies.terms import TermLinker
from finrda_mappings.model.identity import Nature, is_suppressed
from finrda_mappings.model.lookups import Name
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Triple
from finrda_mappings.privacy.records import Policy, public_fields
from finrda_mappings.profiles import PROFILES, Profile
from finrda_mappings.record_types import RECORD_TYPES, RecordType


class MappedRecord(NamedTuple):
    """What the mappings made of one record."""

    output: list[Triple]  # as the profile and `public` leave it
    unused: list[str]  # the tags and subfields that no mapping reads
    full: list[Triple]  # what the shapes validate
    faults: list[Fault]  # what could not be linked
    shown: Record | None  # the MARC that may be shown beside the output


class Mapper:
    """Maps the records of one batch. Its `linker` counts the output's links."""

    def __init__(self, job: Job, candidates: Candidates, withheld: Container[Name]) -> None:
        terms = _term_linker(job.indexes)
        self._job = job
        self._candidates = candidates
        self._policy = Policy(job.today, job.keep, withheld)
        self._public_candidates: dict[Name, Sequence[Candidate]] = {}  # for the current record
        for_output = (
            ChainMap(self._public_candidates, dict(candidates)) if job.public else candidates
        )
        self._maps_twice = bool(job.checks) and (job.public or job.profile != "full")
        self.linker = Linker(terms, for_output, job.base, bool(job.checks) and not self._maps_twice)
        self.withheld: Counter[str] = Counter()  # whole fields, by tag
        self._full_linker = Linker(terms, candidates, job.base, finds_faults=True)

    def map(self, item: SpooledRecord) -> MappedRecord:
        """Map an agent or a publication."""
        job, record_type = self._job, RECORD_TYPES[item.nature]
        record, set_aside = record_type.fields(item.record)
        output, unused = [], []
        shown = None
        if not reason_to_leave_out(item, job):
            source = self._public(record, record_type) if job.public else record
            shown = source if job.public else item.record
            output = self._triples(item, source, PROFILES[job.profile], self.linker)
            unused = set_aside + record_type.table.unused(record)
        if self._maps_twice:
            full = self._triples(item, record, PROFILES["full"], self._full_linker)
            return MappedRecord(output, unused, full, self._full_linker.faults, shown)
        return MappedRecord(output, unused, output, self.linker.faults, shown)

    def _triples(
        self, item: SpooledRecord, record: Record, profile: Profile, linker: Linker
    ) -> list[Triple]:
        """The entity's triples. Those about classes and codes are left for the run to write."""
        linker.begin(record, item.iri)
        entity = RECORD_TYPES[item.nature].entity(record, item.iri, self._job.base)
        triples = profile.describe(item.nature, entity, linker)
        if item.nature == Nature.AGENT:
            return triples
        about_entity: list[Triple] = []
        for subject, group in groupby(triples, itemgetter(0)):
            if subject.startswith((entity.node, f"<{item.iri}#")):
                about_entity += group
            else:
                linker.labels.setdefault(subject, tuple(group))
        return about_entity

    def _public(self, record: Record, record_type: RecordType) -> Record:
        """Make the public record. A name that loses its day of birth links to the same agent."""
        fields = public_fields(record, self._policy)
        pairs = list(zip(record.fields, fields, strict=True))
        self.withheld.update(field.tag for field, shown in pairs if shown is None)
        public = Record(record.leader, list(filter(None, fields)))
        self._public_candidates.clear()
        if record_type.names(record) != record_type.names(public):
            for field, shown in pairs:
                names = record_type.names(Record("", [field]))
                cut_names = record_type.names(Record("", [shown])) if shown else []
                if len(names) == len(cut_names):
                    for name, cut in zip(names, cut_names, strict=True):
                        earlier = self._public_candidates.get(cut, ())
                        self._public_candidates[cut] = [*earlier, *self._candidates.get(name, ())]
        return public


def marc_faults(item: SpooledRecord) -> Iterator[Fault]:
    """Yield the faults in how an agent's or a publication's fields are written."""
    return (agent_faults if item.nature == Nature.AGENT else publication_faults)(item.record)


def reason_to_leave_out(item: SpooledRecord, job: Job) -> str:
    """Say why the output does not have this agent or publication, or return ""."""
    if job.public and is_suppressed(item.record):
        return "suppressed"
    if item.nature not in PROFILES[job.profile].tables:
        return "bibliographic record, which KANTO does not have"
    return ""


def _term_linker(indexes: tuple[Path, ...]) -> TermLinker:
    # A connection does not survive a fork, and an index may be replaced between two runs.
    stamps = tuple(path.stat().st_mtime_ns for path in indexes)
    return _open_term_linker(indexes, stamps, os.getpid())


@lru_cache(maxsize=2)
def _open_term_linker(indexes: tuple[Path, ...], stamps: tuple[int, ...], pid: int) -> TermLinker:
    return TermLinker(Vocabularies(indexes))
