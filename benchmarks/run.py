"""The benchmarks of converting, validating and fixing. Files are kept in out/bench.

python benchmarks/run.py [speed] [usual] [pyshacl] [shares] [scale]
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
USUAL = (sys.executable, HERE / "usual_way.py")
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


def ratio(what: str, value: float) -> None:
    print(f"  => {what}: {value:.2f}", flush=True)


def converting(source: Path) -> Command:
    return Command([FINRDA, "convert", source, "-o", OUT / "finrda.ttl"])


def validating(source: Path, *options: str) -> Command:
    return Command([FINRDA, "validate", source, "--report", OUT / "found.csv", *options], status=1)


def fixing(source: Path) -> Command:
    return Command([FINRDA, "fix", source, "-o", OUT / "fixed.xml"])


def speed() -> None:
    """20,000 generated records, and a single real one"""
    source = records(COUNT)
    side_by_side(
        {
            "convert": converting(source),
            "validate": validating(source),
            "fix": fixing(source),
            "convert one record": converting(DATA / "agents/asteri-person.oai-pmh.xml"),
        }
    )


def usual() -> None:
    """Beside pymarc and rdflib, to N-Triples: 20,000 generated records, and 5,000 real ones"""
    for source in records(COUNT), REAL:
        own, other = side_by_side(
            {
                "convert": Command([FINRDA, "convert", source, "-o", OUT / "finrda.nt"]),
                "the usual way": Command([*USUAL, source, OUT / "finrda.nt", OUT / "usual.nt"]),
            }
        ).values()
        ratio("times as fast", times(other, own))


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


def shares() -> None:
    """The main process's share of the CPU, for 60,000 generated records"""
    print(do(sys.executable, HERE / "capacity.py", records(60_000)), end="", flush=True)


def growth(name: str, job: Callable[[Path], Command], factor: int) -> None:
    small, large = side_by_side(
        {
            f"{name} {COUNT:,}": job(records(COUNT))._replace(rounds=2),
            f"{name} {factor * COUNT:,}": job(records(factor * COUNT))._replace(rounds=1),
        }
    ).values()
    ratio("times as long", times(large * 2, small))
    ratio("times the memory", large[0].megabytes / small[0].megabytes)


def scale() -> None:
    """More generated records beside 20,000. This needs 7 GB of disk."""
    growth("convert", converting, 50)
    growth("validate", validating, 10)
    growth("fix", fixing, 10)


def main(names: list[str], all_parts: list[Callable[[], None]], usage: str) -> None:
    parts = {part.__name__: part for part in all_parts}
    if not set(names) <= set(parts):
        sys.exit(usage)
    if not DATA.exists():
        sys.exit("The benchmarks need the real records and vocabularies: set FINRDA_TEST_DATA.")
    OUT.mkdir(parents=True, exist_ok=True)
    os.environ["FINRDA_HOME"] = str(OUT / "home")
    do(FINRDA, "vocab", "load", *sorted((DATA / "vocab").glob("*.ttl")))
    for name in names or parts:
        print(f"\n{parts[name].__doc__}", flush=True)
        parts[name]()


if __name__ == "__main__":
    main(sys.argv[1:], [speed, usual, pyshacl, shares, scale], __doc__)
