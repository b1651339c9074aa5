"""Read the user's text files, and write files that appear complete or not at all."""

import io
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from finrda.errors import FinrdaError
from finrda.translations.messages import Message, from_library

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

settings_in_use: ContextVar[Path | None] = ContextVar("settings_in_use", default=None)


def read_text(path: Path) -> str:
    """Read a UTF-8 file that the user has named. An error names the file and the cause."""
    try:
        return path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError) as error:
        raise FinrdaError(
            "{}: {}", path, from_library(getattr(error, "strerror", "not UTF-8"))
        ) from None


@contextmanager
def errors_naming(path: Path) -> Iterator[None]:
    """Add the path to an OSError, since the error for a full disk does not name the file."""
    try:
        yield
    except OSError as error:
        error.filename = str(path)
        raise


class _Output(io.FileIO):
    """A file open for writing, whose errors name the final path and not the temporary one."""

    def __init__(self, path: Path, final_path: Path) -> None:
        super().__init__(path, "wb")
        self._final_path = final_path

    def write(self, data: "ReadableBuffer", /) -> int:
        with errors_naming(self._final_path):
            return super().write(data)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path, and rename it to `path` if the block ends without an error."""
    refuse_overwriting((), [path])
    target = path.resolve()
    temporary = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.part")
    try:
        try:
            temporary.touch(exist_ok=False)
        except OSError as error:
            raise FinrdaError(
                "{}: cannot write here: {}", path, from_library(error.strerror)
            ) from None
        if target.exists():
            shutil.copymode(target, temporary)
        yield temporary
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """Open a file for writing. It replaces `path` only if the block ends without an error."""
    if path.is_dir():
        raise FinrdaError("{}: is a folder; name a file to write", path)
    if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
        with io.BufferedWriter(_Output(path, path)) as stream:
            yield stream
        return
    with replacing(path) as temporary, io.BufferedWriter(_Output(temporary, path)) as stream:
        yield stream
        stream.flush()
        with errors_naming(path):
            os.fsync(stream.fileno())


def refuse_overwriting(inputs: Iterable[Path], outputs: Iterable[Path]) -> None:
    """Raise an error if an output is an input or another output, under any name or link."""
    taken = {_file_identity(path): (Message("an input of this job"), path) for path in inputs}
    if settings := settings_in_use.get():
        taken[_file_identity(settings)] = Message("the settings file"), settings
    for path in outputs:
        if path.exists() and not path.is_file():  # a device or a pipe keeps nothing to lose
            continue
        if (identity := _file_identity(path)) in taken:
            what, other = taken[identity]
            alias = "" if other == path else f" ({other})"
            raise FinrdaError("{}: is {}{}; write to another file", path, what, alias)
        taken[identity] = Message("another output of this job"), path


def _file_identity(path: Path) -> object:
    try:
        status = path.stat()
    except OSError:
        return os.path.realpath(path)
    return status.st_dev, status.st_ino
