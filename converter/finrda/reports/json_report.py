"""The JSON report, for programs."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import fields
from typing import TextIO

from finrda.core.findings import SEVERITIES, Finding
from finrda.core.results import Summary
from finrda.reports.report import Report
from finrda.reports.tally import Tally

_encode = json.JSONEncoder(ensure_ascii=False).encode


class JsonReport(Report):
    """Writes one finding on each line. The totals come last, when they are known."""

    def __init__(self, stream: TextIO, language: str) -> None:
        super().__init__(stream, language)
        stream.write('{"findings": [')
        self._separator = "\n"

    def add(self, findings: Sequence[Finding]) -> None:
        """Append the findings to the list."""
        for finding in findings:
            self.stream.write(self._separator + _encode(finding.row()))
            self._separator = ",\n"

    def finish(self, summary: Summary, tally: Tally) -> None:
        """Close the list, and write the summary and the counts."""
        totals = {part.name: _ordered(getattr(summary, part.name)) for part in fields(summary)}
        counts = {
            "findings": tally.by_rule.total(),
            "in_baseline": tally.in_baseline,
            "by_severity": {severity: tally.by_severity[severity] for severity in SEVERITIES},
            "by_rule": {id: tally.by_rule[id] for id in tally.rules()},
        }
        self.stream.write(f'\n],\n"summary": {_encode(totals)},\n"counts": {_encode(counts)}}}\n')
        self.stream.flush()


def _ordered(value: object) -> object:
    """Sort a counter by key, since its order depends on how the records fell into batches."""
    return dict(sorted(value.items())) if isinstance(value, Counter) else value
