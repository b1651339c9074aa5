"""Records between the two passes.

Each is packed as soon as it is read, and unpacked only when its turn comes. A whole batch of
objects would not fit the processor's cache.
"""

import marshal
from collections.abc import Callable, Iterator
from typing import NamedTuple

from finrda.mappings.marc import Record, new_field


class Stored(NamedTuple):
    serial: int
    source: str
    address: str
    heading: str
    nature: str
    has_id: bool
    repairs: list[str]
    record: Record


class Packer:
    def __init__(self) -> None:
        self._rows: list[tuple[str, bytes]] = []

    def add(self, item: Stored) -> None:
        parts = item[:-1], item.record.leader, list(map(tuple, item.record.fields))
        self._rows.append((item.address, marshal.dumps(parts)))

    def packed(self) -> bytes:
        return marshal.dumps(self._rows)


def unpack(packed: bytes) -> Iterator[Stored]:
    return (_unpacked(row) for _, row in marshal.loads(packed))


def record_finder(packed: bytes) -> Callable[[str], Record]:
    """For a few records of a batch, by their addresses."""
    rows = dict(marshal.loads(packed))
    return lambda address: _unpacked(rows[address]).record


def _unpacked(row: bytes) -> Stored:
    facts, leader, fields = marshal.loads(row)
    return Stored._make((*facts, Record(leader, list(map(new_field, fields)))))
