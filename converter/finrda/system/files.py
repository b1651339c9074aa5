"""Output files that appear whole or not at all."""

import io
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from finrda.errors import FinrdaError

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """The system's word on a full disk does not say which file it was."""
    try:
        yield
    except OSError as error:
        error.filename = str(path)
        raise


class _Output(io.FileIO):
    def __init__(self, path: Path, known_as: Path) -> None:
        super().__init__(path, "wb")
        self._known_as = known_as

    def write(self, data: "ReadableBuffer", /) -> int:
        with _naming(self._known_as):
            return super().write(data)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path that takes the place of `path` if the block ends well."""
    target = path.resolve()
    temporary = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.part")
    try:
        try:
            temporary.touch(exist_ok=False)
        except OSError as error:
            raise FinrdaError(f"{path}: cannot write here: {error.strerror}") from None
        if target.exists():
            shutil.copymode(target, temporary)
        yield temporary
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    if path.is_dir():
        raise FinrdaError(f"{path}: is a folder; name a file to write")
    if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
        with io.BufferedWriter(_Output(path, path)) as stream:
            yield stream
        return
    with replacing(path) as temporary, io.BufferedWriter(_Output(temporary, path)) as stream:
        yield stream
        stream.flush()
        with _naming(path):
            os.fsync(stream.fileno())


def refuse_overwriting(inputs: Iterable[Path], outputs: Iterable[Path]) -> None:
    """No output may be an input, or another output."""
    taken = {_identity(path): "an input" for path in inputs}
    for path in outputs:
        if path.exists() and not path.is_file():
            continue
        if what := taken.get(_identity(path)):
            raise FinrdaError(f"{path}: is {what} of this job; write to another file")
        taken[_identity(path)] = "another output"


def _identity(path: Path) -> object:
    try:
        status = path.stat()
    except OSError:
        return path.resolve()
    return status.st_dev, status.st_ino
