"""The wrong and the right example of each rule are its tests, and every fix must work."""

import re

import pytest

import finrda
from finrda.rdf.writing import document
from finrda.validation.rule_book import built_in
from rules.cases import RULES, assert_each_fix_works, vocabularies_for
from rules.records import BODY, BOOK, FAMILY, MEETING, PERSON, SERIAL, edited
from support import findings, run

_EXPLAINED = [rule for rule in RULES.values() if rule.explanation.wrong]
IN_TURTLE = [rule for rule in _EXPLAINED if rule.id.startswith("RDA-")]
IN_MARC = [rule for rule in _EXPLAINED if rule not in IN_TURTLE]


def _clean_record(rule, fields):
    if rule.id[0] == "B":
        return SERIAL if rule.field.startswith(("LDR", "008", "310")) else BOOK
    for heading, record in (("110", BODY), ("111", MEETING), ("100 3", FAMILY)):
        if re.search(f"^{heading}", fields, re.MULTILINE):
            return record
    return PERSON


def records_of(rule):
    """Return the wrong and the right example, each as edits to a clean record.

    A tag that only one of the two has is absent from the other. `008/10 z` sets a position, and an
    empty line starts another record.
    """
    examples = [text.split("\n\n") for text in (rule.explanation.wrong, rule.explanation.right)]
    lines = [line for example in examples for line in example[0].split("\n")]
    removals = [line[:3] for line in lines if line[3] != "/"]

    def whole(number, fields):
        edits = [*([] if number else removals), *fields.split("\n")]
        if not any(edit.startswith("001") for edit in edits):
            edits.append(f"001 x{number or ''}")
        edits = [re.sub(r"^(.../\d\d)(?:-\d\d)? ", r"\1=", edit) for edit in edits]
        return edited(_clean_record(rule, fields), " // ".join(edits))

    return ["\n\n".join(whole(*pair) for pair in enumerate(example)) for example in examples]


def ids_of(found):
    return {finding.rule for finding in found}


@pytest.mark.parametrize("rule", IN_MARC, ids=lambda rule: rule.id)
def test_the_examples_of_a_rule(rule):
    (wrong, right), vocab = records_of(rule), vocabularies_for(rule.id)
    found = findings(wrong, vocab=vocab)
    assert ids_of(found) == {rule.id}
    assert findings(right, vocab=vocab) == []
    for finding in found:
        assert_each_fix_works(wrong, finding, found)


@pytest.mark.parametrize("rule", IN_TURTLE, ids=lambda rule: rule.id)
def test_the_examples_in_turtle(rule, tmp_path):
    prefixes, path = b"".join(document([], "ttl")).decode(), tmp_path / "example.ttl"
    for example, expected in ((rule.explanation.wrong, {rule.id}), (rule.explanation.right, set())):
        path.write_text(prefixes + example)
        assert ids_of(finrda.validate(path, only=["RDA-*"]).findings) == expected


def test_explanations_reach_neither_the_engine_nor_the_shacl_report(tmp_path):
    explaining = "terms:(guideline|section|why|wrong|right)>|finrda:(why|wrong|right)"
    assert not re.search(explaining, " ".join(p for _, p, _ in built_in().shapes.triples))
    (tmp_path / "in.txt").write_text(records_of(RULES["C-reciprocal"])[0])
    run("validate", tmp_path / "in.txt", "--report", tmp_path / "report.ttl")
    report = (tmp_path / "report.ttl").read_text()
    assert "rule:C-reciprocal" in report
    assert not re.search(explaining, report)
