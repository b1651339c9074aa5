"""A command starts quickly, since it imports only the libraries that it needs."""

import subprocess
import sys

import pytest

from support import ROOT


@pytest.mark.parametrize(
    ("arguments", "heavy"),
    [
        (["--help"], "rdflib pyshacl pyoxigraph lxml requests starlette"),
        (["convert", "examples/agents.txt"], "rdflib pyshacl requests starlette distributed"),
    ],
)
def test_heavy_libraries_wait_until_they_are_needed(arguments, heavy):
    command = [sys.executable, "-X", "importtime", "-m", "finrda", *arguments]
    log = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "typer" in loaded
    assert loaded.intersection(heavy.split()) == set()
