"""Give a store that an earlier finrda loaded a search index of the present version."""

import sqlite3
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path
from tempfile import TemporaryDirectory

from pyoxigraph import Store

from finrda.errors import FinrdaError
from finrda.store import indexing
from finrda.system.files import replacing
from finrda.system.scratch import open_finished

_KEPT_TABLES = ("record", "finding", "rule")


def current_index(
    loaded: Path, graph: Path, base: str, cleanup: ExitStack, on_rebuild: Callable[[], None]
) -> Path:
    """Return the index file that the load wrote or, if that is outdated, one built from it.

    The new file is kept beside the old, which the earlier finrda can still open. If the folder
    cannot be written, it is a temporary file that `cleanup` removes.
    """
    with closing(open_finished(loaded.resolve())) as database:
        if database.execute("PRAGMA user_version").fetchone()[0] == indexing.VERSION:
            return loaded
    path = loaded.with_stem(f"{loaded.stem}-{indexing.VERSION}")
    if not path.is_file():
        on_rebuild()
        with ExitStack() as stack:
            try:
                unfinished = stack.enter_context(replacing(path))
            except FinrdaError:
                folder = cleanup.enter_context(TemporaryDirectory(prefix="finrda-"))
                path = unfinished = Path(folder, path.name)
            _rebuild(loaded, graph, base, unfinished)
    return path


def _rebuild(loaded: Path, graph: Path, base: str, path: Path) -> None:
    with closing(sqlite3.connect(path.resolve().as_uri(), uri=True)) as index:
        index.executescript("PRAGMA journal_mode = OFF;" + indexing.SCHEMA)
        index.execute("ATTACH ? AS loaded", (f"{loaded.resolve().as_uri()}?immutable=1",))
        schema = "SELECT sql FROM loaded.sqlite_master WHERE tbl_name = ? ORDER BY rowid"
        for table in _KEPT_TABLES:
            for (statement,) in index.execute(schema, (table,)).fetchall():
                index.execute(statement)
            index.execute(f"INSERT INTO main.{table} SELECT * FROM loaded.{table}")
        triples = index.execute("SELECT count FROM loaded.total WHERE name = 'triples'").fetchone()
        indexing.build(Store.read_only(str(graph)), index, triples[0], base)
        index.commit()
