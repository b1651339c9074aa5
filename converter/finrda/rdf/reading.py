"""Read RDF input, and group its triples by the record that they came from."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from operator import itemgetter
from typing import TYPE_CHECKING

from finrda.errors import FinrdaError
from finrda.system.scratch import scratch_database
from finrda.system.streams import stream_of
from finrda.translations.messages import from_library
from finrda_mappings.model.namespaces import DCT
from finrda_mappings.model.terms import Triple, value_of

if TYPE_CHECKING:  # MARC input is read without Oxigraph
    from pyoxigraph import Quad, RdfFormat

_STARTS = {
    "ttl": rb"(?:@prefix|@base|PREFIX|BASE)\s",
    "nq": rb"<[^<>\s]+>\s+<[^<>\s]+>\s[^\n]*\.\s*(?:\n|$)",
    "rdf": rb"(?:<\?xml[^>]*>\s*)?<rdf:RDF\s",
    "jsonld": rb'(?:\[\s*)?\{\s*"@(?:context|id|graph)"',
}
_COMMENTS = re.compile(rb"(?:\s+|#[^\n]*\n)*+")


def rdf_format_of(start: bytes) -> "RdfFormat | None":
    """Return the RDF format of a file that starts with these bytes, or None if it is not RDF."""
    start = _COMMENTS.sub(b"", start, count=1)
    for extension, regex in _STARTS.items():
        if re.match(regex, start):
            from pyoxigraph import RdfFormat

            return RdfFormat.from_extension(extension)
    return None


def quads_in(name: str, blocks: Iterable[bytes], format: "RdfFormat") -> Iterator["Quad"]:
    """Parse RDF. A syntax error becomes a `FinrdaError` that names the file."""
    from pyoxigraph import parse

    try:
        yield from parse(stream_of(blocks), format)
    except (SyntaxError, EOFError) as error:
        cause = from_library(error.msg) if isinstance(error, SyntaxError) else error
        raise FinrdaError("{}: not valid {}: {}", name, format.name, cause) from None


def entity_of(triple: Triple) -> str:
    """Return the IRI of the entity whose record gave this triple."""
    node = triple[2] if triple[1] == DCT.isReplacedBy else triple[0]
    return value_of(node).partition("#")[0]


class RdfInput:
    """The triples of RDF files, kept in a temporary database so as to group them by entity."""

    def __init__(self) -> None:
        self._database = scratch_database("CREATE TABLE triple (file, entity, s, p, o)")
        self._names: list[str] = []

    def close(self) -> None:
        """Delete the temporary database."""
        self._database.close()

    def add(self, name: str, blocks: Iterable[bytes], format: "RdfFormat") -> None:
        """Read one file's triples."""
        quads = quads_in(name, blocks, format)
        triples = ((str(q.subject), str(q.predicate), str(q.object)) for q in quads)
        rows = ((len(self._names), entity_of(triple), *triple) for triple in triples)
        self._database.executemany("INSERT INTO triple VALUES (?, ?, ?, ?, ?)", rows)
        self._names.append(name)

    def batches(self, size: int) -> Iterator[list[tuple[str, str, list[Triple]]]]:
        """Yield lists of at most `size` entities, each as its IRI, file name and triples."""
        entities = self._entities()
        while batch := list(islice(entities, size)):
            yield batch

    def _entities(self) -> Iterator[tuple[str, str, list[Triple]]]:
        query = "SELECT entity, file, s, p, o FROM triple ORDER BY entity, rowid"
        for entity, group in groupby(self._database.execute(query), itemgetter(0)):
            rows = list(group)
            yield entity, self._names[rows[0][1]], list(dict.fromkeys(row[2:] for row in rows))
