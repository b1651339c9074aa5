"""The `finrda rules` command."""

from pathlib import Path
from typing import Annotated

import typer

from finrda.cli import options
from finrda.cli.completion import rule_ids


def rules(
    id: Annotated[
        str,
        typer.Argument(
            metavar="[ID]",
            help="A rule to explain; or a glob, or a field such as 046 or 008/39, to list.",
            autocompletion=rule_ids,
        ),
    ] = "*",
    shacl: Annotated[
        bool, typer.Option("--shacl", help="Print the rules' SHACL source, in Turtle.")
    ] = False,
    export: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write all the shapes as one Turtle file.")
    ] = None,
    language: options.Language = "en",
) -> None:
    """List the rules, explain one, or export the shapes."""
    import finrda_shapes
    from finrda.cli.output import destination, write
    from finrda.cli.rule_pages import answer
    from finrda.system.files import refuse_overwriting

    if export:
        shapes = Path(finrda_shapes.__file__).parent.glob("*.ttl")
        refuse_overwriting(shapes, [destination(export)])
        write([finrda_shapes.one_file().encode()], export)
    else:
        typer.echo(answer(id, shacl, language))
