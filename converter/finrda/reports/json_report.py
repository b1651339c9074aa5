"""The JSON report, for programs."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import fields
from typing import TextIO

from finrda.core.findings import SEVERITIES, Finding
from finrda.core.fixing import FixCounts
from finrda.core.results import Summary
from finrda.core.tally import Tally
from finrda.reports.report import Report
from finrda.reports.settings import RunSettings
from finrda.validation.rule_book import Rule
from finrda.validation.rule_texts import built_in_rules, explanation_parts

_encode = json.JSONEncoder(ensure_ascii=False).encode


class JsonReport(Report):
    """Writes one finding on each line. The totals come last, when they are known."""

    def __init__(self, stream: TextIO, language: str, settings: RunSettings) -> None:
        super().__init__(stream, language, settings)
        stream.write('{"findings": [')
        self._separator = "\n"

    def add(self, findings: Sequence[Finding]) -> None:
        """Append the findings to the list."""
        for finding in findings:
            self.stream.write(self._separator + _encode(finding.row()))
            self._separator = ",\n"

    def finish(self, summary: Summary, tally: Tally) -> None:
        """Close the list, and write the summary, the counts and the broken rules."""
        totals = {part.name: _ordered(getattr(summary, part.name)) for part in fields(summary)}
        counts = {
            "findings": tally.by_rule.total(),
            "in_baseline": tally.in_baseline,
            "fixed": tally.fixed or 0,
            "not_checked": tally.not_checked,
            "by_severity": {severity: tally.by_severity[severity] for severity in SEVERITIES},
            "by_rule": {id: tally.by_rule[id] for id in tally.rules()},
        }
        rules = {rule.id: self._explanation(rule) for rule in built_in_rules(tally.rules())}
        self.stream.write(f'\n],\n"summary": {_encode(totals)},\n"counts": {_encode(counts)},\n')
        self.stream.write(f'"rules": {_encode(rules)}}}\n')
        self.stream.flush()

    def _explanation(self, rule: Rule) -> dict[str, object]:
        return {
            "severity": rule.severity,
            "message": rule.message(self.language),
            **{part.name: part.text for part in explanation_parts(rule, self.language)},
            "fix_kinds": rule.fix_kinds,
        }


def _ordered(value: object) -> object:
    """Sort a counter by key, since its order depends on how the records fell into batches."""
    if isinstance(value, FixCounts):
        by_name = {"applied": _ordered(value.applied), "left": _ordered(value.left)}
        return {"changed": value.changed, **by_name}
    return dict(sorted(value.items())) if isinstance(value, Counter) else value
