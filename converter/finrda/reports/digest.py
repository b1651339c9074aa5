"""Findings as counts and CSV rows. If no report needs more, the workers send only these."""

from collections.abc import Sequence
from typing import NamedTuple

from finrda.core.findings import Finding
from finrda.reports.csv_report import csv_rows
from finrda.reports.tally import Tally


class Digest(NamedTuple):
    """What the terminal and the CSV report show of one batch's findings."""

    tally: Tally
    csv_rows: str


def digest_of(findings: Sequence[Finding], language: str, with_rows: bool) -> Digest:
    """Count the findings, and write their rows if there is a CSV report."""
    tally, worded = Tally(), [finding.in_language(language) for finding in findings]
    tally.add(worded)
    return Digest(tally, csv_rows(worded) if with_rows else "")
