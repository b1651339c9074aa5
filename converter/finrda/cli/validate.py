"""The `finrda validate` command."""

from contextlib import closing, nullcontext
from pathlib import Path
from typing import Annotated

import typer

from finrda.cli.options import (
    Inputs,
    Options,
    ReportOptions,
    RuleOptions,
    RunOptions,
    shared_options,
)
from finrda.cli.output import STDOUT, finish, tell
from finrda.translations import Translator


@shared_options(RuleOptions, ReportOptions, RunOptions, fail_on="violation")
def validate(
    options: Options,
    inputs: Inputs,
    decisions: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="List the choices for `fix` in a CSV file. Its decisions stay."
        ),
    ] = None,
) -> None:
    """Check MARC records, or RDF that finrda wrote, against the guidelines."""
    from finrda.cli.session import Session
    from finrda.reports.decisions_writer import writing_decisions

    outputs = [path for path in (None if options.quiet else STDOUT, decisions) if path]
    session = Session.prepare(inputs, options, None, outputs)
    session.decisions = decisions
    with (
        writing_decisions(decisions, options.language) if decisions else nullcontext() as choices,
        closing(session.batches(with_findings=bool(decisions))) as batches,
    ):
        for batch in batches:
            if choices:
                choices.add(batch.findings)
    session.print_results(findings_to_stdout=True)
    if choices and not options.quiet:
        words = Translator("terminal", options.language)
        tell(words("choices", choices.choices, str(decisions), choices.undecided))
    finish(session.failure, options.quiet)
