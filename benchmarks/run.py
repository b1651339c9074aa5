"""The benchmarks of converting and validating. Files are kept in out/bench.

python benchmarks/run.py [convert] [validate] [scale] [start] [real] [cluster]
"""

import os
import subprocess
import sys
from pathlib import Path

from timing import Command, side_by_side

HERE = Path(__file__).resolve().parent
OUT = HERE.parent / "out" / "bench"
DATA = Path(os.environ.get("FINRDA_TEST_DATA", HERE.parents[1] / "shared" / "data"))
BIN = Path(sys.executable).parent
FINRDA = BIN / "finrda"
BASELINE = (sys.executable, HERE / "baselines.py")
COUNT = 20_000


# A child's peak memory starts from its parent's, so all that is large happens in other processes.
def do(*words: str | Path) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def records(count: int) -> Path:
    path = OUT / f"records-{count}.xml"
    if not path.exists() or path.stat().st_mtime < (HERE / "generator.py").stat().st_mtime:
        do(sys.executable, HERE / "generator.py", str(count), partial := path.with_suffix(".part"))
        partial.replace(path)
    return path


def triple_count(turtle: Path) -> int:
    code = "import sys, pyoxigraph; print(len(set(pyoxigraph.parse(path=sys.argv[1]))))"
    return int(do(sys.executable, "-c", code, turtle))


def mc2skos() -> Path:
    command = OUT / "mc2skos" / "bin" / "mc2skos"
    if not command.exists():
        do(sys.executable, "-m", "venv", command.parents[1])
        do(command.with_name("pip"), "install", "--quiet", "mc2skos", "rdflib-jsonld==0.6.1")
    return command


def ratio(what: str, value: float, at_least: float = 0, at_most: float = 0) -> None:
    target = f"at least {at_least}" if at_least else f"at most {at_most}" if at_most else ""
    is_met = value >= at_least and (not at_most or value <= at_most)
    verdict = f" (target: {target}; {'met' if is_met else 'MISSED'})" if target else ""
    print(f"  => {what}: {value:.2f}{verdict}", flush=True)


def converting(source: Path) -> Command:
    return Command([FINRDA, "convert", source, "-o", OUT / "finrda.ttl"])


def validating(source: Path, *options: str) -> Command:
    return Command([FINRDA, "validate", source, "--report", OUT / "found.csv", *options], status=1)


def convert() -> None:
    """MARCXML to Turtle, 20,000 generated records"""
    source, template = records(COUNT), "http://urn.fi/URN:NBN:fi:au:finaf:{control_number}"
    outputs = {name: OUT / f"{name}.ttl" for name in ("finrda", "usual", "mc2skos")}
    timings = side_by_side(
        {
            "finrda": converting(source)._replace(rounds=5),
            "the usual way": Command([*BASELINE, "usual", source, outputs["usual"]], rounds=1),
            "mc2skos": Command([mc2skos(), "--uri", template, source, outputs["mc2skos"]], 5),
            "bare lxml": Command([*BASELINE, "floor", source]),
        }
    )
    own = timings["finrda"].seconds
    print("  triples:", ", ".join(f"{n} {triple_count(path):,}" for n, path in outputs.items()))
    ratio("times as fast as the usual way", timings["the usual way"].seconds / own, at_least=10)
    ratio("times as fast as mc2skos", timings["mc2skos"].seconds / own, at_least=4)
    ratio("times as long as bare lxml", own / timings["bare lxml"].seconds)


def beside_stock_pyshacl(source: Path, targets: tuple[float, float] = (0, 0)) -> None:
    do(*converting(source).words, "--quiet")
    do(FINRDA, "rules", "--export", shapes := OUT / "shapes.ttl")
    stock = Command([BIN / "pyshacl", "-s", shapes, OUT / "finrda.ttl"], rounds=1, status=1)
    timings = side_by_side(
        {
            "validate": validating(source),
            "stock pyshacl": stock,
            "validate --engine native": validating(source, "--engine", "native"),
        }
    )
    stock_seconds = timings.pop("stock pyshacl").seconds
    for (name, timing), target in zip(timings.items(), targets, strict=True):
        ratio(f"{name}, times as fast", stock_seconds / timing.seconds, at_least=target)


def validate() -> None:
    """Validation, 20,000 generated records"""
    beside_stock_pyshacl(records(COUNT), targets=(2.5, 10))


def scale() -> None:
    """200,000 generated records beside 20,000"""
    for name, job in ("convert", converting), ("validate", validating):
        small, large = side_by_side(
            {
                f"{name} {COUNT:,}": job(records(COUNT)),
                f"{name} {10 * COUNT:,}": job(records(10 * COUNT))._replace(rounds=1),
            }
        ).values()
        ratio("times as long", large.seconds / small.seconds, at_most=11)
        ratio("times the memory", large.megabytes / small.megabytes, at_most=1.3)
        ratio("MB in the largest process", large.megabytes, at_most=300)


def start() -> None:
    """One record, with all three vocabularies loaded"""
    own, imports = side_by_side(
        {
            "convert": converting(DATA / "agents/asteri-person.oai-pmh.xml")._replace(rounds=21),
            "import rdflib, pymarc": Command([sys.executable, "-c", "import rdflib, pymarc"], 21),
        }
    ).values()
    ratio("times as long", own.seconds / imports.seconds, at_most=3)


def real() -> None:
    """5,000 real records of the LC/NACO file, in ISO 2709"""
    source = DATA / "agents" / "lc-naco-5000.mrc"
    usual = Command([*BASELINE, "usual", source, OUT / "usual.ttl"])
    own, other = side_by_side({"convert": converting(source), "the usual way": usual}).values()
    ratio("times as fast", other.seconds / own.seconds)
    beside_stock_pyshacl(source)


def cluster() -> None:
    """Two Dask workers, 20,000 generated records"""
    print(do(sys.executable, HERE / "capacity.py", records(COUNT)), end="")


PARTS = {part.__name__: part for part in (convert, validate, scale, start, real, cluster)}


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
