"""Fix a batch's records.

The first pass makes the fixes that need no other record, so the catalogue has the new headings.
The second makes those that follow from links, and writes the records.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from msgspec import structs

from finrda.core.findings import Fault
from finrda.core.fixing import DIFF, OBJECTS, FixedRecord
from finrda.core.job import Checks, Job
from finrda.core.results import Batch, CheckableRecord, RecordTriples, Rejection
from finrda.fixing import output
from finrda.fixing.diff import diff
from finrda.fixing.drafts import Draft, fix_all
from finrda.fixing.modifying_agency import with_modifying_agency
from finrda.fixing.renaming import RENAMED, old_headings, outdated_variants, renaming_in
from finrda.linking.linker import Candidates, Linker
from finrda.marc.revision import DoesNotFitError
from finrda.pipeline.mapper import MappedRecord, Mapper
from finrda.pipeline.spool import SpooledRecord
from finrda.pipeline.tasks import ConversionTask, MissingLink, Neighbours
from finrda.rules.agents_1xx import lost_id_faults
from finrda.rules.linking.edits import NAME_CODES
from finrda.rules.linking.term_fixes import with_concept
from finrda.rules.registry import link_faults, marc_faults
from finrda.translations.messages import Message, message_of
from finrda.vocabularies.name_keys import BY_HEADING, BY_ID
from finrda_mappings.model.headings import ACCESS_POINT_CODES, access_point
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.lookups import Name, name_in
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import value_of
from finrda_mappings.record_types import RECORD_MAPPINGS


class Fixer:
    """Fixes the agents and publications of one batch. Each has a `Draft`."""

    def __init__(self, job: Job, neighbours: Neighbours | None = None, id_source: str = "") -> None:
        assert job.fixing
        # These grow as fixes change names.
        self.candidates = dict(neighbours.candidates if neighbours else {})
        self._renamed = neighbours.renamed if neighbours else {}
        # Whatever kind of fix changed a heading, the names follow it.
        self._fixing = replace(job.fixing, accepted=job.fixing.accepted | {RENAMED})
        self._id_source = id_source
        self._missing: dict[str, list[MissingLink]] = {}
        checks = Checks(job.fixing.only, job.fixing.skip, only_fixable=True)
        from finrda.validation.checker import checker_for  # slow to import

        self._checker = checker_for(checks)
        self._mapper = Mapper(replace(job, checks=checks), self.candidates, ())

    def expect(self, links: Iterable[MissingLink]) -> None:
        """Take the faults that only a comparison of all the records could find."""
        for link in links:
            self._missing.setdefault(link.iri, []).append(link)
            self.candidates.update(link.candidates)

    def fix(self, items: Sequence[SpooledRecord]) -> None:
        """Fix the items' drafts as far as the known candidates allow."""
        item_of = {id(item.draft): item for item in items}

        def faults_of(drafts: Sequence[Draft]) -> Iterator[list[Fault]]:
            current = [item_of[id(draft)].as_fixed() for draft in drafts]
            for draft, item in zip(drafts, current, strict=True):
                self._follow_names(draft, item)
            pairs = zip(current, self._mapper.map(current), strict=True)
            found = self._checker.faults([self._checkable(item, mapped) for item, mapped in pairs])
            for draft, item, ruled in zip(drafts, current, found, strict=True):
                renamed = *self._old_headings(item), *outdated_variants(draft)
                yield [*renamed, *(fault for _, fault in ruled)]

        fix_all([item.draft for item in items if item.draft], faults_of, self._fixing)

    def rename_in(self, item: SpooledRecord) -> None:
        """Follow the changed headings in a record that no rule checks, such as a work's."""
        assert item.draft
        fix_all([item.draft], lambda _: [self._old_headings(item.as_fixed())], self._fixing)

    def has_names_to_fix(self, item: SpooledRecord) -> bool:
        """Tell whether a name in the record has a fix, now that the other records are known."""
        linker = self._mapper.linker(item)
        for field, name in _names(item):
            if name in self.candidates:
                linker.agent(field, name)
        faults = [*link_faults(linker), *self._lost_id(item), *self._missing_links(item)]
        return any(fault.fixes for fault in faults) or bool(self._old_headings(item))

    def _lost_id(self, item: SpooledRecord) -> Iterable[Fault]:
        is_expected = self._id_source and item.record_type == AGENT
        return lost_id_faults(item.record, self._id_source) if is_expected else ()

    def _missing_links(self, item: SpooledRecord) -> list[Fault]:
        """Return the faults of the 500s that the record still lacks."""
        if item.iri not in self._missing:
            return []
        linker, present = self._mapper.linker(item), set()
        for field in item.record["500"]:
            name = name_in(field)
            present.add(value_of(linker.agent(field, name).term))
        return [link.fault for link in self._missing[item.iri] if link.other not in present]

    def _checkable(self, item: SpooledRecord, mapped: MappedRecord) -> CheckableRecord:
        about = RecordTriples(item.iri, item.heading, item.source, mapped.full)
        faults = [
            *(
                self._with_decided_concept(fault, mapped.linker)
                for fault in link_faults(mapped.linker)
            ),
            *marc_faults(item.record, item.record_type),
            *self._lost_id(item),
            *self._missing_links(item),
        ]
        return CheckableRecord(about, item.record, faults, mapped.tracer(item))

    def _with_decided_concept(self, fault: Fault, linker: Linker) -> Fault:
        _, decision = self._fixing.decision_on(fault.key)
        return with_concept(fault, decision, linker) if decision else fault

    def _old_headings(self, item: SpooledRecord) -> list[Fault]:
        if not self._renamed:
            return []
        return old_headings(self._mapper.linker(item), item.record_type, self._renamed)

    def _follow_names(self, draft: Draft, item: SpooledRecord) -> None:
        """Give a name that a fix has changed the candidates of the name that it was."""
        names_in = RECORD_MAPPINGS[item.record_type].names
        for fix in draft.applied if self.candidates else ():
            before = names_in(Record("", [fix.before] if fix.before else []))
            after = names_in(Record("", list(fix.after)))
            for old, new in zip(before, after, strict=False):
                if new not in self.candidates and (found := self.candidates.get(old)):
                    meant = [agent for agent in found if agent.iri == fix.candidate]
                    tier = BY_ID if any(new.uris) else BY_HEADING
                    meant = [structs.replace(agent, tier=tier, cancelled_id="") for agent in meant]
                    self.candidates[new] = meant or found


