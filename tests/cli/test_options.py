from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from finrda.cli.options import Options, ReportOptions, RuleOptions, shared_options


def invoke(*arguments):
    """The exit status of a command with two groups, and the arguments that it was called with."""
    app, calls = typer.Typer(), []

    @app.command()
    @shared_options(RuleOptions, ReportOptions, without=["language"], fail_on="warning")
    def command(options: Options, language: str = "sv") -> None:
        calls.append((options, language))

    return CliRunner().invoke(app, arguments).exit_code, calls


def test_options_that_are_not_given_have_their_defaults():
    assert invoke() == (0, [(Options(fail_on="warning"), "sv")])


def test_the_values_of_all_the_groups_arrive_together():
    expected = Options(only=["A*", "B*"], report=[Path("r.csv")], fail_on="never")
    arguments = "--only", "A*", "--report", "r.csv", "--only", "B*", "--fail-on", "never"
    assert invoke(*arguments) == (0, [(expected, "sv")])


@pytest.mark.parametrize("arguments", [("--public",), ("--lang", "fi")])
def test_other_groups_and_omitted_options_are_refused(arguments):
    assert invoke(*arguments) == (2, [])


def test_a_command_may_declare_an_omitted_name_itself():
    assert invoke("--language", "de") == (0, [(Options(fail_on="warning"), "de")])
