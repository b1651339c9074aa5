"""Running batches on a Dask cluster, whose workers may or may not see the client's files."""

import asyncio
import gc
import logging
import os
import pickle
import re
import secrets
import shutil
import tempfile
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any, cast

from distributed import Client, Future, KilledWorker, Worker, WorkerPlugin, get_worker
from distributed.client import ClosedClientError

from finrda.core.job import OBJECTS_BETWEEN_COLLECTIONS, Job
from finrda.errors import FinrdaError
from finrda.pipeline.workers import Result, Task
from finrda.pipeline.workspace import forget_catalogue
from finrda.system.parts import Part, get, put, take
from finrda.translations.messages import Message, message_of

_PATIENCE = 60.0  # seconds without any worker
_QUEUED = 4  # tasks for each worker, so that it never waits for the next
_ONE_AT_A_TIME = threading.Lock()  # a process's caches and connections serve one batch at a time


class _Indexes(WorkerPlugin):
    """Takes a run's vocabularies to every worker, also to one that joins later."""

    def __init__(self, job: Job) -> None:
        self.contents = [put(job.folder, path.read_bytes()) for path in job.indexes]
        self.version = version("finrda")

    def setup(self, worker: Worker) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="finrda-", dir=worker.local_directory))
        self.paths = tuple(self.folder / f"{n}.sqlite" for n in range(len(self.contents)))
        for path, content in zip(self.paths, self.contents, strict=True):
            path.write_bytes(get(content))
        self.contents = []
        self.worker_version = version("finrda")

    def teardown(self, worker: Worker) -> None:
        forget_catalogue()
        shutil.rmtree(self.folder, ignore_errors=True)


def _stamp(path: Path) -> str:
    """Return what tells a file from another that has the same path on another machine."""
    with suppress(OSError):
        if os.access(path, os.R_OK):
            return f"{path.stat().st_size} {path.stat().st_mtime_ns}"
    return ""


@contextmanager
def _collecting_rarely() -> Iterator[None]:
    """Search for cycles as rarely as the command does. The worker may have other clients."""
    usual = gc.get_threshold()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _on_worker(packed: bytes, plugin_name: str) -> Part:
    indexes = cast(_Indexes, get_worker().plugins[plugin_name])
    if (theirs := indexes.worker_version) != indexes.version:
        raise FinrdaError("a worker has finrda {}, and this machine {}", theirs, indexes.version)
    step, job, task = pickle.loads(packed)
    with _ONE_AT_A_TIME, _collecting_rarely():
        return put(job.folder, pickle.dumps(step(replace(job, indexes=indexes.paths), task)))


class Cluster:
    """Workers on a Dask cluster. The scheduler gives a lost worker's batches to another."""

    def __init__(self, address: str, patience: float = _PATIENCE) -> None:
        if not re.fullmatch(r"(?:tcp://|tls://)?[^/\s]+:\d+", address):
            raise FinrdaError("--cluster {}: give the scheduler as tcp://HOST:PORT", address)
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        self._address = address
        self._patience = patience
        self._plugin_name = ""
        with self._as_finrda_errors():
            self._client: Any = Client(address, timeout=min(patience, 10), set_as_default=False)

    def can_read(self, path: Path) -> bool:
        return self._all_say(_stamp(path), _stamp, path)

    def can_share(self, folder: Path) -> bool:
        return self._all_say(True, os.access, folder, os.W_OK | os.X_OK)

    def _all_say(self, expected: object, function: Callable[..., object], *given: object) -> bool:
        with self._as_finrda_errors():
            answers = self._client.run(function, *given).values()
        return bool(answers) and all(answer == expected for answer in answers)

    def map(
        self, step: Callable[[Job, Task], Result], job: Job, tasks: Iterable[Task]
    ) -> Generator[Result, None, None]:
        with self._as_finrda_errors():
            if not self._plugin_name:
                self._plugin_name = f"finrda-{secrets.token_hex(8)}"
                self._client.register_plugin(_Indexes(job), name=self._plugin_name)
            window = _QUEUED * max(self._worker_count(), 1)
        running: deque[Future[Part]] = deque()
        for task in tasks:
            # Dask would search a batch's every item for tasks of its own.
            packed = pickle.dumps((step, job, task))
            with self._as_finrda_errors():
                running.append(
                    self._client.submit(
                        _on_worker, packed, self._plugin_name, pure=False, fifo_timeout=0
                    )
                )
            if len(running) > window:
                yield self._result(running.popleft())
        while running:
            yield self._result(running.popleft())

    def _worker_count(self) -> int:
        return len(self._client.nthreads())

    def _result(self, future: "Future[Part]") -> Any:
        workers_seen_at = time.monotonic()
        with self._as_finrda_errors():
            # The blocking `gather` has no timeout.
            gathering = self._client.gather(future, asynchronous=True)
            gathered = asyncio.run_coroutine_threadsafe(gathering, self._client.loop.asyncio_loop)
            while time.monotonic() - workers_seen_at < self._patience:
                with suppress(TimeoutError):
                    return pickle.loads(take(gathered.result(timeout=min(self._patience, 5))))
                if self._worker_count():
                    workers_seen_at = time.monotonic()
        raise FinrdaError("--cluster {}: no worker for {:g} seconds", self._address, self._patience)

    @contextmanager
    def _as_finrda_errors(self) -> Iterator[None]:
        try:
            yield
        except KilledWorker:
            cause: str = Message("one batch ended several workers; have they enough memory?")
        except ImportError as error:
            cause = Message(
                "a worker or the scheduler lacks {}; install it there", error.name or "finrda"
            )
        except (OSError, ValueError, CancelledError, ClosedClientError) as error:
            cause = message_of(error) or Message("the connection was lost")
        else:
            return
        raise FinrdaError("--cluster {}: {}", self._address, cause)

    def close(self) -> None:
        if self._plugin_name and self._client.status == "running":
            with suppress(OSError, ValueError):
                self._client.unregister_worker_plugin(self._plugin_name)
        self._client.close()
