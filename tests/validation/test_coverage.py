"""Every statement of the guidelines is accounted for, and every rule is explained."""

import re

import pytest
from generators.coverage_table import FOLDER, GUIDELINES, statements
from rule_cases import CASES

import finrda_shapes
from finrda.translations import catalogue
from finrda.validation.rule_book import built_in
from finrda.validation.rule_fields import applies_to, field_range
from support import ROOT, findings

RULES = built_in().rules
STATEMENTS = statements()
each_guideline = pytest.mark.parametrize("guideline", GUIDELINES)


def test_every_file_of_statements_belongs_to_a_guideline():
    listed = sorted(name for names in GUIDELINES.values() for name in names)
    assert sorted(path.stem for path in FOLDER.iterdir()) == listed


@each_guideline
def test_every_statement_has_a_rule_or_a_reason(guideline):
    assert STATEMENTS[guideline]
    listed = STATEMENTS[guideline]
    assert [s for s in listed if not (s.section and s.text and (s.rules or s.reason))] == []


@each_guideline
def test_a_guidelines_table_has_all_its_rules_and_no_unknown_ones(guideline):
    named = {id for statement in STATEMENTS[guideline] for id in statement.rules}
    assert named - set(RULES) == set()
    assert {id for id, r in RULES.items() if r.explanation.guideline == guideline} - named == set()


@pytest.mark.parametrize("rule", RULES.values(), ids=list(RULES))
def test_every_rule_is_explained(rule):
    explanation = rule.explanation
    assert f"guideline_{explanation.guideline}" in catalogue("rules")
    assert explanation.section
    assert set(explanation.why) == {"en", "fi"}
    assert len({"", explanation.why["en"], explanation.why["fi"]}) == 3
    assert len({"", explanation.wrong, explanation.right}) == 3
    assert all(map(field_range, rule.applies_to))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.rule)
def test_a_rule_is_listed_for_the_field_of_its_finding(case, options_for):
    for finding in findings(case.marc(case.breaks), **options_for(case.rule)):
        if not finding.rule.startswith("R-") and (field := field_range(finding.field)):
            assert applies_to(RULES[finding.rule], field), finding.field


def test_every_section_has_a_title_and_a_page():
    sections = set(finrda_shapes.SECTIONS)
    assert set(re.findall(r"title_(\S+)", " ".join(catalogue("rules")))) == sections
    assert {path.stem for path in (ROOT / "docs/rules").iterdir()} == sections
