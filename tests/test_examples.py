"""The examples work, and teach what they claim to."""

import csv
import subprocess
import sys
from collections import defaultdict

import pyoxigraph
import pytest
from rdflib import RDF, SKOS, Graph

import finrda
from support import EXAMPLES, real_vocabularies, triples, triples_of, vocabularies

STARTER = [EXAMPLES / "starter.tsv"]
AGENTS, FAULTS = EXAMPLES / "agents.txt", EXAMPLES / "faults.txt"
PUBLICATIONS = EXAMPLES / "publications.txt"
SCHEMES = {
    "http://www.yso.fi/onto/yso/places": "yso-paikat",
    "http://urn.fi/URN:NBN:fi:au:mts:": "mts",
}

FAULTS_BY_RECORD = {
    "karki": {"A043-code"},
    "nabokov": {"A043-max-four"},
    "ots": {"A043-370"},
    "runeberg": {"A046-date"},
    "pso": {"A046-order"},
    "paraske": {"A046-edtf"},
    "mamba": {"A046-kind", "A370-kind"},
    "dalsbruks-byalag": {"A043-body"},
    "lonnrot": {"A046-heading", "A370-form", "L-group"},
    "hitchcock": {"A370-state"},
    "outsider": {"A370-country", "C-reciprocal"},
    "rousseau": {"A377-code"},
    "bib/paivalehti": {"B008-end"},
    "bib/impact": {"B008-310"},
    "bib/rautatie": {"B084-source"},
}


def converted(path, vocab):
    return triples(path.read_text(encoding="utf-8"), vocab=vocab)


def starter_rows():
    lines = STARTER[0].read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader((line for line in lines if line[0] != "#"), delimiter="\t"))


@pytest.mark.parametrize("path", [AGENTS, PUBLICATIONS, FAULTS], ids=lambda path: path.name)
def test_every_record_is_converted(path):
    agents = {s for s, p, _ in converted(path, STARTER) if p == "finrda:record"}
    assert len(agents) == path.read_text(encoding="utf-8").count("LDR ")
    # Only an id that the guidelines give may pass for one of KANTO's.
    assert {agent for agent in agents if not agent.startswith("id:")} <= {"finaf:000075152"}


def test_the_clean_examples_follow_the_rules():
    assert list(finrda.validate([AGENTS, PUBLICATIONS], vocab=STARTER).findings) == []


def test_the_clean_examples_follow_the_rules_with_skos_vocabularies():
    assert list(finrda.validate([AGENTS, PUBLICATIONS], vocab=vocabularies()).findings) == []


def test_every_place_and_related_agent_is_linked():
    linked = "P50119 P50118 P50097 P50109 P50350 P50354 P50095 P50030 P50060 P50012 P50016 P50428"
    elements = {f"rdaa:{element}" for element in linked.split()}
    graph = converted(AGENTS, STARTER)
    assert elements <= {p for _, p, _ in graph}
    assert {o for _, p, o in graph if p in elements and o.startswith('"')} == set()


def test_every_agent_and_subject_of_a_publication_is_linked():
    elements = {"rdaw:P10436", "rdaw:P10550", "rdaw:P10256", "rdaw:P10321"}
    graph = triples_of([AGENTS, PUBLICATIONS], vocab=STARTER)
    assert elements <= {p for _, p, _ in graph}
    assert {o for _, p, o in graph if p in elements and o.startswith('"')} == set()


def test_each_fault_is_found():
    report = finrda.validate(FAULTS, vocab=STARTER)
    found = defaultdict(set)
    for finding in report.findings:
        found[finding.record.removeprefix("urn:finrda:id:")].add(finding.rule)
    assert not report.conforms
    assert {record: found[record] for record in FAULTS_BY_RECORD} == FAULTS_BY_RECORD


def test_the_script_writes_turtle():
    script = [sys.executable, "-X", "utf8", EXAMPLES / "to_turtle.py"]
    run = subprocess.run(script, capture_output=True, check=True)
    agents = set(Graph().parse(data=run.stdout).subjects(RDF.type, SKOS.Concept))
    assert "urn:finrda:id:sibelius" in map(str, agents)


def test_the_script_lists_findings():
    script = [sys.executable, "-X", "utf8", EXAMPLES / "to_turtle.py", FAULTS]
    run = subprocess.run(script, capture_output=True, encoding="utf-8")
    assert run.returncode == 1
    assert "Kärki, Toivo, 1915-1992: A043-code: " in run.stderr


@pytest.mark.parametrize("path", [AGENTS, PUBLICATIONS, FAULTS], ids=lambda path: path.name)
def test_the_starter_table_links_as_skos_vocabularies_do(path):
    assert converted(path, STARTER) == converted(path, vocabularies())


def test_the_starter_table_agrees_with_the_whole_vocabularies():
    whole = real_vocabularies()
    assert list(finrda.validate([AGENTS, PUBLICATIONS], vocab=whole).findings) == []
    for path in (AGENTS, PUBLICATIONS, FAULTS):
        assert converted(path, STARTER) == converted(path, whole), path.name

    facts, groups_of = defaultdict(set), defaultdict(set)
    for path in whole:
        for quad in pyoxigraph.parse(path=path):
            subject, name = quad.subject.value, quad.predicate.value.rpartition("#")[2]
            value = quad.object.value
            facts[subject, name].add((value, quad.object.language) if "Label" in name else value)
            if name == "member":
                groups_of[value].add(subject)
            elif name == "superGroup":
                groups_of[subject].add(value)

    def groups(uri):
        return {found for group in groups_of[uri] for found in {group} | groups(group)}

    for row in starter_rows():
        uri = row["uri"]
        schemes = [SCHEMES[scheme] for scheme in facts[uri, "inScheme"] if scheme in SCHEMES]
        assert (row["label"], row["language"]) in facts[uri, "prefLabel"]
        assert [row["vocabulary"]] == (schemes or ["yso"])
        assert set(row["groups"].split()) == {group.rpartition(":")[2] for group in groups(uri)}
        if row["vocabulary"] == "yso-paikat":
            assert set(row["broader"].split()) == facts[uri, "broader"]


def test_the_starter_table_has_the_ancestors_of_its_places():
    rows = starter_rows()
    assert {uri for row in rows for uri in row["broader"].split()} <= {row["uri"] for row in rows}
