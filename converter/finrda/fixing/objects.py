"""Fixed records as the Python API gives them."""

from typing import NamedTuple

import pymarc

from finrda.core.fixing import FixedRecord
from finrda.marc.formats.writer import pymarc_field


class MadeFix(NamedTuple):
    """One fix that was made. Fields are in cataloguers' notation, one to a line."""

    rule: str
    kind: str
    before: str  # empty if the fix added a field
    after: str  # empty if it removed one


class EditedRecord(pymarc.Record):
    """A `pymarc.Record` with the edits that were made in it, in their order."""

    def __init__(self, fixed: FixedRecord) -> None:
        super().__init__()
        self.fields = list(map(pymarc_field, fixed.record.fields))
        if fixed.record.leader:  # the constructor would overwrite some of its positions
            self.leader = pymarc.Leader(fixed.record.leader.ljust(24)[:24])
        self.edits = [
            MadeFix(fix.rule, str(fix.kind), str(fix.before or ""), "\n".join(map(str, fix.after)))
            for fix in fixed.applied
        ]
