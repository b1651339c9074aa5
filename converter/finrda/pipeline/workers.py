"""Run batches in order on all cores, with only a few in memory at a time."""

import gc
import os
import pickle
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from itertools import chain, count, islice
from pathlib import Path
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar

from finrda.core.job import Job
from finrda.errors import FinrdaError
from finrda.system.parts import remove_folder
from finrda.translations.messages import Message

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

Task = TypeVar("Task")
Result = TypeVar("Result")
_DIED = Message("a worker process died; was the machine out of memory?")
_QUEUED = 2  # tasks for each worker, so that it never waits for the next


class Workers(Protocol):
    """Something that runs a step of the pipeline on many batches."""

    def map(
        self, step: Callable[[Job, Task], Result], job: Job, tasks: Iterable[Task]
    ) -> Generator[Result, None, None]:
        """Yield the results, in the order of the tasks."""

    def can_read(self, path: Path) -> bool:
        """Tell whether every worker finds this file at the same path."""

    def can_share(self, folder: Path) -> bool:
        """Tell whether there are other processes, and all can write in this folder."""

    def close(self) -> None:
        """Stop any work that is left."""


def all_cores() -> int:
    """The number of cores that this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class _Worker(NamedTuple):
    process: "BaseProcess"
    pipe: "Connection"
    tasks: deque[int]  # the numbers of those that it has not answered


class Processes:
    """Workers on this machine. They start only if there is more than one batch.

    Each has a pipe of its own. `ProcessPoolExecutor` has one for all, and waits for ever if a
    worker is killed while it writes.
    """

    def __init__(self, count: int) -> None:
        self._count = count
        self._workers: list[_Worker] = []

    def can_read(self, path: Path) -> bool:
        return True

    def can_share(self, folder: Path) -> bool:
        return self._count > 1

    def map(
        self, step: Callable[[Job, Task], Result], job: Job, tasks: Iterable[Task]
    ) -> Generator[Result, None, None]:
        tasks = iter(tasks)
        first = list(islice(tasks, 2))
        if self._count < 2 or len(first) < 2:
            yield from (step(job, task) for task in chain(first, tasks))
            return
        self._start(job.folder)
        answers: dict[int, bytes] = {}
        while any(worker.tasks for worker in self._workers):  # left by a map that was given up
            self._receive({})
        numbered, sent = enumerate(chain(first, tasks)), 0
        for wanted in count():
            while wanted not in answers:
                worker = min(self._workers, key=lambda worker: len(worker.tasks))
                has_room = len(worker.tasks) < _QUEUED and sent - wanted < 2 * _QUEUED * self._count
                if has_room and (task := next(numbered, None)):
                    self._send(worker, task[0], pickle.dumps((step, job, task[1])))
                    sent += 1
                elif sent == wanted:
                    return
                else:
                    self._receive(answers)
            result, error = pickle.loads(answers.pop(wanted))
            if error:
                raise error
            yield result

    def _send(self, worker: _Worker, number: int, task: bytes) -> None:
        try:
            worker.pipe.send_bytes(task)
        except OSError:
            raise FinrdaError(_DIED) from None
        worker.tasks.append(number)

    def _receive(self, answers: dict[int, bytes]) -> None:
        from multiprocessing.connection import wait

        ready = wait([worker.pipe for worker in self._workers])
        try:
            for worker in self._workers:
                if worker.pipe in ready:
                    answer = worker.pipe.recv_bytes()
                    answers[worker.tasks.popleft()] = answer
        except (EOFError, OSError):
            raise FinrdaError(_DIED) from None

    def _start(self, folder: Path | None) -> None:
        from multiprocessing import get_context

        # Forking saves each worker the imports, but is safe only on Linux and without threads.
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        context: Any = get_context("fork" if can_fork else "spawn")
        while len(self._workers) < self._count:
            ours, theirs = context.Pipe()
            inherited = [ours, *(worker.pipe for worker in self._workers)] if can_fork else []
            process = context.Process(target=_work, args=(theirs, inherited, folder), daemon=True)
            process.start()
            theirs.close()
            self._workers.append(_Worker(process, ours, deque()))

    def close(self) -> None:
        while self._workers:
            process, pipe, _ = self._workers.pop()
            process.kill()
            process.join()
            pipe.close()


def _work(pipe: "Connection", inherited: list["Connection"], folder: Path | None) -> None:
    """Answer tasks until the main process ends. If it is killed, clear up after it."""
    gc.freeze()  # a search for cycles would copy every page that came with the fork
    for other in inherited:
        other.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the main process decides
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    tasks: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                tasks.put(pipe.recv_bytes())
        finally:
            if folder:
                remove_folder(folder)
            os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        with suppress(OSError):  # the listener has noticed it too
            pipe.send_bytes(_answer(tasks.get()))


def _answer(packed: bytes) -> bytes:
    try:
        step, job, task = pickle.loads(packed)
        return pickle.dumps((step(job, task), None))
    except Exception as error:
        error.add_note(traceback.format_exc())
        return pickle.dumps((None, error))
