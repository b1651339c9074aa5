"""The terminal, the HTML report and the decisions file give the same counts."""

import csv
import re
import shlex

import pytest

from finrda.reports.settings import RunSettings
from support import dedented, run, vocabularies

# Six findings need a decision, on four values. One fix is safe, two are unsafe, and one has none.
RECORDS = """
    001 a
    043 ## ‡c fi
    100 1# ‡a Aho, Anna
    374 ## ‡a xyzzy ‡2 mts/fin
    377 ## ‡a se

    001 b
    046 ## ‡f 1981 ‡g 1929
    100 1# ‡a Berg, Bo ‡q (Bo Erik)
    374 ## ‡a xyzzy ‡2 mts/fin
    377 ## ‡a qqqq

    001 c
    046 ## ‡f 1981 ‡g 1929 ‡v HS
    100 1# ‡a Cruz, Cy ‡q (Bo Erik)
    374 ## ‡a plugh ‡2 mts/fin
"""
RULES = ["A043-code", "A046-order", "A100-378", "A377-code", "L-unresolved"]
COMPOSER = "http://urn.fi/URN:NBN:fi:au:mts:m2589"


def numbers(text):
    return [int(number) for number in re.findall(r"\d+", text)]


@pytest.mark.parametrize("language", ["en", "fi"])
def test_counts_agree_before_and_after_deciding(page, tmp_path, monkeypatch, language):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my records.txt").write_text(dedented(RECORDS), encoding="utf-8")
    file, saved = tmp_path / "decisions.csv", tmp_path / "saved.csv"

    def validate():
        """Return the terminal's counts of fixes and of choices, and the file's rows."""
        options = [
            f"--vocab={vocabularies()[-1]}",
            f"--lang={language}",
            *(f"--only={id}" for id in RULES),
        ]
        outputs = "--report=report.html", "--decisions=decisions.csv", "--no-timestamps"
        done = run("validate", "my records.txt", *options, *outputs, "--fail-on=never")
        page.goto((tmp_path / "report.html").as_uri())
        with file.open(encoding="utf-8-sig", newline="") as stream:
            rows = {row["value"]: row for row in csv.DictReader(stream)}
        return *map(numbers, done.stderr.splitlines()[-2:]), rows

    def save():
        with page.expect_download() as started:
            page.click("#save")
        started.value.save_as(saved)
        return saved.read_bytes()

    def listed(fix):
        page.select_option("#fix", fix)
        return page.locator(".finding").count()

    def of(text):
        return page.locator(".finding", has_text=text).first

    fixes, choices, rows = validate()
    assert (fixes, choices) == ([9, 10, 1, 2, 6], [4, 4])
    assert numbers(" ".join(page.locator("#steps strong").all_text_contents())) == [1, 2, 6, 1]
    assert [listed(fix) for fix in ("safe", "unsafe", "choice", "manual", "")] == [1, 2, 6, 1, 10]
    assert [row["count"] for row in rows.values()] == ["2", "2", "1", "1"]
    assert numbers(page.inner_text("#progress")) == [0, 4]
    assert save() == file.read_bytes()

    of("xyzzy").get_by_role("textbox").fill("säveltäjä")
    page.keyboard.press("Enter")
    assert numbers(page.inner_text("#progress")) == [0, 4]
    of("xyzzy").get_by_role("textbox").fill(
        f"https://finto.fi/mts/fi/page/{COMPOSER.split(':')[-1]}"
    )
    page.keyboard.press("Enter")
    of("plugh").locator("[value=leave]").check()
    of("A046-order").get_by_role("radio").first.check()  # one of the value's two findings
    of("A100-378").get_by_role("radio").first.check()  # an unsafe fix
    assert (numbers(page.inner_text("#progress")), listed("undecided")) == ([3, 2], 2)
    file.write_bytes(save())
    page.evaluate("localStorage.clear()")

    _, choices, rows = validate()
    assert choices == [4, 2]
    assert (numbers(page.inner_text("#progress")), listed("undecided")) == ([3, 2], 2)
    assert (rows["Bo Erik"]["count"], rows["Bo Erik"]["decision"]) == ("2", "1")
    assert save() == file.read_bytes()

    done = run(*shlex.split(page.text_content("#apply"))[1:], "--no-timestamps")
    assert (done.returncode, numbers(done.stderr.splitlines()[-1])) == (0, [2])
    assert (tmp_path / "fixed.txt").read_text("utf-8").count(f"‡0 {COMPOSER}") == 2


def test_the_command_in_a_report_of_fix_makes_the_same_fixes_again(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.txt").write_text(dedented(RECORDS), encoding="utf-8")
    run("fix", "in.txt", "--only=A046-order", "--unsafe", "-o", "out.txt", "--report=left.html")
    page.goto((tmp_path / "left.html").as_uri())
    assert page.text_content("#apply") == (
        "finrda fix in.txt --unsafe --only A046-order --decisions decisions.csv -o fixed.txt"
    )


@pytest.mark.parametrize(
    ("inputs", "output"),
    [
        (["dump/2024.01.mrc.gz"], "fixed.mrc"),
        (["all.zip"], "fixed"),
        (["fixed.xml", "old/fixed-2.xml"], "fixed-3.xml"),
    ],
)
def test_the_proposed_output_is_no_input_and_no_archive(inputs, output):
    assert RunSettings(inputs).fix_output() == output
