"""Apply the mappings to a record: once for the output, and again if validation needs more."""

import os
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import groupby, islice
from operator import itemgetter
from pathlib import Path

from msgspec import Struct

from finrda.core.job import Job
from finrda.linking.classes import class_descriptions
from finrda.linking.linker import Candidates, Linker, LinkTally
from finrda.linking.names import Candidate
from finrda.linking.terms import Resolution, TermLinker
from finrda.pipeline.spool import SpooledRecord
from finrda.translations.messages import Message
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.name_keys import BY_ID
from finrda_mappings.model.entities import Entity, Publication
from finrda_mappings.model.identity import AGENT, is_suppressed
from finrda_mappings.model.lookups import Link, Name
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Term, Triple, ntriples
from finrda_mappings.origins import Tracer
from finrda_mappings.privacy.records import Policy, public_fields
from finrda_mappings.profiles import PROFILES
from finrda_mappings.record_types import RECORD_MAPPINGS, RecordMapping

# The records that are mapped together. More would not fit the processor's cache.
GROUP_SIZE = 64


class MappedRecord(Struct, frozen=True):
    """What the mappings made of one record."""

    output: list[Triple]  # as the profile and `public` leave it
    full: list[Triple]  # what the shapes validate
    linker: Linker  # which has the terms and names that were looked up
    shown: Record  # the MARC that may be shown beside the output

    def tracer(self, item: SpooledRecord) -> Tracer:
        """Make what tells where the triples in `full` came from."""
        linker = self.linker
        return Tracer(item.record, RECORD_MAPPINGS[item.record_type], item.iri, linker.base, linker)


