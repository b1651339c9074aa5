"""A run's workers and temporary files. The passes need not know whether they share a folder."""

import os
import sqlite3
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

from finrda.core.job import Job
from finrda.pipeline.neighbours import NeighbourSearch
from finrda.pipeline.tasks import ConversionTask, Neighbours
from finrda.pipeline.workers import Result, Task, Workers
from finrda.system.parts import remove_folder
from finrda.system.scratch import open_finished, scratch_database

CATALOGUE = "catalogue"  # the name of its database
Query = Callable[[Job, sqlite3.Connection, NeighbourSearch, Task], Result]

_searches: dict[tuple[Path, int], NeighbourSearch] = {}  # of the latest run, by folder and process


class Workspace:
    """Workers without a shared folder. Only the main process can read the run's databases."""

    folder: Path | None = None

    def __init__(self, workers: Workers) -> None:
        self.workers = workers
        self._databases: dict[str, sqlite3.Connection] = {}

    def database(self, name: str, schema: str) -> sqlite3.Connection:
        """Make a temporary database."""
        self._databases[name] = scratch_database(schema, self.folder and self.folder / name)
        return self._databases[name]

    def neighbours_to_send(self, search: NeighbourSearch, batch: int) -> Neighbours | None:
        """Look up a batch's neighbours, unless its worker can."""
        return search.of_batch(batch)

    def map_on_database(
        self,
        query: Query[Task, Result],
        job: Job,
        name: str,
        search: NeighbourSearch,
        tasks: Iterable[Task],
    ) -> Iterator[Result]:
        """Run a step that reads a finished database and the catalogue, wherever it can."""
        return (query(job, self._databases[name], search, task) for task in tasks)


class _SharedWorkspace(Workspace):
    """Workers that keep their parts in the run's folder, and read its databases themselves."""

    folder: Path

    def __init__(self, workers: Workers, folder: Path) -> None:
        super().__init__(workers)
        self.folder = folder

    def neighbours_to_send(self, search: NeighbourSearch, batch: int) -> None:
        return None

    def map_on_database(
        self,
        query: Query[Task, Result],
        job: Job,
        name: str,
        search: NeighbourSearch,
        tasks: Iterable[Task],
    ) -> Iterator[Result]:
        return self.workers.map(partial(_on_database, query, self.folder / name), job, tasks)


@contextmanager
def workspace_for(workers: Workers) -> Iterator[Workspace]:
    """Make a folder in TMPDIR, if the workers can share it. Only this user can open it."""
    folder = Path(tempfile.mkdtemp(prefix="finrda-")).absolute()
    try:
        if workers.can_share(folder):
            yield _SharedWorkspace(workers, folder)
        else:
            folder.rmdir()
            yield Workspace(workers)
    finally:
        forget_catalogue()
        remove_folder(folder)


def neighbours_of(job: Job, task: ConversionTask) -> Neighbours:
    """Return what a worker needs to know of the other records."""
    return task.neighbours or _search_in_folder(job).of_batch(task.number)


def forget_catalogue() -> None:
    """Let go of an ended run's catalogue, whose disk space is not freed while it is open."""
    _searches.clear()


def _on_database(query: Query[Task, Result], path: Path, job: Job, task: Task) -> Result:
    with closing(open_finished(path)) as database:
        return query(job, database, _search_in_folder(job), task)


def _search_in_folder(job: Job) -> NeighbourSearch:
    assert job.folder
    key = job.folder, os.getpid()  # a connection does not survive a fork
    if (search := _searches.get(key)) is None:
        forget_catalogue()
        search = _searches[key] = NeighbourSearch(open_finished(job.folder / CATALOGUE), job)
    return search
