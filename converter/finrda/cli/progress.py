"""The progress bar of the commands."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from finrda.cli.output import message_language
from finrda.core.results import Progress
from finrda.core.translations import Translator
from finrda.core.translations.messages import translated


@contextmanager
def progress_bar(quiet: bool) -> Iterator[Progress]:
    """Yield a function that updates the bar. It does nothing if quiet, or without a terminal."""
    if quiet or not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich import console  # late, since only a terminal needs it
    from rich import progress as rich

    language = message_language.get()
    columns = (
        "{task.description}",
        rich.BarColumn(),
        "{task.fields[count]}",
        rich.TimeElapsedColumn(),
    )
    # A refreshing thread would keep the workers from being forked.
    with rich.Progress(
        *columns,
        console=console.Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task(translated("note", "Reading", language), total=None, count="0")
        number = Translator("terminal", language).number
        yield lambda stage, done, total: bar.update(
            task,
            description=translated("note", stage, language),
            count=number(done),
            completed=done,
            total=total,
            refresh=True,
        )
