"""Time each costly input at two sizes. Ten times the input should take ten times as long.

python benchmarks/costs.py [--rounds N] [WORD...]    only the inputs whose names have a WORD
"""

import argparse
import gc
import gzip
import io
import os
import sys
import tempfile
import zipfile
from collections.abc import Callable
from contextlib import chdir, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import NamedTuple

from finrda import FinrdaError
from finrda.cli import app
from finrda.core.job import OBJECTS_BETWEEN_COLLECTIONS, Checks, Job
from finrda.web.checker.worker import check
from finrda.web.display.marc_view import annotated_lines

STARTER = Path(__file__).resolve().parents[1] / "examples" / "starter.tsv"
INPUT = "input.txt"
LINEAR = 20  # the highest ratio that noise explains; a quadratic cost gives up to 100
PERSON = "001 1\n046 ## ‡f 1980\n100 1# ‡a Koe, Kaisa, ‡d 1980-\n"
SERIAL = "LDR 00000nas#a2200000#i#4500\n001 1\n245 00 ‡a Koe\n"


def finrda(*words: str, may_reject: bool = False) -> None:
    status = app([*words, INPUT, "--jobs", "1", "--vocab", str(STARTER)], standalone_mode=False)
    assert may_reject or not status, "a record was rejected"


def convert() -> None:
    finrda("convert", "-o", "out.ttl")


def convert_or_refuse() -> None:
    with suppress(FinrdaError):
        finrda("convert", "-o", "out.ttl", may_reject=True)


def public() -> None:
    finrda("convert", "--public", "-o", "out.ttl")


def validate() -> None:
    reports = [f"--report=report.{extension}" for extension in ("csv", "html", "json", "ttl")]
    finrda("validate", "--fail-on", "never", *reports)


def fix() -> None:
    finrda("fix", "-o", "fixed.txt")


def baseline() -> None:
    finrda("validate", "--fail-on", "never", "--report", "old.csv")
    finrda("validate", "--baseline", "old.csv")


def checker() -> None:
    """The work behind the site's /check, up to the template."""
    result = check(Path(INPUT).read_text("utf-8"), Job("ttl", checks=Checks()), "en")
    for record, _ in result.records:
        annotated_lines(record)


def word(number: int) -> str:
    return "".join("bdgklmnprs"[int(digit)] + "a" for digit in f"{number:05}")


def repeated(part: str, start: str = PERSON, end: str = "") -> Callable[[int], str]:
    """Repeat `part`, with a new {n}, {word} and {year} each time."""

    def text(size: int) -> str:
        parts = (part.format(n=n + 2, word=word(n), year=1000 + n % 997) for n in range(size))
        return start + "".join(parts) + end

    return text


def xml_with_line_breaks(size: int) -> str:
    """A record whose 377 needs a fix, and has line breaks in its ‡l."""
    field = '<datafield tag="{}" ind1="{}" ind2=" "><subfield code="a">{}</subfield></datafield>'
    language = 'fra</subfield><subfield code="l">r' + "\n" * size + "anska"
    fields = field.format(100, 1, "Koe, Kaisa") + field.format(377, " ", language)
    return f"<record><leader>00000nz  a2200000n  4500</leader>{fields}</record>"


def gzip_of_line_breaks(megabytes: int) -> bytes:
    return gzip.compress(PERSON.encode()) + gzip.compress(b"\n" * 1_000_000) * megabytes


def understated_zip(megabytes: int) -> bytes:
    """An archive of a good file, and of a bzip2 member that claims to be 100 bytes long."""
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("good.txt", PERSON)
        archive.writestr("large.txt", PERSON + "\n" * megabytes * 1_000_000)
        archive.getinfo("large.txt").file_size = 100
    return data.getvalue()


class Cost(NamedTuple):
    size: int
    content: Callable[[int], str | bytes]
    work: Callable[[], None]


