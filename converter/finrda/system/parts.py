"""The folder in which workers keep a run's records and output, out of the main process's way."""

import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from finrda.system.files import errors_naming

Part = bytes | Path  # the data itself, if the run has no folder that its workers can reach


@contextmanager
def parts_folder(can_share: Callable[[Path], bool]) -> Iterator[Path | None]:
    """Make a folder in TMPDIR, if the workers can share it. Only this user can open it."""
    folder = Path(tempfile.mkdtemp(prefix="finrda-")).absolute()
    try:
        if not (is_shared := can_share(folder)):
            folder.rmdir()
        yield folder if is_shared else None
    finally:
        remove_folder(folder)


def remove_folder(folder: Path) -> None:
    """Remove a run's folder. It is renamed first, so that a late worker cannot add to it."""
    with suppress(OSError):
        shutil.rmtree(folder.rename(folder.with_suffix(".ended")), ignore_errors=True)


def put(path: Path | None, data: bytes) -> Part:
    """Keep data in a file of the run's folder, if there is one."""
    if path is None or not data:
        return data
    with errors_naming(path):
        path.write_bytes(data)
    return path


def get(part: Part) -> bytes:
    """Return a part's data."""
    return part if isinstance(part, bytes) else part.read_bytes()


def take(part: Part) -> bytes:
    """Return a part's data, and remove its file."""
    data = get(part)
    if isinstance(part, Path):
        part.unlink()
    return data
