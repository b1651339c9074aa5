"""Where a command's data goes: a file, or standard output."""

import gzip
import os
import sys
from collections.abc import Iterable
from pathlib import Path

from finrda.files import whole_file

_CLOSED_PIPE = 141  # as a shell reports SIGPIPE


def write(blocks: Iterable[bytes], path: Path | None) -> None:
    if path is None or str(path) == "-":
        _to_stdout(blocks)
        return
    with whole_file(path) as stream:
        if path.suffix.lower() == ".gz":
            # Without a name and a time, the same input gives the same bytes.
            with gzip.GzipFile("", "wb", 6, stream, mtime=0) as archive:
                archive.writelines(blocks)
        else:
            stream.writelines(blocks)


def _to_stdout(blocks: Iterable[bytes]) -> None:
    try:
        sys.stdout.buffer.writelines(blocks)
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python would try the buffer again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(_CLOSED_PIPE)
        raise
