import csv
import os
import subprocess
import sys

import pytest
from rules.records import PERSON, edited

from support import run, shared

FAULTY = edited(PERSON, "377 ## ‡a fra // 375 ## ‡a male").encode()
OWN_SHAPES = """
@prefix sh: <http://www.w3.org/ns/shacl#> .
<https://example.org/rules/local-source>
    sh:targetClass <http://rdaregistry.info/Elements/c/C10004> ;
    <urn:finrda:terms:field> "670" ;
    sh:property [
        sh:path <http://rdaregistry.info/Elements/u/P61101> ; sh:minCount 1 ;
        sh:severity sh:Warning ; sh:message "Cite a source."
    ] .
"""


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize(
    ("options", "rules", "status"),
    [
        ((), ["A375-value", "A377-code"], 1),
        (("--fail-on", "never"), ["A375-value", "A377-code"], 0),
        (("--skip", "A377-*"), ["A375-value"], 0),
        (("--skip", "A377-*", "--fail-on", "warning"), ["A375-value"], 1),
        (("--only", "A37*", "--skip", "*-value"), ["A377-code"], 1),
        (("--only", "F-*", "--only", "C-*"), [], 0),
    ],
)
def test_choosing_rules_and_the_exit_status(tmp_path, options, rules, status):
    done = run("validate", "-", "--report", tmp_path / "r.csv", *options, stdin=FAULTY)
    assert [row["rule"] for row in rows(tmp_path / "r.csv")] == rules
    assert done.returncode == status


@pytest.mark.parametrize("option", ["--skip", "--only"])
def test_a_glob_that_matches_no_rule_is_an_error(option):
    done = run("validate", "-", option, "A377-cod", stdin=FAULTY)
    assert done.returncode == 2
    assert done.stderr == f"finrda: {option} A377-cod: matches no rule; did you mean A377-code?\n"


def test_a_cataloguer_sees_the_field_and_what_to_write():
    assert "377 ## ‡a fra  → replace with ‡a fre" in run("validate", "-", stdin=FAULTY).stdout
    assert "MARC-kielikoodia" in run("validate", "-", "--lang", "fi", stdin=FAULTY).stdout


def test_a_librarys_own_shapes(tmp_path):
    (tmp_path / "own.ttl").write_text(OWN_SHAPES)
    options = "--shapes", tmp_path / "own.ttl", "--only", "local-*", "--report", tmp_path / "r.csv"
    run("validate", "-", *options, stdin=FAULTY)
    assert [
        (row["rule"], row["severity"], row["field"], row["message"])
        for row in rows(tmp_path / "r.csv")
    ] == [("local-source", "warning", "670", "Cite a source.")]


@pytest.mark.parametrize(
    "shapes", ["not turtle", "", OWN_SHAPES.replace("sh:minCount 1", 'sh:minCount "x"')]
)
def test_unusable_shapes_are_an_error(tmp_path, shapes):
    (tmp_path / "own.ttl").write_text(shapes)
    assert run("validate", "-", "--shapes", tmp_path / "own.ttl", stdin=FAULTY).returncode == 2


@pytest.mark.parametrize("name", ["old.csv", "old.json"])
def test_with_a_baseline_only_new_faults_fail(tmp_path, name):
    run("validate", "-", "--report", tmp_path / name, stdin=FAULTY)
    assert run("validate", "-", "--baseline", tmp_path / name, stdin=b"\n" + FAULTY).returncode == 0
    done = run("validate", "-", "--baseline", tmp_path / name, stdin=FAULTY + " ‡a deu".encode())
    assert done.returncode == 1
    assert "1 violation (2 more in the baseline)" in done.stdout


def test_the_malformed_dates_of_the_naco_file(tmp_path):
    naco = shared("agents/lc-naco-5000.mrc")
    run("validate", naco, "--only", "A046-date", "--report", tmp_path / "r.csv")
    values = {row["value"] for row in rows(tmp_path / "r.csv")}
    assert {"YYYY-MM-DD", "1989-23-11", "1974-00-06"} <= values


def test_output_in_windows_1252_loses_no_character(tmp_path):
    (tmp_path / "in.txt").write_text(edited(PERSON, "377 ## ‡a fra // 375 ## ‡a мä"), "utf-8")
    command = [sys.executable, "-m", "finrda", "validate", tmp_path / "in.txt"]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}
    )
    assert done.returncode == 1
    assert "-> replace with ‡a fre" in done.stdout.decode("cp1252")
    assert "\\u043cä" in done.stdout.decode("cp1252")
