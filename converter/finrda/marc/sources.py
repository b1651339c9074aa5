"""Open files, folders and standard input, packed or not, and split them into chunks."""

import codecs
import re
import sys
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from msgspec import structs

from finrda.errors import FinrdaError
from finrda.marc import archives, marc8, transcoding
from finrda.marc.archives import BLOCK
from finrda.marc.chunks import Chunk, Format
from finrda.marc.detection import FORMATS, recognise
from finrda.marc.dialects import other_kind_of_file
from finrda.marc.formats.iso2709 import ISO2709
from finrda.marc.legacy_encoding import with_usual_encoding
from finrda.marc.stretches import PlainFile, plain_file
from finrda.translations.messages import Message, from_library, message_of

STDIN = Path("-")
_BYTE_ORDER_MARKS = re.compile(rb"^(?:\xef\xbb\xbf)++")
_ASCII = b"<100 \\u00e4 $a\x1e>"  # a usable encoding reads these bytes as ASCII
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_OAI_ERROR = re.compile(rb"""<(?:\w+:)?error\s+code=["'](?!noRecordsMatch)(\w+)""")
_EMPTY_PAGE = re.compile(rb"<(?:\w+:)?(?:collection|OAI-PMH|searchRetrieveResponse)\b|^\s*\[\s*\]")


class NotMarcError(FinrdaError):
    """A file holds no MARC records."""


class Source(NamedTuple):
    """An open input: its name, format and encoding, and the chunks of its records."""

    name: str
    format: Format
    encoding: str
    chunks: Iterator[Chunk]
    plain: PlainFile | None = None  # for reading the same records in stretches instead


@dataclass(frozen=True)
class InputFile:
    """A file to read, with the format and encoding that the user gave for it, if any."""

    path: Path
    in_folder: bool = False
    format_name: str = ""
    encoding: str = ""
    content: Iterator[bytes] | None = None  # of a ZIP member, or of a pipe that is already open
    is_in_archive: bool = False

    @property
    def name(self) -> str:
        """The file's name as messages show it."""
        printable = str(self.path).encode(errors="replace").decode()
        return Message("standard input") if self.path == STDIN else printable

    @contextmanager
    def blocks(self) -> Iterator[Iterator[bytes]]:
        """Open the file and give its content, decompressed. Damaged data raises `EOFError`."""
        if self.content is not None:
            yield self.content
            return
        if self.path == STDIN and sys.stdin is None:
            raise FinrdaError("standard input is closed")
        with ExitStack() as stack:
            try:
                raw = sys.stdin.buffer if self.path == STDIN else self.path.open("rb")
            except OSError as error:
                raise FinrdaError("{}: {}", self.name, from_library(error.strerror)) from None
            if self.path != STDIN:
                stack.enter_context(raw)
            expansion = archives.Expansion(self.name)
            packed = expansion.counted(iter(partial(raw.read, BLOCK), b""))
            yield archives.decompressed(packed, expansion)

    def members(self, blocks: Iterator[bytes]) -> Generator["InputFile", None, None]:
        """Yield the files of this ZIP archive, to be read as those of a folder are."""
        if self.is_in_archive:
            raise FinrdaError("{}: this is a ZIP file inside another; unpack it first", self.name)
        try:
            for name, content in archives.zip_members(self.name, blocks):
                path = Path(f"{self.name}/{name}")
                yield replace(self, path=path, in_folder=True, content=content, is_in_archive=True)
        except archives.NotAnArchiveError as error:
            raise NotMarcError(message_of(error)) from None


def input_files(
    paths: Iterable[Path], format_name: str = "", encoding: str = ""
) -> list[InputFile]:
    """List the files that these paths name. A folder's files are sorted by name."""
    if format_name and format_name not in FORMATS:
        raise FinrdaError("--from {}: choose one of {}", format_name, ", ".join(FORMATS))
    encoding = _codec(encoding, "--encoding")
    files = []
    for path in paths:
        if path != STDIN and not path.exists():
            raise FinrdaError("{}: no such file or folder", path)
        members = _members(path) if path != STDIN and path.is_dir() else None
        if members == []:
            raise FinrdaError("{}: the folder has no files", path)
        for member in members or [path]:
            files.append(InputFile(member, members is not None, format_name, encoding))
    return files


def _members(folder: Path, above: tuple[Path, ...] = ()) -> list[Path]:
    members = []
    if folder.resolve() not in above:  # a symbolic link may point to a parent folder
        for path in sorted(folder.iterdir()):
            if not path.name.startswith("."):
                members += _members(path, (*above, folder.resolve())) if path.is_dir() else [path]
    return members


