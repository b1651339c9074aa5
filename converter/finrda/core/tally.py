"""Counts of findings by rule, with the first few of each."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from finrda.core.edits import FixKind
from finrda.core.findings import SEVERITIES, Finding

_EXAMPLES = 3


class Tally:
    """Counts findings by rule, severity and kind of fix, and keeps the first few of each rule."""

    def __init__(self) -> None:
        self.by_rule: Counter[str] = Counter()
        self.by_severity: Counter[str] = Counter()
        self.by_fix: Counter[FixKind] = Counter()
        self.examples: dict[str, list[Finding]] = {}
        self.in_baseline = 0
        self.fixed: int | None = None  # since the baseline, if there is one
        self.not_checked = 0  # the baseline's findings whose record or rule is not in this run

    def add(self, findings: Iterable[Finding]) -> None:
        """Count the findings of one batch."""
        for finding in findings:
            self.by_rule[finding.rule] += 1
            self.by_severity[finding.severity] += 1
            if finding.fix_kind:
                self.by_fix[finding.fix_kind] += 1
            if self.by_rule[finding.rule] <= _EXAMPLES:
                self.examples.setdefault(finding.rule, []).append(finding)

    def merge(self, later: "Tally") -> None:
        """Count the findings that another tally has counted."""
        self.by_rule += later.by_rule
        self.by_severity += later.by_severity
        self.by_fix += later.by_fix
        for rule, examples in later.examples.items():
            self.examples[rule] = [*self.examples.get(rule, ()), *examples][:_EXAMPLES]

    def rules(self) -> list[str]:
        """Return the ids of the broken rules: the most severe first, then the most frequent."""
        return sorted(
            self.by_rule,
            key=lambda id: (SEVERITIES.index(self.examples[id][0].severity), -self.by_rule[id], id),
        )

    def at_least(self, severity: str) -> dict[str, int]:
        """Count the findings of this severity and of each higher one. `never` has none."""
        levels = SEVERITIES[: SEVERITIES.index(severity) + 1] if severity in SEVERITIES else ()
        return {level: self.by_severity[level] for level in levels if self.by_severity[level]}


class Digest(NamedTuple):
    """What the terminal and the CSV report show of one batch's findings."""

    tally: Tally
    csv_rows: str
