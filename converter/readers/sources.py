"""Inputs: files, folders and standard input, gzipped or not, as chunks of a known format."""

import codecs
import gzip
import io
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from finrda.errors import FinrdaError
from finrda.readers.chunks import Chunk, Format
from finrda.readers.formats import FORMATS, recognise

STDIN = Path("-")
_BLOCK = 1 << 18
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")


class NotMarcError(FinrdaError):
    """A file holds no MARC records."""


class Source(NamedTuple):
    """An input that is ready to be read."""

    name: str
    format: Format
    encoding: str
    chunks: Iterator[Chunk]


@dataclass(frozen=True)
class InputFile:
    path: Path
    in_folder: bool = False
    format_name: str = ""
    encoding: str = ""

    @property
    def name(self) -> str:
        printable = str(self.path).encode(errors="replace").decode()
        return "standard input" if self.path == STDIN else printable

    @contextmanager
    def blocks(self) -> Iterator[Iterator[bytes]]:
        """The content, unzipped. A damaged archive ends in `EOFError`."""
        with ExitStack() as stack:
            try:
                raw = sys.stdin.buffer if self.path == STDIN else self.path.open("rb")
            except OSError as error:
                raise FinrdaError(f"{self.name}: {error.strerror}") from None
            if self.path != STDIN:
                stack.enter_context(raw)
            stream = raw if isinstance(raw, io.BufferedReader) else io.BufferedReader(raw)  # type: ignore[type-var]
            if stream.peek(2)[:2] == b"\x1f\x8b":
                yield _unzipped(gzip.GzipFile(fileobj=stream))
            else:
                yield iter(lambda: stream.read(_BLOCK), b"")


def input_files(
    paths: Iterable[Path], format_name: str = "", encoding: str = ""
) -> list[InputFile]:
    """The files that these paths name; a folder's are in the order of their names."""
    if format_name and format_name not in FORMATS:
        raise FinrdaError(f"--from {format_name}: choose one of {', '.join(FORMATS)}")
    encoding = _codec(encoding, "--encoding")
    files = []
    for path in paths:
        if path != STDIN and not path.exists():
            raise FinrdaError(f"{path}: no such file or folder")
        members = _members(path) if path != STDIN and path.is_dir() else None
        if members == []:
            raise FinrdaError(f"{path}: the folder has no files")
        for member in members or [path]:
            files.append(InputFile(member, members is not None, format_name, encoding))
    return files


def _members(folder: Path) -> list[Path]:
    members = []
    for path in sorted(folder.iterdir()):
        if not path.name.startswith("."):
            members += _members(path) if path.is_dir() else [path]
    return members


def _codec(name: str, where: str) -> str:
    try:
        return name and codecs.lookup(name).name
    except LookupError:
        raise FinrdaError(f"{where}: {name} is not a known encoding") from None


def _unzipped(archive: gzip.GzipFile) -> Iterator[bytes]:
    try:
        # read1 keeps what came before the damage, where read would drop it.
        yield from iter(lambda: archive.read1(_BLOCK), b"")
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise EOFError(f"the gzip data is cut off or damaged: {error}") from None


def beginning(file: InputFile, blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Enough of the content to recognise it by, and the whole content again."""
    start = b""
    try:
        while len(start) < _BLOCK and (block := next(blocks, b"")):
            start += block
    except EOFError as error:
        if not start:
            raise FinrdaError(f"{file.name}: {error}") from None
        blocks = _failing(error)
    start = start.removeprefix(codecs.BOM_UTF8)
    return start, chain([start], blocks)


def _failing(error: EOFError) -> Iterator[bytes]:
    yield b""
    raise error


def as_source(file: InputFile, start: bytes, blocks: Iterator[bytes]) -> Source:
    if not start.strip():
        raise NotMarcError(f"{file.name}: the file is empty")
    format = FORMATS[file.format_name] if file.format_name else recognise(start)
    if format is None:
        raise NotMarcError(f"{file.name}: not MARC in any known format ({', '.join(FORMATS)})")
    declared = _DECLARED.match(start)
    encoding = file.encoding or (_codec(declared[1].decode(), file.name) if declared else "")
    chunks = _chunks(format, blocks)
    first = next(chunks, None)
    if first is None:
        raise NotMarcError(f"{file.name}: the file holds no MARC records")
    return Source(file.name, format, encoding, chain([first], chunks))


def _chunks(format: Format, blocks: Iterator[bytes]) -> Iterator[Chunk]:
    """Where an archive breaks off, the last record may be only part of one."""
    damage = []

    def until_damage() -> Iterator[bytes]:
        try:
            yield from blocks
        except EOFError as error:
            damage.append(str(error))

    last = None
    for chunk in format.split(until_damage()):
        if last:
            yield last
        last = chunk
    if last:
        yield last._replace(fault=damage[0]) if damage else last