def _codec(name: str, where: str) -> str:
    """Return the codec for an encoding's name; "" for UTF-16 and UTF-32, which are transcoded."""
    if re.fullmatch("marc-?8|ansel", name, re.IGNORECASE):
        return marc8.NAME
    try:
        codec = name and codecs.lookup(name).name
        if not codec or codec.startswith(transcoding.WIDE):
            return ""
        if _ASCII.decode(codec) != _ASCII.decode():
            raise LookupError
    except (LookupError, ValueError):
        raise FinrdaError("{}: {} is not a known encoding of MARC", where, name) from None
    # Files said to be Latin-1 often have Windows-1252 dashes and quotes, so read them as that.
    return {"iso8859-1": "cp1252", "utf-8-sig": "utf-8"}.get(codec, codec)


def beginning(file: InputFile, blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Return a file's first bytes, for recognising its format, and all its blocks again.

    Both have been through `transcoding`, and have no byte-order mark at the start.
    """
    start, blocks = _first_block(file, blocks)
    if archives.is_zip(start):
        return start, chain([start], blocks)
    if wide := transcoding.wide_encoding(start):
        start, blocks = _first_block(file, transcoding.as_utf8(chain([start], blocks), wide))
    if transcoding.ends_lines_with_cr(start):
        start, blocks = _first_block(file, transcoding.with_line_feeds(chain([start], blocks)))
    start = _BYTE_ORDER_MARKS.sub(b"", start)
    return start, chain([start], blocks)


def _first_block(file: InputFile, blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    start = b""
    try:
        while len(start) < BLOCK and (block := next(blocks, None)) is not None:
            start += block
    except EOFError as error:
        if not start:
            raise FinrdaError("{}: {}", file.name, error) from None
        blocks = _failing(error)
    return start, blocks


def _failing(error: EOFError) -> Iterator[bytes]:
    yield b""
    raise error


def as_source(file: InputFile, start: bytes, blocks: Iterator[bytes]) -> Source:
    """Recognise a file's format and start to split it, or raise `NotMarcError`."""
    if not start.strip():
        raise NotMarcError("{}: the file is empty", file.name)
    if not file.format_name and (kind := other_kind_of_file(start)):
        raise NotMarcError("{}: this is {}", file.name, kind)
    format = FORMATS[file.format_name] if file.format_name else recognise(start)
    if format is None:
        known = ", ".join(FORMATS)
        raise NotMarcError("{}: not MARC in any known format ({}); see --from", file.name, known)
    declared = _DECLARED.match(start)
    encoding = file.encoding or (_codec(declared[1].decode(), file.name) if declared else "")
    chunks = _chunks(format, blocks)
    first = next(chunks, None)
    if first is None:
        _refuse_unless_empty_page(file, start)
    is_on_disk = file.content is None and file.path != STDIN
    plain = plain_file(file.path, format, encoding, start) if is_on_disk else None
    chunks = _judged(chain([first] if first else [], chunks), format, encoding)
    return Source(file.name, format, encoding, chunks, plain)


def chunks_in(blocks: Iterator[bytes], format: Format, encoding: str) -> Iterator[Chunk]:
    """Split a stream whose format is known."""
    return _judged(_chunks(format, blocks), format, encoding)


def _judged(chunks: Iterator[Chunk], format: Format, encoding: str) -> Iterator[Chunk]:
    return with_usual_encoding(chunks) if format is ISO2709 and not encoding else chunks


def _refuse_unless_empty_page(file: InputFile, start: bytes) -> None:
    """Raise `NotMarcError` for a file without records, unless it is an empty page in a folder."""
    if error := _OAI_ERROR.search(start):
        raise NotMarcError(
            "{}: no MARC records, but the OAI-PMH error {}", file.name, error[1].decode()
        )
    if not file.in_folder or not _EMPTY_PAGE.search(start):
        raise NotMarcError("{}: the file holds no MARC records", file.name)


def _chunks(format: Format, blocks: Iterator[bytes]) -> Iterator[Chunk]:
    """Split the blocks. If packed data breaks off, mark the last chunk, which may be incomplete."""
    damage = []

    def until_damage() -> Iterator[bytes]:
        try:
            yield from blocks
        except EOFError as error:
            damage.append(message_of(error))

    last = None
    for chunk in format.split(until_damage()):
        if last:
            yield last
        last = chunk
    if damage:
        yield structs.replace(last or Chunk(b"", 0), fault=damage[0])
    elif last:
        yield last
