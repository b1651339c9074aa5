"""Compare the code that finrda has of its own with the libraries that could replace it.

    python benchmarks/libraries.py [json] [search] [xml] [turtle] [record]

The two sides of a comparison take turns in one process, and must give the same result. The gain is
the library's CPU time divided by finrda's: the median of the pairs, and their range.
"""

import gc
import json
import pickle
import sqlite3
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache
from io import BytesIO
from itertools import islice, starmap
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

import ijson  # type: ignore[import-untyped]
import pymarc
from generator import VOCABULARIES, write_records
from msgspec import msgpack
from msgspec.structs import astuple
from pyoxigraph import RdfFormat, parse, serialize

import finrda
from finrda.marc.chunks import Reading
from finrda.marc.formats import marcjson, marcxml
from finrda.matching.folding import words_of
from finrda.rdf.rdflib_terms import to_term
from finrda.rdf.turtle import turtle
from finrda.rdf.writing import document
from finrda.store import postings
from finrda_mappings.model.namespaces import PREFIXES
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import ntriples

RECORDS, HEADINGS, PAIRS = 1000, 100_000, 7

Side = Callable[[], Any]


def cpu_seconds(side: Side) -> float:
    """Time one call. The garbage collector is off, since it would hit the sides by chance."""
    gc.disable()
    start = time.process_time()
    side()
    seconds = time.process_time() - start
    gc.enable()
    return seconds


def compare(
    job: str, ours: Side, library: Side, comparable: Callable[[Any], object] = lambda x: x
) -> None:
    """Check that both sides give the same result, and print their times as a row of the table."""
    if comparable(ours()) != comparable(library()):
        sys.exit(f"{job}: the two sides give different results")
    pairs = [(cpu_seconds(ours), cpu_seconds(library)) for _ in range(PAIRS)]
    gains = [theirs / mine for mine, theirs in pairs]
    times = " | ".join(f"{1000 * median(side):.0f}" for side in zip(*pairs, strict=True))
    print(f"| {job} | {times} | {median(gains):.1f} ({min(gains):.1f}-{max(gains):.1f}) |")


@cache
def collection() -> bytes:
    """Make the MARCXML that the comparisons start from."""
    with TemporaryDirectory() as folder:
        write_records(path := Path(folder, "records.xml"), RECORDS)
        return path.read_bytes()


def read_xml() -> list[Record]:
    """Read the collection as a conversion does."""
    return [marcxml.parse(chunk.data, Reading()) for chunk in marcxml.MARCXML.split([collection()])]


def texts(records: list[Record]) -> list[str]:
    """Give records in a form that can be compared."""
    return list(map(str, records))


def compare_json() -> None:
    """Cut a JSON array into the bytes of each record, which is what the workers are sent."""
    array = json.dumps([r.as_dict() for r in pymarc.parse_xml_to_array(BytesIO(collection()))])
    data = array.encode()
    compare(
        f"Split a JSON array; ijson ({ijson.backend})",
        lambda: [chunk.data for chunk in marcjson.JSON.split([data])],
        lambda: [json.dumps(item).encode() for item in ijson.items(data, "item")],
    )


def compare_xml() -> None:
    """Read MARCXML with the fast path, and with lxml alone."""

    def with_lxml() -> list[Record]:
        with patch.object(marcxml, "plain_record", lambda text, reading: None):
            return read_xml()

    compare("Read MARCXML; lxml", read_xml, with_lxml, texts)


def compare_turtle() -> None:
    """Write Turtle from N-Triples terms, by the fastest way to hand them to pyoxigraph."""
    records = pymarc.parse_xml_to_array(BytesIO(collection()))
    nodes = finrda.stream(records, vocab=VOCABULARIES)
    triples = [(to_term(s), to_term(p), to_term(o)) for s, p, o in nodes]

    def with_pyoxigraph() -> bytes | None:
        quads = parse(ntriples(triples), RdfFormat.N_TRIPLES, lenient=True)
        return serialize(quads, format=RdfFormat.TURTLE, prefixes=PREFIXES)

    compare(
        "Write Turtle; pyoxigraph",
        lambda: b"".join(document([turtle(triples).encode()], "ttl")),
        with_pyoxigraph,
        lambda written: list(parse(written, RdfFormat.TURTLE)),
    )


