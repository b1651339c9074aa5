"""`finrda validate`"""

import typer

from finrda.cli import options


def validate(
    inputs: options.Inputs,
    report: options.Reports = None,
    fail_on: options.FailOn = "violation",
    only: options.Only = None,
    skip: options.Skip = None,
    baseline: options.Baseline = None,
    shapes: options.Shapes = None,
    language: options.Language = "en",
    engine: options.Engine = "pyshacl",
    base: options.Base = options.DEFAULT_BASE,
    vocab: options.Vocab = None,
    rejects: options.Rejects = None,
    from_format: options.From = "",
    encoding: options.Encoding = "",
    jobs: options.Jobs = None,
    cluster: options.Cluster = "",
    quiet: options.Quiet = False,
) -> None:
    """Check MARC records, or RDF that finrda wrote, against the guidelines."""
    from finrda.cli.session import Session
    from finrda.core.job import Job, checks_of
    from finrda.readers.sources import input_files
    from finrda.vocabularies.cache import indexes_for

    files = input_files(inputs, from_format, encoding)
    checks = checks_of(only or (), skip or (), shapes or (), language, engine)
    job = Job(None, base, indexes=indexes_for(vocab or ()), checks=checks)
    session = Session(
        files, job, jobs, report or (), rejects, fail_on or "never", baseline, quiet, cluster
    )
    session.guard([], [*(vocab or ()), *(shapes or ())])
    for _ in session.batches():
        pass
    session.tell(findings_to_stdout=True)
    raise typer.Exit(session.has_failed)
