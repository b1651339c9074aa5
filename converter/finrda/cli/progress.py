"""Show how far a command is, and the time left: as a bar on a terminal, or as lines in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from finrda.cli import log
from finrda.cli.output import message_language, shown, tell_when
from finrda.core.results import Progress
from finrda.translations import Translator
from finrda.translations.messages import Message

_LOG_SECONDS = 30  # between the lines of one stage
_SETTLING_SECONDS = 1  # before which the speed is not known


class Stage:
    """The stage that a command is in, with the speed that it has had so far."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self.name = ""
        self._clock = clock
        self._start = self._logged = 0.0
        self._done_at_start = 0

    def enter(self, name: str, done: int) -> bool:
        """Start to time the stage, if it is a new one. Return whether it is."""
        if is_new := name != self.name:
            self.name, self._start, self._done_at_start = name, self._clock(), done
        return is_new

    def status(self, done: int, total: int | None) -> str:
        """Return the count, and where the total is known, the share and the stage's time left."""
        words = Translator("terminal", message_language.get())
        if not total:
            return words.number(done)
        text = words("share_done", done, min(100 * done // total, 100))
        seconds, gained = self._clock() - self._start, done - self._done_at_start
        if seconds < _SETTLING_SECONDS or gained <= 0 or done >= total:
            return text
        left = timedelta(seconds=round(seconds * (total - done) / gained))
        return words("time_left", text, str(left))

    def log(self, name: str, done: int, total: int | None) -> None:
        """Write a line when a stage starts, and now and then while it lasts."""
        if self.enter(name, done) or self._clock() - self._logged >= _LOG_SECONDS:
            self._logged = self._clock()
            tell_when("{}: {}", name, self.status(done, total))


@contextmanager
def progress_bar(quiet: bool) -> Iterator[Progress]:
    """Yield a function that shows the progress. It does nothing if quiet, or in a pipe."""
    if not quiet and log.is_kept():
        yield Stage().log
    elif not quiet and sys.stderr.isatty():
        yield from _bar()
    else:
        yield lambda stage, done, total: None


def _bar() -> Iterator[Progress]:
    from rich import console  # late, since only a terminal needs it
    from rich import progress as rich

    # A refreshing thread would keep the workers from being forked.
    bar = rich.Progress(
        "{task.description}",
        rich.BarColumn(bar_width=24),
        "{task.fields[status]}",
        console=console.Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    stage = Stage()

    def update(name: str, done: int, total: int | None) -> None:
        if stage.enter(name, done):
            # A task cannot lose its total, so each stage has its own.
            for task in bar.task_ids:
                bar.remove_task(task)
            bar.add_task(shown(name), total=total, status="")
        status = stage.status(done, total)
        bar.update(bar.task_ids[0], status=status, completed=done, total=total, refresh=True)

    with bar:
        bar.add_task(shown(Message("Reading")), total=None, status="0")
        yield update
