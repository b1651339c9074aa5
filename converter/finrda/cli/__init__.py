"""The `finrda` command line, with one module for each command.

A command imports the packages that do its work inside its function. So `--help` starts quickly,
and no command waits for the libraries of another.
"""

import gc
import os
import signal
import sqlite3
import sys
from typing import Annotated, NoReturn

import typer

from finrda.cli import (
    convert,
    fix,
    harvest,
    history,
    load,
    log,
    publish,
    query,
    reconcile,
    rollback,
    rules,
    serve,
    validate,
    vocab,
)
from finrda.cli.options import with_settings
from finrda.cli.output import set_language, tell_failure, tell_when, tolerate_narrow_encodings
from finrda.cli.parsing.command import Command, Group
from finrda.core.job import OBJECTS_BETWEEN_COLLECTIONS
from finrda.errors import FinrdaError
from finrda.translations.messages import Message, from_library, message_of

app = typer.Typer(
    cls=Group,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    convert.convert,
    validate.validate,
    fix.fix,
    rules.rules,
    harvest.harvest,
    publish.publish,
    history.history,
    rollback.rollback,
    load.load,
    query.query,
    serve.serve,
    reconcile.reconcile,
):
    app.command(cls=Command)(with_settings(command))
app.add_typer(vocab.app, name="vocab")


def _show_version(context: typer.Context, wanted: bool) -> None:
    if wanted and not context.resilient_parsing:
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

    \b
    Exit status:
      0  done
      1  a record was rejected, or a finding reached --fail-on;
         publish then leaves the store alone
      2  the job could not run
      3  publish --hold-back held a record back, and published the rest
    """
    set_language("en")  # until the command's --lang is read


def main() -> None:
    """Run the command line, and turn any error into one line of text and an exit status."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    tolerate_narrow_encodings()
    # Turn these signals into a normal exit, which removes the half-written files.
    for name in ("SIGTERM", "SIGHUP"):
        if (number := getattr(signal, name, None)) and signal.getsignal(number) is signal.SIG_DFL:
            signal.signal(number, lambda received, frame: _fail(Message("stopped"), 128 + received))
    try:
        _run()
    except SystemExit as end:
        if log.wants_ending(end.code):
            tell_when("Ended with exit status {}", int(end.code or 0))
        raise
    finally:
        gc.freeze()  # or else Python would search all objects for cycles as it exits


def _run() -> None:
    try:
        app()
    except Exception as error:
        if os.environ.get("FINRDA_DEBUG"):
            raise
        _fail(_error_message(error), 2)
    except SystemExit as end:
        if end.code == 130:
            _fail(Message("interrupted"), 130)
        raise


def _error_message(error: Exception) -> str:
    if isinstance(error, FinrdaError):
        return message_of(error)
    if isinstance(error, OSError):
        cause = from_library(error.strerror or str(error))
        return Message("{}: {}", error.filename, cause) if error.filename else cause
    if isinstance(error, sqlite3.OperationalError):
        return Message(
            "{}; is there room in the temporary folder (TMPDIR) and in FINRDA_HOME?", error
        )
    if isinstance(error, MemoryError):
        return Message("out of memory")
    return Message("internal error, {}; FINRDA_DEBUG=1 shows where, for a bug report", repr(error))


def _fail(cause: str, status: int) -> NoReturn:
    tell_failure(cause)
    sys.exit(status)
