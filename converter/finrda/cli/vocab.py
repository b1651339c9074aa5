"""The `finrda vocab` commands."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from finrda.cli import options
from finrda.cli.completion import vocabulary_names
from finrda.cli.output import tell, tell_when
from finrda.cli.parsing.command import Command, Group
from finrda.cli.progress import progress_bar
from finrda.errors import FinrdaError
from finrda.translations.messages import message_of

app = typer.Typer(
    cls=Group, help="Manage the vocabularies that every run links to.", no_args_is_help=True
)


@app.command(cls=Command)
@options.with_settings
def update(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME...]",
            help="yso, yso-paikat, mts, finaf (KANTO), ykl or udcs (UDC Summary).",
            autocompletion=vocabulary_names,
        ),
    ] = None,
    finto: Annotated[
        str, typer.Option(metavar="URL", help="Finto's REST API.")
    ] = "https://api.finto.fi/rest/v1",
    force: Annotated[
        bool, typer.Option("--force", help="Download anew, and take even a copy that seems cut.")
    ] = False,
    quiet: options.Quiet = False,
) -> None:
    """Download the vocabularies that have changed in Finto.

    Without names: YSO, YSO places and MTS, and any other that is loaded. A vocabulary
    that fails stays as it was, the others are updated, and the exit status is 2.
    """
    from finrda.system.http import Client
    from finrda.vocabularies.finto import Update, chosen

    failed = []
    with closing(Client(on_wait=tell_when)) as client:
        for name in chosen(names or ()):
            try:
                with progress_bar(quiet) as progress:
                    is_new = Update(name, finto, client, force, progress).run()
            except FinrdaError as error:
                tell(message_of(error))
                failed.append(name)
                continue
            if not quiet:
                tell("{}: updated" if is_new else "{}: already up to date", name)
    if failed:
        raise FinrdaError("not updated: {}; what was loaded stays in use", ", ".join(failed))


@app.command(cls=Command)
def load(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="SKOS or TSV files.")],
) -> None:
    """Index vocabulary files for every later run. Each replaces its earlier copy."""
    from finrda.vocabularies import cache

    for path in cache.load(files, tell):
        typer.echo(_index_status(path), err=True)


@app.command(cls=Command)
def status() -> None:
    """Show the vocabularies that are loaded, with their dates and licences."""
    from finrda.vocabularies import cache

    described = [_index_status(path) for path in cache.loaded_indexes()]
    typer.echo("\n".join(described) or "No vocabularies are loaded. Use `finrda vocab update`.")


def _index_status(path: Path) -> str:
    """Return the lines that show an index's size, origin, dates and licences."""
    from finrda.reports.vocabularies import index_summary
    from finrda.vocabularies.schemes import ALL_TITLES, KANTO, LICENCES

    index = index_summary(path)
    unit = "agents" if index.schemes == [KANTO] else "concepts"
    published = f"published {index.published}, " if index.published else ""
    lines = [
        f"{path.stem}: {index.size:,} {unit} from {index.origin}",
        f"{published}loaded {index.loaded}",
        *(f"licence of {ALL_TITLES[scheme]}: {LICENCES[scheme]}" for scheme in index.schemes),
    ]
    return "\n  ".join(lines)
