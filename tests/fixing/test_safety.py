"""A safe fix is verified on its record, and one that fails is left for a decision."""

import pytest
from fixing.runs import fixed
from rules.records import MTS, PERSON, YSO, edited

import finrda
from finrda.cli import app
from finrda.core.edits import (
    AddField,
    AddSubfield,
    RemoveSubfield,
    ReplaceText,
    SetPositions,
    safe,
)
from finrda.core.job import Checks, Job
from finrda.rules import registry
from finrda.rules.declarations import ShapeFix
from finrda.web.checker.worker import check
from finrda_mappings.model.record import Field
from support import findings, marc_file, vocabularies

WRITER, SINGER = f"{MTS}m3004", f"{MTS}m2355"
DAY = "‡s 1.2.1990"
DAY_MENDED = ReplaceText("s", "1.2.1990", "1990-02-01")


@pytest.fixture
def propose(monkeypatch):
    """Give a function that makes a rule call these edits its safe fix."""

    def replace_fix(rule, *edits):
        fix = ShapeFix((rule,), lambda _: [safe(*edits)])
        monkeypatch.setitem(registry._shape_fixes(), rule, fix)

    return replace_fix


@pytest.mark.parametrize(
    ("rule", "fields", "edits"),
    [
        ("A377-code", "377 ## ‡a fra", [ReplaceText("a", "fra", "ger")]),
        ("A377-code", "377 ## ‡a fra ‡a fin", [RemoveSubfield("a", "fra")]),
        ("A377-code", "377 ## ‡a fra ‡l saksa", [ReplaceText("a", "fra", "fre")]),
        ("A043-code", "043 ## ‡c fi", [ReplaceText("c", "fi", "SE")]),
        ("A046-date", "046 ## ‡s 1.2.1990", [ReplaceText("s", "1.2.1990", "19900102")]),
        ("A046-date", "046 ## ‡s 1990?-", [ReplaceText("s", "1990?-", "1990")]),
        ("ALDR-05", "LDR/05=N", [SetPositions(5, "d")]),
        ("A37X-period", f"373 ## ‡a Ooppera {DAY}", [DAY_MENDED, ReplaceText("a", "pp", "p")]),
        ("A37X-period", f"374 ## ‡a kirjailija {DAY}", [DAY_MENDED, AddSubfield("0", SINGER)]),
        (
            "A37X-period",
            f"374 ## ‡a kirjailija {DAY} ‡2 mts/fin ‡0 {WRITER}",
            [DAY_MENDED, RemoveSubfield("0", WRITER)],
        ),
        (
            "A37X-period",
            f"373 ## ‡a Ooppera {DAY}",
            [DAY_MENDED, AddField(Field("375", "  ", [("a", "mies")]))],
        ),
        # These say the same, but bring a new finding.
        ("A37X-period", f"373 ## ‡a Ooppera {DAY}", [DAY_MENDED, AddSubfield("b", "")]),
        ("A377-code", "377 ## ‡a fra", [ReplaceText("a", "fra", "fre.")]),
    ],
)
def test_a_safe_fix_that_is_wrong_is_not_made(propose, rule, fields, edits):
    propose(rule, *edits)
    record = edited(PERSON, fields)
    assert fixed(record, vocab=vocabularies(), unsafe=True, only=(rule,)) == [record]
    (finding,) = findings(record, vocab=vocabularies(), only=[rule])
    assert finding.fix_kind == "choice"


def test_the_same_fix_is_made_when_it_is_right(propose):
    propose("A37X-period", DAY_MENDED)
    record = edited(PERSON, f"373 ## ‡a Ooppera {DAY}")
    assert fixed(record) == [edited(PERSON, "373 ## ‡a Ooppera ‡s 1990-02-01")]


def test_the_command_the_api_and_the_site_leave_it_and_make_the_others(propose, tmp_path, capsys):
    propose("A377-code", ReplaceText("a", "fra", "ger"))
    record = edited(PERSON, "043 ## ‡c fi // 377 ## ‡a fra")
    output = tmp_path / "fixed.txt"
    with marc_file(record) as path:
        words = ["fix", str(path), "--accept", "A377-*", "--jobs", "1", "-o", str(output)]
        app(words, standalone_mode=False)
        (from_api,) = finrda.fix(path)
    assert output.read_text("utf-8").strip() == edited(PERSON, "377 ## ‡a fra")
    assert "Of these, fixes that failed the safety check: 1" in capsys.readouterr().err
    assert (from_api["043"]["c"], from_api["377"]["a"]) == ("FI", "fra")
    on_site = check(record, Job("ttl", checks=Checks()), "en").correction
    assert [fix.rule for fix in on_site.fixes] == ["A043-code"]


def test_a_decision_makes_a_fix_that_failed():
    decisions = {("F-final-stop", "100", "Kuula, Toivo."): "replace with ‡a Kuula, Toivo"}
    assert fixed(edited(PERSON, "100 1# ‡a Kuula, Toivo."), decisions=decisions) == [PERSON]


@pytest.mark.parametrize(
    "fields",
    [
        "100 1# ‡a Aho, Anders Theo.",
        "100 1# ‡a Aho, Aune.",
        "100 0# ‡a Theo.",
        "046 ## ‡f 1901 // 100 1# ‡a Aho, Theo. ‡d 1901-",
        "046 ## ‡f 1901 // 100 1# ‡a Aho, Theo.",
        "378 ## ‡q Anders Theo.",
    ],
)
def test_a_stop_after_a_forename_stays(fields):
    (after,) = fixed(edited(PERSON, fields), unsafe=True)
    assert after.count("Theo.") + after.count("Aune.") == 1


