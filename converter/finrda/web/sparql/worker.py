"""Run a SPARQL query in a worker process, and return results of a limited size."""

import csv
import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pyoxigraph import QueryTriples

from finrda.reports.cells import as_text_cell
from finrda.store import results, sparql
from finrda.store.dataset import open_graph
from finrda.store.graph import as_terms
from finrda.web import limits
from finrda.web.request_parsing import RefusedRequestError

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_MARKUP_BYTES = 20  # around a cell
_graph_at = cache(open_graph)


class QueryRequest(NamedTuple):
    """A query, with the folder of the store and the graphs that it is to read."""

    graph: Path
    text: str
    default_graphs: list[str]
    named_graphs: list[str]


class ResultFile(NamedTuple):
    """The results of a query, written in one format."""

    content: bytes
    format: str


class Preview(NamedTuple):
    """The first results, for a page: a table, or Turtle."""

    table: results.ResultTable | None
    turtle: str
    size: int
    is_cut: bool


class _LimitedBuffer(io.BytesIO):
    """A buffer that refuses the request instead of growing past the limit."""

    def write(self, data: "ReadableBuffer") -> int:
        _check_size(self.tell() + memoryview(data).nbytes)
        return super().write(data)


def _check_size(size: int) -> None:
    if size > limits.RESULT_BYTES:
        raise RefusedRequestError(400, "result_too_large", limits.RESULT_BYTES)


@contextmanager
def _run(query: QueryRequest) -> Iterator[sparql.Results]:
    try:
        yield sparql.run(_graph_at(query.graph), *query[1:])
    except (OSError, RuntimeError) as error:
        raise sparql.QueryError("failed", str(error)) from None


def serialize(query: QueryRequest, formats: list[str]) -> ResultFile | None:
    """Write the results in the first format that suits the query. Return None if none does."""
    with _run(query) as answer:
        available = results.formats_for(answer)
        for format in formats:
            if format in available:
                return _serialize(answer, format)
    return None


def _serialize(answer: sparql.Results, format: str) -> ResultFile:
    stream = _LimitedBuffer()
    results.write(answer, format, stream)
    return ResultFile(stream.getvalue(), format)


def download(query: QueryRequest) -> ResultFile:
    """Write the results as Turtle, or as CSV that a spreadsheet reads as UTF-8 text."""
    with _run(query) as answer:
        if isinstance(answer, QueryTriples):
            return _serialize(answer, "ttl")
        stream, (columns, rows) = _LimitedBuffer(), results.rows_of(answer)
        text = io.TextIOWrapper(stream, "utf-8-sig", newline="", write_through=True)
        writer = csv.writer(text)
        writer.writerow(columns)
        for row in rows:
            writer.writerow(c.text if c.is_number else as_text_cell(c.iri or c.text) for c in row)
        return ResultFile(stream.getvalue(), "csv")


def preview(query: QueryRequest) -> Preview:
    """Return as many rows or triples as a page shows."""
    limit = limits.ROWS_ON_A_PAGE
    with _run(query) as answer:
        if isinstance(answer, QueryTriples):
            triples = list(map(as_terms, islice(answer, limit + 1)))
            turtle = results.without_unused_prefixes(results.as_document(triples[:limit], "ttl"))
            _check_size(len(turtle))
            return Preview(None, turtle, len(triples[:limit]), len(triples) > limit)
        columns, rest = results.rows_of(answer)
        rows, size = [], 0
        for row in islice(rest, limit):
            rows.append(row)
            _check_size(size := size + sum(len(cell.text) + _MARKUP_BYTES for cell in row))
        is_cut = next(rest, None) is not None
        return Preview(results.ResultTable(columns, rows), "", len(rows), is_cut)
