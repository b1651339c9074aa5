"""Run slow work in worker processes, since a process can be stopped and a thread cannot."""

import os
import signal
import sys
from collections.abc import Callable
from multiprocessing import get_context
from typing import TYPE_CHECKING, Any, TypeVar

import anyio

from finrda.errors import FinrdaError
from finrda.web import limits
from finrda.web.request_parsing import RefusedRequestError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Result = TypeVar("Result")

_START_SECONDS = 60
_GRACE_SECONDS = 5


class WorkerPool:
    """At most `size` worker processes, which start when first needed and are then reused."""

    def __init__(self, size: int, seconds: float) -> None:
        self.seconds = seconds
        self._slots = anyio.Semaphore(size)
        self._idle: list[_Worker] = []
        self._running: set[_Worker] = set()

    async def call(self, work: Callable[..., Result], *arguments: object) -> Result:
        """Return `work(*arguments)` from a worker. Refuse the request at the time limit."""
        try:
            with anyio.fail_after(self.seconds):
                await self._slots.acquire()
        except TimeoutError:
            raise RefusedRequestError(503, "busy", f"{self.seconds:g}") from None
        try:
            outcome: Result = await anyio.to_thread.run_sync(self._call, work, arguments)
        finally:
            self._slots.release()
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def _call(self, work: Callable[..., object], arguments: tuple[object, ...]) -> Any:
        try:
            worker = self._idle.pop()
        except IndexError:
            worker = _Worker()
        self._running.add(worker)
        try:
            outcome = worker.call(work, arguments, self.seconds)
        except BaseException:
            self._running.discard(worker)
            worker.stop()
            raise
        self._idle.append(worker)
        return outcome

    def close(self) -> None:
        """Kill all the workers."""
        for worker in list(self._running):
            worker.stop()


class _Worker:
    """One process, and the pipe to it."""

    def __init__(self) -> None:
        # The server has threads, so it cannot be forked.
        context = get_context("spawn")
        self._pipe, child_pipe = context.Pipe()
        self._process = context.Process(target=_serve, args=(child_pipe,), daemon=True)
        self._process.start()
        child_pipe.close()

    def call(self, work: Callable[..., object], arguments: object, seconds: float) -> object:
        """Send the work to the process, and wait at most `seconds` for its result."""
        try:
            self._pipe.send((work, arguments, seconds))
            self._receive(_START_SECONDS)  # its start and its imports are not the work's time
            return self._receive(seconds)
        except (EOFError, OSError):
            raise RefusedRequestError(503, "too_heavy") from None

    def _receive(self, seconds: float) -> object:
        if not self._pipe.poll(seconds):
            raise RefusedRequestError(503, "too_slow", f"{seconds:g}")
        return self._pipe.recv()

    def stop(self) -> None:
        """Kill the process."""
        self._process.kill()
        self._process.join()


def _serve(pipe: "Connection[Any, Any]") -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _limit_resources()
    try:
        while True:
            work, arguments, seconds = pipe.recv()
            pipe.send(None)
            _set_kill_timer(seconds + _GRACE_SECONDS)
            try:
                outcome = work(*arguments)
            except (FinrdaError, RefusedRequestError) as error:
                outcome = error.with_traceback(None)
            _set_kill_timer(0)
            pipe.send(outcome)
    except (EOFError, BrokenPipeError, MemoryError):
        return


def _limit_resources() -> None:
    """No query may take all the memory, or fill the disk with a core dump."""
    os.environ["RUST_BACKTRACE"] = "0"
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        allowed, _ = resource.getrlimit(resource.RLIMIT_DATA)
        is_above_limit = allowed == resource.RLIM_INFINITY or allowed > limits.WORKER_BYTES
        if sys.platform == "linux" and is_above_limit:
            resource.setrlimit(resource.RLIMIT_DATA, (limits.WORKER_BYTES, limits.WORKER_BYTES))


def _set_kill_timer(seconds: float) -> None:
    """End this process after `seconds`, even if the server has died. 0 cancels the timer."""
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_REAL, seconds)