def _names(item: SpooledRecord) -> Iterator[tuple[Field, Name]]:
    """Yield the names of other agents in a record, each with its field."""
    names_in = RECORD_MAPPINGS[item.record_type].names
    own = "14" if item.record_type == AGENT else ""
    for field in item.record.fields:
        is_name = field.tag[1:] in ACCESS_POINT_CODES and field.tag[0] not in own
        if is_name or field.tag in NAME_CODES:
            yield from ((field, name) for name in names_in(Record("", [field])) if name.text)


def with_names_fixed(
    job: Job, neighbours: Neighbours, task: ConversionTask, items: Iterable[SpooledRecord]
) -> tuple[list[SpooledRecord], Candidates]:
    """Make the fixes that follow from links. Return the items and their names' candidates."""
    fixer, finished, linked = Fixer(job, neighbours, task.id_source), [], []
    fixer.expect(task.missing_links)
    for item in items:
        draft = item.draft
        assert draft
        if item.serial in neighbours.replaced:  # it is skipped, so it passes through
            item = structs.replace(item, draft=draft.afresh())
        elif item.serial in neighbours.headings_kept:
            renaming = renaming_in(draft)
            assert renaming
            draft = replace(draft.afresh(), taken_heading=item.heading)
            item = structs.replace(item, draft=draft, heading=access_point(renaming.old))
            linked.append(item)
        elif item.record_type not in RECORD_MAPPINGS:
            fixer.rename_in(item)
        elif fixer.has_names_to_fix(item):
            linked.append(item)
        finished.append(item)
    fixer.fix(linked)
    return [item.as_fixed() for item in finished], fixer.candidates


def write_fixed(
    job: Job, items: Sequence[SpooledRecord], numbers: Mapping[int, int], batch: Batch
) -> None:
    """Put a batch's records in the output, and count their fixes. `numbers` are for Aleph."""
    assert job.fixing
    to, counts, pieces = job.fixing.to, batch.summary.fixes, []
    for item in items:
        draft = item.draft
        assert draft
        counts.left.update(draft.left)
        counts.refused += draft.refused
        counts.decided |= draft.decided
        if taken := draft.taken_heading:
            batch.summary.notes.append(
                Message(
                    "{}: the heading was left, since two agents would both be {}",
                    item.source,
                    taken,
                )
            )
        if unmade := draft.held_up - {fix.key for fix in draft.applied}:
            batch.summary.notes.append(
                Message(
                    "{}: not made, since another decision changes the same field: {}",
                    item.source,
                    "; ".join(" ".join(key).strip() for key in sorted(unmade)),
                )
            )
        is_changed, applied, number = draft.is_changed, draft.applied, numbers.get(item.serial, 0)
        if is_changed and job.fixing.modified_by:
            draft = with_modifying_agency(draft, job.fixing.modified_by)
        if item.is_rejected:
            is_wanted = not job.fixing.changed_only
            kept = output.rejected_bytes(draft.original, to, number) if is_wanted else b""
            pieces.append(kept)
            if not kept:
                batch.set_aside.append(Rejection(item.source, "", *draft.original[:2]))
        elif not is_changed and (job.fixing.changed_only or to == DIFF):
            continue
        elif to == OBJECTS:
            batch.fixed.append(FixedRecord(item.source, output.as_written(draft), draft.applied))
        elif to == DIFF:
            pieces.append(diff(draft, item.source, item.heading, job.fixing.language).encode())
        else:
            notes: list[str] = []
            try:
                pieces.append(output.record_bytes(draft, to, notes, number))
            except DoesNotFitError as error:
                batch.set_aside.append(
                    Rejection(item.source, message_of(error), *draft.original[:2])
                )
                counts.unwritten += 1
                continue  # it counts as rejected, and its fixes are not made
            counts.note(notes, item.source)
        if is_changed:
            counts.changed += 1
            counts.applied.update(fix.rule for fix in applied)
    batch.marc = output.joined(pieces, to)
