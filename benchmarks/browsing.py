"""How fast the site answers, over HTTP on loopback.

    python benchmarks/browsing.py [COUNT...]

The stores are kept in out/bench/; delete them to measure loading too. The exit status is 1 if a
95th percentile is over 100 ms, or search grows threefold from the first count to the last.
"""

import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from random import Random
from statistics import median, quantiles
from urllib.parse import urlencode, urlsplit

from generator import VOCABULARIES, write_records

from finrda.store.dataset import Dataset
from finrda.store.folder import is_store, reading

FOLDER = Path(__file__).parents[1] / "out" / "bench"
FINRDA = [sys.executable, "-m", "finrda"]
AGENTS = 300
RECORDS_PER_AGENT = 1.015  # some records are deleted, or are not of agents
MOST_MILLISECONDS, MOST_GROWTH = 100, 3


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
    searches = []
    for agent in agents:
        words = agent.heading.replace(",", "").split()[:2]
        random.shuffle(words)
        name = " ".join(words)
        searches += [{"q": name[:length]} for length in (1, 2, 3, 5, len(name))]
        searches.append({"q": name[: random.randrange(3)], **random.choice(facets)})
    return {
        "search": [f"/search?{urlencode(search)}" for search in searches],
        "agent page": [f"/entity?{urlencode({'iri': agent.iri})}" for agent in agents],
    }


@contextmanager
def served(store: Path) -> Iterator[HTTPConnection]:
    command = [*FINRDA, "serve", str(store), "--port", "0", "--quiet"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = urlsplit(server.stdout.readline().strip())
            with closing(HTTPConnection(address.netloc)) as connection:
                yield connection
        finally:
            server.send_signal(signal.SIGINT)


def milliseconds(connection: HTTPConnection, path: str) -> float:
    start = time.perf_counter()
    connection.request("GET", path, headers={"Accept": "text/html"})
    response = connection.getresponse()
    response.read()
    assert response.status == 200, path
    return 1000 * (time.perf_counter() - start)


def main(counts: list[int]) -> bool:
    stores = {count: store_of(count) for count in counts}
    slowest: dict[tuple[str, int], float] = {}
    print("| agents | page | requests | median, ms | 95th percentile, ms |")
    print("| ---: | --- | ---: | ---: | ---: |")
    for count, store in stores.items():
        with served(store) as connection:
            for page, paths in requests_for(store, count).items():
                times = [milliseconds(connection, path) for path in paths]
                p95 = slowest[page, count] = quantiles(times, n=20)[-1]
                print(f"| {count:,} | {page} | {len(times):,} | {median(times):.1f} | {p95:.1f} |")
    growth = slowest["search", counts[-1]] / slowest["search", counts[0]]
    print(f"\nSearch grows {growth:.1f}-fold at the 95th percentile.")
    return max(slowest.values()) <= MOST_MILLISECONDS and growth < MOST_GROWTH


if __name__ == "__main__":
    sys.exit(not main([int(count) for count in sys.argv[1:]] or [10_000, 100_000]))