CODES = repeated("377 ## ‡a {word}\n")
DATES = repeated("046 ## ‡f {year} ‡g {year}-01\n")
OTHER = "\n001 {n}\n100 1# ‡a Koe, {word}\n"
COSTS = {
    "Fields 046 ‡f ‡g, converted": Cost(300, DATES, convert),
    "Fields 046 ‡f ‡g, validated": Cost(90, DATES, validate),
    "Findings in one record": Cost(300, CODES, validate),
    "Findings in one record, with a baseline": Cost(300, CODES, baseline),
    "Findings in one record, in the site's checker": Cost(300, CODES, checker),
    "Fields that are fixed in one record": Cost(
        120, repeated("373 1# ‡a {word} ‡s 1.2.{year}\n374 ## ‡a {word} ‡a a{word}\n"), fix
    ),
    "Equal fields that are fixed, between equal ones that stay": Cost(
        240, repeated("377 ## ‡a fra\n377 ## ‡a fin\n"), fix
    ),
    "Fixes in one record that fail the safety check": Cost(
        240, repeated("046 ## ‡f 1.2.{year}\n373 ## ‡a {word}k.\n"), fix
    ),
    "Terms in one field, split by a fix": Cost(240, repeated(" ‡a {word}", PERSON + "374 ##"), fix),
    "Line breaks in a MARCXML value that is fixed": Cost(90_000, xml_with_line_breaks, fix),
    "MB of line breaks after a record, in gzip": Cost(100, gzip_of_line_breaks, convert_or_refuse),
    "MB in a ZIP member that understates its size": Cost(20, understated_zip, convert_or_refuse),
    "Letters in one word of 678, `--public`": Cost(
        40_000, repeated("a", PERSON + "678 ## ‡a "), public
    ),
    "Agents that share a variant name": Cost(
        500,
        repeated(OTHER + "400 1# ‡a Sama, Nimi\n500 1# ‡a Sama, Nimi\n"),
        convert,
    ),
    "Agents that share a heading": Cost(250, repeated("\n001 {n}\n100 1# ‡a Koe, K\n"), validate),
    "Agents that link to one agent": Cost(
        200, repeated(OTHER + "500 1# ‡a Koe, Kaisa, ‡d 1980-\n"), validate
    ),
    "Links from one agent, none returned": Cost(
        200,
        lambda size: repeated("500 1# ‡a Koe, {word}\n")(size) + repeated(OTHER, "")(size),
        validate,
    ),
    "Faulty codes in one field": Cost(500, repeated(" ‡c {word}", PERSON + "043 ##"), validate),
    "Unknown terms in one field": Cost(
        500, repeated(" ‡a {word}", PERSON + "374 ##", " ‡2 mts/fin"), validate
    ),
    "Empty subfields in one field": Cost(1000, repeated(" ‡b", PERSON + "670 ## ‡a A"), validate),
    "Company forms in one name": Cost(
        20_000, repeated(" Oy", "001 1\n110 2# ‡a Koe", " Koe Oy"), validate
    ),
    "Periods that end before they start": Cost(
        200, repeated("373 ## ‡a {word} ‡s {year} ‡t 0999\n"), validate
    ),
    "Faulty classes of one serial": Cost(
        200, repeated("084 ## ‡a {word} ‡2 ykl\n", SERIAL), validate
    ),
}


def write_input(cost: Cost, size: int) -> None:
    content = cost.content(size)
    Path(INPUT).write_bytes(content.encode() if isinstance(content, str) else content)


def run_quietly(cost: Cost) -> None:
    with Path(os.devnull).open("w") as null, redirect_stdout(null), redirect_stderr(null):
        cost.work()


def cpu_seconds(cost: Cost, size: int) -> float:
    """Run in a fork, so that no run finds another's results in a cache."""
    write_input(cost, size)
    if not (child := os.fork()):
        try:
            run_quietly(cost)
        except BaseException as error:
            print(repr(error), file=sys.stderr)
            os._exit(1)
        os._exit(0)
    _, status, usage = os.wait4(child, 0)
    if status:
        sys.exit("the run failed")
    return usage.ru_utime + usage.ru_stime


def measure(cost: Cost, rounds: int) -> tuple[float, float]:
    """The least CPU time at each size, less the start-up: the time of an input of size 1."""
    write_input(cost, 1)
    run_quietly(cost)  # imports the modules and loads the shapes
    sizes = 1, cost.size, 10 * cost.size
    times = [[cpu_seconds(cost, size) for size in sizes] for _ in range(rounds)]
    start_up, small, large = map(min, zip(*times, strict=True))
    return max(small - start_up, 0), max(large - start_up, 0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", default=[""])
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)  # as the command does
    print("| input | n | n, s | 10 n, s | ratio |\n| --- | ---: | ---: | ---: | ---: |", flush=True)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        os.environ["FINRDA_HOME"] = folder
        for name, cost in COSTS.items():
            if any(wanted in name for wanted in arguments.words):
                small, large = measure(cost, arguments.rounds)
                ratio = large / max(small, 0.005)
                verdict = f"{ratio:.0f}" + (", not linear" if ratio > LINEAR else "")
                row = name, f"{cost.size:,}", f"{small:.2f}", f"{large:.2f}", verdict
                print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main()
