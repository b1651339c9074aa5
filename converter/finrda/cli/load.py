"""The `finrda load` command."""

from dataclasses import replace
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
from finrda.cli.output import finish, tell
from finrda.errors import FinrdaError
from finrda.translations.messages import Message


@shared_options(OutputOptions, RuleOptions, RunOptions, without=["profile", "language", "cluster"])
def load(
    options: Options,
    inputs: Inputs,
    db: Annotated[Path, typer.Option(metavar="DIR", help="The store's folder: new, or a store.")],
    all_data: Annotated[
        bool, typer.Option("--all-data", help="Let a public store hold all the data from now on.")
    ] = False,
) -> None:
    """Fill a store that query and serve open at once.

    INPUT is MARC or RDF, and replaces what the store held; a load that fails leaves it as it was.
    The records are checked too, so that the site can show their findings.

    A store that was loaded with --public stays public, with the same --keep, until --all-data is
    given. --keep none withholds the notes again.
    """
    from finrda.cli.stores import StoreInput
    from finrda.store.folder import is_store, read_manifest

    if all_data and options.public:
        raise FinrdaError("give either --public or --all-data, not both")
    if not all_data and is_store(db) and (earlier := read_manifest(db)).public:
        options = replace(options, public=True, keep=options.keep or earlier.keep)
        if not options.quiet:
            kept = Message(", with --keep {}", ",".join(options.keep)) if options.keep else ""
            tell("{} stays public{}. --all-data would load everything.", db, kept)
    source = StoreInput(inputs, options, options.checks())
    triples = source.fill(db)
    if not options.quiet:
        tell("{} holds {:,} triples, with the concepts' ancestors.", db, triples)
    finish(source.failure, options.quiet)
