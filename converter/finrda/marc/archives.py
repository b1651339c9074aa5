"""Unpack gzip, bzip2, xz and ZIP as streams, within a limit on how far a file may expand.

Data that is damaged or cut off raises `EOFError`, after all that could be read before the damage.
"""

import bz2
import copy
import gzip
import lzma
import re
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import PurePosixPath

from finrda.errors import FinrdaError, NotMarcError, UnreadableFileError
from finrda.system.streams import stream_of
from finrda.translations.messages import Message

BLOCK = 1 << 18
MAX_EXPANSION = 200  # times the packed size
ALWAYS_ALLOWED = 100_000_000  # bytes, however small the packed file is

_DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_ENCRYPTED = 0x1  # in a ZIP member's flags
_LZMA_END_MARK = 0x2  # the same
_OFFICE_PARTS = {"[Content_Types].xml", "mimetype"}


@dataclass
class Expansion:
    """Counts the bytes read from one file, and those unpacked from it or from its members."""

    name: str
    packed: int = 0
    unpacked: int = 0

    def counted(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        """Pass on the file's own blocks, and count them as packed."""
        for block in blocks:
            self.packed += len(block)
            yield block

    def add(self, size: int) -> None:
        """Count unpacked bytes, and raise `FinrdaError` if they are over the limit."""
        self.unpacked += size
        if self.unpacked > max(ALWAYS_ALLOWED, MAX_EXPANSION * self.packed):
            raise FinrdaError(
                "{}: it expands to more than the limit of {} times its size; if you trust it, "
                "unpack it first",
                self.name,
                MAX_EXPANSION,
            )


def is_zip(start: bytes) -> bool:
    """Tell whether a file that starts with these bytes is a ZIP archive."""
    return start.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def decompressed(blocks: Iterator[bytes], expansion: Expansion) -> Iterator[bytes]:
    """Decompress the blocks if they are gzip, bzip2 or xz, and otherwise pass them on."""
    start = next(blocks, b"")
    blocks = chain([start], blocks)
    if start.startswith(b"\x1f\x8b"):
        # read1 keeps what came before the damage, where read would drop it.
        read = partial(gzip.GzipFile(fileobj=stream_of(blocks)).read1, BLOCK)
        blocks = _unpacked("gzip", iter(read, b""), expansion.add)
    elif re.match(rb"BZh\d(?:1AY|\x17rE)", start):
        blocks = _unpacked("bzip2", _streams(blocks, bz2.BZ2Decompressor), expansion.add)
    elif start.startswith(b"\xfd7zXZ"):
        blocks = _unpacked("xz", _streams(blocks, lzma.LZMADecompressor), expansion.add)
    yield from blocks


def _streams(
    blocks: Iterable[bytes], new: Callable[[], bz2.BZ2Decompressor | lzma.LZMADecompressor]
) -> Iterator[bytes]:
    """Decompress streams that follow one another.

    `bz2.open` and `lzma.open` would take a damaged later stream for the end of the file.
    """
    stream = new()
    for data in blocks:
        while data or not (stream.eof or stream.needs_input):
            if stream.eof:
                if not (data := data.lstrip(b"\0")):
                    break
                stream = new()
            yield stream.decompress(data, BLOCK)
            data = stream.unused_data if stream.eof else b""
    if not stream.eof:
        raise EOFError(Message("it ends before its end mark"))


def _unpacked(
    method: str, parts: Iterable[bytes], count: Callable[[int], None] = lambda size: None
) -> Iterator[bytes]:
    """Gather unpacked parts into whole blocks, and name the method if they break off."""
    block = bytearray()
    try:
        for part in parts:
            count(len(part))
            block += part
            if len(block) >= BLOCK:
                yield bytes(block)
                block.clear()
    except _DAMAGE as error:
        yield bytes(block)
        raise EOFError(Message("the {} data is cut off or damaged: {}", method, error)) from None
    yield bytes(block)


def zip_members(name: str, blocks: Iterable[bytes]) -> Iterator[tuple[str, Iterator[bytes]]]:
    """Yield each file's path and decompressed content, in the order that a folder is read in."""
    expansion = Expansion(name)
    with tempfile.TemporaryFile() as on_disk:  # the list of members is at the end, even in a pipe
        try:
            on_disk.writelines(expansion.counted(blocks))
            archive = zipfile.ZipFile(on_disk)
        except (EOFError, ValueError, NotImplementedError, zipfile.BadZipFile):
            raise UnreadableFileError(
                name, Message("the ZIP archive is cut off or damaged")
            ) from None
        if _OFFICE_PARTS.intersection(archive.namelist()):
            raise NotMarcError(name, Message("this is an office document; save it as plain text"))
        members = sorted(filter(_is_visible_file, archive.infolist()), key=_path_parts)
        if not members:
            raise NotMarcError(name, Message("the ZIP archive has no files"))
        expansion.add(sum(member.file_size for member in members))  # no member may give more
        for member in members:
            yield member.filename, decompressed(_content(archive, member), expansion)


def _content(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    if member.flag_bits & _ENCRYPTED:
        raise EOFError(Message("it needs a password; unpack it first"))
    # zipfile unpacks these two methods without a limit, so it is asked for their packed bytes.
    is_unbounded = member.compress_type in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
    try:
        stream = archive.open(_as_stored(member) if is_unbounded else member)
    except (*_DAMAGE, ValueError, NotImplementedError) as error:
        raise EOFError(Message("it cannot be unpacked: {}", error)) from None
    with stream:
        assert isinstance(stream, zipfile.ZipExtFile)
        parts = iter(partial(stream.read1, zipfile.ZipExtFile.MIN_READ_SIZE), b"")
        yield from _unpacked("ZIP", _checked(parts, member) if is_unbounded else parts)


def _as_stored(member: zipfile.ZipInfo) -> zipfile.ZipInfo:
    stored = copy.copy(member)
    stored.compress_type, stored.file_size = zipfile.ZIP_STORED, member.compress_size
    del stored.CRC  # which is that of the unpacked bytes
    return stored


def _checked(packed: Iterator[bytes], member: zipfile.ZipInfo) -> Iterator[bytes]:
    """Unpack a bzip2 or LZMA member, and hold it to its stated size and checksum."""
    if member.compress_type == zipfile.ZIP_BZIP2:
        parts = _streams(packed, bz2.BZ2Decompressor)
    else:  # ZIP has a header of its own around the five bytes of LZMA's settings
        start, has_end_mark = next(packed, b""), member.flag_bits & _LZMA_END_MARK
        length = b"\xff" * 8 if has_end_mark else member.file_size.to_bytes(8, "little")
        parts = _streams(chain([start[4:9] + length + start[9:]], packed), lzma.LZMADecompressor)
    size = checksum = 0
    for part in parts:
        size, checksum = size + len(part), zlib.crc32(part, checksum)
        if size > member.file_size:
            break
        yield part
    if (size, checksum) != (member.file_size, member.CRC):
        raise EOFError(Message("it does not have its stated size and checksum"))


def _path_parts(member: zipfile.ZipInfo) -> tuple[str, ...]:
    return PurePosixPath(member.filename.replace("\\", "/")).parts


def _is_visible_file(member: zipfile.ZipInfo) -> bool:
    parts = set(_path_parts(member)) - {".."}
    is_hidden = any(part.startswith(".") or part == "__MACOSX" for part in parts)
    return not is_hidden and not member.filename.endswith(("/", "\\"))
