"""Load triples, records and findings into a new generation of a store."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from pyoxigraph import BlankNode, Quad, RdfFormat, Store

from finrda.core.results import Batch
from finrda.errors import FinrdaError
from finrda.linking.terms import labels_of
from finrda.store import indexing, records
from finrda.store.folder import Generation
from finrda.store.graph import add_element_labels, as_terms
from finrda.store.places import Areas
from finrda.vocabularies.index import Vocabularies
from finrda_mappings.model.namespaces import SKOS
from finrda_mappings.model.terms import named_node, ntriples

_LINKED = re.compile(rb"> <([^>\n]+)> \.\n")
_HELPER_NODE = re.compile(rb"#(?:record|work|expression|s-\w+)$")
_QUADS_PER_WRITE = 10_000


class Loader:
    """Fills one generation. Triples wait in a file, since Oxigraph loads one big file fastest."""

    def __init__(self, generation: Generation, spool: BinaryIO, index: sqlite3.Connection) -> None:
        self.records = records.RecordTables(index)
        self._generation = generation
        self._spool = spool
        self._index = index
        self._vocabularies = Vocabularies([Path(p) for p in generation.manifest.vocabularies])
        self._add_concept = lru_cache(maxsize=100_000)(self._describe_concept)

    def add_batch(self, batch: Batch) -> None:
        """Add a converted batch: its records, findings and triples."""
        self.records.add(batch)
        self._add(batch.rdf)

    def add_quads(self, quads: Iterator[Quad]) -> None:
        """Add one RDF file. Named graphs are merged, and blank nodes get new labels."""
        suffix = BlankNode().value

        def line(quad: Quad) -> str:
            terms = (term + suffix if term[0] == "_" else term for term in as_terms(quad))
            return "{} {} {} .\n".format(*terms)

        while lines := "".join(map(line, islice(quads, _QUADS_PER_WRITE))):
            self._add(lines.encode())

    def _add(self, lines: bytes) -> None:
        self._spool.write(lines)
        for iri in dict.fromkeys(_LINKED.findall(lines)):
            if not _HELPER_NODE.search(iri):
                self._add_concept(iri.decode())

    def _describe_concept(self, iri: str) -> None:
        self._spool.write(self._description(iri))

    def _description(self, iri: str) -> bytes:
        """Return the labels and parents of a concept and its ancestors, for queries by region."""
        triples = []
        if linked := self._vocabularies.concept(iri):
            for concept in (linked, *self._vocabularies.ancestors(linked.broader)):
                subject = named_node(concept.uri)
                parents = [(subject, SKOS.broader, named_node(iri)) for iri in concept.broader]
                triples += [*labels_of(concept), *parents]
        return ntriples(triples).encode()

    def finish(self, searchable: bool) -> int:
        """Build the graph and, if `searchable`, its index. Return the number of triples."""
        if not self._spool.tell():
            raise FinrdaError("the input gave no triples, so there is nothing to load")
        self._spool.close()
        graph = Store(self._generation.graph)
        graph.bulk_load(path=self._spool.name, format=RdfFormat.N_TRIPLES, lenient=True)

        def add_concept(iri: str) -> None:
            graph.load(self._description(iri), RdfFormat.N_TRIPLES, lenient=True)

        Areas(graph, self._vocabularies, add_concept).add(self.records.marc)
        add_element_labels(graph)
        graph.flush()
        triples = len(graph)
        if searchable:
            graph.optimize()
            indexing.build(graph, self._index, triples, self._generation.manifest.base)
        return triples


@contextmanager
def loader_for(generation: Generation) -> Iterator[Loader]:
    """Give a loader for an empty generation, and commit its index when the block ends."""
    path = generation.path / "triples.nt"
    with closing(sqlite3.connect(generation.loaded_index)) as index, path.open("wb") as spool:
        index.executescript("PRAGMA journal_mode = OFF;" + records.SCHEMA + indexing.SCHEMA)
        yield Loader(generation, spool, index)
        index.commit()
    path.unlink()
