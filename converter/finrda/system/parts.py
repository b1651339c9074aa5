"""Data on its way between a run's processes: in a file if they share a folder, or as it is."""

import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from finrda.system.files import errors_naming

Part = bytes | Path  # the data itself, if the run has no folder that its workers can reach


def remove_folder(folder: Path) -> None:
    """Remove a run's folder. It is renamed first, so that a late worker cannot add to it."""
    with suppress(OSError):
        shutil.rmtree(folder.rename(folder.with_suffix(".ended")), ignore_errors=True)


def put(folder: Path | None, data: bytes) -> Part:
    """Keep data in a file of the run's folder, if there is one."""
    if folder is None or not data:
        return data
    path = folder / f"{secrets.token_hex(8)}.part"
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
