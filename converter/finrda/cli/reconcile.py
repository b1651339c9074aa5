"""The `finrda reconcile` command."""

import sys
from collections import Counter
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from finrda.cli.options import Options, RunOptions, shared_options
from finrda.cli.output import STDOUT, destination, set_language, tell, write
from finrda.cli.progress import progress_bar
from finrda.errors import FinrdaError
from finrda.system.files import refuse_overwriting
from finrda.translations.messages import Message, message_of

if TYPE_CHECKING:
    from finrda.system.sheets import Sheet

_MOST_WARNINGS = 20


def _column(help: str) -> object:
    return typer.Option(metavar="COLUMN", help=help)


@shared_options(RunOptions, without=["base", "vocab", "from_format", "encoding", "cluster"])
def reconcile(
    options: Options,
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="CSV or tab-separated; - is standard input.")
    ],
    db: Annotated[Path, typer.Option(metavar="DIR", help="A folder that load filled.")],
    name: Annotated[list[str], _column("The name. Repeat it for a surname and then forenames.")],
    birth_year: Annotated[str, _column("The year or date of birth.")] = "",
    death_year: Annotated[str, _column("The year or date of death.")] = "",
    identifier: Annotated[list[str] | None, _column("An id, ISNI or ORCID. Repeatable.")] = None,
    occupation: Annotated[list[str] | None, _column("Occupations. Repeatable.")] = None,
    place: Annotated[list[str] | None, _column("Any associated places. Repeatable.")] = None,
    birth_place: Annotated[str, _column("The place of birth.")] = "",
    death_place: Annotated[str, _column("The place of death.")] = "",
    type: Annotated[
        Literal["agent", "person", "family", "body"], typer.Option(help="The kind of agent.")
    ] = "agent",
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="The table to write, or - for stdout."),
    ] = None,
    language: Annotated[
        Literal["en", "fi"],
        typer.Option("--lang", help="The language of messages.", callback=set_language),
    ] = "en",
) -> None:
    """Tell which of the names in a table are already in a store.

    Writes the table with four more columns: the verdict (match, maybe or new), a match's IRI and
    heading, and the other candidates. A COLUMN is its name in the header row.
    """
    from finrda.cli.stores import StoreInput
    from finrda.pipeline.run import workers_for
    from finrda.store import name_tables
    from finrda.store.agents import AGENT_KINDS
    from finrda.store.folder import is_store
    from finrda.system.tables import TableError

    if not is_store(db):
        raise FinrdaError("--db {}: is not a folder that load filled", db)
    if (target := destination(output)).suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise FinrdaError("{}: the table is written as text; name a .csv file", target)
    refuse_overwriting([table], [target])
    columns = {
        "birth_year": [birth_year],
        "death_year": [death_year],
        "identifier": identifier or [],
        "occupation": occupation or [],
        "place": place or [],
        "birth_place": [birth_place],
        "death_place": [death_place],
    }
    properties = [(id, column) for id, given in columns.items() for column in given if column]
    warnings: list[tuple[int, str]] = []
    try:
        sheet = _read(table, [*name, *(column for _, column in properties)])
        rows = list(name_tables.rows_in(sheet, name, properties, lambda *w: warnings.append(w)))
    except TableError as error:
        raise FinrdaError("{}: {}", table, message_of(error)) from None
    for index, warning in warnings[:_MOST_WARNINGS]:
        tell("{}, row {}: {}", table, index + 1, warning)
    if len(warnings) > _MOST_WARNINGS:
        tell("{}: {:,} more such warnings", table, len(warnings) - _MOST_WARNINGS)

    kinds, added = [kind for kind in AGENT_KINDS if type in (kind, "agent")], {}
    with StoreInput([db], options).open() as generation, progress_bar(options.quiet) as progress:
        answers = name_tables.answers(generation, rows, kinds, workers_for(options.jobs))
        for row, answer in zip(rows, answers, strict=True):
            added[row.at] = answer
            progress(Message("Reconciling"), len(added), len(rows))
    text = sheet.with_columns(name_tables.Answer._fields, added)
    # Excel takes a file for UTF-8 only if it starts with a byte order mark.
    write([text.encode("utf-8" if target is STDOUT else "utf-8-sig")], output)
    if not options.quiet:
        counts = Counter(answer.verdict for answer in added.values())
        tell("{:,} match, {:,} maybe, {:,} new.", counts["match"], counts["maybe"], counts["new"])


def _read(table: Path, columns: list[str]) -> "Sheet":
    from finrda.system.sheets import read_sheet
    from finrda.system.tables import decoded

    with (
        nullcontext(sys.stdin.buffer) if str(table) == "-" else table.open("rb") as stream,
        decoded(stream) as text,
    ):
        return read_sheet(text, columns)
