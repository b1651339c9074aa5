"""The progress bar of the commands."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from finrda.core.results import Progress


@contextmanager
def progress_bar(quiet: bool) -> Iterator[Progress]:
    """Yield a function that updates the bar. It does nothing if quiet, or without a terminal."""
    if quiet or not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich import console  # late, since only a terminal needs it
    from rich import progress as rich

    columns = "{task.description}", rich.BarColumn(), "{task.completed:,}", rich.TimeElapsedColumn()
    # A refreshing thread would keep the workers from being forked.
    with rich.Progress(
        *columns,
        console=console.Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task("Reading", total=None)
        yield lambda stage, done, total: bar.update(
            task, description=stage, completed=done, total=total, refresh=True
        )
