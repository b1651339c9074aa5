"""The benchmarks of converting, validating and fixing. Files are kept in out/bench.

python benchmarks/run.py [floor] [usual] [pyshacl] [fix] [shares] [scale] [million] [start]
"""

import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from timing import Command, side_by_side, times

HERE = Path(__file__).resolve().parent
OUT = HERE.parent / "out" / "bench"
DATA = Path(os.environ.get("FINRDA_TEST_DATA", HERE.parents[1] / "shared" / "data"))
BIN = Path(sys.executable).parent
FINRDA = BIN / "finrda"
BASELINE = (sys.executable, HERE / "baselines.py")
COUNT = 20_000
REAL = DATA / "agents" / "lc-naco-5000.mrc"


# A child's peak memory starts from its parent's, so all that is large happens in other processes.
def do(*words: str | Path) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def records(count: int) -> Path:
    path = OUT / f"records-{count}.xml"
    if not path.exists() or path.stat().st_mtime < (HERE / "generator.py").stat().st_mtime:
        do(sys.executable, HERE / "generator.py", str(count), partial := path.with_suffix(".part"))
        partial.replace(path)
    return path


def ratio(what: str, value: float, at_least: float = 0, at_most: float = 0) -> None:
    target = f"at least {at_least}" if at_least else f"at most {at_most}" if at_most else ""
    is_met = value >= at_least and (not at_most or value <= at_most)
    verdict = f" (target: {target}; {'met' if is_met else 'MISSED'})" if target else ""
    print(f"  => {what}: {value:.2f}{verdict}", flush=True)


def converting(source: Path) -> Command:
    return Command([FINRDA, "convert", source, "-o", OUT / "finrda.ttl"])


def validating(source: Path, *options: str) -> Command:
    return Command([FINRDA, "validate", source, "--report", OUT / "found.csv", *options], status=1)


def fixing(source: Path) -> Command:
    return Command([FINRDA, "fix", source, "-o", OUT / "fixed.xml"])


def floor() -> None:
    """20,000 generated records beside a bare lxml pass"""
    source = records(COUNT)
    converted, bare, validated = side_by_side(
        {
            "convert": converting(source)._replace(rounds=15),
            "bare lxml": Command([*BASELINE, "floor", source], rounds=15),
            "validate": validating(source)._replace(rounds=15),
        }
    ).values()
    ratio("convert, times as long", times(converted, bare), at_most=3)
    ratio("validate, times as long", times(validated, bare), at_most=7)


def usual() -> None:
    """Beside pymarc and rdflib, to N-Triples: 20,000 generated records, and 5,000 real ones"""
    for source, target in (records(COUNT), 7), (REAL, 0):
        own, other = side_by_side(
            {
                "convert": Command([FINRDA, "convert", source, "-o", OUT / "finrda.nt"], rounds=5),
                "the usual way": Command(
                    [*BASELINE, "usual", source, OUT / "finrda.nt", OUT / "usual.nt"], rounds=5
                ),
            }
        ).values()
        ratio("times as fast", times(other, own), at_least=target)


def pyshacl() -> None:
    """Validating 5,000 real records, beside the stock pyshacl command on their RDF"""
    do(*converting(REAL).words, "--quiet")
    do(FINRDA, "rules", "--export", shapes := OUT / "shapes.ttl")
    own, stock, native = side_by_side(
        {
            "validate": validating(REAL),
            "stock pyshacl": Command([BIN / "pyshacl", "-s", shapes, OUT / "finrda.ttl"], 1, 1),
            "validate --engine native": validating(REAL, "--engine", "native"),
        }
    ).values()
    ratio("validate, times as fast", times(stock, own))
    ratio("with --engine native, times as fast", times(stock, native))


def fix() -> None:
    """Fixing beside validating, 20,000 generated records"""
    source = records(COUNT)
    fixed, validated = side_by_side(
        {"fix": fixing(source), "validate": validating(source)}
    ).values()
    ratio("times as long", times(fixed, validated), at_most=1.5)


def shares() -> None:
    """The main process's share of the CPU"""
    for place, count, *jobs in ("local", 60_000), ("dask", 60_000), ("dask", 120_000, "convert"):
        measured = do(sys.executable, HERE / "capacity.py", place, records(count), *jobs)
        print(f" {place}, {count:,} generated records\n{measured}", end="", flush=True)


def growth(name: str, job: Callable[[Path], Command], factor: int) -> None:
    small, large = side_by_side(
        {
            f"{name} {COUNT:,}": job(records(COUNT))._replace(rounds=2),
            f"{name} {factor * COUNT:,}": job(records(factor * COUNT))._replace(rounds=1),
        }
    ).values()
    ratio("times as long", times(large * 2, small), at_most=round(1.1 * factor))
    ratio("times the memory", large[0].megabytes / small[0].megabytes, at_most=1.3)
    ratio("MB in the largest process", large[0].megabytes, at_most=300)


def scale() -> None:
    """200,000 generated records beside 20,000"""
    growth("validate", validating, 10)
    growth("fix", fixing, 10)


def million() -> None:
    """A million generated records beside 20,000. This needs 7 GB of disk."""
    growth("convert", converting, 50)
    source = records(50 * COUNT)
    converted, bare = side_by_side(
        {"convert": converting(source), "bare lxml": Command([*BASELINE, "floor", source])}
    ).values()
    ratio("times as long as lxml", times(converted, bare))


def start() -> None:
    """One record, with all three vocabularies loaded"""
    own, imports = side_by_side(
        {
            "convert": converting(DATA / "agents/asteri-person.oai-pmh.xml")._replace(rounds=21),
            "import rdflib, pymarc": Command([sys.executable, "-c", "import rdflib, pymarc"], 21),
        }
    ).values()
    ratio("times as long", times(own, imports), at_most=3)


PARTS = {p.__name__: p for p in (floor, usual, pyshacl, fix, shares, scale, million, start)}


def main(names: list[str]) -> None:
    if not set(names) <= set(PARTS):
        sys.exit(__doc__)
    if not DATA.exists():
        sys.exit("The benchmarks need the real records and vocabularies: set FINRDA_TEST_DATA.")
    OUT.mkdir(parents=True, exist_ok=True)
    os.environ["FINRDA_HOME"] = str(OUT / "home")
    do(FINRDA, "vocab", "load", *sorted((DATA / "vocab").glob("*.ttl")))
    for name in names or PARTS:
        print(f"\n{PARTS[name].__doc__}", flush=True)
        PARTS[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
