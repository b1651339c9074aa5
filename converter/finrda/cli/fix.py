"""The `finrda fix` command."""

from contextlib import closing
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Annotated, Literal

import typer

from finrda.cli.options import (
    Inputs,
    Options,
    ReportOptions,
    RuleOptions,
    RunOptions,
    shared_options,
)
from finrda.cli.output import destination, tell, write
from finrda.errors import FinrdaError


@shared_options(RuleOptions, ReportOptions, RunOptions)
def fix(
    options: Options,
    inputs: Inputs,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Where to write; .gz compresses."),
    ] = None,
    to: Annotated[
        Literal["marcxml", "iso2709", "aleph", "json", "mrk", "text"] | None,
        typer.Option(help="The output's format. By default it is the input's."),
    ] = None,
    unsafe: Annotated[
        bool, typer.Option("--unsafe", help="Also change headings' words and add facts.")
    ] = False,
    changed_only: Annotated[
        bool, typer.Option("--changed-only", help="Write only the changed records, for loading.")
    ] = False,
    diff: Annotated[
        bool, typer.Option("--diff", help="Show the changes, and write no records.")
    ] = False,
) -> None:
    """Correct MARC records, and write them back as MARC.

    Only the fixes that keep the meaning are made, unless --unsafe or --decisions allows more.
    --report lists the findings that are left.
    """
    from finrda.cli.session import Session
    from finrda.core.fixing import DIFF, Fixing
    from finrda.fixing.output import document
    from finrda.reports.summary import fix_lines

    if not output and not diff:
        raise FinrdaError("give -o FILE for the corrected records, or --diff to see the changes")
    output = None if diff else output
    session = Session.prepare(inputs, options, None, [destination(output)])
    rules = tuple(options.only), tuple(options.skip)
    fixing = Fixing(DIFF if diff else to or "", unsafe, changed_only, *rules)
    is_checked = options.report or options.fail_on or options.baseline
    checks = session.job.checks if is_checked else None
    session.job = replace(session.job, checks=checks, fixing=fixing)
    with closing(session.batches()) as batches:
        pieces = (batch.marc for batch in batches)
        first = next(pieces, b"")  # by now the input's format is known
        assert session.job.fixing
        write(document(chain([first], pieces), session.job.fixing.to), output)
    session.print_results()
    for line in () if options.quiet else fix_lines(session.summary, options.language):
        tell(line)
    raise typer.Exit(session.has_failed)
