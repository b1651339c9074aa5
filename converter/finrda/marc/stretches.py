"""Cut a plain file into stretches that workers can read on their own.

A stretch runs from the first record boundary after one offset to the first after the next, so no
process has to read the file before it. The boundaries are found by pattern. A stretch where that
could mislead says so, and the file is then read as a stream from there on.
"""

import codecs
import mmap
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from finrda.errors import FinrdaError
from finrda.marc.archives import BLOCK
from finrda.marc.chunks import MAX_RECORD_BYTES, Chunk, Format
from finrda.marc.formats.marcjson import RECORD_START
from finrda.marc.formats.xml_splitting import ROOT

# Each match ends where a record starts, whatever came before it.
_BOUNDARIES = {
    "marcxml": rb"</(?:[\w.-]{1,40}:)?record>\s{0,200}(?=<(?:[\w.-]{1,40}:)?record[\s>])",
    "iso2709": rb"\x1d",
    "aleph": rb"\n(\d{9}) \w{3}[^\n]{0,9999}+\n(?=\d{9} \w{3})(?!\1)",
    "json": rb'\}\r?\n(?=\{)|\},?\s{0,200}(?=\{\s{0,200}"(?:leader|fields)"\s?:)',
    "mrk": rb"\n\r?\n(?==LDR  [^\n]{0,40}\n=\d{3}  )",
    "text": rb"\n\r?\n(?=LDR [^\n]{0,40}\n\d{3} )",
}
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
    opening: bytes  # the root's start tag or bracket, whose end the last stretch must have

    def stretches(self, batch_size: int) -> Iterator["Stretch"]:
        """Cut the file into stretches of about 8 times `batch_size` records, fewer at its end."""
        start, least = 0, batch_size * self.record_size
        while start < self.size:
            step = min(max((self.size - start) // _SHARE, least), 8 * least, _LONGEST // 2)
            yield Stretch(self, start, start + step)
            start += step

    def blocks_from(self, byte: int) -> Iterator[bytes]:
        """Read the file from a record boundary on."""
        with self.path.open("rb") as stream:
            stream.seek(byte)
            opening = self.opening if byte > self.first_byte else b""
            yield from chain([opening], iter(partial(stream.read, BLOCK), b""))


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
        is_last = end == file.size
        if end is None or not _is_plain(file, data, is_last):
            return CutRecords([], stopped_at=start)
        opening = file.opening if self.start and data else b""
        chunks = list(file.format.split([opening + data]))
        if chunks and not chunks[-1].data and not is_last:
            chunks.pop()  # which says that the root has no end
        return CutRecords(chunks, len(data) if file.format.unit == "byte" else data.count(b"\n"))


def _is_plain(file: PlainFile, data: bytes, is_last: bool) -> bool:
    """Tell whether a stretch splits on its own as it would within the whole file."""
    if file.format.name == "iso2709":  # only the whole file can tell MARC-8 from Latin-1
        return bool(file.encoding) or (0x1B not in data and _is_utf8(data))
    if file.format.name != "marcxml" or is_last:
        return True
    is_open = b"!" in data and any(
        data.rfind(start) > data.rfind(end) for start, end in [(b"<!--", b"-->"), (b"<![", b"]]>")]
    )
    return not is_open and not (file.opening and b"</" + file.opening[1:-1] in data)


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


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
    if (opening := _opening(format, start)) is None:
        return None
    size, record_size = path.stat().st_size, len(start) // boundaries
    return PlainFile(path.absolute(), format, encoding, first_byte, size, record_size, opening)


def _opening(format: Format, start: bytes) -> bytes | None:
    """Return what opens the file's root, or None if its records are in some other envelope."""
    if format.name == "marcxml":
        root = ROOT.search(start, 0, start.find(b"record>"))
        return b"<%b>" % root[1] if root else b""
    if format.name == "json":
        record = RECORD_START.search(start)
        before = start[: record.start()].strip() if record else None
        return before if before in (b"", b"[") else None
    return b""
