"""The `finrda load` command."""

from pathlib import Path
from typing import Annotated

import typer

from finrda.cli.options import (
    Inputs,
    Options,
    OutputOptions,
    RuleOptions,
    RunOptions,
    shared_options,
)


@shared_options(OutputOptions, RuleOptions, RunOptions, without=["profile", "language", "cluster"])
def load(
    options: Options,
    inputs: Inputs,
    db: Annotated[Path, typer.Option(metavar="DIR", help="The store's folder: new, or a store.")],
) -> None:
    """Fill a store that query and serve open at once.

    INPUT is MARC or RDF, and replaces what the store held; a load that fails leaves it as it was.
    The records are checked too, so that the site can show their findings.
    """
    from finrda.cli.stores import StoreInput

    source = StoreInput(inputs, options, options.checks())
    triples = source.fill(db)
    if not options.quiet:
        typer.echo(f"{db} holds {triples:,} triples, with the concepts' ancestors.", err=True)
    raise typer.Exit(source.has_rejections)
