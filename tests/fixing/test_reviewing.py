"""`--diff` shows the edits by rule, and `--accept` makes those of the rules that were read."""

import pytest
from fixing.outputs import fix
from rules.records import BODY, BOOK, PERSON, edited
from typer.testing import CliRunner

import finrda
from finrda.cli import app

UNDATED = edited(PERSON, "008/39=u // 046 ## ‡f 1883 ‡g 1918 // 377 ## ‡a fra")
BAND = edited(BODY, "001 band // 046 ## ‡f 1984 // 370 ## ‡a Suomi")


@pytest.fixture
def source(tmp_path):
    (tmp_path / "in").write_text(f"{UNDATED}\n\n{BAND}\n", encoding="utf-8")
    return tmp_path / "in"


@pytest.mark.parametrize(
    ("language", "safe", "unsafe"), [("en", "safe", "unsafe"), ("fi", "turvallinen", "epävarma")]
)
def test_diff_goes_from_the_heading_to_the_codes(source, language, safe, unsafe):
    arguments = ["fix", str(source), "--diff", "--unsafe", "--jobs=1", "--lang", language]
    _, *lines = CliRunner().invoke(app, arguments).stdout.split("\n\n")[0].split("\n")
    assert lines[:6] == [
        f"  A100-dates ({unsafe})",
        "- 100 1# ‡a Kuula, Toivo",
        "+ 100 1# ‡a Kuula, Toivo, ‡d 1883-1918",
        f"  A377-code ({safe})",
        "- 377 ## ‡a fra",
        "+ 377 ## ‡a fre",
    ]
    assert lines[7:] == ["- 008/39 u", "+ 008/39 #"]


def test_accept_makes_the_unsafe_fixes_of_just_those_rules(source, tmp_path):
    text = fix(source, tmp_path / "out", "--accept", "a100-d*").data.decode()
    assert "‡d 1883-1918" in text
    assert "377 ## ‡a fre" in text
    assert "046 ## ‡f 1984" in text


def test_accept_does_not_choose_between_candidates(source):
    _, band = finrda.fix(source, accept=["A046-kind", "A370-kind"])
    assert [(edit.rule, edit.kind) for edit in band.edits] == [("A046-kind", "unsafe")]


def test_accept_makes_a_choice_that_has_one_candidate(source):
    source.write_text(edited(PERSON, "370 ## ‡a Sammatti"), encoding="utf-8")
    (left,), (made,) = finrda.fix(source, unsafe=True), finrda.fix(source, accept="A370-form")
    assert (left.edits, [edit.kind for edit in made.edits]) == ([], ["choice"])
    assert made["370"]["a"] == "Sammatti, Suomi"


def test_a_decision_to_leave_overrules_accept(source, tmp_path):
    (path := tmp_path / "d.csv").write_text("rule,field,value,decision\nA046-kind,046,1984,leave\n")
    assert list(finrda.fix(source, accept="A046-kind", decisions=path))[1].edits == []


def test_accept_adds_the_link_back(source):
    friend = edited(PERSON, "001 friend // 100 1# ‡a Madetoja, Leevi // 500 1# ‡a Kuula, Toivo")
    source.write_text(f"{PERSON}\n\n{friend}", encoding="utf-8")
    first, _ = finrda.fix(source, accept="C-reciprocal")
    assert first["500"]["a"] == "Madetoja, Leevi"


def test_a_glob_that_matches_no_rule_is_an_error(source):
    with pytest.raises(finrda.FinrdaError, match=r"--accept A100-date: .* did you mean A100-dates"):
        list(finrda.fix(source, accept="A100-date"))


def test_a_name_follows_an_accepted_heading_with_the_kind_of_its_fix(source):
    poet = edited(PERSON, "001 poet // 100 1# ‡a Koskenniemi, V.A.")
    book = edited(BOOK, "008 // 100 1# ‡a Koskenniemi, V.A. // 700 1# ‡a Kuula, Toivo")
    source.write_text(f"{UNDATED}\n\n{poet}\n\n{book}", encoding="utf-8")
    *_, fixed = finrda.fix(source, accept="A100-dates", only="A100-*")
    assert [(edit.kind, edit.after) for edit in fixed.edits] == [
        ("safe", "100 1# ‡a Koskenniemi, V. A."),
        ("unsafe", "700 1# ‡a Kuula, Toivo, ‡d 1883-1918"),
    ]
