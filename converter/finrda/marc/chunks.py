"""The types, limits and text decoding that the readers of all formats share."""

import codecs
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from msgspec import Struct

from finrda.errors import MessageError
from finrda.marc import marc8
from finrda.marc.cursor import MAX_RECORD_BYTES, Cursor
from finrda.translations.messages import Message
from finrda_mappings.model.record import Record

MAX_FIELDS = 10_000
MAX_DEPTH = 256  # the same as libxml2's limit
TOO_DEEP = Message("the record is nested deeper than the limit of {} levels", MAX_DEPTH)
TOO_LARGE = Message("the record is larger than the limit of {:,} bytes", MAX_RECORD_BYTES)
VERBATIM = ""  # as `Reading.spaces`: strip nothing, and do not clean the record


class UnreadableError(MessageError):
    """One record cannot be read; the message is the cause."""


class Chunk(Struct, frozen=True, gc=False):
    """The bytes of one record, cut from the input but not yet parsed."""

    data: bytes
    offset: int  # a line or byte number, as `Format.unit` says
    fault: str = ""  # why the record is broken, if splitting already showed that
    oai_id: str = ""
    usual_encoding: str = ""  # of the file's records that are not UTF-8, if most of them agree
    is_stray: bool = False  # text between records; without a fault, it may be passed over
    format: str = ""  # in a file that was joined to the first
    encoding: str = ""  # the same
    is_cut_off: bool = False  # the file breaks off here, so other records may be lost too


def chunk_of(
    data: bytes, offset: int, fault: str = "", oai_id: str = "", is_cut_off: bool = False
) -> Chunk:
    """Make a record's chunk, with a fault if the record is too large."""
    fault = TOO_LARGE if len(data) > MAX_RECORD_BYTES else fault
    return Chunk(data, offset, fault, oai_id, is_cut_off=is_cut_off)


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252"), error.end


codecs.register_error("finrda-windows-1252", _as_windows_1252)


class Reading(Struct):
    """The state of parsing one record: the encoding given for it, and the repairs made so far."""

    encoding: str = ""
    usual_encoding: str = ""  # as in `Chunk`
    spaces: str | None = None  # what to strip from values: all white space, or `VERBATIM`
    repairs: list[str] = []
    _noted: set[str] = set()

    def repaired(self, key: str, *arguments: object) -> None:
        """Note a repair, once. It is later reported as the finding `R-repaired`."""
        if (what := Message(key, *arguments)) not in self._noted:
            self._noted.add(what)
            self.repairs.append(what)

    def decode(self, data: bytes) -> str:
        """Decode text. Valid non-ASCII UTF-8 is read as UTF-8, whatever encoding was given."""
        if self.encoding == marc8.NAME and data.isascii():
            return marc8.decode(data, self.repaired)
        try:
            text = data.decode()
        except UnicodeDecodeError:
            return self._decode_legacy(data)
        if self.encoding not in ("", "utf-8") and not data.isascii():
            self.repaired("read as UTF-8, though said to be {}", self.encoding)
        return text

    def _decode_legacy(self, data: bytes) -> str:
        if self.encoding == marc8.NAME:
            return marc8.decode(data, self.repaired)
        is_guess = self.encoding in ("", "utf-8")
        try:
            if not is_guess:
                return data.decode(self.encoding)
            self.repaired("not UTF-8: read as Windows-1252; if that is wrong, give --encoding")
            if is_mostly_utf8(data):
                return data.decode(errors="finrda-windows-1252")
            return data.decode("cp1252")
        except UnicodeDecodeError as error:
            tried = Message("UTF-8 or Windows-1252") if is_guess else self.encoding
            byte = error.object[error.start]
            cause = Message("byte 0x{:02X} is not {}; give the right --encoding", byte, tried)
            raise UnreadableError(cause) from None


def is_mostly_utf8(data: bytes) -> bool:
    """Tell whether the data has at least as many non-ASCII UTF-8 characters as invalid bytes.

    Other encodings make a UTF-8 sequence only by chance, as `Ä‡` does in Windows-1252.
    """
    valid = data.decode(errors="ignore")
    characters = len(valid) - len(valid.encode("ascii", "ignore"))
    return characters >= max(1, len(data) - len(valid.encode()))


class Format(NamedTuple):
    """A MARC format: how to split a file into chunks, and how to parse one chunk."""

    name: str
    unit: str  # of a chunk's offset
    cut: Callable[[Cursor], Iterator[Chunk]]  # up to the end, or to another format
    parse: Callable[[bytes, Reading], Record]
    separator: bytes  # between records in a file of rejects

    def split(self, blocks: Iterable[bytes]) -> Iterator[Chunk]:
        """Yield the records of text that is all in this format, as finrda's own output is."""
        return (chunk for chunk in self.cut(Cursor(blocks)) if chunk.fault or not chunk.is_stray)


def excerpt(text: str) -> str:
    """Quote text for an error message, cut to 60 characters."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def quoted(data: bytes) -> str:
    """Quote the start of bytes whose encoding is not known."""
    return excerpt(data[:300].decode(errors="replace"))


def not_a_record(data: bytes) -> str:
    """Return the cause for rejecting text between records."""
    return Message("the text {} is not a record", quoted(data))
