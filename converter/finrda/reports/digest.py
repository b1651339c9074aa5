"""Findings as counts and CSV rows. If no report needs more, the workers send only these."""

from collections.abc import Sequence

from finrda.core.findings import Finding
from finrda.core.tally import Digest, Tally
from finrda.reports.csv_report import csv_rows


def digest_of(findings: Sequence[Finding], language: str, with_rows: bool) -> Digest:
    """Count the findings, and write their rows if there is a CSV report."""
    tally, worded = Tally(), [finding.in_language(language) for finding in findings]
    tally.add(worded)
    return Digest(tally, csv_rows(worded) if with_rows else "")
