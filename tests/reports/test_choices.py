"""Choices that are made in the HTML report, and the decisions file that it saves."""

import codecs
import csv
import json
import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from finrda.core.edits import Fix, FixKind, ReplaceText
from finrda.reports import html_report
from finrda.reports.cells import from_text_cell
from finrda_mappings.model.record import Field
from support import dedented, run, vocabularies

HEADER = ["rule", "field", "value", "count", "candidates", "decision", "version"]
CANDIDATES = "1. replace with ‡a swe\n2. replace with ‡a sme"
SME_FIRST = "1. replace with ‡a sme\n2. replace with ‡a swe"


def rows(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream, delimiter=delimiter))


def checked(page):
    return page.locator(".option :checked").evaluate_all("all => all.map(radio => radio.value)")


@pytest.fixture
def doubtful(finding):
    def doubtful(value="se", readings=("swe", "sme"), candidate=""):
        field = Field("377", "  ", [("a", value)])
        edits = (ReplaceText("a", value, reading) for reading in readings)
        fixes = tuple(Fix(FixKind.CHOICE, (edit,), candidate=candidate) for edit in edits)
        where = {"field": "377", "value": value, "marc": str(field), "marc_field": field}
        return finding(rule="A377-code", fixes=fixes, **where)

    return doubtful


def test_fix_applies_the_choices_that_the_report_saved(page, download, tmp_path):
    marc, report, fixed = (tmp_path / name for name in ("in.txt", "report.html", "out.txt"))
    state = "http://www.yso.fi/onto/yso/p218697"
    records = """
        001 a
        100 1# ‡a Aho, Anna
        370 ## ‡e New York
        377 ## ‡a se

        001 b
        043 ## ‡c fi
        046 ## ‡f 1981 ‡g 1929
        100 1# ‡a Berg, Bo
        377 ## ‡a se
    """
    marc.write_text(dedented(records), encoding="utf-8")
    options = (
        f"--vocab={vocabularies()[1]}",
        "--only=A377-code",
        "--only=A046-order",
        "--only=L-ambiguous",
    )
    run("validate", marc, *options, "--report", report, "--lang=fi")
    page.goto(report.as_uri())
    page.locator(".option", has_text="‡a sme").first.click()
    page.locator(".option", has_text=state).click()
    page.locator(".finding", has_text="A046-order").locator("[value=leave]").check()
    saved = download("Tallenna päätökset")
    done = run("fix", marc, *options, "--decisions", saved, "-o", fixed)
    assert (done.returncode, "matches no finding" in done.stderr) == (0, False)
    lines = fixed.read_text("utf-8").splitlines()
    assert [line for line in lines if line[:3] in ("046", "370", "377")] == [
        f"370 ## ‡e New York ‡0 {state}",
        "377 ## ‡a sme",
        "046 ## ‡f 1981 ‡g 1929",
        "377 ## ‡a sme",
    ]
    run("validate", marc, *options, "--report", report, "--decisions", saved)
    page.goto(report.as_uri())
    assert checked(page) == [state, "replace with ‡a sme", "leave", "replace with ‡a sme"]


def test_one_choice_covers_a_value_and_survives_a_reload(page, show, download, doubtful):
    show([doubtful("no"), doubtful(), doubtful()])
    page.get_by_role("radio", name="‡a swe").last.press("Space")
    page.reload()
    assert checked(page) == ["", "replace with ‡a swe", "replace with ‡a swe"]
    assert page.inner_text("#progress") == "Decisions: 1 made, 1 to make"
    assert page.inner_text("#unsaved") == "Not saved to a file yet"
    saved = download("Save decisions")
    assert saved.read_bytes().startswith(codecs.BOM_UTF8)
    assert rows(saved) == [
        HEADER,
        ["A377-code", "377", "se", "2", CANDIDATES, "1", "2"],
        ["A377-code", "377", "no", "1", CANDIDATES, "", "2"],
    ]
    assert page.inner_text("#unsaved") == ""
    page.get_by_role("button", name="List the undecided").click()
    assert page.locator(".head h3").all_text_contents() == ["377 no"]


def test_a_report_at_another_address_does_not_take_the_choices(page, show, doubtful, tmp_path):
    show([doubtful()])
    page.get_by_role("radio", name="Leave as it is").check()
    page.goto((tmp_path / "report.html").rename(tmp_path / "other.html").as_uri())
    assert checked(page) == [""]


