"""Running batches in order on all cores, with only a few in memory at a time."""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Protocol, TypeVar

from finrda.core.job import Job
from finrda.errors import FinrdaError

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

Task = TypeVar("Task")
Result = TypeVar("Result")


class Workers(Protocol):
    """Something that runs a step of the pipeline on many batches."""

    def map(
        self, step: Callable[[Job, Task], Result], job: Job, tasks: Iterable[Task]
    ) -> Iterator[Result]:
        """The results, in the order of the tasks."""

    def close(self) -> None: ...


def all_cores() -> int:
    """The number of cores that this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Processes:
    """Workers on this machine. They start only if there is more than one batch."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._pool: ProcessPoolExecutor | None = None

    def map(
        self, step: Callable[[Job, Task], Result], job: Job, tasks: Iterable[Task]
    ) -> Iterator[Result]:
        tasks = iter(tasks)
        first = list(islice(tasks, 2))
        if self._count < 2 or len(first) < 2:
            yield from (step(job, task) for task in chain(first, tasks))
            return
        from concurrent.futures import BrokenExecutor

        pool = self._pool = self._pool or self._start()
        running: deque[Future[Result]] = deque()
        try:
            for task in chain(first, tasks):
                running.append(pool.submit(step, job, task))
                if len(running) > 2 * self._count:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        except BrokenExecutor:
            raise FinrdaError("a worker process died; was the machine out of memory?") from None

    def _start(self) -> "ProcessPoolExecutor":
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        # Forking saves each worker the imports, but is safe only on Linux and without threads.
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        context = get_context("fork" if can_fork else "spawn")
        return ProcessPoolExecutor(self._count, context, initializer=_follow_parent)

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it is killed."""
    from multiprocessing import parent_process

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_IGN)

    def wait() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
