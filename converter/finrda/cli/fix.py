"""The `finrda fix` command."""

from collections.abc import Generator, Iterable
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import chain, count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from finrda.cli.completion import rule_ids
from finrda.cli.options import (
    Inputs,
    Options,
    ReportOptions,
    RuleOptions,
    RunOptions,
    shared_options,
)
from finrda.cli.output import STDOUT, destination, finish, tell, write
from finrda.errors import FinrdaError

if TYPE_CHECKING:
    from finrda.cli.session import Session
    from finrda.core.results import Batch

_FORMATS_BY_SUFFIX = {
    ".xml": ["marcxml"],
    ".marcxml": ["marcxml"],
    ".mrc": ["iso2709"],
    ".marc": ["iso2709"],
    ".seq": ["aleph"],
    ".json": ["json", "melinda-json"],
    ".mrk": ["mrk"],
}


@shared_options(RuleOptions, ReportOptions, RunOptions)
def fix(
    options: Options,
    inputs: Inputs,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Where to write; - is standard output."
        ),
    ] = None,
    to: Annotated[
        Literal["marcxml", "iso2709", "aleph", "json", "melinda-json", "mrk", "text"] | None,
        typer.Option(help="The output's format. By default it is the input's."),
    ] = None,
    unsafe: Annotated[
        bool, typer.Option("--unsafe", help="Also change headings' words and add facts.")
    ] = False,
    accept: Annotated[
        list[str] | None,
        typer.Option(
            metavar="GLOB",
            help="Also make these rules' unsafe fixes and one-candidate choices. Repeatable.",
            autocompletion=rule_ids,
        ),
    ] = None,
    decisions: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Also make the choices in this file from `validate`."),
    ] = None,
    changed_only: Annotated[
        bool, typer.Option("--changed-only", help="Write only the changed records, for loading.")
    ] = False,
    modified_by: Annotated[
        str, typer.Option(metavar="ISIL", help="Add this library to 040 ‡d of the changed records.")
    ] = "",
    diff: Annotated[
        bool, typer.Option("--diff", help="Show the changes, and write no records.")
    ] = False,
) -> None:
    """Correct MARC records, and write them back as MARC.

    Only the fixes that keep the meaning are made, unless --unsafe, --accept or --decisions allows
    more. --report lists the findings that are left.
    """
    from finrda.cli.session import Session
    from finrda.core.fixing import DIFF, Fixing
    from finrda.fixing.choices import accepted_rules
    from finrda.fixing.modifying_agency import checked_isil
    from finrda.fixing.output import document
    from finrda.reports.decisions import read_decisions

    if not output and not diff:
        raise FinrdaError("give -o FILE for the corrected records, or --diff to see the changes")
    target = STDOUT if diff else destination(output)
    session = Session.prepare(inputs, options, None, [target], [decisions] if decisions else [])
    session.decisions = decisions
    fixing = Fixing(
        DIFF if diff else to or "",
        unsafe,
        changed_only,
        tuple(options.only),
        tuple(options.skip),
        accepted=accepted_rules(accept or ()),
        modified_by=checked_isil(modified_by),
        language=options.language,
    )
    decided = read_decisions(decisions, fixing, session.job) if decisions else None
    is_checked = options.report or options.fail_on or options.baseline
    checks = session.job.checks if is_checked else None
    session.job = replace(session.job, checks=checks, fixing=decided.fixing if decided else fixing)
    with closing(session.batches()) as batches, closing(_pieces(batches, session)) as pieces:
        first = next(pieces, b"")  # by now the input's format is known
        assert session.job.fixing
        _warn_of_suffix(target, session.job.fixing.to)
        write(document(chain([first], pieces), session.job.fixing.to), target)
    session.print_results()
    for note in decided.unused(session.summary.fixes.decided) if decided else ():
        tell(note)
    finish(session.failure, options.quiet)


def _warn_of_suffix(target: Path, to: str) -> None:
    suffix = Path(target.name.lower().removesuffix(".gz")).suffix
    if to and to not in (usual := _FORMATS_BY_SUFFIX.get(suffix, [to])):
        tell("Warning: {} is written as {}. For {}, give --to {}.", target, to, suffix, usual[0])


def _pieces(batches: Iterable["Batch"], session: "Session") -> Generator[bytes, None, None]:
    """Yield the output. A rejected record that it cannot hold is saved beside it."""
    from finrda.core.fixing import DIFF
    from finrda.reports.rejects import Rejects

    assert session.job.fixing
    is_wanted = not session.options.rejects and session.job.fixing.to != DIFF
    outputs, rejects, is_lost = session.outputs, None, False
    target = outputs[0]
    is_file = target is not STDOUT and (target.is_file() or not target.exists())
    with ExitStack() as stack:
        for batch in batches:
            for rejection in batch.set_aside if is_wanted else ():
                if is_file:
                    rejects = rejects or Rejects(_beside(target, outputs), stack, outputs)
                    rejects.add(rejection)
                else:
                    is_lost = True
            yield batch.marc
    if rejects:
        tell("Rejected records: {}", ", ".join(map(str, rejects.paths)))
    elif is_lost:
        tell("The output cannot hold the rejected records; --rejects FILE keeps them.")


def _beside(output: Path, outputs: Iterable[Path]) -> Path:
    """Name a file for the rejected records. They are in the input's format, not the output's."""
    names = (f"{output.name}.rejects{f'-{n}' if n > 1 else ''}" for n in count(1))
    paths = map(output.with_name, names)
    return next(path for path in paths if not path.exists() and path not in outputs)
