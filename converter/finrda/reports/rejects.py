"""Save rejected records unchanged, so that they can be fixed and run again."""

from collections.abc import Iterable
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from typing import BinaryIO

from finrda.core.results import Rejection
from finrda.marc.detection import FORMATS
from finrda.system.files import whole_file


class Rejects:
    """Writes rejected records to a file.

    A file holds one format, so records in a second format go to another: `rejects.aleph.xml`.
    """

    def __init__(self, path: Path, stack: ExitStack, outputs: Iterable[Path] = ()) -> None:
        self._outputs = {output.resolve() for output in outputs}
        self._path = path
        self._stack = stack
        self._first = stack.enter_context(whole_file(path))
        self._streams: dict[str, BinaryIO] = {}
        self.paths = [path]

    def add(self, rejection: Rejection) -> None:
        """Append the record's bytes to the file of its format."""
        name = rejection.format
        if not rejection.data:
            return
        if not self._streams:
            self._streams[name] = self._first
        elif name not in self._streams:
            self.paths.append(self._extra_path(name))
            self._streams[name] = self._stack.enter_context(whole_file(self.paths[-1]))
        self._streams[name].write(rejection.data + FORMATS[name].separator)

    def _extra_path(self, name: str) -> Path:
        """Find a name that is not in use, by an earlier file of rejects or by another output."""
        infixes = (name if n == 1 else f"{name}-{n}" for n in count(1))
        paths = (self._path.with_suffix(f".{infix}{self._path.suffix}") for infix in infixes)
        return next(
            path for path in paths if not path.exists() and path.resolve() not in self._outputs
        )
