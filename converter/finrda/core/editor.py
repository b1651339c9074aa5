"""Apply fixes to a record."""

from finrda.core.edits import AddField, Fix, SetPositions
from finrda_mappings.model.record import Field, Record

_NO_FIELD = Field.control("", "")


class RecordEditor:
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
        if at is None and target in self._fields:  # the leader, or a copy of a field
            at = self._fields.index(target)
        sets_positions = all(isinstance(edit, SetPositions) for edit in fix.edits)
        if at is None or (at in self._changed and not sets_positions):
            return None
        before = self._changed.get(at, [self._fields[at]])[0]
        after = fix.apply(before)
        added = [field for field in after[1:] if field.tag != after[0].tag]
        if after == [before] or not self._add(added):
            return None
        self._changed[at] = [field for field in after if field.tag == after[0].tag]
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
