"""The CPU time of one command in several checkouts of finrda, beside the first of them.

    python benchmarks/compare.py convert|validate|fix RECORDS CHECKOUT CHECKOUT...

The checkouts run at the same time on one core, so a change in that core's speed hits them all.
They use the loaded vocabularies, and their outputs are compared too. It needs Linux.
"""

import argparse
import filecmp
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

OUTPUTS = {  # the options before the output's name, and its suffix
    "convert": (["-o"], "ttl"),
    "validate": (["--fail-on", "never", "--report"], "csv"),
    "fix": (["-o"], "xml"),
}


def start(checkout: Path, words: list[str]) -> "subprocess.Popen[bytes]":
    folders = [str(checkout.resolve() / name) for name in ("converter", "mappings", "shapes")]
    return subprocess.Popen(
        [sys.executable, "-m", "finrda", *words, "--quiet"],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(folders)},
    )


def cpu_seconds(process: "subprocess.Popen[bytes]") -> float:
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"finrda ended with {process.returncode}")
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", choices=OUTPUTS)
    parser.add_argument("records")
    parser.add_argument("checkouts", type=Path, nargs="+")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--jobs", default="1")
    given = parser.parse_args()
    options, suffix = OUTPUTS[given.command]
    words = [given.command, given.records, "--jobs", given.jobs, *options]
    # No timed run should have to compile its source.
    subprocess.run([sys.executable, "-m", "compileall", "-q", "-x", "venv", *given.checkouts])
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as folder:
        outputs = [f"{folder}/{number}.{suffix}" for number in range(len(given.checkouts))]
        runs = list(zip(given.checkouts, outputs, strict=True))
        rounds = []
        for _ in range(given.rounds):
            processes = [start(checkout, [*words, output]) for checkout, output in runs]
            rounds.append([cpu_seconds(process) for process in processes])
        for number, (checkout, output) in enumerate(runs):
            ratios = [seconds[number] / seconds[0] for seconds in rounds]
            is_same = filecmp.cmp(outputs[0], output, shallow=False)
            print(
                f"{median(seconds[number] for seconds in rounds):6.2f} s"
                f"  {median(ratios):.3f} ({min(ratios):.3f}-{max(ratios):.3f})"
                f"  {'same' if is_same else 'OTHER'} output  {checkout}"
            )


if __name__ == "__main__":
    main()
