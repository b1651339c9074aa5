"""`finrda vocab`"""

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer(help="Manage the vocabularies that every run links to.", no_args_is_help=True)


@app.command()
def load(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="SKOS or TSV files.")],
) -> None:
    """Index vocabulary files for every later run. Each replaces its earlier copy."""
    from finrda.vocabularies import cache

    for path in cache.load(files):
        typer.echo(_described(path), err=True)


@app.command()
def status() -> None:
    """Show the vocabularies that are loaded."""
    from finrda.vocabularies import cache

    described = [_described(path) for path in cache.loaded_indexes()]
    typer.echo("\n".join(described) or "No vocabularies are loaded.")


def _described(path: Path) -> str:
    from finrda.vocabularies.index import Index

    about = Index(path).about
    return f"{path.stem}: {int(about['concepts']):,} concepts from {about['origin']}"
