"""The `finrda` command. Each command has a module, and imports what is heavy only when it runs."""

import gc
import os
import signal
import sys
from typing import Annotated, NoReturn

import typer

from finrda.cli import convert, harvest, load, publish, query, rules, serve, validate, vocab
from finrda.errors import FinrdaError

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(convert.convert)
app.command()(validate.validate)
app.command()(rules.rules)
app.command()(harvest.harvest)
app.command()(publish.publish)
app.command()(load.load)
app.command()(query.query)
app.command()(serve.serve)
app.add_typer(vocab.app, name="vocab")


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"finrda {version('finrda')}")
        raise typer.Exit


@app.callback()
def finrda(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """Convert MARC 21 to RDA/RDF, and check it against the Finnish cataloguing guidelines.

    Exit status: 0 done; 1 a record was rejected, or a finding reached --fail-on, and publish then
    leaves the store alone; 2 the job could not run.
    """


def main() -> None:
    # A run makes a great many objects and few cycles, so collecting seldom saves much time.
    gc.set_threshold(100_000)
    # Exiting, unlike dying, removes the half-written files.
    for name in ("SIGTERM", "SIGHUP"):
        if (ending := getattr(signal, name, None)) and signal.getsignal(ending) is signal.SIG_DFL:
            signal.signal(ending, lambda number, frame: _fail("stopped", 128 + number))
    try:
        app()
    except Exception as error:
        if os.environ.get("FINRDA_DEBUG"):
            raise
        _fail(_explained(error), 2)
    except SystemExit as end:
        if end.code == 130:
            _fail("interrupted", 130)
        raise


def _explained(error: Exception) -> str:
    import sqlite3

    if isinstance(error, FinrdaError):
        return str(error)
    if isinstance(error, OSError):
        return (
            f"{error.filename}: {error.strerror}"
            if error.filename
            else str(error.strerror or error)
        )
    if isinstance(error, sqlite3.OperationalError):
        return f"{error}; is there room in the temporary folder (TMPDIR) and in FINRDA_HOME?"
    if isinstance(error, MemoryError):
        return "out of memory"
    return f"internal error, {error!r}; FINRDA_DEBUG=1 shows where, for a bug report"


def _fail(cause: str, status: int) -> NoReturn:
    print(f"finrda: {' '.join(cause.splitlines())}", file=sys.stderr)
    sys.exit(status)
