"""How long `finrda reconcile` takes for a table of 10,000 names.

    python benchmarks/name_table.py [AGENTS | FOLDER]

The store is one of made-up agents, by default 100,000, or a folder that `finrda load` filled. A
quarter of the rows each have a heading, a reordered name with its year of birth, a name with a
typing error, and one agent's surname with another's forenames. The exit status is 1 if the run
takes over a minute.
"""

import csv
import re
import sys
from collections import Counter
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from browsing import FINRDA, store_of
from reconciling import with_typo
from timing import Command, timed

from finrda.store.dataset import Dataset
from finrda.store.folder import reading

NAMES, MOST_SECONDS = 10_000, 60


def rows_for(store: Path) -> list[tuple[str, str]]:
    random = Random(7)
    with reading(store) as generation:
        dataset = Dataset(generation)
        entries = filter(None, map(dataset.index.entry, dataset.records.iris()))
        headings = [entry.heading for entry in entries if entry.kind != "title"]
    rows = []
    for number in range(NAMES):
        heading, other = random.sample(headings, 2)
        reordered = " ".join(reversed(heading.split(", ")[:2]))
        born = re.search(r", (\d{4})-", heading)
        forms = [
            (heading, ""),
            (reordered, born[1] if born else ""),
            (with_typo(reordered, random), ""),
            (", ".join([heading.split(", ")[0], *other.split(", ")[1:2]]), ""),
        ]
        rows.append(forms[number % len(forms)])
    return rows


def main(store: Path) -> bool:
    with TemporaryDirectory() as folder:
        table, checked = Path(folder, "names.csv"), Path(folder, "checked.csv")
        with table.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("name", "born"), *rows_for(store)])
        options = ["--db", str(store), "--name=name", "--birth-year=born", "-o", str(checked)]
        seconds, cpu_seconds, megabytes = timed(Command([*FINRDA, "reconcile", table, *options]))
        with checked.open(encoding="utf-8-sig", newline="") as file:
            verdicts = Counter(row["verdict"] for row in csv.DictReader(file))
    print(f"{NAMES:,} names: {seconds:.0f} s, {cpu_seconds:.0f} s CPU, {megabytes:.0f} MB")
    print(", ".join(f"{count:,} {verdict}" for verdict, count in verdicts.most_common()))
    return seconds <= MOST_SECONDS


if __name__ == "__main__":
    given = sys.argv[1] if sys.argv[1:] else "100000"
    sys.exit(not main(store_of(int(given)) if given.isdigit() else Path(given)))
