"""Run a SPARQL query in a worker process, and return results of a limited size."""

import csv
import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from pyoxigraph import QueryTriples

from finrda.reports.cells import as_text_cell
from finrda.store import results, sparql
from finrda.store.dataset import Dataset, open_graph
from finrda.store.folder import Generation
from finrda.store.graph import as_terms
from finrda.store.parameters import Notice, understood
from finrda.web import limits
from finrda.web.request_parsing import RefusedRequestError
from finrda.web.sparql.labels import ResultLabels

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_MARKUP_BYTES = 20  # around a cell
_graph_at = cache(open_graph)


class QueryRequest(NamedTuple):
    """A query, with the store and the graphs that it is to read."""

    generation: Generation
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
    notices: list[Notice]


class _LimitedBuffer(io.BytesIO):
    """A buffer that refuses the request instead of growing past the limit."""

    def write(self, data: "ReadableBuffer") -> int:
        _check_size(self.tell() + memoryview(data).nbytes)
        return super().write(data)


def _check_size(size: int) -> None:
    if size > limits.RESULT_BYTES:
        raise RefusedRequestError(400, "result_too_large", limits.RESULT_BYTES)


@contextmanager
def _run(query: QueryRequest) -> Iterator[tuple[sparql.Results, list[Notice]]]:
    try:
        graph = _graph_at(query.generation.graph)
        text, notices = understood(graph, query.text)
        yield sparql.run(graph, text, query.default_graphs, query.named_graphs), notices
    except (OSError, RuntimeError) as error:
        raise sparql.QueryError("failed", str(error)) from None


def serialize(query: QueryRequest, formats: list[str]) -> ResultFile | None:
    """Write the results in the first format that suits the query. Return None if none does."""
    with _run(query) as (answer, _):
        available = results.formats_for(answer)
        for format in formats:
            if format in available:
                return _serialize(answer, format)
    return None


def _serialize(answer: sparql.Results, format: str) -> ResultFile:
    stream = _LimitedBuffer()
    results.write(answer, format, stream)
    return ResultFile(stream.getvalue(), format)


def download(query: QueryRequest, language: str) -> ResultFile:
    """Write the results with the page's labels: as Turtle, or as CSV for a spreadsheet."""
    labels = ResultLabels(Dataset(query.generation, _graph_at(query.generation.graph)), language)
    stream = _LimitedBuffer()
    with _run(query) as (answer, _):
        if isinstance(answer, QueryTriples):
            for line, label in labels.lines(_serialize(answer, "ttl").content.decode()):
                stream.write((f"{line}  # {label}\n" if label else f"{line}\n").encode())
            return ResultFile(stream.getvalue(), "ttl")
        columns, rest = results.rows_of(answer)
        columns, rows = labels.added_to(results.ResultTable(columns, _limited(rest)))
    text = io.TextIOWrapper(stream, "utf-8-sig", newline="", write_through=True)
    writer = csv.writer(text)
    writer.writerow(columns)
    for row in rows:
        writer.writerow(c.text if c.is_number else as_text_cell(c.iri or c.text) for c in row)
    return ResultFile(stream.getvalue(), "csv")


def _limited(rows: Iterable[list[results.Cell]], markup: int = 1) -> list[list[results.Cell]]:
    """List the rows, unless they are too large with so many bytes around each cell."""
    listed, size = [], 0
    for row in rows:
        listed.append(row)
        _check_size(size := size + sum(len(cell.text) + markup for cell in row))
    return listed


def preview(query: QueryRequest) -> Preview:
    """Return as many rows or triples as a page shows."""
    limit = limits.ROWS_ON_A_PAGE
    with _run(query) as (answer, notices):
        if isinstance(answer, QueryTriples):
            triples = list(map(as_terms, islice(answer, limit + 1)))
            turtle = results.without_unused_prefixes(results.as_document(triples[:limit], "ttl"))
            _check_size(len(turtle))
            return Preview(None, turtle, len(triples[:limit]), len(triples) > limit, notices)
        columns, rest = results.rows_of(answer)
        rows = _limited(islice(rest, limit), _MARKUP_BYTES)
        is_cut = next(rest, None) is not None
        return Preview(results.ResultTable(columns, rows), "", len(rows), is_cut, notices)
