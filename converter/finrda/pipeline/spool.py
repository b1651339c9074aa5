"""Records between the two passes.

Each is packed as soon as it is read, and unpacked only when its turn comes. A whole batch of
objects would not fit the processor's cache.
"""

import marshal
import pickle
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from finrda.fixing.drafts import Draft
from finrda.pipeline.tables import SERIAL_BITS
from finrda_mappings.model.record import Record, new_field

REJECTED = "rejected"  # in place of a nature


class Place(NamedTuple):
    """Where a batch starts. A worker that reads a stretch of a file cannot know that."""

    file_name: str
    unit: str
    records: int = 0  # before it
    offset: int = 0  # to add to those of its chunks

    def source(self, serial: int, offset: int) -> str:
        """Say where one of the batch's records is."""
        source = f"{self.file_name}, record {self.records + serial % (1 << SERIAL_BITS) + 1}"
        return f"{source}, {self.unit} {self.offset + offset}" if self.unit else source


class SpooledRecord(NamedTuple):
    """A parsed record, with what the first pass found out about it."""

    serial: int
    offset: int
    iri: str
    heading: str
    nature: str
    has_id: bool
    repairs: list[str]
    record: Record
    draft: Draft | None = None  # in a job that fixes; `record` is then the fixed one
    source: str = ""  # in the second pass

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
        parts = item[:-3], item.record.leader, list(map(tuple, item.record.fields)), draft
        self._rows.append((item.iri, marshal.dumps(parts)))

    def packed(self) -> bytes:
        return marshal.dumps(self._rows)


def records_file(folder: Path, number: int) -> Path:
    """Return where a run's folder has the packed records of a batch."""
    return folder / f"{number}.records"


def unpack(packed: bytes, place: Place) -> Iterator[SpooledRecord]:
    """The records that a `Packer` packed, in order."""
    return (_unpacked(row, place) for _, row in marshal.loads(packed))


def record_finder(packed: bytes) -> Callable[[str], Record]:
    """Make a function that unpacks one record of a batch by its IRI."""
    rows = dict(marshal.loads(packed))
    return lambda iri: _unpacked(rows[iri], Place("", "")).record


def _unpacked(row: bytes, place: Place) -> SpooledRecord:
    facts, leader, fields, packed_draft = marshal.loads(row)
    record, draft = Record(leader, list(map(new_field, fields))), None
    if packed_draft:
        original, before, *rest = pickle.loads(packed_draft)
        draft = Draft(original, before or record, record, *rest)
    return SpooledRecord._make((*facts, record, draft, place.source(*facts[:2])))


def _without_repeats(draft: Draft) -> tuple[object, ...]:
    before = draft.before if draft.applied else None
    return draft.original, before, draft.applied, draft.left, draft.decided
