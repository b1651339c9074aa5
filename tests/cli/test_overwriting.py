"""No output may replace an input or another output."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import finrda_shapes
from finrda.cli import app, output
from finrda.errors import FinrdaError
from support import EXAMPLES, STARTER

PUBLISH = "publish --all-data --graph urn:x:g --store http://127.0.0.1:1"
READS = "in.txt folder --baseline old.csv --vocab terms.tsv --shapes own.ttl"
INPUTS = [
    "in.txt",
    "folder/a/b.txt",
    "folder/.harvest/state.sqlite",
    "old.csv",
    "terms.tsv",
    "own.ttl",
]
WRITERS = ["convert --format nt -o", "convert --rejects", "validate --report", f"{PUBLISH} --state"]


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in INPUTS:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(STARTER if name == "terms.tsv" else EXAMPLES / "agents.txt", name)


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def refusal(command):
    before = contents()
    error = CliRunner().invoke(app, command.split()).exception
    assert isinstance(error, FinrdaError)
    assert contents() == before
    return str(error)


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("name", INPUTS)
def test_no_output_replaces_an_input_under_any_name(writer, name):
    Path("soft.csv").symlink_to(name)
    Path("hard.csv").hardlink_to(name)
    for alias in (name, f"folder/../{name}", "soft.csv", "hard.csv"):
        assert "is an input" in refusal(f"{writer} {alias} {READS}")


@pytest.mark.parametrize("writer", WRITERS)
def test_two_outputs_are_not_one_file(writer):
    Path("link.csv").symlink_to("new.csv")
    assert "is another output" in refusal(f"{writer} link.csv --report new.csv in.txt")


def test_the_lock_of_a_state_replaces_no_input():
    shutil.copy("in.txt", "state.lock")
    assert "is an input" in refusal(f"{PUBLISH} --state state state.lock")


def test_an_export_does_not_replace_the_shapes_that_it_is_made_of(monkeypatch):
    monkeypatch.setattr(output, "write", lambda *arguments: None)  # a failure must not harm them
    Path("all.ttl").symlink_to(next(Path(finrda_shapes.__file__).parent.glob("*.ttl")))
    assert "is an input" in refusal("rules --export all.ttl")


@pytest.mark.parametrize("command", ["convert in.txt", "validate in.txt", "query in.txt ASK{}"])
def test_standard_output_is_not_appended_to_an_input(command):
    before = contents()
    with Path("in.txt").open("ab") as stream:
        words = [sys.executable, "-m", "finrda", *command.split()]
        done = subprocess.run(words, stdout=stream, stderr=subprocess.PIPE, check=False)
    assert b"is an input" in done.stderr
    assert contents() == before


def test_standard_output_may_go_to_a_new_file_in_an_input_folder():
    with Path("folder/out.ttl").open("wb") as stream:
        words = [sys.executable, "-m", "finrda", "convert", "folder"]
        subprocess.run(words, stdout=stream, check=True)
    assert "@prefix" in Path("folder/out.ttl").read_text("utf-8")


def test_rejects_of_a_second_format_avoid_the_other_outputs():
    Path("a.xml").write_text("<record><leader>")
    Path("b.json").write_text('{"leader": "x", "fields": [')
    command = "convert in.txt a.xml b.json --jobs 1 --format nt -o r.json.nt --rejects r.nt"
    CliRunner().invoke(app, command.split())
    assert Path("r.json.nt").read_text("utf-8").startswith("<")
    assert Path("r.json-2.nt").read_text("utf-8").startswith('{"leader"')


@pytest.mark.parametrize("writer", [*WRITERS, "fix -o", "validate --decisions"])
@pytest.mark.parametrize(("name", "option"), [("my.toml", "--config my.toml"), ("finrda.toml", "")])
def test_the_settings_file_is_kept(writer, name, option):
    Path(name).write_text("jobs = 1\n")
    refusal(f"{writer} {name} in.txt {option}")