def compare_record() -> None:
    """Build records, store them between the passes, load them again and read one subfield."""
    parts = [(record.leader, list(map(astuple, record.fields))) for record in read_xml()]

    def built(rows: list[Any]) -> list[Record]:
        return [Record(leader, list(starmap(Field, fields))) for leader, fields in rows]

    def with_structs() -> list[list[str]]:
        stored = msgpack.encode([(record.leader, record.fields) for record in built(parts)])
        rows = msgpack.decode(stored, type=list[tuple[str, list[Field]]])
        return [record.all("100", "a") for record in starmap(Record, rows)]

    def pymarc_field(tag: str, indicators: str, subfields: list[Any]) -> pymarc.Field:
        if not indicators:
            return pymarc.Field(tag, data=subfields[0][1])
        coded = list(map(pymarc.Subfield._make, subfields))
        return pymarc.Field(tag, pymarc.Indicators(*indicators), coded)

    def pymarc_built(rows: list[Any]) -> list[pymarc.Record]:
        return [
            pymarc.Record(leader=leader, fields=[pymarc_field(*field) for field in fields])
            for leader, fields in rows
        ]

    def names(records: list[pymarc.Record]) -> list[list[str]]:
        return [[a for f in r.get_fields("100") for a in f.get_subfields("a")] for r in records]

    compare(
        "Build, store and load records; pymarc",
        with_structs,
        lambda: names(pickle.loads(pickle.dumps(pymarc_built(parts)))),
    )
    compare(
        "Only build records; pymarc",
        lambda: [record.all("100", "a") for record in built(parts)],
        lambda: names(pymarc_built(parts)),
    )


def compare_search() -> None:
    """Count a search's matches, in all and for eight facet values, and list the first twenty."""
    random = Random(7)
    headings = [words_of(name) for record in read_xml() for name in record.all("100", "a")]
    names = [[random.choice(headings)[0], *random.choice(headings)[1:]] for _ in range(HEADINGS)]
    rows = [(n, words, random.randrange(8)) for n, words in enumerate(sorted(names), 1)]
    searches = [" ".join(name)[:n].split() for name in names[:5] for n in (1, 2, 3, 5, 99)]

    database = sqlite3.connect(":memory:")
    database.executescript(
        postings.SCHEMA + "CREATE VIRTUAL TABLE fts USING fts5(name, prefix='1 2 3', detail=none);"
        "CREATE TABLE entity (id INTEGER PRIMARY KEY, facet INTEGER);"
    )
    keys = {(f"{postings.ANY_NAME}{word} ", n) for n, words, _ in rows for word in words}
    keys |= {(f"{postings.FACET}{facet} ", n) for n, _, facet in rows}
    database.executemany("INSERT INTO posting VALUES (?, ?)", sorted(keys))
    postings.store_common_sets(database)
    indexed = [(n, " ".join(words)) for n, words, _ in rows]
    database.executemany("INSERT INTO fts (rowid, name) VALUES (?, ?)", indexed)
    database.execute("INSERT INTO fts (fts) VALUES ('optimize')")
    database.executemany("INSERT INTO entity VALUES (?, ?)", [(n, facet) for n, _, facet in rows])

    def with_postings() -> Iterator[object]:
        for words in searches:
            matches = -1
            for word in words:
                matches &= postings.having(database, postings.ANY_NAME + word)
            facets = (postings.having(database, f"{postings.FACET}{n} ") for n in range(8))
            counts = [(facet & matches).bit_count() for facet in facets]
            yield counts, list(islice(postings.members(matches), 20))

    def with_fts5() -> Iterator[object]:
        count = "SELECT facet, count(*) FROM fts(?) JOIN entity ON id = fts.rowid GROUP BY facet"
        for words in searches:
            match = [" ".join(f'"{word}"*' for word in words)]
            counts = dict(database.execute(count, match))
            first = database.execute("SELECT rowid FROM fts(?) ORDER BY rowid LIMIT 20", match)
            yield [counts.get(n, 0) for n in range(8)], [n for (n,) in first]

    job = f"{len(searches)} searches in {HEADINGS:,} headings; FTS5"
    compare(job, lambda: list(with_postings()), lambda: list(with_fts5()))


COMPARISONS = {
    "json": compare_json,
    "search": compare_search,
    "xml": compare_xml,
    "turtle": compare_turtle,
    "record": compare_record,
}

if __name__ == "__main__":
    print("| job; library | finrda, ms | library, ms | gain |\n| --- | ---: | ---: | ---: |")
    for name in sys.argv[1:] or COMPARISONS:
        COMPARISONS[name]()
