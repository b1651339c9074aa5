import json
from collections import Counter
from importlib.metadata import version

import pytest

from finrda.core.job import Job
from finrda.core.results import Summary
from finrda.errors import FinrdaError
from finrda.reports import html_report
from support import EXAMPLES, STARTER, run


@pytest.fixture
def three(finding):
    return [
        finding(heading="Kärki"),
        finding(heading="Ots", rule="A043-370", severity="warning"),
        finding(heading="Öhman", rule="A370-form", severity="warning", field="370"),
    ]


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def test_one_run_writes_all_reports_and_the_page_needs_no_other_file(page, tmp_path):
    paths = [tmp_path / f"faults.{extension}" for extension in ("html", "json", "csv", "ttl")]
    options = [f"--report={path}" for path in paths]
    assert run("validate", EXAMPLES / "faults.txt", "--vocab", STARTER, *options).returncode == 1
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(paths[0].as_uri())
    found = json.loads(paths[1].read_bytes())["findings"]
    assert texts(page, "#list .name") == [row["rule"] for row in found][:50]
    assert paths[3].read_text("utf-8").count("a sh:ValidationResult") == len(found)
    assert "18040230" in texts(page, "mark")
    assert requests == [paths[0].as_uri()]


def test_filters_and_search(page, show, three):
    show(three)
    page.get_by_label("Severity").select_option("warning")
    assert texts(page, "h3") == ["Ots", "Öhman"]
    page.get_by_label("Field").select_option("043")
    assert texts(page, "h3") == ["Ots"]
    page.get_by_role("combobox", name="Rule").select_option("A370-form")
    assert texts(page, "#status") == ["No finding matches. (this rule has 1 in all)"]
    page.get_by_role("button", name="Clear").click()
    assert len(texts(page, "h3")) == 3
    page.get_by_label("Search").fill("CAPITALS öhm")
    page.keyboard.press("Enter")
    assert texts(page, "h3") == ["Öhman"]


def test_search_ignores_diacritics(page, show, finding):
    names = ["Dvořák", "Kjær, Søren", "Wałęsa", "Ma\u0308ki", "Maki"]
    show([finding(heading=name) for name in names])
    for typed, found in [
        ("dvorak", names[:1]),
        ("kjaer soren", names[1:2]),
        ("WALESA", names[2:3]),
        ("mäki", names[3:]),
    ]:
        page.get_by_label("Search").fill(typed)
        assert texts(page, "h3") == found


def test_the_chart_names_a_rule_by_its_message(page, show, finding):
    show([finding()])
    assert page.inner_text("button.bar").startswith("Use capitals.\nA043-code")