@pytest.mark.parametrize(
    "field",
    [
        "377 ## ‡a ru ‡l ruotsi",
        "377 ## ‡a fra ‡l saksa",
        "377 ## ‡a su",
        f"374 ## ‡a Laulaja ‡2 MTS/fin ‡0 {WRITER}",
        f"374 ## ‡a kirjailija ‡2 yso/fin ‡0 {WRITER}",
        f"372 ## ‡a huumori ‡a lyriikka ‡2 yso/fin ‡0 {YSO}p1882",
    ],
)
def test_a_field_whose_parts_disagree_stays(field):
    record = edited(PERSON, field)
    assert fixed(record, vocab=vocabularies(), unsafe=True) == [record]


def test_a_uri_at_the_end_of_a_split_field_goes_to_the_term_that_it_names():
    record = edited(PERSON, f"374 ## ‡a kirjailija ‡a laulaja ‡2 mts/fin ‡0 {WRITER}")
    right = (
        f"374 ## ‡a kirjailija ‡2 mts/fin ‡0 {WRITER} // 374 ## ‡a laulaja ‡2 mts/fin ‡0 {SINGER}"
    )
    assert fixed(record, vocab=vocabularies()) == [edited(PERSON, right)]
    assert fixed(record, unsafe=True) == [record]  # without the vocabulary, nothing tells whose


@pytest.mark.parametrize(
    ("wrong", "right"),
    [("377 ## ‡a fra ‡a fin ‡a fra", "fra"), ("043 ## ‡c fi ‡c SE ‡c fi", "‡c fi")],
)
def test_a_fault_that_a_field_has_twice_goes_whole(wrong, right):
    (after,) = fixed(edited(PERSON, wrong))
    assert right not in after and findings(after) == []


@pytest.mark.parametrize(
    ("fields", "kind"),
    [
        ("670 ## ‡a Wiki ‡b (syntynyt 19.6.1929 Oulussa)", "choice"),
        ("670 ## ‡a Wiki ‡b (född i Åbo den 19 juni 1929)", "choice"),
        ("670 ## ‡a Wiki ‡b (b. June 19, 1929)", "choice"),
        ("670 ## ‡a Wiki ‡b (Toivo Kuula, 1935-)", "choice"),
        ("670 ## ‡a Wiki ‡b (s. 1919, k. 2001)", "choice"),
        ("678 ## ‡a Säveltäjä (1991-)", "choice"),
        ("400 1# ‡a Kuula, T., ‡d 1929-", "choice"),
        ("373 ## ‡a Ooppera ‡s 1910", "choice"),
        ("670 ## ‡a Sävellyksiä, 1911", "choice"),
        ("046 ## ‡g 2099", "choice"),
        ("670 ## ‡a Wiki ‡b (*1929 Oulu)", "choice"),
        ("670 ## ‡a DNB ‡b (geboren 1929)", "choice"),
        ("670 ## ‡a Wiki ‡b (12. maaliskuuta 1932 Oulu - 3.5.2010 Turku)", "choice"),
        ("678 ## ‡a Suomalainen säveltäjä (1932-2010).", "choice"),
        ("678 ## ‡a Oopperan johtaja (1962-1970).", "unsafe"),
        ("370 ## ‡b Oulu, Suomi", "choice"),
        ("500 0# ‡w r ‡i Toinen identiteetti: ‡a Topi, ‡d 1932-", "choice"),
        ("500 0# ‡a Topi, ‡d 1932-", "unsafe"),
        ("670 ## ‡a Wiki ‡b (s. 19.6.1919 Oulu; rehtori 1950-1975)", "unsafe"),
        ("670 ## ‡a Death of a salesman, 1949 ‡b (s. 12)", "unsafe"),
        ("670 ## ‡a Muistelmat, 1985 ‡b (s. 123, Toivo Kuula)", "unsafe"),
        ("373 ## ‡a Ooppera ‡s 1950", "unsafe"),
    ],
)
def test_a_year_goes_into_the_heading_only_if_nothing_speaks_against_it(fields, kind):
    (finding,) = findings(edited(PERSON, f"046 ## ‡f 1919 // {fields}"), only=["A100-dates"])
    assert finding.fix_kind == kind


@pytest.mark.parametrize(
    "field",
    [
        "100 1# ‡a Aho, A. ‡q (Eino)",
        "046 ## ‡f 1890 ‡g 1957 // 100 1# ‡a Aho, A., ‡d -1957 // 670 ## ‡a Wiki ‡b (s. 1894)",
        "377 ## ‡a scr",
    ],
)
def test_a_doubtful_name_or_language_is_left_for_a_decision(field):
    record = edited(PERSON, field)
    assert fixed(record, unsafe=True) == [record]


def test_years_follow_the_stop_of_an_abbreviated_forename():
    (after,) = fixed(edited(PERSON, "046 ## ‡f 1901 // 100 1# ‡a Aho, Theo."), unsafe=True)
    assert "100 1# ‡a Aho, Theo., ‡d 1901-" in after


@pytest.mark.parametrize("birth", ["-0043 ‡2 edtf", "17XX ‡2 edtf", "1711/12", "1700-luvulla?"])
def test_a_vague_birth_is_not_written_as_an_unknown_one(birth):
    (after,) = fixed(edited(PERSON, f"046 ## ‡g 1780 ‡f {birth}"), unsafe=True)
    assert "kuollut" not in after
