"""The help, completion in real shells, and what a plain conversion imports."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typer.main import get_command
from typer.testing import CliRunner

from finrda.cli import app
from support import EXAMPLES, missing

ROOT = get_command(app)
COMMANDS = [*ROOT.commands, *(f"vocab {name}" for name in ROOT.commands["vocab"].commands)]


def help_of(name):
    done = CliRunner().invoke(app, [*name.split(), "--help"], terminal_width=78)
    assert done.exit_code == 0
    return done.stdout


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_examples_that_parse(name):
    section = help_of(name).split("Examples:\n")[1].split("\n\n")[0]
    examples = section.replace("\\\n", "").splitlines()
    assert examples
    for example in examples:
        assert example.startswith(f"  finrda {name}")
        context, words = ROOT.make_context("finrda", ["x"]), shlex.split(example)[1:]
        while hasattr(context.command, "commands"):
            word, *words = words
            context = context.command.commands[word].make_context(word, list(words), parent=context)


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_the_help_is_whole_and_has_no_python_in_it(name):
    text = help_of(name)
    assert not re.search(r"<\w|list\[|Path|None|x>=|\{[A-Z]|[a-z]\.\.\.$", text, re.MULTILINE)
    assert max(map(len, text.splitlines())) <= 80


def test_options_are_in_groups():
    groups = {part.split(":")[0]: part for part in help_of("publish").split("\n\n")}
    assert "--update-url URL" in groups["The store"]
    assert "--profile full|rda|kanto" in groups["What the RDF has"]
    assert "--skip GLOB" in groups["Rules"]


@pytest.mark.parametrize("option", ["--jobs 0", "--jobs 1.5", "--profile x", "--lang sv"])
def test_a_bad_value_names_its_option(option):
    done = CliRunner().invoke(app, ["convert", "x", *option.split()])
    assert done.exit_code == 2
    assert f"Invalid value for '{option.split()[0]}'" in done.stderr


def in_shell(shell, script, folder):
    if not shutil.which(shell):
        missing(f"needs {shell}")
    (folder / "finrda.toml").write_text("a fault here does not matter")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = {**os.environ, "PATH": path, "HOME": str(folder)}
    command = [shell, "-c", script]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout.decode()


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("v", ["validate", "vocab"]),
        ("convert --pro", ["--profile"]),
        ("convert x --profile ", ["full", "rda", "kanto"]),
        ("convert x --from marcx", ["marcxml"]),
        ("validate x --skip A043-max", ["A043-max-four"]),
        ("validate x --only A043-code,A043-max", ["A043-code,A043-max-four"]),
        ("rules A043-max", ["A043-max-four"]),
        ("query --list store died-a", ["died-abroad"]),
        ("query died-a", []),  # so the shell offers files
        ("vocab update yso", ["yso", "yso-paikat"]),
    ],
)
def test_completion_in_bash(tmp_path, line, offered):
    words = ["finrda", *line.split(" ")]
    script = f"""
        eval "$(finrda --show-completion)"
        COMP_WORDS=({shlex.join(words)}) COMP_CWORD={len(words) - 1}
        $(complete -p finrda | grep -o '_finrda[a-z_]*') finrda
        echo "${{COMPREPLY[@]}}"
    """
    assert in_shell("bash", script, tmp_path).split() == offered


def test_completion_in_fish(tmp_path):
    script = "finrda --show-completion | source; complete -C 'finrda rules A043-max'"
    assert in_shell("fish", script, tmp_path).split() == ["A043-max-four"]


def test_completion_in_zsh(tmp_path):
    # Only a terminal can press Tab, so this shows what `_arguments` is asked to offer.
    script = """
        autoload -U compinit; compinit -u; eval "$(finrda --show-completion)"
        _arguments() { echo "$@" }; words=(finrda rules A043-max) CURRENT=3; $_comps[finrda]
    """
    assert in_shell("zsh", script, tmp_path) == '*: :(("A043-max-four"))\n'


def test_a_plain_conversion_imports_no_library_that_it_does_not_use(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "finrda", "convert", "-q", "--jobs", "1"]
    done = subprocess.run([*command, EXAMPLES / "agents.txt"], capture_output=True, check=True)
    imported = set(re.findall(r"\| +([\w.]+)", done.stderr.decode()))
    assert "typer" in imported
    assert not imported & {"pydantic", "pyoxigraph", "rich", "rdflib", "requests"}
    assert not imported & {"finrda.pipeline.fixing", "finrda.validation", "finrda.reports.formats"}
