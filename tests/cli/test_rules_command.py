import re

import pytest
from rdflib import SH, Graph, URIRef

from finrda.cli.rule_pages import answer
from finrda.errors import FinrdaError
from finrda.validation.rules import built_in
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


def test_globs_and_lists():
    assert listed("*") == set(RULES)
    assert listed("A043-*,A377-code") == {id for id in RULES if "A043-" in id} | {"A377-code"}


@pytest.mark.parametrize(
    ("field", "some", "not_these"),
    [
        ("046", "A046-date A046-order", "A043-code A008-39 R-unreadable"),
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
    with pytest.raises(FinrdaError, match="did you mean A377-code"):
        shown("A377-cod")
    assert "ei vastaa mitään sääntöä" in run("rules", "nothing", "--lang", "fi").stderr


@pytest.mark.parametrize("id", RULES)
def test_the_source_of_a_rule_is_turtle_with_the_shapes_that_it_uses(id):
    graph = Graph().parse(data=answer(id, True, "en"), format="turtle")
    assert (URIRef(f"urn:finrda:rule:{id}"), SH.message, None) in graph
    assert [node for node in graph.objects(None, SH.node) if (node, None, None) not in graph] == []
