"""Apply fixes to records in rounds, and check them again until nothing changes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from finrda.core.edits import AddField, Fix, FixKind, SetPositions, kind_of
from finrda.core.findings import Fault
from finrda.core.fixing import AppliedFix, DecisionKey, Fixing
from finrda.fixing.choices import chosen, is_left
from finrda.fixing.clashes import OfferedFix, clashes
from finrda.marc.detection import FORMATS
from finrda.marc.formats.pymarc_records import OBJECTS
from finrda.marc.revision import Original, Revision, reading_of
from finrda_mappings.model.headings import HEADING_TAGS
from finrda_mappings.model.record import Field, Record

_MAX_ROUNDS = 50  # a field gets one fix in a round
_NO_FIELD = Field.control("", "")


@dataclass
class Draft:
    """A record that is being fixed. `before` and `record` are cleaned, as the rules see them."""

    original: Original
    before: Record
    record: Record
    applied: list[AppliedFix] = field(default_factory=list)
    left: list[FixKind] = field(default_factory=list)  # for each finding whose fix was not applied
    decided: set[DecisionKey] = field(default_factory=set)
    # The decisions that met another change to their field. Some are made in a later round.
    held_up: set[DecisionKey] = field(default_factory=set)
    taken_heading: str = ""  # the fixed heading, if it is another agent's: then 1XX stays as it is

    def afresh(self) -> "Draft":
        """Return a draft of the same record without any fixes."""
        return Draft(self.original, self.before, self.before)

    def revision(self) -> Revision:
        """Return the record as it came, with the fixes carried over to it."""
        original = self.original
        came = FORMATS.get(original.format, OBJECTS).parse(original.data, reading_of(original))
        return Revision(original, came, self.before, self.record)

    @property
    def is_changed(self) -> bool:
        """Whether the record differs from what came."""
        before, now = self.before, self.record
        return (before.leader, before.fields) != (now.leader, now.fields)


def fix_all(
    drafts: Sequence[Draft],
    faults_of: Callable[[Sequence[Draft]], Iterable[list[Fault]]],
    fixing: Fixing,
) -> None:
    """Fix the drafts until none has a fault that may be fixed."""
    for _ in range(_MAX_ROUNDS):
        checked = zip(drafts, faults_of(drafts), strict=True)
        if not (drafts := [draft for draft, faults in checked if _round(draft, faults, fixing)]):
            return


def _fix_for(fault: Fault, decision: str | None, fixing: Fixing) -> Fix | None:
    """Return the fix that is decided on, or else the fault's only fix if its kind is allowed."""
    kind = kind_of(fault.fixes)
    if decision and ((fix := chosen(fault.fixes, decision, fixing)) or kind is not FixKind.SAFE):
        return fix
    if fault.rule in fixing.accepted and len(fault.fixes) == 1:
        return fault.fixes[0]
    return (
        fault.fixes[0]
        if kind is FixKind.SAFE or (kind is FixKind.UNSAFE and fixing.unsafe)
        else None
    )


def _clashing(faults: list[Fault], fixing: Fixing) -> set[DecisionKey]:
    """Find the decisions that would each make something else of one subfield."""
    offered = []
    for fault in faults if fixing.decisions else ():
        key, decision = fixing.decision_on(fault.key)
        if decision and (fix := chosen(fault.fixes, decision, fixing)):
            offered.append(OfferedFix(key, fault.marc, fix))
    return {offered[place].key for pair in clashes(offered) for place in pair}


def _round(draft: Draft, faults: list[Fault], fixing: Fixing) -> bool:
    """Apply the fixes that do not meet in one field. Return whether the record changed."""
    editor, count = None, len(draft.applied)
    draft.left = []
    # A decided fix goes first: it was offered for the field as it is before the other fixes.
    decided = [(fault, *fixing.decision_on(fault.key)) for fault in faults]
    clashing = _clashing(faults, fixing)
    for fault, key, decision in sorted(decided, key=lambda each: not each[2]):
        if is_left(fault.fixes, decision, fixing):
            draft.decided.add(key)
        elif key in clashing:
            draft.decided.add(key)
            draft.held_up.add(fault.key)
            draft.left.append(FixKind.CHOICE)
        elif fix := _fix_for(fault, decision, fixing):
            target = fix.field or fault.marc
            if draft.taken_heading and target and target.tag in HEADING_TAGS:
                continue
            editor = editor or _Editor(draft.record)
            if change := editor.apply(fix, target):
                draft.applied.append(AppliedFix(fault.key, fix.kind, *change, fix.candidate))
                if decision:
                    draft.decided.add(key)
            elif decision:
                draft.held_up.add(fault.key)
        elif kind := fault.fix_kind:
            draft.left.append(FixKind.CHOICE if decision else kind)
    if editor is None or len(draft.applied) == count:
        return False
    draft.record = editor.record()
    return True


class _Editor:
    """Collects one round's changes to a record. A fix that meets another waits for the next."""

    def __init__(self, record: Record) -> None:
        self._fields = [Field.control("LDR", record.leader), *record.fields]
        self._positions = {id(field): n for n, field in enumerate(self._fields)}
        self._changed: dict[int, list[Field]] = {}
        self._added: dict[str, list[Field]] = {}  # by tag

    def apply(
        self, fix: Fix, target: Field | None
    ) -> tuple[Field | None, tuple[Field, ...]] | None:
        """Apply a fix if it changes something. Return the field before and the fields after."""
        if target is None or all(isinstance(edit, AddField) for edit in fix.edits):
            added = [field for field in fix.apply(_NO_FIELD) if field.tag]
            return (None, tuple(added)) if added and self._add(added) else None
        at = self._positions.get(id(target))
        if at is None and target in self._fields:
            at = self._fields.index(target)
        sets_positions = all(isinstance(edit, SetPositions) for edit in fix.edits)
        if at is None or (at in self._changed and not sets_positions):
            return None
        before = self._changed.get(at, [self._fields[at]])[0]
        after = fix.apply(before)
        added = [field for field in after[1:] if field.tag != after[0].tag]
        if after == [before] or not self._add(added):
            return None
        self._changed[at] = [field for field in after if field not in added]
        return before, tuple(after)

    def _add(self, fields: list[Field]) -> bool:
        """Add fields, unless one with the same tag was just added: that may have done the job."""
        if any(field.tag in self._added for field in fields):
            return False
        for new in fields:
            self._added.setdefault(new.tag, []).append(new)
        return True

    def record(self) -> Record:
        """Return the changed record. A new field follows the last one with no higher tag."""
        leader, *fields = [
            new for n, field in enumerate(self._fields) for new in self._changed.get(n, [field])
        ]
        for tag, added in self._added.items():
            earlier = (n + 1 for n, f in enumerate(fields) if f.tag.isdigit() and f.tag <= tag)
            at = max(earlier, default=0)
            fields[at:at] = added
        return Record(leader.first(""), fields)
