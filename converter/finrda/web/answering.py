"""Answering a query, in a worker process."""

import csv
import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pyoxigraph import QueryTriples

from finrda.errors import FinrdaError
from finrda.reports.csv_report import as_text_cell
from finrda.store import results, sparql
from finrda.store.dataset import open_graph
from finrda.store.graph import as_terms
from finrda.web import limits

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_MARKUP_BYTES = 20  # around a cell
_graph_at = cache(open_graph)


class Question(NamedTuple):
    graph: Path
    query: str
    default_graphs: list[str]
    named_graphs: list[str]


class Document(NamedTuple):
    content: bytes
    format: str
    media_type: str


class Preview(NamedTuple):
    """As much of the results as a page shows: a table, or Turtle."""

    table: results.Table | None
    turtle: str
    size: int
    is_cut: bool


class TooLargeError(FinrdaError):
    """The results are over the limit."""


class _Capped(io.BytesIO):
    def write(self, data: "ReadableBuffer") -> int:
        _check_size(self.tell() + memoryview(data).nbytes)
        return super().write(data)


def _check_size(size: int) -> None:
    if size > limits.RESULT_BYTES:
        raise TooLargeError


@contextmanager
def _answer(question: Question) -> Iterator[sparql.Results]:
    try:
        yield sparql.run(_graph_at(question.graph), *question[1:])
    except (OSError, RuntimeError) as error:
        raise sparql.QueryError("failed", str(error)) from None


def document(question: Question, formats: list[str]) -> Document | None:
    """In the first of the formats that fits the kind of query, if one does."""
    with _answer(question) as found:
        return _document(found, formats)


def _document(found: sparql.Results, formats: list[str]) -> Document | None:
    fitting = results.formats_for(found)
    for format in filter(fitting.__contains__, formats):
        stream = _Capped()
        results.write(found, format, stream)
        return Document(stream.getvalue(), format, fitting[format].media_type)
    return None


def download(question: Question) -> Document | None:
    """Turtle, or CSV that a spreadsheet reads as UTF-8 and never as formulas."""
    with _answer(question) as found:
        if isinstance(found, QueryTriples):
            return _document(found, ["ttl"])
        stream, (columns, rows) = _Capped(), results.rows_of(found)
        text = io.TextIOWrapper(stream, "utf-8-sig", newline="", write_through=True)
        writer = csv.writer(text)
        writer.writerow(columns)
        for row in rows:
            writer.writerow(c.text if c.is_number else as_text_cell(c.iri or c.text) for c in row)
        return Document(stream.getvalue(), "csv", results.TABLE_FORMATS["csv"].media_type)


def preview(question: Question) -> Preview:
    most = limits.ROWS_ON_A_PAGE
    with _answer(question) as found:
        if isinstance(found, QueryTriples):
            triples = list(map(as_terms, islice(found, most + 1)))
            turtle = results.brief_turtle(triples[:most])
            _check_size(len(turtle))
            return Preview(None, turtle, len(triples[:most]), len(triples) > most)
        columns, rest = results.rows_of(found)
        rows, size = [], 0
        for row in islice(rest, most):
            rows.append(row)
            _check_size(size := size + sum(len(cell.text) + _MARKUP_BYTES for cell in row))
        return Preview(results.Table(columns, rows), "", len(rows), next(rest, None) is not None)
