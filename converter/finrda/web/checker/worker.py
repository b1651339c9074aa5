"""Convert, validate and fix pasted records in a worker process."""

import sqlite3
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import RdfFormat, parse

from finrda.core.job import Job
from finrda.errors import NotMarcError
from finrda.marc.sources import InputFile, Source, as_source, beginning
from finrda.pipeline.run import Run
from finrda.rdf.writing import document
from finrda.store import records
from finrda.store.graph import as_terms
from finrda.store.results import without_unused_prefixes
from finrda.system.scratch import open_finished
from finrda.translations.messages import worded
from finrda.web import limits
from finrda.web.checker.corrections import Correction, corrected
from finrda.web.checker.known_agents import InStore, in_store
from finrda.web.request_parsing import RefusedRequestError

_NAME = "text"


class CheckResult(NamedTuple):
    """The records with their findings, their correction, those that were left out, and the RDF."""

    records: list[tuple[records.CheckedRecord, InStore]]
    correction: Correction | None
    rejections: list[str]
    skipped: dict[str, int]  # by reason
    turtle: str


def check(text: str, job: Job, language: str, unsafe: bool = False) -> CheckResult:
    """Read, convert, validate and fix the text in the same way as a file."""
    run = Run([_source(text)], records.converting(job))
    batches = list(run)
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(records.SCHEMA)
        stored = records.RecordTables(database)
        for batch in batches:
            stored.add(batch)
        stored.finish(job)
        iris = stored.iris()
        checked = list(filter(None, (stored.checked(iri, language) for iri in iris)))
    turtle = b"".join(document((batch.rdf for batch in batches), "ttl"))
    known = [InStore(None, [], [])] * len(iris)
    if job.store_index:
        triples = list(map(as_terms, parse(turtle, RdfFormat.TURTLE, lenient=True)))
        with closing(open_finished(job.store_index)) as database:
            known = in_store(list(zip(iris, checked, strict=True)), triples, database, job.base)
    shown = "\n\n".join(record.as_text() for record in checked)
    text = shown if job.public else text
    return CheckResult(
        list(zip(checked, known, strict=True)),
        corrected(_source(text), text, shown, job, unsafe) if checked else None,
        [
            rejection.text(language).removeprefix(f"{_NAME}, ")
            for batch in batches
            for rejection in batch.rejections
        ],
        {worded(reason, language): n for reason, n in run.summary.passed_over().items()},
        without_unused_prefixes(turtle),
    )


def _source(text: str) -> Source:
    file = InputFile(Path(_NAME))
    try:
        source = as_source(file, *beginning(file, iter([text.encode()])))
    except NotMarcError:
        raise RefusedRequestError(400, "not_marc") from None
    chunks = list(islice(source.chunks, limits.RECORDS_TO_CHECK + 1))
    if len(chunks) > limits.RECORDS_TO_CHECK:
        raise RefusedRequestError(400, "too_many_records", limits.RECORDS_TO_CHECK)
    return source._replace(chunks=iter(chunks), encoding="")
