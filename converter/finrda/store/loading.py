"""Filling one generation of a store."""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from pyoxigraph import BlankNode, Quad, RdfFormat, Store

from finrda.core.results import Batch
from finrda.errors import FinrdaError
from finrda.store import indexing, records
from finrda.store.folder import Generation
from finrda.store.graph import as_terms
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.terms import labels_of
from finrda_mappings.model.namespaces import SKOS
from finrda_mappings.model.terms import Triple, named_node, ntriples

_LINKED = re.compile(rb"> <([^>\n]+)> \.\n")
_OWN_NODE = re.compile(rb"#(?:record|work|expression|s-\w+)$")
_AT_A_TIME = 10_000


class Loader:
    """Gathers the triples in a file, since Oxigraph loads one big file fastest."""

    def __init__(self, generation: Generation, spool: BinaryIO, index: sqlite3.Connection) -> None:
        self.records = records.Records(index)
        self._generation = generation
        self._spool = spool
        self._index = index
        self._vocabularies = Vocabularies([Path(p) for p in generation.manifest.vocabularies])
        self._add_concept = lru_cache(maxsize=100_000)(self._describe_concept)

    def add_batch(self, batch: Batch) -> None:
        self.records.add(batch)
        self._add(batch.rdf)

    def add_quads(self, quads: Iterator[Quad]) -> None:
        """Named graphs are merged, and each file keeps its blank nodes to itself."""
        suffix = BlankNode().value

        def line(quad: Quad) -> str:
            terms = (term + suffix if term[0] == "_" else term for term in as_terms(quad))
            return "{} {} {} .\n".format(*terms)

        while lines := "".join(map(line, islice(quads, _AT_A_TIME))):
            self._add(lines.encode())

    def _add(self, lines: bytes) -> None:
        self._spool.write(lines)
        for iri in dict.fromkeys(_LINKED.findall(lines)):
            if not _OWN_NODE.search(iri):
                self._add_concept(iri.decode())

    def _describe_concept(self, iri: str) -> None:
        """With its ancestors, so that a query can ask for a place and all that is within it."""
        if linked := self._vocabularies.concept(iri):
            for concept in (linked, *self._vocabularies.ancestors(linked)):
                parents = (
                    (named_node(concept.uri), SKOS.broader, named_node(uri))
                    for uri in concept.broader
                )
                self._write([*labels_of(concept), *parents])

    def _write(self, triples: Iterable[Triple]) -> None:
        self._spool.write(ntriples(triples).encode())

    def finish(self, searchable: bool) -> int:
        """Build the graph, and the site's index of it. Returns the number of triples."""
        if not self._spool.tell():
            raise FinrdaError("the input gave no triples, so there is nothing to load")
        self._spool.close()
        graph = Store(self._generation.graph)
        graph.bulk_load(path=self._spool.name, format=RdfFormat.N_TRIPLES, lenient=True)
        graph.flush()
        triples = len(graph)
        if searchable:
            graph.optimize()
            indexing.build(graph, self._index, triples)
        return triples


@contextmanager
def loader_for(generation: Generation) -> Iterator[Loader]:
    path = generation.path / "triples.nt"
    with closing(sqlite3.connect(generation.index)) as index, path.open("wb") as spool:
        index.executescript("PRAGMA journal_mode = OFF;" + records.SCHEMA + indexing.SCHEMA)
        yield Loader(generation, spool, index)
        index.commit()
    path.unlink()
