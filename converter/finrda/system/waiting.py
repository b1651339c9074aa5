"""A queue that keeps its items on disk, so that memory stays flat."""

import pickle
import tempfile
from collections.abc import Iterator
from typing import Generic, TypeVar

Item = TypeVar("Item")
_IN_MEMORY = 1 << 20  # bytes


class Waiting(Generic[Item]):
    """Items that wait until all have been added, and are then read once."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        self._count = 0

    def __del__(self) -> None:
        self._file.close()

    def add(self, item: Item) -> None:
        """Put an item last."""
        pickle.dump(item, self._file)
        self._count += 1

    def __iter__(self) -> Iterator[Item]:
        self._file.seek(0)
        for _ in range(self._count):
            yield pickle.load(self._file)