class Mapper:
    """Maps the records of one batch, and counts the output's links and what it leaves out."""

    def __init__(self, job: Job, candidates: Candidates, withheld: Container[Name]) -> None:
        self._terms = term_linker(job.indexes)
        self._job = job
        self._candidates = candidates
        self._withheld_names = withheld
        self._maps_twice = bool(job.checks) and (job.public or job.profile != "full")
        self.links = LinkTally()
        self.classes: dict[Term, str] = {}  # what the vocabularies say of the output's classes
        self.unused: list[str] = []  # the tags and subfields that no mapping reads
        self.withheld: Counter[str] = Counter()  # whole fields, by tag

    def linker(self, item: SpooledRecord) -> Linker:
        """Make a linker for a record."""
        return Linker(self._terms, self._candidates, self._job.base, item.record, item.iri)

    def map(self, items: Iterable[SpooledRecord]) -> Iterator[MappedRecord]:
        """Map agents and publications. The output of one that is left out is empty."""
        for (record_type, reason), alike in groupby(items, self._treatment):
            while group := list(islice(alike, GROUP_SIZE)):
                yield from self._mapped(
                    group, RECORD_MAPPINGS[record_type], is_left_out=bool(reason)
                )

    def _treatment(self, item: SpooledRecord) -> tuple[str, str]:
        return item.record_type, reason_to_leave_out(item, self._job)

    def _mapped(
        self, items: list[SpooledRecord], mapping: RecordMapping, is_left_out: bool
    ) -> Iterator[MappedRecord]:
        job, records, set_aside = self._job, [], []
        for item in items:
            record, ignored = mapping.fields(item.record)
            records.append(record)
            set_aside += ignored
        whole = [(record, self._candidates) for record in records]
        shown = [item.record for item in items]
        outputs: list[list[Triple]] = [[] for _ in items]
        if not is_left_out:
            sources = [self._public(r, mapping) for r in records] if job.public else whole
            outputs, linkers, unused = self._triples(items, sources, job.profile)
            if job.public:
                shown = [record for record, _ in sources]
                unused = [each for r in records for each in mapping.table.survey(r)[1]]
            self.unused += set_aside + unused
            self.links.add(linkers)
            if job.syntax and mapping.entity is Publication:
                self.classes |= class_descriptions(self._terms.vocabularies, records, job.base)
        fulls = outputs
        if self._maps_twice or is_left_out:
            fulls, linkers, _ = self._triples(items, whole, "full")
        return (MappedRecord(*parts) for parts in zip(outputs, fulls, linkers, shown, strict=True))

    def _triples(
        self,
        items: list[SpooledRecord],
        sources: Sequence[tuple[Record, Candidates]],
        profile_name: str,
    ) -> tuple[list[list[Triple]], list[Linker], list[str]]:
        """Map records of one type. Return their triples, their linkers, and what is not read."""
        record_type, base, profile = items[0].record_type, self._job.base, PROFILES[profile_name]
        entity_type, terms = RECORD_MAPPINGS[record_type].entity, self._terms
        entities, linkers = [], []
        for item, (record, candidates) in zip(items, sources, strict=True):
            entities.append(entity_type(record, item.iri, base))
            linkers.append(Linker(terms, candidates, base, record, item.iri))
        described, unused = profile.tables[record_type].describe(entities, linkers)
        selected = []
        for triples, entity, linker in zip(described, entities, linkers, strict=True):
            kept = profile.select(triples, entity)
            selected.append(kept if record_type == AGENT else _about_entity(kept, entity, linker))
        return selected, linkers, unused

    def _is_known(self, text: str) -> bool:
        """Tell whether a text is a label in a loaded vocabulary, or the name of a known body."""
        vocabularies = self._terms.vocabularies
        if any(vocabularies.labelled(scheme, text) for scheme in vocabularies.loaded):
            return True
        return text in self._known_names

    @cached_property
    def _known_names(self) -> set[str]:
        """The names that match an agent. A $0 alone says nothing of the text beside it."""
        return {
            name.text
            for name, candidates in self._candidates.items()
            if any(c.tier != BY_ID or c.heading == name.text for c in candidates)
        }

    def _public(self, record: Record, mapping: RecordMapping) -> tuple[Record, Candidates]:
        """Make the public record. A name that loses its day of birth links to the same agent."""
        # Kept in the mapper, the policy would be a cycle, and garbage is collected rarely.
        policy = Policy(self._job.today, self._job.keep, self._withheld_names, self._is_known)
        fields = public_fields(record, policy)
        pairs = list(zip(record.fields, fields, strict=True))
        self.withheld.update(field.tag for field, shown in pairs if shown is None)
        public = Record(record.leader, list(filter(None, fields)))
        if mapping.names(record) == mapping.names(public):
            return public, self._candidates
        candidates: dict[Name, Sequence[Candidate]] = {}
        for field, shown in pairs:
            names = mapping.names(Record("", [field]))
            cut_names = mapping.names(Record("", [shown])) if shown else []
            if len(names) == len(cut_names):
                for name, cut in zip(names, cut_names, strict=True):
                    candidates[cut] = [*candidates.get(cut, ()), *self._candidates.get(name, ())]
        as_written = {name: self._candidates.get(name, ()) for name in mapping.names(public)}
        return public, as_written | candidates


def _about_entity(triples: list[Triple], entity: Entity, linker: Linker) -> list[Triple]:
    """Keep a publication's own triples. Those about classes and codes are the run's to write."""
    own: list[Triple] = []
    for subject, group in groupby(triples, itemgetter(0)):
        if subject.startswith((entity.node, f"<{entity.iri}#")):
            own += group
        else:
            linker.resolutions.append(("", Resolution(Link(subject), ntriples(group))))
    return own


def reason_to_leave_out(item: SpooledRecord, job: Job) -> str:
    """Say why the output does not have this agent or publication, or return ""."""
    if job.public and is_suppressed(item.record):
        return Message("suppressed")
    if item.record_type not in PROFILES[job.profile].tables:
        return Message("bibliographic record, which KANTO does not have")
    return ""


def term_linker(indexes: tuple[Path, ...]) -> TermLinker:
    """Return this process's linker for these vocabularies."""
    # A connection does not survive a fork, and an index may be replaced between two runs.
    stamps = tuple(path.stat().st_mtime_ns for path in indexes)
    return _open_term_linker(indexes, stamps, os.getpid())


@lru_cache(maxsize=2)
def _open_term_linker(indexes: tuple[Path, ...], stamps: tuple[int, ...], pid: int) -> TermLinker:
    return TermLinker(Vocabularies(indexes))
