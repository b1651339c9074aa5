"""The wrong and the right example of each rule are its tests, and every fix must work."""

import pytest
from rule_cases import CASES
from rule_cases.examples import fixed, records_of

from finrda.validation.rules import built_in
from support import findings

EXPLAINED = [rule for rule in built_in().rules.values() if rule.explanation.wrong]


def ids_of(found):
    return {finding.rule for finding in found}


@pytest.mark.parametrize("rule", EXPLAINED, ids=lambda rule: rule.id)
def test_the_examples_of_a_rule(rule, options_for):
    wrong, right = records_of(rule)
    found = findings(wrong, **options_for(rule.id))
    assert ids_of(found) == {rule.id}
    assert findings(right, **options_for(rule.id)) == []


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.rule)
def test_each_fix_removes_its_finding(case, options_for):
    wrong = case.marc(case.breaks)
    finding = findings(wrong, **options_for(case.rule))[0]
    for fix in finding._fixes:
        assert case.rule not in ids_of(
            findings(fixed(wrong, finding, fix), **options_for(case.rule))
        )
