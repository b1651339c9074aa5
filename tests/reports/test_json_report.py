import json
from collections import Counter

from finrda.core.findings import COLUMNS
from finrda.core.results import Summary


def test_findings_then_summary_and_counts(write, finding, awkward):
    found = [finding(value=awkward)] * 8 + [finding(rule="A370-form", severity="info")]
    summary = Summary(read=3, converted=2, skipped=Counter(subject=1))
    report = json.loads(write("json", found, summary=summary, in_baseline=4).read_bytes())
    assert list(report) == ["findings", "summary", "counts", "rules"]
    assert report["findings"] == [written.row() for written in found]
    assert tuple(report["findings"][0]) == COLUMNS
    assert (report["summary"]["read"], report["summary"]["skipped"]) == (3, {"subject": 1})
    assert report["counts"] == {
        "findings": 9,
        "in_baseline": 4,
        "fixed": 0,
        "not_checked": 0,
        "by_severity": {"violation": 8, "warning": 0, "info": 1},
        "by_rule": {"A043-code": 8, "A370-form": 1},
    }


def test_no_findings(write):
    assert json.loads(write("json", []).read_bytes())["findings"] == []


def test_each_broken_rule_is_explained_in_the_reports_language(write, finding):
    found = [finding(), finding(), finding(rule="a-librarys-own")]
    rules = json.loads(write("json", found, "fi").read_bytes())["rules"]
    assert list(rules) == ["A043-code"]
    explained = rules["A043-code"]
    keys = "severity message why guideline section wrong right fix fix_kinds"
    assert list(explained) == keys.split()
    assert "Numero- ja koodikentät" in explained["guideline"]
    assert explained["wrong"].startswith("043 ## ‡c ")
    assert "safe" in explained["fix_kinds"]
