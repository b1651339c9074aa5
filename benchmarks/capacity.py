"""How a job's CPU time divides between its main process and its workers, here and on Dask.

    python benchmarks/capacity.py local|dask RECORDS.xml [convert] [validate] [fix]

The cluster is a scheduler and two workers on loopback, which share the client's files. The
scheduler's time is left out of the total.
"""

import os
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from timing import Command, Timing, timed

# Runs the command, and writes down the CPU time of its main process alone.
_FINRDA = """
import atexit, pathlib, sys, time
own = pathlib.Path(sys.argv.pop(1))
atexit.register(lambda: own.write_text(str(time.process_time())))
from finrda.cli import main
main()
"""


class Run(NamedTuple):
    share: float  # the main process's, of all the CPU time
    timing: Timing
    parts: int  # bytes, at most


def watch_size(folder: Path, sizes: list[int], ended: threading.Event) -> None:
    while not ended.wait(2):
        with suppress(OSError):
            sizes.append(sum(path.stat().st_size for path in folder.rglob("*")))


def run_once(job: list[str | Path], status: int, remote_seconds: Callable[[], float]) -> Run:
    with tempfile.TemporaryDirectory() as parts, tempfile.NamedTemporaryFile("r") as own:
        os.environ["TMPDIR"], sizes, ended = parts, [0], threading.Event()
        threading.Thread(target=watch_size, args=(Path(parts), sizes, ended), daemon=True).start()
        before = remote_seconds()
        timing = timed(Command([sys.executable, "-c", _FINRDA, own.name, *job], status=status))
        total, main = timing.cpu_seconds + remote_seconds() - before, float(own.read())
        ended.set()
    return Run(main / total, timing._replace(cpu_seconds=total), max(sizes))


def measure(job: list[str | Path], status: int, remote_seconds: Callable[[], float]) -> None:
    least, (share, timing, parts), most = sorted(
        run_once(job, status, remote_seconds) for _ in range(3)
    )
    print(
        f"  {job[0]:<10}{timing.seconds:8.1f} s {timing.cpu_seconds:8.1f} s CPU"
        f" {timing.megabytes:6.0f} MB {parts / 1e6:8.0f} MB of parts   main process: {share:.1%}"
        f" (3 runs, {least.share:.1%}-{most.share:.1%}; target: at most 5%;"
        f" {'met' if share <= 0.05 else 'MISSED'})",
        flush=True,
    )


def measure_jobs(source: Path, options: list[str], remote_seconds: Callable[[], float]) -> None:
    out = source.parent
    jobs = {
        "convert": ("-o", out / "finrda.ttl", 0),
        "validate": ("--report", out / "found.csv", 1),
        "fix": ("-o", out / "fixed.xml", 0),
    }
    for name in sys.argv[3:] or jobs:
        option, output, status = jobs[name]
        measure([name, source, option, output, *options], status, remote_seconds)


def on_dask(source: Path) -> None:
    from distributed import LocalCluster

    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        cluster.get_client() as client,
    ):
        options = ["--cluster", cluster.scheduler_address]
        measure_jobs(source, options, lambda: sum(client.run(time.process_time).values()))


if __name__ == "__main__":
    if sys.argv[1] == "dask":
        on_dask(Path(sys.argv[2]))
    else:
        measure_jobs(Path(sys.argv[2]), [], lambda: 0)
