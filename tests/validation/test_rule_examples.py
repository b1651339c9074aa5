"""The wrong and the right example of each rule are its tests, and every fix must work."""

import re
from collections import Counter

import pytest
from rule_cases import CASES
from rule_cases.examples import IN_MARC, IN_TURTLE, fixed, records_of

import finrda
from finrda.rdf.writing import document
from finrda.validation.rule_book import built_in
from support import findings, run


def ids_of(found):
    return {finding.rule for finding in found}


def assert_each_fix_works(rule_id, marc, options):
    """Each fix removes its finding, and adds no warning or violation."""
    before = findings(marc, **options)
    for finding in (f for f in before if f.rule == rule_id):
        expected = Counter(f.rule for f in before if f is not finding)
        for fix in finding._fixes:
            after = findings(fixed(marc, finding, fix), **options)
            left = Counter(f.rule for f in after if f.rule == rule_id or f.severity != "info")
            assert not left - expected, fix


@pytest.mark.parametrize("rule", IN_MARC, ids=lambda rule: rule.id)
def test_the_examples_of_a_rule(rule, options_for):
    wrong, right = records_of(rule)
    assert ids_of(findings(wrong, **options_for(rule.id))) == {rule.id}
    assert findings(right, **options_for(rule.id)) == []
    assert_each_fix_works(rule.id, wrong, options_for(rule.id))


@pytest.mark.parametrize("rule", IN_TURTLE, ids=lambda rule: rule.id)
def test_the_examples_in_turtle(rule, tmp_path):
    prefixes, path = b"".join(document([], "ttl")).decode(), tmp_path / "example.ttl"
    for example, expected in ((rule.explanation.wrong, {rule.id}), (rule.explanation.right, set())):
        path.write_text(prefixes + example)
        assert ids_of(finrda.validate(path, only=["RDA-*"]).findings) == expected


def test_explanations_reach_neither_the_engine_nor_the_shacl_report(tmp_path):
    explaining = "terms:(guideline|section|why|wrong|right)>|finrda:(why|wrong|right)"
    assert not re.search(explaining, " ".join(p for _, p, _ in built_in().shapes.triples))
    (tmp_path / "in.txt").write_text(records_of(built_in().rules["C-reciprocal"])[0])
    run("validate", tmp_path / "in.txt", "--report", tmp_path / "report.ttl")
    report = (tmp_path / "report.ttl").read_text()
    assert "rule:C-reciprocal" in report
    assert not re.search(explaining, report)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.rule)
def test_each_fix_removes_its_finding(case, options_for):
    assert_each_fix_works(case.rule, case.marc(case.breaks), options_for(case.rule))