def test_the_chart_filters_by_keyboard_and_by_mouse(page, show, three):
    show(three)
    for key in ("Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    assert texts(page, "h3") == ["Ots"]
    page.get_by_role("button", pressed=True).click()
    assert len(texts(page, "h3")) == 3


def test_the_value_is_marked_in_its_field(page, show, finding):
    cases = [
        ("043", "FI", "043 ## ‡c FIN ‡c FI", "043 ## ‡c FIN ‡c [FI]"),
        ("043", "c", "043 ## ‡c abc", "043 ## ‡c ab[c]"),
        ("043", "CH; RU", "043 ## ‡c RU ‡c DE ‡c CH", "043 ## ‡c [RU] ‡c DE ‡c [CH]"),
        ("046", "1981 – 1929", "046 ## ‡q 1981 ‡r 1929", "046 ## ‡q [1981] ‡r [1929]"),
        ("100", "1", "100 1# ‡a 𝄞 21 1", "100 1# ‡a 𝄞 21 [1]"),
        ("110", "yhtye", "110 2# ‡a Mamba (yhtye)", "110 2# ‡a Mamba ([yhtye])"),
        ("678", "a; b", "678 ## ‡a a; b", "678 ## ‡a [a; b]"),
        ("008/07", "n", "008 200101nn#az", "008 200101n[n]#az"),
        ("008/00-05", "200101", "008 200101nn#az", "008 [200101]nn#az"),
        ("LDR/18", "#", "LDR 00000nz##a2200000n##4500", "LDR 00000nz##a2200000n[#]#4500"),
    ]
    show([finding(field=field, value=value, marc=marc) for field, value, marc, _ in cases])
    lines = page.locator(".marc").evaluate_all("all => all.map(line => line.innerHTML)")
    marked = [line.replace("<mark>", "[").replace("</mark>", "]") for line in lines]
    assert marked == [case[-1] for case in cases]
    assert texts(page, ".value") == []


def test_a_value_that_is_not_in_the_field_is_shown_apart(page, show, finding):
    show([finding(marc=""), finding(value="fi; SE")])
    assert texts(page, ".value code") == ["fi", "fi; SE"]
    assert texts(page, ".field code") == ["043"]
    assert texts(page, ".suggestion code") == ["FI", "FI"]
    assert texts(page, ".source")[0] == "agents.mrc, record 1 · urn:finrda:id:karki"


def test_record_text_stays_text(page, show, finding, awkward):
    names = ("record", "heading", "source", "rule", "field", "value", "message", "suggestion")
    hostile = finding(**dict.fromkeys(names, awkward), marc=f"100 1# ‡a {awkward}")
    show([hostile], summary=Summary(notes=[awkward], linked=Counter([awkward])))
    assert texts(page, "h3, #list .message, mark, .suggestion code") == [awkward] * 4
    assert page.locator("img").count() == 0


def test_a_partial_list_says_so_and_keeps_the_rare_rule(page, show, finding, monkeypatch):
    monkeypatch.setattr(html_report, "MAX_LISTED", 60)
    show([finding()] * 1200 + [finding(rule="rare", heading="Last")])
    assert "lists 60 of the 1,201 findings" in page.inner_text("#partial")
    assert texts(page, "#by-rule .count") == ["1,200", "1"]
    assert len(texts(page, "h3")) == 50
    page.get_by_role("button", name="Next").click()
    assert texts(page, "#status") == ["51–60 of 60"]
    assert texts(page, "h3")[-1] == "Last"
    assert page.is_disabled("#next")


def test_huge_text_is_cut(page, show, finding):
    show([finding(marc="x" * 9000)])
    assert texts(page, ".marc") == ["x" * 2000 + "…"]


def test_the_page_names_its_run_and_can_be_made_again_byte_for_byte(page, tmp_path, monkeypatch):
    path, old, faults = tmp_path / "report.html", tmp_path / "old.csv", EXAMPLES / "faults.txt"
    old.write_text(
        "record,rule,field,value\nurn:finrda:id:ots,A043-code,043,ee\nurn:x:gone,A043-code,043,se\n"
    )
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    command = "validate", faults, "--vocab", STARTER, "--only=A043-code", "--baseline", old
    run(*command, "--report", path)
    first = path.read_bytes()
    run(*command, "--report", path)
    assert path.read_bytes() == first
    page.goto(path.as_uri())
    assert page.inner_text("#inputs") == str(faults)
    assert page.inner_text("#made") == f"1970-01-02 00:00 UTC, finrda {version('finrda')}"
    assert "starter.tsv" in page.inner_text("#vocabularies")
    assert texts(page, "#rules, #compared") == ["--only A043-code", str(old)]
    assert texts(page, "#new, #fixed, #not-checked") == ["1", "1", "1 not checked in this run"]


def test_a_wrong_source_date_epoch_is_refused(write, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    with pytest.raises(FinrdaError, match="SOURCE_DATE_EPOCH=yesterday"):
        write("html", [])


def test_a_public_runs_report_warns_that_it_is_not_public(page, show, three):
    show(three, job=Job(public=True))
    assert "also what --public withholds" in page.inner_text("#public")
    show(three)
    assert texts(page, "#public") == []


def test_totals_and_linking_in_finnish(page, show, three):
    summary = Summary(linked=Counter({"370": 3}), left_as_text=Counter({"370": 1, "374": 2}))
    show(three, "fi", summary, in_baseline=1234)
    assert "Tarkistusraportti" in page.title()
    assert texts(page, "#totals dd[id]") == [
        "1",
        "2",
        "0",
        "3",
        "vertailuraportissa lisäksi 1\u00a0234, jätetty pois",
        "0",
    ]
    assert texts(page, "#linking .count") == ["3 / 4", "0 / 2"]
    assert texts(page, ".badge") == ["Virhe", "Varoitus", "Varoitus"]
    assert texts(page, "#partial") == []


def test_nothing_found_and_nothing_linked(page, show):
    show([])
    assert texts(page, ".clean") == ["No findings."]
    assert texts(page, "#linking, #findings") == []


def test_a_phone_in_the_dark(page, show, finding):
    page.set_viewport_size({"width": 360, "height": 700})
    show([finding(marc="670 ## ‡u " + "x" * 300, rule="A-rule-with-quite-a-long-name" * 2)])
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    background = "getComputedStyle(document.body).backgroundColor"
    light = page.evaluate(background)
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(background) != light


def test_a_rules_explanation_is_folded_until_asked_for(page, show, finding):
    show([finding(), finding(rule="a-librarys-own")], "fi")
    guideline = page.get_by_text("Numero- ja koodikentät")
    assert guideline.is_hidden()
    page.get_by_text("Tietoa säännöstä").click()
    assert guideline.is_visible()
    assert texts(page, ".explanation dt") == "Miksi Ohje Kohta Väärin Oikein Korjaus".split()
