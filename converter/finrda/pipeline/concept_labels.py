"""Triples about concepts, which many records give and a run writes once."""

from collections.abc import Iterator
from pathlib import Path

from msgspec import msgpack

from finrda.core.job import Job
from finrda.core.labels import terms_in
from finrda.core.results import Batch, Summary
from finrda.linking.terms import IN_VOCABULARY, labels_of
from finrda.pipeline.mapper import term_linker
from finrda.pipeline.tables import LABEL_COLUMNS, LABEL_SCHEMA
from finrda.rdf.writing import piece
from finrda.system.parts import Part, get, put
from finrda.system.scratch import add_packed, packed, scratch_database
from finrda_mappings.model.terms import Term, triples_in, value_of

_AT_A_TIME = 2000


class ConceptLabels:
    """Collects the triples about concepts on disk, without repeats."""

    def __init__(self) -> None:
        self._database = scratch_database(LABEL_SCHEMA)

    def close(self) -> None:
        self._database.close()

    def add(self, labels: bytes) -> None:
        """Add the concepts that are new. The first record to label a concept wins."""
        if labels:
            add_packed(self._database, labels, LABEL_COLUMNS)

    def batches(self, folder: Path | None) -> Iterator[Part]:
        """Yield all the concepts with their labels, in the order of their IRIs."""
        self._database.execute("REPLACE INTO label SELECT * FROM class")
        cursor = self._database.execute("SELECT subject, ntriples FROM label ORDER BY subject")
        while rows := cursor.fetchmany(_AT_A_TIME):
            yield put(folder, msgpack.encode(rows))


def packed_labels(labels: dict[Term, str], classes: dict[Term, str]) -> bytes:
    """Pack a batch's labels, and its descriptions of classes. Both are N-Triples, by subject."""
    return packed(
        {"label": sorted(labels.items()), "class": sorted(classes.items())}, LABEL_COLUMNS
    )


def write_labels(job: Job, part: Part) -> Batch:
    """Write some concepts' labels in the job's syntax."""
    vocabularies, triples = term_linker(job.indexes).vocabularies, []
    for subject, labels in msgpack.decode(get(part)):
        if labels != IN_VOCABULARY:
            triples += triples_in(labels)
        elif concept := vocabularies.concept(value_of(subject)):
            triples += labels_of(concept)
    rdf = piece(triples, job.syntax, job.base) if job.syntax else b""
    terms = terms_in(triples) if job.describe else set()
    return Batch(rdf, summary=Summary(triples=len(triples)), terms=terms)
