"""Records between the two passes.

Each is packed as soon as it is read, and unpacked only when its turn comes. A whole batch of
objects would not fit the processor's cache.
"""

import marshal
import pickle
from collections.abc import Callable, Iterator
from typing import NamedTuple

from finrda.fixing.drafts import Draft
from finrda_mappings.model.record import Record, new_field

REJECTED = "rejected"  # in place of a nature


class SpooledRecord(NamedTuple):
    """A parsed record, with what the first pass found out about it."""

    serial: int
    source: str
    iri: str
    heading: str
    nature: str
    has_id: bool
    repairs: list[str]
    record: Record
    draft: Draft | None = None  # in a job that fixes; `record` is then the fixed one

    @property
    def is_rejected(self) -> bool:
        """Whether it only holds the place of a record that could not be read."""
        return self.nature == REJECTED

    def as_fixed(self) -> "SpooledRecord":
        """Return the item with its draft's present record."""
        return self._replace(record=self.draft.record) if self.draft else self


class Packer:
    """Packs a batch of records into bytes."""

    def __init__(self) -> None:
        self._rows: list[tuple[str, bytes]] = []

    def add(self, item: SpooledRecord) -> None:
        draft = pickle.dumps(_without_repeats(item.draft)) if item.draft else b""
        parts = item[:-2], item.record.leader, list(map(tuple, item.record.fields)), draft
        self._rows.append((item.iri, marshal.dumps(parts)))

    def packed(self) -> bytes:
        return marshal.dumps(self._rows)


def unpack(packed: bytes) -> Iterator[SpooledRecord]:
    """The records that a `Packer` packed, in order."""
    return (_unpacked(row) for _, row in marshal.loads(packed))


def record_finder(packed: bytes) -> Callable[[str], Record]:
    """Make a function that unpacks one record of a batch by its IRI."""
    rows = dict(marshal.loads(packed))
    return lambda iri: _unpacked(rows[iri]).record


def _unpacked(row: bytes) -> SpooledRecord:
    facts, leader, fields, packed_draft = marshal.loads(row)
    record, draft = Record(leader, list(map(new_field, fields))), None
    if packed_draft:
        original, before, *rest = pickle.loads(packed_draft)
        draft = Draft(original, before or record, record, *rest)
    return SpooledRecord._make((*facts, record, draft))


def _without_repeats(draft: Draft) -> tuple[object, ...]:
    before = draft.before if draft.applied else None
    return draft.original, before, draft.applied, draft.left, draft.decided
