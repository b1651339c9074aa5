"""Decide whether standard error is a log, in which progress and events start with the time."""

import os
import stat
import sys
import time
from contextvars import ContextVar

_is_kept = ContextVar("is_kept", default=False)
_is_quiet = ContextVar("is_quiet", default=False)


def begin(wanted: bool | None, quiet: bool) -> None:
    """Follow --timestamps or --no-timestamps. Without either, only a file is a log.

    A pipe often leads to a program that reads the lines, and systemd's journal has its own times.
    """
    if wanted is None:
        try:
            wanted = stat.S_ISREG(os.fstat(sys.stderr.fileno()).st_mode)
        except (AttributeError, OSError, ValueError):  # it is closed, or not a real stream
            wanted = False
    _is_kept.set(wanted)
    _is_quiet.set(quiet)


def is_kept() -> bool:
    """Tell whether standard error is a log."""
    return _is_kept.get()


def wants_ending(status: object) -> bool:
    """Tell whether the run's end is logged. That of a quiet run is, only if it failed."""
    return is_kept() and (bool(status) or not _is_quiet.get())


def stamp() -> str:
    """Return the local time that starts a log's line, or nothing if there is no log."""
    now = time.strftime("%Y-%m-%dT%H:%M:%S%z")
    return f"{now[:-2]}:{now[-2:]} " if is_kept() else ""
