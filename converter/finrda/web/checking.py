"""Checking pasted records, in a worker process."""

import sqlite3
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from finrda.core.job import Job
from finrda.errors import FinrdaError
from finrda.pipeline.run import Run
from finrda.readers.sources import InputFile, NotMarcError, as_source, beginning
from finrda.store import records
from finrda.store.results import without_unused_prefixes
from finrda.web import limits
from finrda.writers.rdf import document

_NAME = "text"


class Outcome(NamedTuple):
    records: list[records.CheckedRecord]
    rejections: list[str]
    skipped: dict[str, int]  # by reason
    turtle: str


class UncheckableError(FinrdaError):
    """The message is the cause: `not_marc` or `too_many_records`."""


def check(text: str, job: Job, language: str) -> Outcome:
    """Through the readers and the run that a file goes through."""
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
        kept = records.Records(database)
        for batch in batches:
            kept.add(batch)
        kept.finish(job)
        checked = [kept.checked(iri, language) for iri in kept.iris()]
    return Outcome(
        list(filter(None, checked)),
        [str(own).removeprefix(f"{_NAME}, ") for batch in batches for own in batch.rejections],
        {why: n for why, n in {**run.summary.skipped, "deleted": run.summary.deleted}.items() if n},
        without_unused_prefixes(b"".join(document((batch.rdf for batch in batches), "ttl"))),
    )
