"""Open a store's graph and index for reading."""

import sqlite3
import threading
from pathlib import Path

from pyoxigraph import Store

from finrda.store.folder import Generation, damaged
from finrda.store.records import RecordTables
from finrda.store.search import SearchIndex
from finrda.system.scratch import open_finished


def open_graph(path: Path) -> Store:
    """Open a generation's graph read-only, or report the store as damaged."""
    try:
        return Store.read_only(str(path))
    except (OSError, RuntimeError) as error:
        raise damaged(path.parents[1], error) from None


class Dataset:
    """A store's graph, search index and records, open for reading from any thread."""

    def __init__(self, generation: Generation, graph: Store | None = None) -> None:
        self.generation = generation
        self.graph = open_graph(generation.graph) if graph is None else graph
        self._local = threading.local()
        try:
            self.triples = self.index.triples()
        except (sqlite3.DatabaseError, TypeError) as error:
            raise damaged(generation.path.parent, error) from None

    @property
    def _database(self) -> sqlite3.Connection:
        if not hasattr(self._local, "database"):
            self._local.database = open_finished(self.generation.index.resolve())
        database: sqlite3.Connection = self._local.database
        return database

    @property
    def index(self) -> SearchIndex:
        """The search index, on this thread's connection."""
        if not hasattr(self._local, "index"):
            self._local.index = SearchIndex(self._database)
        index: SearchIndex = self._local.index
        return index

    @property
    def records(self) -> RecordTables:
        """The MARC records and their findings, on this thread's connection."""
        return RecordTables(self._database)
