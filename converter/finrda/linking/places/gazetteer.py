"""Look up towns in `towns.tsv.gz`, which `make_gazetteer.py` makes from GeoNames (CC BY 4.0)."""

import gzip
from bisect import bisect_left
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from finrda_mappings.model.marks import label_key

_BY_FAR = 5  # times the population of any namesake elsewhere


class Town(NamedTuple):
    """The largest town of a name in one country or state."""

    population: int
    country: str
    state: str


def towns_named(name: str) -> list[Town]:
    """Return the towns that have this name, compared by `label_key`."""
    table, key = _table(), label_key(name).encode() + b"\t"

    def line_at(offset: int) -> bytes:
        return table[table.rfind(b"\n", 0, offset) + 1 : table.find(b"\n", offset)]

    # The sorted lines are searched in place: a dictionary of them would take long to build.
    offset = bisect_left(range(len(table)), key, key=line_at)
    towns = []
    while (line := line_at(offset)).startswith(key):
        _, country, state, population = line.decode().split("\t")
        towns.append(Town(int(population), country, state))
        offset += len(line) + 1
    return towns


def by_far_largest(towns: Iterable[Town]) -> Town | None:
    """Return the largest town, unless another country or state has one near its size."""
    largest, *others = sorted(towns, reverse=True)
    rivals = (t for t in others if (t.country, t.state) != (largest.country, largest.state))
    return None if any(t.population * _BY_FAR > largest.population for t in rivals) else largest


@cache
def _table() -> bytes:
    return gzip.decompress(files(__package__).joinpath("towns.tsv.gz").read_bytes())
