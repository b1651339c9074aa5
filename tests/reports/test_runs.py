"""What the reports of whole runs say of record ids and of the baseline."""

import csv
import json

import pytest

from support import STARTER, dedented, findings, run


def records(path, **codes):
    text = "\n".join(
        f"001 {id}\n043 ## ‡c {code}\n100 1# ‡a Kuula, {id}\n" for id, code in codes.items()
    )
    path.write_text(text, encoding="utf-8")
    return path


def test_the_001_is_the_last_column(tmp_path):
    path, report = tmp_path / "in.txt", tmp_path / "report.csv"
    marc = """
        001 000123
        003 FI-Esim
        043 ## ‡c fi
        100 1# ‡a Kuula, Toivo

        043 ## ‡c se
        100 1# ‡a Kuula, Alma
    """
    path.write_text(dedented(marc), encoding="utf-8")
    run("validate", path, "--only=A043-code", "--report", report)
    rows = csv.reader(report.read_text("utf-8-sig").splitlines())
    assert [row[-1] for row in rows] == ["record_id", "000123", ""]


def test_findings_across_records_have_the_001():
    marc = "\n".join(f"001 {id}\n100 1# ‡a Kuula, Toivo\n" for id in "abb")
    found = findings(marc, only=["C-*"])
    assert len({finding.rule for finding in found}) == 2
    assert {(finding.record[-1], finding.record_id) for finding in found} == {
        ("a", "a"),
        ("b", "b"),
    }


@pytest.mark.parametrize("extension", ["csv", "json"])
def test_a_finding_is_fixed_only_if_its_record_and_rule_were_checked_again(tmp_path, extension):
    old, new = tmp_path / f"old.{extension}", tmp_path / "new.json"
    before = records(tmp_path / "in.txt", stays="fi", fixed="se", absent="no")
    run("validate", before, "--only=A043-code", "--report", old)
    after = records(tmp_path / "in.txt", stays="fi", fixed="SE", added="dk")
    done = run("validate", after, "--only=A043-code", "--baseline", old, "--report", new)
    assert "Since the baseline: 1 new, 1 fixed, 1 not checked in this run" in done.stdout
    counts = json.loads(new.read_bytes())["counts"]
    assert [counts[key] for key in ("findings", "in_baseline", "fixed", "not_checked")] == [1] * 4
    done = run("validate", after, "--only=A043-max-four", "--baseline", old, "--lang=fi")
    assert "uusia 0, korjattuja 0, tässä ajossa tarkistamatta 3" in done.stdout


def test_a_finding_is_not_fixed_by_leaving_out_its_vocabulary(tmp_path):
    path, old = tmp_path / "in.txt", tmp_path / "old.csv"
    marc = "001 kuula\n100 1# ‡a Kuula, Toivo\n374 ## ‡a {} ‡2 mts/fin\n"
    path.write_text(marc.format("Säveltäjä"), encoding="utf-8")
    run("validate", path, "--only=L-case", "--vocab", STARTER, "--report", old)
    again = "validate", path, "--only=L-case", "--baseline", old
    assert "0 new, 0 fixed, 1 not checked" in run(*again).stdout
    path.write_text(marc.format("säveltäjä"), encoding="utf-8")
    assert "0 new, 1 fixed\n" in run(*again, "--vocab", STARTER).stdout


@pytest.mark.parametrize("language", ["en", "fi"])
def test_rows_and_counts_are_the_same_when_the_workers_make_them(tmp_path, language):
    """With a JSON report too, the main process gets the findings themselves."""
    path = records(tmp_path / "in.txt", **{f"k{n}": ("fi", "FI", "=X")[n % 3] for n in range(600)})
    options = "validate", path, "--jobs=2", "--lang", language, "--report"
    alone = run(*options, tmp_path / "alone.csv")
    beside = run(*options, tmp_path / "beside.csv", "--report", tmp_path / "all.json")
    assert alone.stdout == beside.stdout
    assert (tmp_path / "alone.csv").read_bytes() == (tmp_path / "beside.csv").read_bytes()
    assert (tmp_path / "alone.csv").read_text("utf-8").count(",A043-code,") == 400
