"""The `finrda query` command."""

import os
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import IO, Annotated, Literal

import typer

from finrda.cli.completion import saved_query_names
from finrda.cli.options import DATA_HELP, Options, OutputOptions, RunOptions, shared_options
from finrda.cli.output import STDOUT, finish, set_language, tell, write
from finrda.errors import FinrdaError
from finrda.system.files import read_text, refuse_overwriting
from finrda.translations.messages import Message

_STACK_BYTES = 256 << 20  # the parser recurses, and a long query takes it deep


def _list(context: typer.Context, wanted: bool) -> None:
    if wanted and not context.resilient_parsing:
        from finrda.store.saved import saved_queries

        width = max(map(len, saved_queries()))
        language = context.params.get("language") or "en"
        for saved in saved_queries().values():
            typer.echo(f"{saved.name:{width}}  {saved.questions[language]}")
            for parameter, value in saved.parameters.items():
                typer.echo(f"{'':{width}}    --set {parameter}='{value}'")
        raise typer.Exit


@shared_options(OutputOptions, RunOptions, without=["profile", "language", "cluster"])
def query(
    options: Options,
    data: Annotated[
        list[Path],
        typer.Argument(metavar="DATA...", help=DATA_HELP, autocompletion=saved_query_names),
    ],
    query: Annotated[
        str, typer.Argument(metavar="QUERY", help="SPARQL, a file of it, or a saved query's name.")
    ],
    format: Annotated[
        Literal["table", "csv", "json"],
        typer.Option(help="For SELECT and ASK. CONSTRUCT and DESCRIBE give Turtle."),
    ] = "table",
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=TEXT", help="A saved query's parameter. Repeatable."),
    ] = None,
    list_saved: Annotated[
        bool, typer.Option("--list", help="List the saved queries.", callback=_list)
    ] = False,
    language: Annotated[
        Literal["en", "fi"] | None,
        typer.Option(
            "--lang",
            help="The language of messages, and of a saved query's answers.",
            callback=set_language,
            is_eager=True,  # for --list
        ),
    ] = None,
) -> None:
    """Answer a SPARQL query on records, with no store to install.

    The output's prefixes (rdaa:, skos:, yso: and the rest) are declared already. Elements
    have their rdfs:label, and linked concepts their skos:prefLabel and skos:broader. Updates and
    SERVICE are refused.
    """
    from finrda.cli.stores import StoreInput
    from finrda.store import folder, sparql
    from finrda.store.saved import in_language, with_parameters

    text = with_parameters(_query_text(query), _parameters(settings or []))
    text, options = in_language(text, language), replace(options, language=language or "en")
    if options.vocab and any(map(folder.is_store, data)):
        raise FinrdaError(
            "--vocab: a store's terms were linked when it was loaded; give it to load"
        )
    refuse_overwriting([*data, *options.vocab, *filter(os.path.isfile, [Path(query)])], [STDOUT])
    source = StoreInput(data, options)
    try:
        _run_interruptibly(lambda: sparql.checked(text))  # before a load that may be long
        with source.open() as generation, tempfile.TemporaryFile() as answer:
            _run_interruptibly(lambda: _write_answer(generation.graph, text, format, answer))
            answer.seek(0)
            write(iter(lambda: answer.read(1 << 16), b""), None)
    except sparql.QueryError as error:
        if not error.fault:
            raise
        print(f"finrda: {error}\n{error.fault.excerpt}", file=sys.stderr)
        raise typer.Exit(2) from None
    finish(source.failure, options.quiet)


def _query_text(query: str) -> str:
    """Return the SPARQL that the QUERY argument gives: a saved query's, a file's, or itself."""
    from finrda.store.saved import saved_queries

    if saved := saved_queries().get(query):
        return saved.text
    with suppress(OSError):  # a query is often too long for a file's name
        if query and Path(query).exists():
            return read_text(Path(query))
    if "{" in query or len(query.split()) > 1:
        return query
    hint = Message("`finrda query --list` lists the saved ones")
    if near := get_close_matches(query, list(saved_queries()), 1):
        hint = Message("did you mean {}?", near[0])
    raise FinrdaError("{}: not SPARQL, a file or a saved query; {}", query, hint)


def _parameters(settings: list[str]) -> dict[str, str]:
    for setting in settings:
        if "=" not in setting:
            raise FinrdaError("--set {}: write it as NAME=TEXT", setting)
    return dict(setting.split("=", 1) for setting in settings)


def _write_answer(graph: Path, text: str, format: str, stream: IO[bytes]) -> None:
    from pyoxigraph import QueryTriples

    from finrda.store import results, sparql, table
    from finrda.store.dataset import open_graph
    from finrda.store.parameters import understood

    store = open_graph(graph)
    text, notices = understood(store, text)
    for notice in notices:
        tell("{}", notice.message)
        if notice.suggestions:
            tell("Did you mean: {}", "; ".join(notice.suggestions))
    try:
        found = sparql.run(store, text)
        if isinstance(found, QueryTriples):
            results.write(found, "ttl", stream)
        elif format == "table":
            stream.writelines(line.encode() for line in table.lines(*results.rows_of(found)))
        else:
            results.write(found, format, stream)
            if format == "json" or not hasattr(found, "variables"):
                stream.write(b"\n")
    except RuntimeError as error:
        raise sparql.QueryError("failed", str(error)) from None


def _run_interruptibly(work: Callable[[], object]) -> None:
    """Run `work` in a thread, so that this one can handle Ctrl-C, which Oxigraph ignores."""
    errors = []

    def attempt() -> None:
        try:
            work()
        except Exception as error:
            # The frames hold Oxigraph's objects, which only their own thread may drop.
            errors.append(error.with_traceback(None))

    usual = threading.stack_size(_STACK_BYTES)
    thread = threading.Thread(target=attempt, daemon=True)
    thread.start()
    threading.stack_size(usual)
    thread.join()
    for error in errors:
        raise error