def test_a_report_that_is_made_again_keeps_the_choices_and_says_so(page, show, download, doubtful):
    show([doubtful(), doubtful("gone")])
    page.get_by_role("radio", name="‡a swe").first.check()
    page.get_by_role("radio", name="‡a sme").last.check()
    show([doubtful("no"), doubtful()])
    assert checked(page) == ["", "replace with ‡a swe"]
    assert re.match("2 choices are kept .* saved too: 1", page.inner_text("#notice"))
    page.get_by_role("button", name="Discard").click()
    assert checked(page) == ["", ""]
    page.get_by_role("button", name="Undo").click()
    assert [row[2:6] for row in rows(download("Save decisions"))[1:]] == [
        ["no", "1", CANDIDATES, ""],
        ["se", "1", CANDIDATES, "1"],
        ["gone", "0", "1. replace with ‡a sme", "1"],
    ]


def test_what_an_earlier_release_left_unsaved_in_the_browser_is_offered(page, show, doubtful):
    show([doubtful(), doubtful("no")])
    made = [[f'["A377-code","377","{value}"]', "replace with ‡a sme"] for value in ("se", "gone")]
    stored = json.dumps({"made": made, "isSaved": False})
    page.evaluate("stored => localStorage.setItem('finrda-choices-1-abc', stored)", stored)
    page.reload()
    assert checked(page) == ["", ""]
    assert "fit this report: 1." in page.inner_text("#notice")
    page.get_by_role("button", name="Use my choices").click()
    assert checked(page) == ["replace with ‡a sme", ""]


def test_a_newer_file_overrules_the_browser_but_not_in_silence(page, show, doubtful, tmp_path):
    show([doubtful()])
    page.get_by_role("radio", name="‡a swe").check()
    (newer := tmp_path / "d.csv").write_text("rule,field,value,decision\nA377-code,377,se,leave\n")
    show([doubtful()], decisions=newer)
    assert checked(page) == ["leave"]
    page.get_by_role("button", name="Use my choices").click()
    page.reload()
    assert checked(page) == ["replace with ‡a swe"]


def test_leaving_one_record_keeps_the_fixes_of_the_others(page, show, download, doubtful):
    found = [doubtful(readings=[code]) for code in ("swe", "sme", "nor")]
    show(found)
    page.get_by_role("button", name="Accept each one's own fix").first.click()
    page.get_by_role("radio", name="Leave as it is").nth(1).check()
    expected = ["replace with ‡a swe", "leave", "replace with ‡a nor"]
    assert (checked(page), page.inner_text("#notice")) == (expected, "")
    saved = download("Save decisions")
    assert rows(saved)[1][5] == "1+3+leave 2"
    page.evaluate("localStorage.clear()")
    show(found, decisions=saved)
    assert checked(page) == expected
    assert page.inner_text("#progress") == "Decisions: 1 made, 0 to make"


def test_the_rest_can_be_left_at_once_and_one_of_them_opened_again(page, show, doubtful):
    show([doubtful(readings=[code]) for code in ("swe", "sme", "nor")])
    page.get_by_role("radio", name="‡a swe").check()
    page.get_by_role("button", name="Leave the rest").first.click()
    assert checked(page) == ["replace with ‡a swe", "leave", "leave"]
    page.get_by_role("radio", name="Not decided").last.check()
    assert checked(page) == ["replace with ‡a swe", "leave", ""]


def test_a_change_to_what_others_had_is_told_and_can_be_undone(page, show, doubtful):
    show([doubtful()] * 3)
    page.get_by_role("radio", name="‡a swe").first.check()
    page.get_by_role("radio", name="Leave as it is").last.check()
    assert "chosen for 2 other findings" in page.inner_text("#notice")
    page.get_by_role("button", name="Undo").click()
    assert checked(page) == ["replace with ‡a swe"] * 3


def test_two_choices_for_one_subfield_are_not_both_accepted(page, show, doubtful):
    show([doubtful(readings=["swe"]), replace(doubtful(readings=["sme"]), rule="other")])
    page.get_by_role("radio", name="‡a swe").check()
    page.get_by_role("radio", name="‡a sme").check()
    assert checked(page) == ["leave", "replace with ‡a sme"]
    assert "A377-code (se) would change the same subfield" in page.inner_text("#notice")


def test_the_list_of_the_undecided_follows_the_choices(page, show, doubtful):
    show([doubtful(value) for value in ("a", "b", "c")])
    page.get_by_role("button", name="List the undecided").click()
    page.get_by_role("radio", name="‡a swe").first.click()
    assert page.locator(".head h3").all_text_contents() == ["377 b", "377 c"]
    assert page.inner_text("#status") == "Values 1–2 of 2 · 2 findings"
    # An arrow key chooses, but the finding stays until the wanted option is reached.
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowUp")
    assert checked(page) == ["replace with ‡a sme", ""]
    page.keyboard.press("Enter")
    assert page.locator(".group:has(:focus) .head h3").all_text_contents() == ["377 c"]
    page.get_by_role("radio", name="Leave as it is").click()
    assert page.inner_text("#status") == "Everything is decided."


