"""Records between the two passes.

Each is packed as soon as it is read, and unpacked only when its turn comes. A whole batch of
objects would not fit the processor's cache.
"""

import marshal
from collections.abc import Callable, Iterator
from typing import NamedTuple

from finrda_mappings.model.record import Record, new_field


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


class Packer:
    """Packs a batch of records into bytes."""

    def __init__(self) -> None:
        self._rows: list[tuple[str, bytes]] = []

    def add(self, item: SpooledRecord) -> None:
        parts = item[:-1], item.record.leader, list(map(tuple, item.record.fields))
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
    facts, leader, fields = marshal.loads(row)
    return SpooledRecord._make((*facts, Record(leader, list(map(new_field, fields)))))
