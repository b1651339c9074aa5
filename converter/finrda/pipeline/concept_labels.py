"""Triples about concepts, which many records give and a run writes once."""

from collections.abc import Iterator
from functools import lru_cache, partial
from math import inf
from pathlib import Path

from finrda.core.job import Job
from finrda.core.labels import terms_in
from finrda.core.results import Batch, Summary
from finrda.pipeline.tables import LABEL_COLUMNS
from finrda.system.parts import Part, get, put
from finrda.system.scratch import add_packed, packed, schema, scratch_database
from finrda.writers.rdf import piece
from finrda_mappings.model.terms import Term, triples_in

_AT_A_TIME = 2000
_REMEMBERED = 30_000  # subjects that a worker knows it has sent


class ConceptLabels:
    """Collects the triples about concepts on disk, without repeats."""

    def __init__(self) -> None:
        self._database = scratch_database(schema(LABEL_COLUMNS))

    def close(self) -> None:
        self._database.close()

    def add(self, labels: bytes) -> None:
        """Add the concepts that are new. The first record to label a concept wins."""
        if labels:
            add_packed(self._database, labels, LABEL_COLUMNS)

    def batches(self, folder: Path | None) -> Iterator[Part]:
        """Yield all the triples as N-Triples, in the order of their subjects."""
        cursor = self._database.execute("SELECT CAST(ntriples AS BLOB) FROM label ORDER BY subject")
        for number, rows in enumerate(iter(partial(cursor.fetchmany, _AT_A_TIME), [])):
            yield put(folder and folder / f"{number}.labels", b"".join([row[0] for row in rows]))


def packed_labels(by_subject: dict[Term, str], job: Job, batch_number: int) -> bytes:
    """Pack a batch's labels, but not those that this worker has given with an earlier batch."""
    sent_with = _sent_with(job.folder) if job.folder else {}
    new = sorted(s for s in by_subject if sent_with.get(s, inf) >= batch_number)
    if len(sent_with) < _REMEMBERED:
        sent_with.update(dict.fromkeys(new, batch_number))
    return packed({"label": [(s, by_subject[s]) for s in new]}, LABEL_COLUMNS) if new else b""


@lru_cache(maxsize=1)
def _sent_with(run_folder: Path) -> dict[Term, int]:
    return {}


def write_labels(job: Job, part: Part) -> Batch:
    """Write a batch of the triples in the job's syntax."""
    lines = get(part).decode()
    triples = triples_in(lines) if job.syntax else []
    rdf = piece(triples, job.syntax, job.base) if job.syntax else b""
    terms = terms_in(triples) if job.describe else set()
    return Batch(rdf, summary=Summary(triples=lines.count("\n")), terms=terms)
