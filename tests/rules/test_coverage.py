"""Every statement of the guidelines is accounted for, and every rule is explained and tested."""

import re

import pytest
from generators.coverage_table import FOLDER, GUIDELINES, statements

import finrda_shapes
from finrda.translations import catalogue
from finrda.validation.rule_fields import field_range
from rules.cases import RULES, VOCABULARIES, all_cases
from rules.records import BODY, BOOK, FAMILY, MEETING, PARTNER, PERSON, SERIAL, WEBSITE
from rules.test_structure import STRUCTURE_CASES
from support import ROOT, findings

ALL_CASES = all_cases()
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


def test_every_section_has_a_title_and_a_page():
    sections = set(finrda_shapes.SECTIONS)
    assert set(re.findall(r"title_(\S+)", " ".join(catalogue("rules")))) == sections
    assert {path.stem for path in (ROOT / "docs/rules").iterdir()} == sections


@pytest.mark.parametrize("rule", RULES.values(), ids=list(RULES))
def test_a_rule_speaks_both_languages_in_marc_terms(rule):
    assert set(rule.messages) == {"en", "fi"}
    assert not re.search(r"finrda:|rdaa:|http|P\d{5}", " ".join(rule.messages.values()))


def test_the_shapes_are_shacl_core_and_their_terms_are_defined():
    text = "".join(map(finrda_shapes.source, finrda_shapes.SECTIONS))
    assert "sh:sparql" not in text
    defined = set(re.findall(r"^finrda:(\w+) ", text + finrda_shapes.source("terms"), re.MULTILINE))
    assert set(re.findall(r"finrda:(?!marc\d{3}|terms:|rule:)(\w+)", text)) <= defined


def test_every_rule_has_a_case():
    assert {case.rule for case in ALL_CASES} | {rule for rule, *_ in STRUCTURE_CASES} == set(RULES)


@pytest.mark.parametrize("rule", RULES.values(), ids=list(RULES))
def test_a_rule_declares_the_kinds_of_fix_that_its_cases_show(rule):
    shown = {case.fix.kind for case in ALL_CASES if case.rule == rule.id}
    assert set(rule.fix_kinds) == shown - {None}


@pytest.mark.parametrize("record", [PERSON, PARTNER, FAMILY, BODY, MEETING, SERIAL, WEBSITE, BOOK])
def test_a_clean_record_has_no_findings(record):
    assert findings(record, vocab=VOCABULARIES) == []
