"""Timing whole processes, side by side."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Command(NamedTuple):
    words: Sequence[str | Path]
    rounds: int = 3
    status: int = 0  # 1 for a validator, since the records have faults


class Timing(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float  # the peak resident size of the largest process


def timed(command: Command) -> Timing:
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command.words, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        said = errors.read().decode()
    if process.returncode != command.status or "Traceback" in said:
        sys.exit(f"{' '.join(map(str, command.words))} ended with {process.returncode}:\n{said}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Timing(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6)


def side_by_side(commands: Mapping[str, Command]) -> dict[str, list[Timing]]:
    """Run the commands in turns, so that a change in the machine's speed hits them all."""
    runs: dict[str, list[Timing]] = {name: [] for name in commands}
    for turn in range(max(command.rounds for command in commands.values())):
        for name, command in commands.items():
            if turn < command.rounds:
                runs[name].append(timed(command))
    for name, timings in runs.items():
        seconds, cpu_seconds, megabytes = sorted(timings)[len(timings) // 2]
        spread = f"{min(timings).seconds:.2f}-{max(timings).seconds:.2f}"
        print(
            f"  {name:<28}{seconds:8.2f} s {cpu_seconds:8.1f} s CPU {megabytes:6.0f} MB"
            f"   ({len(timings)} runs, {spread} s)",
            flush=True,
        )
    return runs


def times(first: Sequence[Timing], second: Sequence[Timing]) -> float:
    """Return how many times as long the first command takes: the median of the pairs.

    Their range is printed.
    """
    pairs = [one.seconds / other.seconds for one, other in zip(first, second, strict=False)]
    print(f"  ({len(pairs)} pairs, from {min(pairs):.2f} to {max(pairs):.2f})")
    return median(pairs)
