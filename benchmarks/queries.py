"""The CPU time of each saved query, and of the query page's completion.

    python benchmarks/queries.py [FOLDER]

Without a --db folder, it uses the 100,000 agents of browsing.py.
"""

import sys
import time
from pathlib import Path
from statistics import median

from browsing import store_of
from pyoxigraph import QueryTriples

from finrda.store import results, sparql
from finrda.store.dataset import Dataset
from finrda.store.folder import reading
from finrda.store.saved import saved_queries
from finrda.web.sparql.completion import completions

TYPED = ["sy", "syntymä", "date of birth", "hels", "yso:music", "kirjailija", "P50121"]


def completion_seconds(dataset: Dataset, text: str) -> float:
    start = time.process_time()
    completions(dataset, text, "en")
    return time.process_time() - start


def main(store: Path) -> None:
    with reading(store) as generation:
        dataset = Dataset(generation)
        print("| saved query | rows | CPU seconds |")
        print("| --- | ---: | ---: |")
        for saved in saved_queries().values():
            start = time.process_time()
            answer = sparql.run(dataset.graph, saved.text)
            assert not isinstance(answer, QueryTriples)
            rows = len(list(results.rows_of(answer)[1]))
            print(f"| `{saved.name}` | {rows:,} | {time.process_time() - start:.1f} |")
        first = completion_seconds(dataset, "")
        later = median(completion_seconds(dataset, text) for text in TYPED)
        print(f"\nThe first completion takes {first:.1f} s, and later ones {1000 * later:.0f} ms.")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else store_of(100_000))
