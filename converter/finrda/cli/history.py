"""The `finrda history` command."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from finrda.cli.options import Language
from finrda.cli.output import destination, write
from finrda.cli.store_options import StateFile
from finrda.errors import FinrdaError
from finrda.system.files import refuse_overwriting


def history(
    state: StateFile,
    number: Annotated[
        int | None, Argument(metavar="[RUN]", help="The run whose changes to show.")
    ] = None,
    format: Annotated[
        Literal["text", "json", "html", "patch"] | None,
        Option(help="html is for all runs, patch for one.  [default: by --output, or text]"),
    ] = None,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="FILE", help="[default: standard output]"),
    ] = None,
    language: Language = "en",
) -> None:
    """List the runs of publish and rollback, or show what one of them changed.

    The list has each run's outcome, the agents and titles that it added, changed, removed and held
    back, and its findings. A run's own view names them, with the elements that changed.
    """
    from finrda.publishing import history_views as views
    from finrda.publishing.history import History
    from finrda.publishing.history_page import history_page
    from finrda.publishing.state import read_state, state_files
    from finrda.reports.terminal import printable

    by_suffix = {".json": "json", ".html": "html", ".rdfp": "patch"}
    chosen = format or by_suffix.get(destination(output).suffix.lower(), "text")
    if chosen == "patch" and number is None:
        raise FinrdaError("--format patch shows the changes of one run; give its number")
    if chosen == "html" and number is not None:
        raise FinrdaError("--format html shows all the runs; give no number")
    refuse_overwriting(state_files(state), [destination(output)])
    with read_state(state) as published:
        past = History(published)
        if chosen == "html":
            lines = history_page(past.runs(), published.graph, language)
        elif number is None:
            lines = (views.runs_json if chosen == "json" else views.runs_text)(
                past.runs(), language
            )
        elif chosen == "patch":
            lines = views.run_patch(past, past.run(number))
        else:
            view = views.run_json if chosen == "json" else views.run_text
            lines = view(past, past.run(number), language)
        if chosen == "text":
            lines = map(printable, lines)
        write(_in_blocks(lines), output)


def _in_blocks(lines: Iterator[str]) -> Iterator[bytes]:
    while block := list(islice(lines, 1000)):
        yield "\n".join([*block, ""]).encode()
