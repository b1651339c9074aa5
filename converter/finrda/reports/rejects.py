"""Rejected records as they came, to be mended and run again."""

from contextlib import ExitStack
from itertools import count
from pathlib import Path
from typing import BinaryIO

from finrda.core.results import Rejection
from finrda.readers.detection import FORMATS
from finrda.system.files import whole_file


class Rejects:
    """A file has one format, so the rejects of a second go beside it: `rejects.aleph.xml`."""

    def __init__(self, path: Path, stack: ExitStack) -> None:
        self._path = path
        self._stack = stack
        self._first = stack.enter_context(whole_file(path))
        self._streams: dict[str, BinaryIO] = {}
        self.paths = [path]

    def add(self, rejection: Rejection) -> None:
        name = rejection.format
        if not rejection.data:
            return
        if not self._streams:
            self._streams[name] = self._first
        elif name not in self._streams:
            self.paths.append(self._beside(name))
            self._streams[name] = self._stack.enter_context(whole_file(self.paths[-1]))
        self._streams[name].write(rejection.data + FORMATS[name].separator)

    def _beside(self, name: str) -> Path:
        """The user did not name this file, so it replaces none: an earlier one may be an input."""
        marks = (name if n == 1 else f"{name}-{n}" for n in count(1))
        paths = (self._path.with_suffix(f".{mark}{self._path.suffix}") for mark in marks)
        return next(path for path in paths if not path.exists())
