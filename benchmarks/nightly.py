"""The benchmarks of publishing and loading, with a real Oxigraph. Files are kept in out/bench.

python benchmarks/nightly.py [first] [night] [load] [national]

The store's CPU time and memory are read from /proc, so this needs Linux.
"""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count, cycle
from pathlib import Path
from statistics import median
from typing import NamedTuple

import run
from run import BIN, FINRDA, OUT, ratio, records, validating
from timing import Command, Timing, timed, times

COUNT = 10_000
NATIONAL = 202_500  # one in a hundred is deleted, which leaves over 200,000 agents
ROUNDS = 3
GRAPH = "https://example.org/agents"
STATE, TRIPLES, FOLDER = OUT / "published.db", OUT / "finrda.nt", OUT / "store"
REPORTS = "--report", OUT / "found.html", "--report", OUT / "found.csv"
BULK_LOAD = """
import pyoxigraph, sys
store = pyoxigraph.Store(sys.argv[1])
store.bulk_load(path=sys.argv[2])
store.flush()
"""


class Store(NamedTuple):
    url: str
    process: Path  # its folder in /proc

    def cpu_seconds(self) -> float:
        ticks = (self.process / "stat").read_text().split()[13:15]
        return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")

    def megabytes(self) -> float:
        peak = re.findall(r"VmHWM:\s*(\d+)", (self.process / "status").read_text())
        return int(peak[0]) * 1024 / 1e6


@contextmanager
def empty_store() -> Iterator[Store]:
    """Yield a new Oxigraph, and print its peak memory at the end."""
    shutil.rmtree(FOLDER, ignore_errors=True)
    STATE.unlink(missing_ok=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = BIN / "oxigraph", "serve", "--location", FOLDER, "--bind", f"127.0.0.1:{port}"
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as server:
        try:
            while not is_listening(port):
                if server.poll() is not None:
                    sys.exit("Oxigraph did not start.")
                time.sleep(0.1)
            yield (store := Store(f"http://127.0.0.1:{port}", Path(f"/proc/{server.pid}")))
            print(f"    the store's peak memory: {store.megabytes():,.0f} MB", flush=True)
        finally:
            server.kill()


def is_listening(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def measured(name: str, *commands: Command, store: Store | None = None) -> Timing:
    """Time the commands one after another, as one. The store's CPU time counts too."""
    before = store.cpu_seconds() if store else 0
    seconds, cpu_seconds, megabytes = zip(*map(timed, commands), strict=True)
    in_store = store.cpu_seconds() - before if store else 0
    total = Timing(sum(seconds), sum(cpu_seconds) + in_store, max(megabytes))
    print("  {:<32}{:8.2f} s {:8.1f} s CPU {:6.0f} MB".format(name, *total), flush=True)
    return total


def compare(what: str, own: list[Timing], other: list[Timing]) -> None:
    """Print the ratio of the times, and that of the CPU times, which a busy machine moves less."""
    ratio(f"{what}, times as long", times(own, other))
    pairs = [one.cpu_seconds / two.cpu_seconds for one, two in zip(own, other, strict=True)]
    ratio(f"times the CPU (from {min(pairs):.2f} to {max(pairs):.2f})", median(pairs))


def publishing(source: Path, store: Store, *options: str | Path) -> Command:
    target = "--store", store.url, "--graph", GRAPH, "--incremental", "--state", STATE
    return Command([FINRDA, "publish", source, "--all-data", *target, *options])


def converting(source: Path) -> Command:
    return Command([FINRDA, "convert", source, "-o", TRIPLES])


def edited(source: Path) -> Path:
    """Write a copy in which every hundredth record has a new note."""
    note = '<datafield tag="678" ind1=" " ind2=" "><subfield code="a">Uusi</subfield></datafield>\n'
    path, numbers = OUT / f"edited-{source.name}", count(1)
    with source.open(encoding="utf-8") as lines, path.open("w", encoding="utf-8") as copy:
        for line in lines:
            if line == "</record>\n" and next(numbers) % 100 == 0:
                copy.write(note)
            copy.write(line)
    return path


def first() -> None:
    """The first publish of 10,000 generated records, beside convert and the store's bulk upload"""
    source, plain, in_place = records(COUNT), [], []
    for _ in range(ROUNDS):
        with empty_store() as store:
            upload = ["curl", "-fsS", "-X", "POST", "-H", "Content-Type: application/n-triples"]
            upload += ["-T", str(TRIPLES), f"{store.url}/store?no_transaction&graph={GRAPH}"]
            both = converting(source), Command(upload)
            plain.append(measured("convert and upload", *both, store=store))
        with empty_store() as store:
            job = publishing(source, store, "--in-place")
            in_place.append(measured("publish --in-place", job, store=store))
    compare("in place", in_place, plain)
    with empty_store() as store:
        swapped = measured("publish", publishing(source, store), store=store)
    compare("with a swap", [swapped], plain[-1:])


def night() -> None:
    """A night with 1% of 10,000 records changed and both reports, beside validate"""
    source, nights, with_csv, with_both = records(COUNT), [], [], []
    sources = cycle([edited(source), source])
    with empty_store() as store:
        timed(publishing(source, store, "--in-place"))
        for _ in range(ROUNDS):
            job = publishing(next(sources), store, *REPORTS)
            nights.append(measured("the night", job, store=store))
            with_csv.append(measured("validate, CSV report", validating(source)))
            both = Command([FINRDA, "validate", source, *REPORTS], status=1)
            with_both.append(measured("validate, both reports", both))
    compare("beside a CSV report", nights, with_csv)
    compare("beside both reports", nights, with_both)


def load() -> None:
    """Loading 10,000 records, beside validate and pyoxigraph's bulk_load"""
    source, loads, plain = records(COUNT), [], []
    timed(converting(source))
    for _ in range(ROUNDS):
        shutil.rmtree(FOLDER, ignore_errors=True)
        loads.append(measured("load", Command([FINRDA, "load", source, "--db", FOLDER])))
        shutil.rmtree(FOLDER)
        bulk_load = Command([sys.executable, "-c", BULK_LOAD, FOLDER, TRIPLES])
        plain.append(measured("validate and bulk_load", validating(source), bulk_load))
    compare("load", loads, plain)


def national() -> None:
    """200,000 generated agents in place, and a night with 1% changed. This needs 8 GB of disk."""
    source = records(NATIONAL)
    feed = "--feed", OUT / "feed", "--feed-url", "https://example.org/changes/"
    shutil.rmtree(OUT / "feed", ignore_errors=True)
    with empty_store() as store:
        measured("publish --in-place", publishing(source, store, "--in-place", *feed), store=store)
        measured("the night", publishing(edited(source), store, *feed, *REPORTS), store=store)
    print(run.do(FINRDA, "history", "--state", STATE), end="")
    print(f"  The state has {STATE.stat().st_size / 1e6:,.0f} MB.")


if __name__ == "__main__":
    run.main(sys.argv[1:], [first, night, load, national], __doc__)
