"""The `finrda fix` command, and what `validate` says of it."""

import gzip
import json
from pathlib import Path

import pytest

from support import run

pytestmark = pytest.mark.slow

RULES = [f"--only={id}" for id in ("A043-code", "A043-max-four", "A046-kind", "A370-kind")]
RECORDS = """\
001 safe
043 ## ‡c fi
100 1# ‡a Koe, Kalle

001 others
046 ## ‡f 1984
110 2# ‡a Mamba (yhtye)
370 ## ‡a Suomi

001 unfixable
043 ## ‡c FI ‡c SE ‡c NO ‡c DK ‡c IS
100 1# ‡a Koe, Kaisa

001 place
151 ## ‡a Oulu
"""
BROKEN = "001 broken\nthis is no field\n"
FIXED = RECORDS.replace("‡c fi", "‡c FI")


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("in.txt", RECORDS)


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")


def read(name):
    return Path(name).read_text(encoding="utf-8-sig")


def files():
    return sorted(path.name for path in Path().iterdir())


def fix(*options):
    return run("fix", "in.txt", *RULES, "--jobs=1", *options)


def test_validate_counts_the_fixable_findings():
    done = run("validate", "in.txt", *RULES, "--decisions", "d.csv")
    counts = "3 of the 4 findings: 1 safely, 1 with --unsafe, 1 by a decision"
    assert f"finrda fix can correct {counts}\n" in done.stderr
    assert "1 choice in d.csv, 1 undecided" in done.stderr


def test_nothing_is_fixable_in_rdf():
    run("convert", "in.txt", "-o", "in.ttl")
    done = run("validate", "in.ttl", *RULES)
    assert "A043-code" in done.stdout
    assert "can correct" not in done.stderr


def test_the_summary_counts_what_was_fixed_and_what_is_left():
    done = fix("-o", "out.txt")
    lines = [" ".join(line.split()) for line in done.stderr.splitlines()]
    assert (done.returncode, done.stdout, read("out.txt").strip()) == (0, "", FIXED.strip())
    assert lines[:2] == [
        "4 records read: 1 changed, 3 unchanged, 0 rejected",
        "Not checked: place heading (1)",
    ]
    assert lines[-4:-1] == ["1 fix:", "1 A043-code", "Left for --unsafe: 1"]
    assert lines[-1].startswith("Left for a decision: 1 ")


def test_the_summary_and_the_errors_are_in_finnish_too():
    done = fix("--diff", "--lang", "fi")
    assert done.stderr.startswith("4 tietuetta luettu: 1 muutettu, 3 ennallaan, 0 hylätty\n")
    write("d.csv", "rule,field,value,decision\nA370-kind,370,Suomi,7\n")
    done = fix("--diff", "--lang", "fi", "--decisions", "d.csv")
    assert done.stderr == "finrda: d.csv, rivi 2: vaihtoehtoa 7 ei ole\n"


def test_the_loop_leaves_only_what_has_no_fix():
    run("validate", "in.txt", *RULES, "--decisions", "d.csv")
    write("d.csv", read("d.csv").replace('‡e",,', '‡e",2,'))
    done = fix("-o", "out.txt", "--unsafe", "--decisions", "d.csv", "--report", "left.json")
    expected = FIXED.replace("‡f 1984", "‡q 1984").replace("‡a Suomi", "‡e Suomi")
    assert read("out.txt").strip() == expected.strip()
    assert "Left for" not in done.stderr
    report = json.loads(read("left.json"))
    assert [finding["rule"] for finding in report["findings"]] == ["A043-max-four"]
    applied = report["summary"]["fixes"]["applied"]
    assert applied == {"A043-code": 1, "A046-kind": 1, "A370-kind": 1}


def test_a_bad_decision_stops_the_run_before_anything_is_written():
    write("d.csv", "rule,field,value,decision\nL-x,374,a,http://www.yso.fi/onto/yso/p0\n")
    done = fix("-o", "out.txt", "--decisions", "d.csv", "--report", "left.csv")
    assert (done.returncode, files()) == (2, ["d.csv", "in.txt"])
    assert "d.csv, row 2: http://www.yso.fi/onto/yso/p0 is no candidate" in done.stderr


def test_an_unused_decision_is_reported_even_when_quiet():
    write("d.csv", "rule,field,value,decision\nA370-kind,370,Ruotsi,leave\n")
    done = fix("-o", "out.txt", "--decisions", "d.csv", "--quiet")
    note = "d.csv, row 2: the decision matches no finding, or another fix came first"
    assert (done.returncode, done.stderr) == (0, f"{note}: A370-kind 370 Ruotsi\n")


def test_diff_writes_nothing():
    write("in.txt", f"{RECORDS}\n{BROKEN}")
    done = fix("--diff", "-o", "out.txt")
    assert "- 043 ## ‡c fi\n+ 043 ## ‡c FI\n" in done.stdout
    assert files() == ["in.txt"]


def test_standard_input_and_output():
    done = run("fix", "-", *RULES, "-o", "-", "--changed-only", stdin=RECORDS.encode())
    assert done.stdout.strip() == FIXED.split("\n\n")[0]


def test_the_output_may_be_compressed():
    fix("-o", "out.txt.gz")
    assert gzip.decompress(Path("out.txt.gz").read_bytes()).decode().strip() == FIXED.strip()


@pytest.mark.parametrize(
    "arguments",
    [
        ["fix", "in.txt", "-o", "in.txt"],
        ["fix", "in.txt", "-o", "d.csv", "--decisions", "d.csv"],
        ["fix", "in.txt", "-o", "out.txt", "--report", "d.csv", "--decisions", "d.csv"],
        ["validate", "in.txt", "--decisions", "in.txt"],
        ["validate", "in.txt", "--decisions", "d.csv", "--report", "d.csv"],
    ],
)
def test_no_input_is_replaced(arguments):
    write("d.csv", "rule,field,value,decision\n")
    done = run(*arguments)
    assert (done.returncode, "write to another file" in done.stderr) == (2, True)
    assert (read("in.txt"), read("d.csv")) == (RECORDS, "rule,field,value,decision\n")


def test_a_rejected_record_that_the_output_cannot_hold_is_saved_beside_it():
    write("in.txt", f"{RECORDS}\n{BROKEN}")
    write("out.txt.rejects", "earlier")
    done = fix("-o", "out.txt", "--changed-only")
    assert (done.returncode, "Rejected records: out.txt.rejects-2" in done.stderr) == (1, True)
    assert read("out.txt.rejects-2").strip() == BROKEN.strip()
    assert (read("out.txt.rejects"), "broken" in read("out.txt")) == ("earlier", False)
    assert "--rejects FILE keeps them" in fix("-o", "-", "--changed-only").stderr
