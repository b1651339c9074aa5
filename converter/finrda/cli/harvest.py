"""The `finrda harvest` command."""

from pathlib import Path
from typing import Annotated

import typer

from finrda.cli.options import Quiet
from finrda.cli.output import tell, tell_when
from finrda.cli.progress import progress_bar


def harvest(
    url: Annotated[str, typer.Argument(metavar="URL", help="The repository's base URL.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to keep up to date.")
    ],
    prefix: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The metadata prefix.  [default: the best MARC offered]"),
    ] = None,
    set_spec: Annotated[
        str | None, typer.Option("--set", metavar="SPEC", help="Keep only the records of this set.")
    ] = None,
    full: Annotated[
        bool, typer.Option("--full", help="Fetch everything again, and drop what is not there.")
    ] = False,
    quiet: Quiet = False,
) -> None:
    """Copy a catalogue from OAI-PMH into a folder.

    The first run fetches every record, and later runs the changes and deletions. convert, validate
    and publish read the folder as the catalogue's current state. It changes only when a harvest
    is complete; after a failure or a kill, run the same command again. The folder remembers
    --prefix and --set.
    """
    from finrda.harvesting.run import harvest as run_harvest

    with progress_bar(quiet) as progress:
        changed, deleted, current = run_harvest(
            url,
            output,
            prefix=prefix,
            set_spec=set_spec,
            full=full,
            tell=tell_when,
            progress=progress,
        )
    if not quiet:
        tell(
            "{}: {:,} new or changed, {:,} deleted; {:,} in all", output, changed, deleted, current
        )
