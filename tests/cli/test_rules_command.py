import re

import pytest
from rdflib import SH, Graph, URIRef

from finrda.cli.rule_pages import answer
from finrda.errors import FinrdaError
from finrda.validation.rule_book import built_in
from support import run

RULES = built_in().rules


def shown(query, language="en"):
    return re.sub(r"\x1b\[\d+m", "", answer(query, False, language))


def listed(query):
    return set(re.findall(r"^  (\S+) +(?:violation|warning|info) ", shown(query), re.MULTILINE))


def test_the_command_lists_explains_and_shows_the_source_on_request():
    assert "A043-max-four" in run("rules").stdout
    explained = run("rules", "a043-max-four", "--lang", "fi").stdout
    assert "enintään neljä" in explained
    assert "sh:maxCount" not in explained
    assert "sh:maxCount 4" in run("rules", "A043-max-four", "--shacl").stdout
    assert run("rules", "A999").returncode == 2


@pytest.mark.parametrize(
    ("language", "labels", "guideline"),
    [
        ("en", "What it checks,Why,Guideline,Section,Wrong,Right,Fix,Checked", "number and code"),
        ("fi", "Vaatimus,Miksi,Ohje,Kohta,Väärin,Oikein,Korjaus,Tarkistetaan", "ja koodikentät"),
    ],
)
def test_an_explanation_has_all_its_parts(language, labels, guideline):
    explained = shown("A043-max-four", language)
    assert re.findall(r"^(\w[\w ]*?)  ", explained, re.MULTILINE) == labels.split(",")
    assert guideline in explained
    assert RULES["A043-max-four"].explanation.why[language][:20] in explained


@pytest.mark.parametrize(
    ("id", "fix"), [("F-final-stop", "Safe:"), ("A008-10", "None:"), ("L-unresolved", "A choice:")]
)
def test_an_explanation_gives_the_kind_of_fix(id, fix):
    assert fix in shown(id)


def test_the_finnish_list_has_finnish_titles_and_severities():
    finnish = shown("*", "fi")
    titles = re.compile(r"^\S.*", re.MULTILINE)
    assert set(titles.findall(finnish)).isdisjoint(titles.findall(shown("*")))
    assert set(re.findall(r"^  \S+ +(\w+)", finnish, re.MULTILINE)) == {
        "virhe",
        "varoitus",
        "vihje",
    }


def test_globs_and_lists():
    assert listed("*") == set(RULES)
    assert listed("A043-*,A377-code") == {id for id in RULES if "A043-" in id} | {"A377-code"}


@pytest.mark.parametrize(
    ("field", "some", "not_these"),
    [
        ("046", "A046-date A046-heading F-indicator F-final-stop", "A043-code L-label A37X-period"),
        ("100", "A100-comma A1XX-one A046-heading C-duplicate-heading", "A110-article A4XX-same"),
        ("111", "A111-year A1XX-one F-subfield-order", "A100-comma"),
        ("374", "A374-kind A37X-period L-label L-group A100-374", "A372-case F-subfield-order"),
        ("377", "A377-code", "A37X-period L-group"),
        ("008/39", "A008-39 A008-length", "A008-38 ALDR-17"),
        ("008/9", "A008-09", "A008-10"),
        ("ldr", "ALDR-05 ALDR-17", "A008-39 F-indicator"),
        ("37X", "A370-form A377-code", "A043-code"),
    ],
)
def test_a_field_lists_its_rules(field, some, not_these):
    assert listed(field) >= set(some.split())
    assert listed(field).isdisjoint(not_these.split())


def test_a_field_or_an_id_without_rules():
    assert shown("LDR/22") == "No rule checks LDR/22."
    assert shown("999", "fi") == "Mikään sääntö ei koske kohtaa 999."
    with pytest.raises(FinrdaError, match="did you mean A377-code"):
        shown("A377-cod")
    assert "ei vastaa mitään sääntöä" in run("rules", "nothing", "--lang", "fi").stderr


@pytest.mark.parametrize("id", RULES)
def test_the_source_of_a_rule_is_turtle_with_the_shapes_that_it_uses(id):
    graph = Graph().parse(data=answer(id, True, "en"), format="turtle")
    assert (URIRef(f"urn:finrda:rule:{id}"), SH.message, None) in graph
    assert [node for node in graph.objects(None, SH.node) if (node, None, None) not in graph] == []
