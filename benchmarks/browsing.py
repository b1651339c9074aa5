"""How fast the site answers, over HTTP on loopback.

    python benchmarks/browsing.py [COUNT...]

The stores are kept in out/bench/; delete them to measure loading too. The servers take turns, so
that a busy machine slows them alike. The exit status is 1 if a 95th percentile of the server's CPU
time is over 100 ms, or more than doubles from the first count to the last. It needs Linux.
"""

import json
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from random import Random
from statistics import median, quantiles
from urllib.parse import urlencode, urlsplit

from generator import VOCABULARIES, write_records
from reconciling import with_typo

from finrda.store.dataset import Dataset
from finrda.store.folder import is_store, reading

FOLDER = Path(__file__).parents[1] / "out" / "bench"
FINRDA = [sys.executable, "-m", "finrda"]
AGENTS = 300
RECORDS_PER_AGENT = 1.015  # some records are deleted, or are not of agents
MOST_MILLISECONDS, MOST_GROWTH = 100, 2

Server = tuple[HTTPConnection, int]  # with its process id


def store_of(count: int) -> Path:
    store, records = FOLDER / f"store-{count}", FOLDER / f"browsing-{count}.xml"
    if not is_store(store):
        FOLDER.mkdir(parents=True, exist_ok=True)
        write_records(records, round(count * RECORDS_PER_AGENT))
        options = [f"--vocab={path}" for path in VOCABULARIES]
        start = time.perf_counter()
        subprocess.run([*FINRDA, "load", "-q", records, "--db", store, *options], check=True)
        print(f"Loaded {count:,} agents in {time.perf_counter() - start:.0f} s", file=sys.stderr)
        records.unlink()
    return store


def requests_for(store: Path, count: int) -> dict[str, list[str]]:
    """Random agents' pages, and their names as they are typed, from the first letter on."""
    random = Random(7)
    with reading(store) as generation:
        dataset = Dataset(generation)
        addresses = dataset.records.iris()
        assert len(addresses) >= count, f"{store} has only {len(addresses):,} agents"
        agents = list(filter(None, map(dataset.index.entry, random.sample(addresses, AGENTS))))
        facets = [
            {facet: value}
            for facet in ("kind", "occupation", "place")
            for value, _ in dataset.index.commonest(facet, 5)
        ]
    searches, typos, names = [], [], []
    for agent in agents:
        words = agent.heading.replace(",", "").split()[:2]
        random.shuffle(words)
        name = " ".join(words)
        searches += [{"q": name[:length]} for length in (1, 2, 3, 5, len(name))]
        searches.append({"q": name[: random.randrange(3)], **random.choice(facets)})
        typos.append({"q": with_typo(name, random)})
        reordered = " ".join(reversed(agent.heading.split(", ")[:2]))
        names += [agent.heading, reordered, with_typo(reordered, random)]
    batches = ({"queries": json.dumps({"q": {"query": name}})} for name in names)
    return {
        "search": [f"/search?{urlencode(search)}" for search in searches],
        "search with a typing error": [f"/search?{urlencode(search)}" for search in typos],
        "reconciliation": [f"/reconcile?{urlencode(batch)}" for batch in batches],
        "agent page": [f"/entity?{urlencode({'iri': agent.iri})}" for agent in agents],
    }


@contextmanager
def served(store: Path) -> Iterator[Server]:
    command = [*FINRDA, "serve", str(store), "--port", "0", "--quiet"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = urlsplit(server.stdout.readline().strip())
            with closing(HTTPConnection(address.netloc)) as connection:
                yield connection, server.pid
        finally:
            server.send_signal(signal.SIGINT)


def milliseconds(server: Server, path: str) -> float:
    """The CPU time that the server's process spends on one request."""
    connection, pid = server
    clock = ~pid << 3 | 2  # what clock_getcpuclockid() returns on Linux
    start = time.clock_gettime(clock)
    connection.request("GET", path, headers={"Accept": "text/html"})
    response = connection.getresponse()
    response.read()
    assert response.status == 200, path
    return 1000 * (time.clock_gettime(clock) - start)


def main(stores: dict[int, Path]) -> bool:
    requests = [requests_for(store, count) for count, store in stores.items()]
    is_met = True
    print("| page | requests |", *(f"{count:,} agents, ms |" for count in stores), "growth |")
    print("| --- |", *["---: |"] * (len(stores) + 2))
    with ExitStack() as stack:
        servers = [stack.enter_context(served(store)) for store in stores.values()]
        for page in requests[0]:
            turns = zip(*(paths[page] for paths in requests), strict=False)
            rows = [list(map(milliseconds, servers, turn)) for turn in turns]
            times = list(zip(*rows, strict=True))
            p95 = [quantiles(column, n=20)[-1] for column in times]
            cells = (f"{p:.1f} ({median(t):.1f}) |" for p, t in zip(p95, times, strict=True))
            print(f"| {page} | {len(rows):,} |", *cells, f"{p95[-1] / p95[0]:.2f} |", flush=True)
            is_met &= max(p95) <= MOST_MILLISECONDS and p95[-1] <= MOST_GROWTH * p95[0]
    return is_met


if __name__ == "__main__":
    counts = [int(count) for count in sys.argv[1:]] or [10_000, 100_000]
    sys.exit(not main({count: store_of(count) for count in counts}))
