"""The `finrda convert` command."""

from contextlib import closing
from pathlib import Path
from typing import Annotated, Literal

import typer

from finrda.cli.options import Inputs, Options, shared_options
from finrda.cli.output import destination, finish, write


@shared_options(Options)
def convert(
    options: Options,
    inputs: Inputs,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Where to write; .gz compresses."),
    ] = None,
    format: Annotated[
        Literal["ttl", "nt", "nq", "jsonld", "rdfxml"] | None,
        typer.Option(help="By default, the output file's extension decides, else Turtle."),
    ] = None,
) -> None:
    """Convert MARC records to RDA/RDF.

    With --report, --fail-on or another option of validate, the records are validated too, always
    as the full graph, whatever --profile or --public leaves out.
    """
    from finrda.cli.session import Session
    from finrda.publishing.additions import Additions
    from finrda.rdf.writing import document, syntax_for

    syntax = format or (syntax_for(output) if output and output.suffix else "ttl")
    session = Session.prepare(inputs, options, syntax, [destination(output)])
    additions = Additions(session.job, options.include, options.title)
    with closing(session.batches()) as batches:
        write(document(additions.after(batches), syntax), output)
    session.summary.triples += additions.count
    session.print_results()
    finish(session.failure, options.quiet)
