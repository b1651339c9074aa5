"""Mapping, linking, matching and the rules read years, company forms and letters in one way."""

import re
from importlib.resources import files

import pytest

from finrda.matching.facts import AgentFacts
from finrda.matching.folding import words_of
from finrda.matching.names import parse_name
from finrda.vocabularies.spellings import Spellings
from finrda_mappings.model.headings import COMPANY_FORMS
from support import findings, said

FORMS = "Oy Oyj Ab Abp Ky Ltd. Inc. Incorporated LLC GmbH osakeyhtiö".split()


def suggestions(marc, rule):
    return [finding.suggestion for finding in findings(marc) if finding.rule == rule]


@pytest.mark.parametrize(
    ("dates", "born", "died"),
    [
        ("1920-98", 1920, 1998),
        ("1920\u20151998", 1920, 1998),
        ("synt. 1920, kuoli 1998", 1920, 1998),
        ("gest. 1998", None, 1998),
        ("1950-03", 1950, None),
        ("17-5-1971", None, None),
        ("5-1971", None, None),
        ("hallitsi 1952-1960", None, None),
        ("floruit 1950-1960", None, None),
    ],
)
def test_years_are_the_same_for_mapping_matching_and_privacy(dates, born, died):
    marc = f"100 1# ‡a Oja, Aino, ‡d {dates}\n678 ## ‡a Asui Oulussa."
    found = said(marc)
    for element, year in ("rdaa:P50121", born), ("rdaa:P50120", died):
        assert found.get(element) == (year and {f'"{year}"^^xsd:gYear'})
    assert AgentFacts(f"Oja, Aino, {dates}").life == ({born} - {None}, {died} - {None})
    assert ("Oulussa" in str(said(marc, public=True))) == bool(died)


@pytest.mark.parametrize("dates", ["1971-5", "1971\u20115", "71-05-17", "17.5-1971"])
def test_what_may_be_a_birthday_proves_no_death(dates):
    marc = f"100 1# ‡a Oja, Aino, ‡d {dates}\n678 ## ‡a Asui Oulussa."
    assert "Oulussa" not in str(said(marc, public=True))


@pytest.mark.parametrize(("other", "count"), [("1920-1998", 2), ("1920-1989", 0)])
def test_a_shortened_year_of_death_tells_duplicates_from_namesakes(other, count):
    marc = f"001 a\n100 1# ‡a Oja, Aino, ‡d 1920-98\n\n001 b\n100 1# ‡a Oja, Aino, ‡d {other}"
    assert len(suggestions(marc, "C-likely-duplicate")) == count


@pytest.mark.parametrize(
    ("name", "count"),
    [("Oja, Aino, 1920-98", 1), ("Oja, Aino, s. 1920", 1), ("Oja, Aino, 2", 0), ("Oja, 1920", 0)],
)
def test_years_are_found_in_the_name(name, count):
    assert len(suggestions(f"001 a\n100 1# ‡a {name}", "A100-dates-in-name")) == count


@pytest.mark.parametrize(
    ("written", "right"),
    [("gest. 1998", "kuollut 1998"), ("synt. 1920", "1920-"), ("um 1920-", "noin 1920-")],
)
def test_a_wording_that_the_mapping_reads_has_a_fix(written, right):
    found = suggestions(f"001 a\n100 1# ‡a Oja, Aino, ‡d {written}", "A100-dates-form")
    assert found == [f"replace with ‡d {right}"]


@pytest.mark.parametrize("form", [*FORMS, "Oy Ltd", "ry", "r.f."])
def test_a_company_form_counts_in_the_rules_in_linking_and_in_matching(form):
    name = f"Lahden Levy {form}"
    found = findings(f"001 a\n110 1# ‡a {name}")
    is_company = form not in ("ry", "r.f.")  # the guideline keeps an association's form
    fixed = [finding.suggestion for finding in found if finding.rule == "A110-company-form"]
    assert fixed == ["replace with ‡a Lahden Levy"] * is_company
    assert "A110-jurisdiction" in {finding.rule for finding in found}
    for written, heading in (name, "Lahden Levy"), ("Lahden Levy", name):
        marc = f"001 x\n100 0# ‡a A\n373 ## ‡a {written}\n\n001 b\n110 2# ‡a {heading}"
        assert said(marc)["rdaa:P50095"] == {"id:b"}
    assert parse_name(name, False).words == ("lahden", "levy")


@pytest.mark.parametrize("name", ["Lahden Boy", "Suuri Kyky", "Abba", "Asunto-osakeyhtiö Kulma"])
def test_a_word_that_looks_like_a_company_form_is_part_of_the_name(name):
    assert list(parse_name(name, False).words) == words_of(name)


def test_the_shape_lists_the_same_company_forms():
    shapes = (files("finrda_shapes") / "agents-110.ttl").read_text(encoding="utf-8")
    pattern = re.search(r'rule:A110-company-form a .*?sh:pattern " \((.*?)\)', shapes, re.S)[1]
    forms = set()
    for form in pattern.lower().replace("[oo]", "o").split("|"):
        forms |= {form[:-1], form[:-2]} if form.endswith("?") else {form}
    assert forms == set(COMPANY_FORMS)


@pytest.mark.parametrize(
    ("written", "plain"),
    [("Kjær", "kjaer"), ("Þórshöfn", "thorshofn"), ("Œuvre", "oeuvre"), ("Sa\u02bfid", "sa'id")],
)
def test_letters_are_folded_alike_for_suggestions_and_for_matching(written, plain):
    assert len(Spellings([written.lower()]).keys(plain)) == 2  # itself, and the label's own key
    assert parse_name(written, True).words == (plain.replace("'", ""),)
