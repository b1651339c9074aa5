"""What the readers of all formats share."""

import codecs
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from finrda.mappings.marc import Record

MAX_RECORD_BYTES = 2_000_000
MAX_FIELDS = 10_000
TOO_LARGE = f"the record is larger than the limit of {MAX_RECORD_BYTES:,} bytes"


class UnreadableError(Exception):
    """One record cannot be read; the message is the cause."""


class Chunk(NamedTuple):
    """One record as it came."""

    data: bytes
    offset: int  # in the format's unit
    fault: str = ""  # where splitting has already shown it to be broken
    oai_id: str = ""


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("finrda-windows-1252", _as_windows_1252)


@dataclass
class Reading:
    """The reading of one record: its encoding where one was named, and what had to be repaired."""

    encoding: str = ""
    repairs: list[str] = field(default_factory=list)

    def repaired(self, what: str) -> None:
        if what not in self.repairs:
            self.repairs.append(what)

    def decode(self, data: bytes) -> str:
        """Text that is valid UTF-8 and not ASCII is, in practice, never anything else."""
        try:
            text = data.decode()
        except UnicodeDecodeError:
            return self._decode_legacy(data)
        if self.encoding not in ("", "utf-8") and not data.isascii():
            self.repaired(f"read as UTF-8, though said to be {self.encoding}")
        return text

    def _decode_legacy(self, data: bytes) -> str:
        if self.encoding in ("", "utf-8"):
            self.repaired("not UTF-8: read as Windows-1252; if that is wrong, give --encoding")
            return data.decode(errors="finrda-windows-1252")
        try:
            return data.decode(self.encoding)
        except UnicodeDecodeError as error:
            byte = data[error.start]
            raise UnreadableError(f"byte 0x{byte:02X} is not {self.encoding}") from None


class Format(NamedTuple):
    name: str
    unit: str  # of a chunk's offset
    split: Callable[[Iterable[bytes]], Iterator[Chunk]]
    parse: Callable[[bytes, Reading], Record]
    separator: bytes  # between records in a file of rejects


def pieces(blocks: Iterable[bytes], end: bytes) -> Iterator[tuple[bytes, int]]:
    """What lies between `end` bytes, and its true length: past the limit only the start is kept."""
    rest, dropped = b"", 0
    for block in blocks:
        *whole, rest = (rest + block).split(end)
        for piece in whole:
            yield piece, len(piece) + dropped
            dropped = 0
        if len(rest) > MAX_RECORD_BYTES:
            dropped += len(rest) - MAX_RECORD_BYTES - 1
            rest = rest[: MAX_RECORD_BYTES + 1]
    if rest:
        yield rest, len(rest) + dropped


class LineGroup:
    """Collects the lines of one record, within the size limit."""

    def __init__(self) -> None:
        self.lines: list[bytes] = []
        self._size = 0
        self._first = 0

    def add(self, line: bytes, number: int) -> None:
        self._first = self._first or number
        if self._size <= MAX_RECORD_BYTES:
            self.lines.append(line)
        self._size += len(line) + 1

    def flush(self) -> Iterator[Chunk]:
        if self.lines:
            fault = TOO_LARGE if self._size > MAX_RECORD_BYTES else ""
            yield Chunk(b"\n".join(self.lines), self._first, fault)
        self.lines, self._size, self._first = [], 0, 0


def excerpt(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")
