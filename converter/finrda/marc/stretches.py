"""Cut a plain file into stretches that workers can read on their own.

A stretch runs from the first record boundary after one offset to the first after the next, so no
process has to read the file before it. A boundary is only a guess. The format's splitter confirms
it by finding whole records in the stretch, and nothing else. From the first stretch that has
anything else, the file is read as a stream.
"""

import codecs
import mmap
import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from finrda.errors import FinrdaError
from finrda.marc.archives import BLOCK
from finrda.marc.chunks import Chunk, Format
from finrda.marc.cursor import MAX_RECORD_BYTES, Cursor
from finrda.marc.detection import other_formats
from finrda.marc.formats.xml_markup import PREFIX

# Each match ends where a record starts.
_BOUNDARIES = {
    "marcxml": rb"</%brecord>\s{0,200}(?=<%brecord[\s>])" % (PREFIX, PREFIX),
    "iso2709": rb"\x1d",
    "aleph": rb"\n(\d{9}) \w{3}[^\n]{0,9999}+\n(?=\d{9} \w{3})(?!\1)",
    "json": rb'\}(?:\r?\n|,?\s{0,200})(?=\{\s{0,200}"(?:leader|fields|_\w+)"\s?:)',
    "mrk": rb"\n\r?\n(?==LDR  [^\n]{0,40}\n=\d{3}  )",
    "text": rb"\n\r?\n(?=LDR [^\n]{0,40}\n\d{3} )",
}
_COLLECTION = re.compile(rb"<(%bcollection)[\s>]" % PREFIX)
_LONGEST = 4 * MAX_RECORD_BYTES  # of a stretch
_SHARE = 6  # a stretch is at most a sixth of what is left, so that the workers end together


class CutRecords(NamedTuple):
    """Consecutive records of a file, cut apart but not parsed."""

    chunks: list[Chunk]
    extent: int = 0  # the lines or bytes to add to the offsets of the next stretch's chunks
    stopped_at: int | None = None  # the byte from which the file must be read as a stream

    def read(self) -> "CutRecords":
        """Return the records, as `Stretch.read` does."""
        return self


class PlainFile(NamedTuple):
    """A file whose bytes are as its format's splitter takes them."""

    path: Path
    format: Format
    encoding: str
    first_byte: int  # after any byte-order mark
    size: int
    record_size: int  # on average, at its start
    opening: bytes  # the root's start tag or bracket
    closing: bytes

    def stretches(self, batch_size: int) -> Iterator["Stretch"]:
        """Cut the file into stretches of about 8 times `batch_size` records, fewer at its end."""
        start, least = 0, batch_size * self.record_size
        while start < self.size:
            step = min(max((self.size - start) // _SHARE, least), 8 * least, _LONGEST // 2)
            yield Stretch(self, start, start + step)
            start += step

    def cursor_at(self, byte: int) -> Cursor:
        """Read the file from a record boundary on."""
        lines = sum(block.count(b"\n") for block in self._blocks(0, byte))
        opening = self.opening if byte > self.first_byte else b""
        blocks = chain([opening], self._blocks(byte, self.size))
        return Cursor(blocks, lines + 1, byte - self.first_byte - len(opening))

    def _blocks(self, start: int, end: int) -> Iterator[bytes]:
        with self.path.open("rb") as stream:
            stream.seek(start)
            for position in range(start, end, BLOCK):
                yield stream.read(min(BLOCK, end - position))


class Stretch(NamedTuple):
    """The records of a plain file between the boundaries that follow two offsets."""

    file: PlainFile
    start: int
    end: int

    def read(self) -> CutRecords:
        """Read the stretch and split it."""
        file, boundary = self.file, re.compile(_BOUNDARIES[self.file.format.name])
        with (
            file.path.open("rb") as stream,
            mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as content,
        ):
            if len(content) != file.size:
                raise FinrdaError("{}: the file changed while it was being read", file.path)

            def boundary_after(offset: int) -> int | None:
                found = boundary.search(content, offset, offset + _LONGEST)
                return (
                    found.end() if found else file.size if offset + _LONGEST >= file.size else None
                )

            # Where the start is not found, an earlier stretch has not found its end.
            start = (boundary_after(self.start) or file.size) if self.start else file.first_byte
            end = boundary_after(self.end)
            data = content[start:end] if end else b""
        if end is None or (chunks := self._records_in(data, is_last=end == file.size)) is None:
            return CutRecords([], stopped_at=start)
        return CutRecords(chunks, len(data) if file.format.unit == "byte" else data.count(b"\n"))

    def _records_in(self, data: bytes, is_last: bool) -> list[Chunk] | None:
        """Return the records, or None if the stretch may split otherwise within the whole file."""
        file = self.file
        if not data:
            return []
        if file.format.name == "iso2709" and not file.encoding and not _is_utf8(data):
            return None  # only the whole file can tell MARC-8 from Latin-1
        closing = b"" if is_last else file.closing
        cursor = Cursor([file.opening if self.start else b"", data, closing])
        cursor.other_formats = other_formats(file.format.name)
        chunks = list(file.format.cut(cursor))
        if cursor.fill() or any(chunk.fault or chunk.is_stray for chunk in chunks):
            return None
        return None if closing and chunks and chunks[-1].data.endswith(closing) else chunks


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return 0x1B not in data  # which starts an escape of MARC-8


def plain_file(path: Path, format: Format, encoding: str, start: bytes) -> PlainFile | None:
    """Describe a file if it can be read in stretches. `start` is its beginning as it was read."""
    if format.name not in _BOUNDARIES or not path.is_file():
        return None
    boundaries = len(re.findall(_BOUNDARIES[format.name], start))
    with path.open("rb") as stream:
        raw = stream.read(len(start) + len(codecs.BOM_UTF8))
    first_byte = len(codecs.BOM_UTF8) if raw.startswith(codecs.BOM_UTF8) else 0
    if not boundaries or not raw.startswith(start, first_byte):  # packed, or in UTF-16
        return None
    size, record_size = path.stat().st_size, len(start) // boundaries
    root = _root(format, start)
    return PlainFile(path.absolute(), format, encoding, first_byte, size, record_size, *root)


def _root(format: Format, start: bytes) -> tuple[bytes, bytes]:
    """Guess how the root around the records starts and ends. The first stretch confirms it."""
    if format.name == "marcxml" and (found := _COLLECTION.search(start)):
        return b"<%b>" % found[1], b"</%b>" % found[1]
    if format.name == "json" and start.lstrip().startswith(b"["):
        return b"[", b"]"
    return b"", b""
