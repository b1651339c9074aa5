"""How a job's CPU time divides between its main process and its workers.

python benchmarks/capacity.py RECORDS.xml
"""

import os
import sys
import tempfile
import threading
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


def run_once(job: list[str | Path], status: int) -> Run:
    with tempfile.TemporaryDirectory() as parts, tempfile.NamedTemporaryFile("r") as own:
        os.environ["TMPDIR"], sizes, ended = parts, [0], threading.Event()
        threading.Thread(target=watch_size, args=(Path(parts), sizes, ended), daemon=True).start()
        timing = timed(Command([sys.executable, "-c", _FINRDA, own.name, *job], status=status))
        main = float(own.read())
        ended.set()
    return Run(main / timing.cpu_seconds, timing, max(sizes))


def measure(job: list[str | Path], status: int) -> None:
    least, (share, timing, parts), most = sorted(run_once(job, status) for _ in range(3))
    print(
        f"  {job[0]:<10}{timing.seconds:8.1f} s {timing.cpu_seconds:8.1f} s CPU"
        f" {timing.megabytes:6.0f} MB {parts / 1e6:8.0f} MB of parts   main process: {share:.1%}"
        f" (3 runs, {least.share:.1%}-{most.share:.1%})",
        flush=True,
    )


if __name__ == "__main__":
    source = Path(sys.argv[1])
    measure(["convert", source, "-o", source.with_name("finrda.ttl")], 0)
    measure(["validate", source, "--report", source.with_name("found.csv")], 1)
    measure(["fix", source, "-o", source.with_name("fixed.xml")], 0)
