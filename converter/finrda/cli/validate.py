"""The `finrda validate` command."""

import typer

from finrda.cli.options import (
    Inputs,
    Options,
    ReportOptions,
    RuleOptions,
    RunOptions,
    shared_options,
)
from finrda.cli.output import STDOUT


@shared_options(RuleOptions, ReportOptions, RunOptions, fail_on="violation")
def validate(options: Options, inputs: Inputs) -> None:
    """Check MARC records, or RDF that finrda wrote, against the guidelines."""
    from finrda.cli.session import Session

    session = Session.prepare(
        inputs, options, syntax=None, outputs=[] if options.quiet else [STDOUT]
    )
    for _ in session.batches():
        pass
    session.print_results(findings_to_stdout=True)
    raise typer.Exit(session.has_failed)
