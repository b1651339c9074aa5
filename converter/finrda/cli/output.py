"""Write a command's data to a file or standard output, and its messages to standard error."""

import codecs
import gzip
import io
import os
import shutil
import sys
import textwrap
from collections.abc import Iterable
from contextvars import ContextVar
from pathlib import Path

import typer

from finrda.cli import log
from finrda.errors import FinrdaError
from finrda.system.files import whole_file
from finrda.translations.messages import Message, from_library, worded

STDOUT = Path("/dev/stdout")  # the shell may have sent it to a file
_CLOSED_PIPE = 141  # as a shell reports SIGPIPE

message_language = ContextVar("message_language", default="en")


def tolerate_narrow_encodings() -> None:
    """Write a character that the output's encoding lacks in ASCII, as Windows-1252 lacks `→`."""

    def in_ascii(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        text = error.object[error.start : error.end].replace("→", "->")
        return text.encode("ascii", "backslashreplace").decode(), error.end

    codecs.register_error("finrda-ascii", in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="finrda-ascii")


def set_language(language: str | None) -> str | None:
    """Make --lang the language of notes, progress and errors, which outlive the command."""
    message_language.set(language or "en")
    return language


def shown(message: str) -> str:
    """Word a message in the language of --lang."""
    return worded(message, message_language.get())


def tell(key: str, *arguments: object) -> None:
    """Print a message to standard error, without the control characters of any text it quotes."""
    _print(shown(Message(key, *arguments)))


def tell_when(key: str, *arguments: object) -> None:
    """Tell of something that happens during the run. In a log, the line starts with the time.

    Results go through `tell` instead, since scripts find their lines by how they start.
    """
    _print(log.stamp() + shown(Message(key, *arguments)))


def tell_failure(cause: str) -> None:
    """Say in one line why the command fails."""
    _print("finrda: " + shown(cause))


def finish(failure: str, quiet: bool) -> None:
    """Exit with status 1 if there is a failure. Without a summary to show it, say what it is."""
    if failure and quiet:
        tell_failure(failure)
    raise typer.Exit(bool(failure))


def _print(line: str) -> None:
    """Print a line. Only a terminal gets it wrapped, and never within a word, path or IRI."""
    from finrda.reports.terminal import printable  # late, to keep --help quick

    line = printable(line)
    if sys.stderr and sys.stderr.isatty():
        indent = " " * (len(line) - len(line.lstrip()) + 2)
        line = textwrap.fill(
            line,
            _terminal_width(),
            subsequent_indent=indent,
            break_long_words=False,
            break_on_hyphens=False,
        )
    typer.echo(line, err=True)


def _terminal_width() -> int:
    """Return the width of standard error's terminal, also when standard output is redirected."""
    try:
        return os.get_terminal_size(2).columns or shutil.get_terminal_size().columns
    except OSError:
        return shutil.get_terminal_size().columns


def destination(path: Path | None) -> Path:
    """Return the file that `write` sends its data to."""
    return STDOUT if path is None or str(path) == "-" else path


def write(blocks: Iterable[bytes], path: Path | None) -> None:
    """Write to `path`, gzipped if it ends in .gz. None and `-` mean standard output."""
    if (path := destination(path)) is STDOUT:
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
    if sys.stdout is None:
        raise FinrdaError("standard output is closed; give --output")
    for block in blocks:
        try:
            _write_all(block)
        except OSError as error:
            # Python would try the buffer again as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                sys.exit(_CLOSED_PIPE)
            raise FinrdaError("standard output: {}", from_library(error.strerror)) from None


def _write_all(block: bytes) -> None:
    """Write the whole block: under PYTHONUNBUFFERED, one call may write only a part."""
    rest = memoryview(block)
    while rest:
        rest = rest[sys.stdout.buffer.write(rest) or 0 :]
    sys.stdout.buffer.flush()
