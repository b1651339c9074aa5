"""The CSV report, for spreadsheets."""

import csv
import io
from collections.abc import Sequence
from typing import TextIO

from finrda.core.findings import COLUMNS, Finding
from finrda.core.results import Summary
from finrda.core.tally import Tally
from finrda.reports.cells import as_text_cell
from finrda.reports.report import Report
from finrda.reports.settings import RunSettings


def csv_rows(findings: Sequence[Finding]) -> str:
    """Return a row for each finding."""
    rows = io.StringIO()
    writer = csv.writer(rows)
    for finding in findings:
        writer.writerow([as_text_cell(getattr(finding, column)) for column in COLUMNS])
    return rows.getvalue()


class CsvReport(Report):
    """Writes a header, and then one row for each finding."""

    def __init__(self, stream: TextIO, language: str, settings: RunSettings) -> None:
        super().__init__(stream, language, settings)
        stream.write("\ufeff")  # without it, Excel reads ä and ö in the local code page
        csv.writer(stream).writerow(COLUMNS)

    def add(self, findings: Sequence[Finding]) -> None:
        """Write a row for each finding."""
        self.stream.write(csv_rows(findings))

    def finish(self, summary: Summary, tally: Tally) -> None:
        """Flush the file. A CSV report has no totals."""
        self.stream.flush()
