"""The wrong and the right example of each rule are its tests, and every fix must work."""

from collections import Counter

import pytest
from rule_cases import CASES, fix_kinds
from rule_cases.examples import fixed, records_of

from finrda.validation.rules import built_in
from support import findings

EXPLAINED = [rule for rule in built_in().rules.values() if rule.explanation.wrong]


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


@pytest.mark.parametrize("rule", EXPLAINED, ids=lambda rule: rule.id)
def test_the_examples_of_a_rule(rule, options_for):
    wrong, right = records_of(rule)
    assert ids_of(findings(wrong, **options_for(rule.id))) == {rule.id}
    assert findings(right, **options_for(rule.id)) == []
    assert_each_fix_works(rule.id, wrong, options_for(rule.id))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.rule)
def test_each_fix_removes_its_finding(case, options_for):
    assert_each_fix_works(case.rule, case.marc(case.breaks), options_for(case.rule))


def test_the_listed_kinds_of_fix_are_those_that_the_rules_give(vocab):
    listed = fix_kinds.TABLE.read_text(encoding="utf-8")
    assert listed == fix_kinds.observed(vocab), "run `make docs`"
