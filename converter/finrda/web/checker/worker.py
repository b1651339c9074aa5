"""Convert and validate pasted records in a worker process."""

import sqlite3
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from finrda.core.job import Job
from finrda.core.translations.messages import translated
from finrda.errors import FinrdaError
from finrda.pipeline.run import Run
from finrda.readers.sources import InputFile, NotMarcError, as_source, beginning
from finrda.store import records
from finrda.store.results import without_unused_prefixes
from finrda.web import limits
from finrda.writers.rdf import document

_NAME = "text"


class CheckResult(NamedTuple):
    """The records with their findings, those that were left out, and the RDF."""

    records: list[records.CheckedRecord]
    rejections: list[str]
    skipped: dict[str, int]  # by reason
    turtle: str


class UncheckableError(FinrdaError):
    """The text cannot be checked. The message is the key `not_marc` or `too_many_records`."""


def check(text: str, job: Job, language: str) -> CheckResult:
    """Read, convert and validate the text in the same way as a file."""
    file = InputFile(Path(_NAME))
    try:
        source = as_source(file, *beginning(file, iter([text.encode()])))
    except NotMarcError:
        raise UncheckableError("not_marc") from None
    chunks = list(islice(source.chunks, limits.RECORDS_TO_CHECK + 1))
    if len(chunks) > limits.RECORDS_TO_CHECK:
        raise UncheckableError("too_many_records")
    run = Run([source._replace(chunks=iter(chunks), encoding="")], records.converting(job))
    batches = list(run)
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(records.SCHEMA)
        stored = records.Records(database)
        for batch in batches:
            stored.add(batch)
        stored.finish(job)
        checked = [stored.checked(iri, language) for iri in stored.iris()]
    return CheckResult(
        list(filter(None, checked)),
        [
            rejection.text(language).removeprefix(f"{_NAME}, ")
            for batch in batches
            for rejection in batch.rejections
        ],
        {
            translated("note", reason, language): n
            for reason, n in {**run.summary.skipped, "deleted record": run.summary.deleted}.items()
            if n
        },
        without_unused_prefixes(b"".join(document((batch.rdf for batch in batches), "ttl"))),
    )
