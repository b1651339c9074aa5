"""Apply fixes to records in rounds, and check them again until nothing changes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from finrda.core.editor import RecordEditor
from finrda.core.edits import Fix, FixKind, kind_of
from finrda.core.findings import Fault
from finrda.core.fixing import AppliedFix, DecisionKey, Fixing
from finrda.fixing.choices import chosen, is_left
from finrda.fixing.clashes import OfferedFix, clashes
from finrda.marc.detection import FORMATS
from finrda.marc.formats.pymarc_records import OBJECTS
from finrda.marc.revision import Original, Revision, reading_of
from finrda_mappings.model.headings import HEADING_TAGS
from finrda_mappings.model.record import Record

_MAX_ROUNDS = 50  # a field gets one fix in a round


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
    refused: int = 0  # of those left, the fixes that failed their verification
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
    if fault.rule in fixing.accepted and len(fault.fixes) == 1 and not fault.fixes[0].is_refused:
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
    draft.left, draft.refused = [], 0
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
            editor = editor or RecordEditor(draft.record)
            if change := editor.apply(fix, target):
                draft.applied.append(AppliedFix(fault.key, fix.kind, *change, fix.candidate))
                if decision:
                    draft.decided.add(key)
            elif decision:
                draft.held_up.add(fault.key)
        elif kind := fault.fix_kind:
            draft.left.append(FixKind.CHOICE if decision else kind)
            draft.refused += any(fix.is_refused for fix in fault.fixes)
    if editor is None or len(draft.applied) == count:
        return False
    draft.record = editor.record()
    return True
