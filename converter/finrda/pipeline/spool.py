"""Records between the two passes.

Each is packed as soon as it is read, and unpacked only when its turn comes. A whole batch of
objects would not fit the processor's cache.
"""

import pickle
from collections.abc import Callable, Iterator
from typing import NamedTuple

from msgspec import Raw, Struct, msgpack
from msgspec.structs import replace

from finrda.fixing.drafts import Draft
from finrda.pipeline.tables import SERIAL_BITS
from finrda.translations.messages import Message
from finrda_mappings.model.record import Field, Record

REJECTED = "rejected"  # in place of a record type


class Place(NamedTuple):
    """Where a batch starts. A worker that reads a stretch of a file cannot know that."""

    file_name: str
    unit: str
    records: int = 0  # before it
    offset: int = 0  # to add to those of its chunks

    def source(self, serial: int, offset: int) -> str:
        """Say where one of the batch's records is."""
        number = self.records + serial % (1 << SERIAL_BITS) + 1
        if self.unit == "file":
            return self.file_name
        if not self.unit:
            return Message("{}, record {}", self.file_name, number)
        return Message(
            "{}, record {}, {} {}", self.file_name, number, Message(self.unit), self.offset + offset
        )


class SpooledRecord(Struct, frozen=True):
    """A parsed record, with what the first pass found out about it."""

    serial: int
    offset: int
    iri: str
    heading: str
    record_type: str
    has_id: bool
    repairs: list[str]
    record: Record
    draft: Draft | None = None  # in a job that fixes; `record` is then the fixed one
    place: Place | None = None  # in the second pass

    @property
    def source(self) -> str:
        """Where the record is in the input. The first pass cannot tell."""
        return self.place.source(self.serial, self.offset) if self.place else ""

    @property
    def is_rejected(self) -> bool:
        """Whether it only holds the place of a record that could not be read."""
        return self.record_type == REJECTED

    def as_fixed(self) -> "SpooledRecord":
        """Return the item with its draft's present record."""
        return replace(self, record=self.draft.record) if self.draft else self


_Row = tuple[int, int, str, str, str, bool, bytes, str, list[Field], bytes]
_encoded = msgpack.Encoder().encode
_decoded_row = msgpack.Decoder(_Row).decode
_decoded_batch = msgpack.Decoder(tuple[list[str], list[Raw]]).decode


class Packer:
    """Packs a batch of records into bytes."""

    def __init__(self) -> None:
        self._iris: list[str] = []
        self._rows: list[Raw] = []

    def add(self, item: SpooledRecord) -> None:
        row: _Row = (
            item.serial,
            item.offset,
            item.iri,
            item.heading,
            item.record_type,
            item.has_id,
            pickle.dumps(item.repairs) if item.repairs else b"",
            item.record.leader,
            item.record.fields,
            pickle.dumps(_without_repeats(item.draft)) if item.draft else b"",
        )
        self._iris.append(item.iri)
        self._rows.append(Raw(_encoded(row)))

    def packed(self) -> bytes:
        return _encoded((self._iris, self._rows))


def unpack(packed: bytes, place: Place) -> Iterator[SpooledRecord]:
    """The records that a `Packer` packed, in order."""
    return (_unpacked(row, place) for row in _decoded_batch(packed)[1])


def record_finder(packed: bytes) -> Callable[[str], Record]:
    """Make a function that unpacks one record of a batch by its IRI."""
    rows = dict(zip(*_decoded_batch(packed), strict=True))
    return lambda iri: _unpacked(rows[iri], None).record


def _unpacked(row: Raw, place: Place | None) -> SpooledRecord:
    serial, offset, iri, heading, record_type, has_id, repaired, leader, fields, fixing = (
        _decoded_row(row)
    )
    record, draft = Record(leader, fields), None
    repairs = pickle.loads(repaired) if repaired else []
    if fixing:
        original, before, *rest = pickle.loads(fixing)
        draft = Draft(original, before or record, record, *rest)
    return SpooledRecord(
        serial, offset, iri, heading, record_type, has_id, repairs, record, draft, place
    )


def _without_repeats(draft: Draft) -> tuple[object, ...]:
    before = draft.before if draft.applied else None
    outcome = draft.applied, draft.left, draft.decided, draft.held_up, draft.refused
    return draft.original, before, *outcome
