"""`finrda convert`"""

from contextlib import closing
from pathlib import Path
from typing import Annotated, Literal

import typer

from finrda.cli import options


def convert(
    inputs: options.Inputs,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Where to write; .gz compresses."),
    ] = None,
    format: Annotated[
        Literal["ttl", "nt", "nq", "jsonld", "rdfxml"] | None,
        typer.Option(help="By default, the output file's extension decides, else Turtle."),
    ] = None,
    profile: options.Profile = "full",
    public: options.Public = False,
    base: options.Base = options.DEFAULT_BASE,
    vocab: options.Vocab = None,
    report: options.Reports = None,
    fail_on: options.FailOn = None,
    only: options.Only = None,
    skip: options.Skip = None,
    baseline: options.Baseline = None,
    shapes: options.Shapes = None,
    language: options.Language = "en",
    engine: options.Engine = "pyshacl",
    rejects: options.Rejects = None,
    from_format: options.From = "",
    encoding: options.Encoding = "",
    jobs: options.Jobs = None,
    cluster: options.Cluster = "",
    quiet: options.Quiet = False,
) -> None:
    """Convert MARC records to RDA/RDF.

    With --report, --fail-on or another option of validate, the records are validated too, always
    as the full graph, whatever --profile or --public leaves out.
    """
    from finrda.cli.output import write
    from finrda.cli.session import Session
    from finrda.core.job import Job, checks_of
    from finrda.readers.sources import input_files
    from finrda.vocabularies.cache import indexes_for
    from finrda.writers.rdf import document, syntax_for

    files = input_files(inputs, from_format, encoding)
    syntax = format or (syntax_for(output) if output and output.suffix else "ttl")
    checks = None
    if report or fail_on or only or skip or baseline or shapes:
        checks = checks_of(only or (), skip or (), shapes or (), language, engine)
    job = Job(syntax, base, profile, public, indexes_for(vocab or ()), checks)
    session = Session(
        files, job, jobs, report or (), rejects, fail_on or "never", baseline, quiet, cluster
    )
    session.guard([output], [*(vocab or ()), *(shapes or ())])
    with closing(session.batches()) as batches:
        write(document((batch.rdf for batch in batches), syntax), output)
    session.tell()
    raise typer.Exit(session.has_failed)