def test_saving_is_in_reach_on_a_phone(page, show, doubtful):
    page.set_viewport_size({"width": 360, "height": 700})
    show([doubtful(str(n)) for n in range(20)], "fi")
    for top in (0, 3000, 100_000):
        page.evaluate(f"scrollTo(0, {top})")
        expect(page.locator("#save")).to_be_in_viewport(ratio=1)


def test_the_choices_that_are_not_listed_are_counted(page, show, doubtful, monkeypatch):
    monkeypatch.setattr(html_report, "MAX_LISTED", 2)
    show([doubtful(value) for value in "abcaa"])
    assert page.inner_text("#progress") == "Decisions: 0 made, 3 to make"
    assert "the 3 findings" in page.locator(".reach").first.inner_text()


def test_without_storage_the_page_says_so_and_still_saves(page, show, download, doubtful):
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    show([doubtful()])
    page.get_by_role("radio", name="Leave as it is").check()
    assert "does not keep choices" in page.inner_text("#unsaved")
    assert rows(download("Save decisions"))[1][5] == "leave"


def test_findings_with_one_value_and_different_fixes_are_decided_apart(
    page, show, download, doubtful
):
    found = [doubtful(), doubtful(readings=["nor", "fin"]), doubtful(readings=["dan"])]
    show(found)
    page.get_by_role("radio", name="‡a sme").check()
    page.get_by_role("radio", name="‡a nor").check()
    page.get_by_role("radio", name="‡a fin").check()
    assert checked(page) == ["replace with ‡a sme", "replace with ‡a fin", ""]
    assert page.locator(".reach").first.inner_text().endswith("their fixes differ. Decided: 2.")
    assert page.inner_text("#progress").endswith("1 to make")
    saved = download("Save decisions")
    assert rows(saved)[1][5] == "2+4"
    show(found, decisions=saved)
    assert checked(page) == ["replace with ‡a sme", "replace with ‡a fin", ""]


def test_each_findings_only_fix_is_accepted_at_once(page, show, doubtful):
    show([doubtful(readings=["swe"]), doubtful(readings=["sme"])])
    page.get_by_role("button", name="Accept each one's own fix").first.click()
    assert checked(page) == ["replace with ‡a swe", "replace with ‡a sme"]


def test_a_row_lists_twenty_candidates_and_the_chosen_one(page, show, download, doubtful):
    show([doubtful(readings=[f"x{n}"]) for n in range(30)])
    page.get_by_role("radio", name="‡a x29").check()
    candidates = rows(download("Save decisions"))[1][4].splitlines()
    assert candidates[19:] == ["20. replace with ‡a x19", "21. replace with ‡a x29"]


def test_two_fixes_with_one_link_are_told_apart(page, show, doubtful):
    show([doubtful(candidate="urn:x:1")])
    page.get_by_role("radio", name="‡a swe").check()
    assert checked(page) == ["replace with ‡a swe <urn:x:1>"]


def test_saving_loses_nothing_of_an_earlier_file(page, show, download, doubtful, tmp_path):
    earlier = tmp_path / "earlier.csv"
    earlier.write_text(
        "rule;field;value;candidates;decision;note\n"
        'A377-code;377;se;"1. replace with \u2021a sme";1;asked Åsa\n'
        "A377-code;377;7;;Jätä;\n"
        "A377-code;377;no;;leave;changed below\n"
        "A046-order;46;gone;;leave;\n",
        encoding="cp1252",
    )
    show([doubtful(), doubtful("007"), doubtful("no")], decisions=earlier)
    assert checked(page) == ["replace with ‡a sme", "leave", "leave"]
    page.get_by_role("radio", name="Not decided").last.check()
    assert rows(download("Save decisions"), ";") == [
        ["rule", "field", "value", "candidates", "decision", "note", "count", "version"],
        ["A377-code", "377", "'007", CANDIDATES, "Jätä", "", "1", "2"],
        ["A377-code", "377", "no", CANDIDATES, "", "changed below", "1", "2"],
        ["A377-code", "377", "se", SME_FIRST, "1", "asked Åsa", "1", "2"],
        ["A046-order", "046", "gone", "", "leave", "", "0", ""],
    ]


def test_hostile_values_stay_text_and_whole(page, show, download, doubtful, awkward):
    values = [awkward, "=cmd|' /c calc'!A1", "__proto__", "x" * 3000]
    show([doubtful(value, [value + "!"]) for value in values])
    page.get_by_role("radio", name="Value", exact=True).check()
    for option in page.locator(".option:not(.short) input").all():
        option.check()
    assert page.locator("img").count() == 0
    saved = rows(download("Save decisions"))[1:]
    assert [from_text_cell(row[2]) for row in saved] == sorted(values)
    assert saved[1][2] == "'" + values[1]
    assert saved[3][4:6] == [f"1. replace with ‡a {values[3]}!", "1"]
