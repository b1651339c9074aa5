"""`finrda rules`: list the rules, explain one, or export the shapes."""

import shutil
import textwrap
from pathlib import Path
from typing import Annotated

import typer

from finrda.cli import options

_CHECKED = {
    "shape": "by a SHACL shape on the converted graph",
    "format": "on the MARC record",
    "linker": "against the loaded vocabularies",
}


def rules(
    id: Annotated[
        str, typer.Argument(metavar="[ID]", help="A rule to explain, or a glob of rules to list.")
    ] = "*",
    export: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write all the shapes as one Turtle file.")
    ] = None,
    language: options.Language = "en",
) -> None:
    """List the rules, explain one, or export the shapes."""
    import finrda_shapes
    from finrda.cli.output import destination, write
    from finrda.system.files import refuse_overwriting
    from finrda.validation.rules import built_in, matching

    if export:
        shapes = Path(finrda_shapes.__file__).parent.glob("*.ttl")
        refuse_overwriting(shapes, [destination(export)])
        write([finrda_shapes.one_file().encode()], export)
        return
    known = built_in().rules
    ids = matching([id], known, "rule")
    chosen = [rule for rule in known.values() if rule.id in ids]
    lines = []
    if len(chosen) == 1:
        (rule,) = chosen
        lines += [typer.style(f"{rule.id}: {rule.severity}", bold=True), rule.message(language), ""]
        lines += [f"{rule.section}. Checked {_CHECKED[rule.checked_by]}."]
        lines += ["", finrda_shapes.definition(rule.id)] if rule.checked_by == "shape" else []
    else:
        width = shutil.get_terminal_size((1000, 0)).columns
        for section in dict.fromkeys(rule.section for rule in chosen):
            lines += ["", typer.style(section, bold=True)]
            for rule in (rule for rule in chosen if rule.section == section):
                start = f"  {rule.id:<24} {rule.severity:<10} "
                lines += textwrap.wrap(
                    start + rule.message(language),
                    max(width, 60),
                    subsequent_indent=" " * len(start),
                )
    typer.echo("\n".join(lines).strip("\n"))
