"""`finrda load`"""

from pathlib import Path
from typing import Annotated

import typer

from finrda.cli import options

Data = Annotated[
    list[Path],
    typer.Argument(metavar="DATA...", help="MARC or RDF files, or a folder that load filled."),
]


def load(
    inputs: options.Inputs,
    db: Annotated[Path, typer.Option(metavar="DIR", help="The store's folder: new, or a store.")],
    public: options.Public = False,
    base: options.Base = options.DEFAULT_BASE,
    vocab: options.Vocab = None,
    only: options.Only = None,
    skip: options.Skip = None,
    shapes: options.Shapes = None,
    engine: options.Engine = "pyshacl",
    from_format: options.From = "",
    encoding: options.Encoding = "",
    jobs: options.Jobs = None,
    quiet: options.Quiet = False,
) -> None:
    """Fill a store that query and serve open at once.

    INPUT is MARC or RDF, and replaces what the store held; a load that fails leaves it as it was.
    The records are checked too, so that the site can show their findings.
    """
    from finrda.cli.stores import Loading
    from finrda.core.job import checks_of

    checks = checks_of(only or (), skip or (), shapes or (), "en", engine)
    loading = Loading(inputs, public, base, vocab or (), from_format, encoding, jobs, quiet, checks)
    triples = loading.fill(db)
    if not quiet:
        typer.echo(f"{db} holds {triples:,} triples, with the concepts' ancestors.", err=True)
    raise typer.Exit(loading.has_rejections)
