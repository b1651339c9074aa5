"""Open files, folders and standard input, packed or not, and split them into chunks."""

import re
import sys
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from finrda.errors import FinrdaError, NotMarcError, UnreadableFileError
from finrda.marc import archives, transcoding
from finrda.marc.archives import BLOCK
from finrda.marc.chunks import Chunk, Format
from finrda.marc.cursor import Cursor
from finrda.marc.detection import FORMATS, codec_of, declared_encoding, recognise
from finrda.marc.dialects import other_kind_of_file
from finrda.marc.splitting import Splitter
from finrda.marc.stretches import PlainFile, plain_file
from finrda.system.waiting import Waiting
from finrda.translations.messages import Message, from_library, message_of

STDIN = Path("-")
_BYTE_ORDER_MARKS = re.compile(rb"^(?:\xef\xbb\xbf)++")
_OAI_ERROR = re.compile(rb"""<(?:\w+:)?error\s+code=["'](?!noRecordsMatch)(\w+)""")
_EMPTY_PAGE = re.compile(rb"<(?:\w+:)?(?:collection|OAI-PMH|searchRetrieveResponse)\b|^\s*\[\s*\]")


class Source(NamedTuple):
    """An open input: its name, format and encoding, and the chunks of its records."""

    name: str
    format: Format
    encoding: str
    chunks: Iterator[Chunk]
    plain: PlainFile | None = None  # for reading the same records in stretches instead
    splitter: Splitter | None = None  # for what follows the last stretch

    def form_of(self, chunk: Chunk) -> tuple[Format, str]:
        """Return a chunk's format and encoding, which differ where files have been joined."""
        if chunk.format:
            return FORMATS[chunk.format], chunk.encoding
        return self.format, self.encoding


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
                raise UnreadableFileError(self.name, from_library(error.strerror)) from None
            if self.path != STDIN:
                stack.enter_context(raw)
            expansion = archives.Expansion(self.name)
            packed = expansion.counted(iter(partial(raw.read, BLOCK), b""))
            yield archives.decompressed(packed, expansion)

    def members(self, blocks: Iterator[bytes]) -> Generator["InputFile", None, None]:
        """Yield the files of this ZIP archive, to be read as those of a folder are."""
        if self.is_in_archive:
            raise UnreadableFileError(
                self.name, Message("this is a ZIP file inside another; unpack it first")
            )
        for name, content in archives.zip_members(self.name, blocks):
            path = Path(f"{self.name}/{name}")
            yield replace(self, path=path, in_folder=True, content=content, is_in_archive=True)


def input_files(
    paths: Iterable[Path], format_name: str = "", encoding: str = ""
) -> list[InputFile]:
    """List the files that these paths name. A folder's files are sorted by name."""
    if format_name and format_name not in FORMATS:
        raise FinrdaError("--from {}: choose one of {}", format_name, ", ".join(FORMATS))
    encoding = codec(encoding)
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


def codec(name: str, where: str = "--encoding") -> str:
    """Return the codec for an encoding's name, or raise an error that says where it was given."""
    if (found := codec_of(name)) is None:
        raise UnreadableFileError(where, Message("{} is not a known encoding of MARC", name))
    return found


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
            raise UnreadableFileError(file.name, message_of(error)) from None
        blocks = _failing(error)
    return start, blocks


def _failing(error: EOFError) -> Iterator[bytes]:
    yield b""
    raise error


def as_source(
    file: InputFile, start: bytes, blocks: Iterator[bytes], notes: list[str] | None = None
) -> Source:
    """Recognise a file's format and start to split it, or raise `NotMarcError`.

    Text that is passed over is counted in `notes`.
    """
    start = start[:BLOCK]
    if not start.strip() and len(start) < BLOCK:
        raise NotMarcError(file.name, Message("the file is empty"))
    if not file.format_name and (kind := other_kind_of_file(start)):
        raise NotMarcError(file.name, Message("this is {}", kind))
    format = FORMATS[file.format_name] if file.format_name else recognise(start)
    if format is None:
        known = ", ".join(FORMATS)
        raise NotMarcError(
            file.name, Message("not MARC in any known format ({}); see --from", known)
        )
    encoding = file.encoding or codec(declared_encoding(start), file.name)
    given = bool(file.format_name), bool(file.encoding)
    splitter = Splitter(file.name, format, encoding, *given, [] if notes is None else notes)
    chunks = splitter.chunks(Cursor(blocks))
    if (first := next(chunks, None)) is None:
        _refuse_unless_empty_page(file, start)
        return Source(file.name, format, encoding, chunks)
    chunks = _with_a_record(file, chain([first], chunks))
    is_on_disk = file.content is None and file.path != STDIN
    plain = plain_file(file.path, format, encoding, start) if is_on_disk else None
    return Source(file.name, format, encoding, chunks, plain, splitter)


def _with_a_record(file: InputFile, chunks: Iterator[Chunk]) -> Iterator[Chunk]:
    """Return the same chunks, or raise `NotMarcError` if none of them is a record."""
    waiting: Waiting[Chunk] = Waiting()
    for chunk in chunks:
        if not chunk.is_stray:
            return chain(waiting, [chunk], chunks)
        waiting.add(chunk)
    raise NotMarcError(file.name, Message("the file holds no MARC records"))


def _refuse_unless_empty_page(file: InputFile, start: bytes) -> None:
    """Raise `NotMarcError` for a file without records, unless it is an empty page in a folder."""
    if error := _OAI_ERROR.search(start):
        raise NotMarcError(
            file.name, Message("no MARC records, but the OAI-PMH error {}", error[1].decode())
        )
    if not file.in_folder or not _EMPTY_PAGE.search(start):
        raise NotMarcError(file.name, Message("the file holds no MARC records"))
