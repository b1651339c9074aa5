"""Stores for tests, and the commands run in the test's own process."""

import csv
import io
from contextlib import contextmanager

from typer.testing import CliRunner

from finrda.cli import app
from finrda.store.dataset import Dataset
from finrda.store.folder import reading
from support import EXAMPLES, STARTER, dedented

CATALOGUE = [EXAMPLES / "agents.txt", EXAMPLES / "publications.txt", "--vocab", STARTER]


def command(*arguments, stdin=None):
    return CliRunner().invoke(app, list(map(str, arguments)), stdin, catch_exceptions=False)


def loaded(folder, *arguments):
    assert command("load", *arguments, "--db", folder, "--jobs", 1).exit_code == 0
    return folder


def written(path, marc):
    path.write_text(dedented(marc), encoding="utf-8")
    return path


def rows(*arguments, stdin=None):
    """The answer of `finrda query`, without its header."""
    output = command("query", *arguments, "--format", "csv", stdin=stdin).stdout
    return [tuple(row) for row in csv.reader(io.StringIO(output))][1:]


@contextmanager
def dataset_in(folder):
    with reading(folder) as generation:
        yield Dataset(generation)
