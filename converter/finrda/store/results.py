"""Write a query's results in the standard formats, or as rows of a table."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import IO, NamedTuple

from pyoxigraph import (
    Literal,
    NamedNode,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    serialize,
)

from finrda.rdf.writing import SYNTAXES, document, piece
from finrda.store.graph import as_term, as_terms
from finrda.store.sparql import Results
from finrda_mappings.model.namespaces import PREFIXES, XSD
from finrda_mappings.model.terms import Triple

# The first format of each kind is its default.
TABLE_FORMATS = {
    "json": QueryResultsFormat.JSON,
    "xml": QueryResultsFormat.XML,
    "csv": QueryResultsFormat.CSV,
    "tsv": QueryResultsFormat.TSV,
}
GRAPH_FORMATS = {name: SYNTAXES[name].rdf_format for name in ("ttl", "nt", "jsonld", "rdfxml")}

_NUMBERS = {XSD.iri + name for name in ("integer", "decimal", "double", "float")}
_LOCAL_NAME = re.compile(r"\w[\w.-]*(?<!\.)")


class Cell(NamedTuple):
    """One value in a table: its text, and its full IRI if it has one."""

    text: str
    iri: str = ""
    is_number: bool = False


class ResultTable(NamedTuple):
    """The column names and rows of a SELECT or ASK result."""

    columns: list[str]
    rows: list[list[Cell]]


def formats_for(results: Results) -> dict[str, QueryResultsFormat] | dict[str, RdfFormat]:
    """Return the formats that these results can be written in, by name."""
    return GRAPH_FORMATS if isinstance(results, QueryTriples) else TABLE_FORMATS


def write(results: Results, format: str, stream: IO[bytes]) -> None:
    """Write the results to a stream, in one of the formats that `formats_for` gives."""
    if not isinstance(results, QueryTriples):
        results.serialize(stream, TABLE_FORMATS[format])
    elif format == "ttl":
        for block in document(_turtle(results), "ttl"):
            stream.write(block)
    else:
        serialize(results, stream, GRAPH_FORMATS[format])


def _turtle(results: QueryTriples) -> Iterator[bytes]:
    while triples := [as_terms(triple) for triple in islice(results, 10_000)]:
        yield piece(sorted(triples), "ttl", "")


def as_document(triples: Iterable[Triple], syntax: str) -> bytes:
    """Return a few triples, sorted, as a whole RDF document."""
    return b"".join(document([piece(sorted(triples), syntax, "")], syntax))


def without_unused_prefixes(turtle: bytes) -> str:
    """Remove the `@prefix` lines that the rest of a Turtle document does not use."""
    opening, _, body = turtle.decode().partition("\n\n")
    used = [line for line in opening.split("\n") if re.search(rf"\b{line.split()[1]}", body)]
    return "\n".join([*used, "", body]).strip()


def rows_of(results: QuerySolutions | QueryBoolean) -> tuple[list[str], Iterator[list[Cell]]]:
    """Return the column names, and an iterator that computes the rows. ASK gives one cell."""
    if isinstance(results, QueryBoolean):
        return ["answer"], iter([[Cell(str(bool(results)).lower())]])
    columns = [variable.value for variable in results.variables]
    return columns, (list(map(_cell, row)) for row in results)


def _cell(term: object) -> Cell:
    if isinstance(term, NamedNode):
        return Cell(shortened(term.value), term.value)
    if isinstance(term, Literal):
        return Cell(term.value, is_number=term.datatype.value in _NUMBERS)
    return Cell("" if term is None else as_term(term))


def shortened(iri: str) -> str:
    """Return an IRI as a prefixed name, if it has one that is valid in a query."""
    for prefix, start in PREFIXES.items():
        if iri.startswith(start) and _LOCAL_NAME.fullmatch(iri, len(start)):
            return f"{prefix}:{iri.removeprefix(start)}"
    return iri
