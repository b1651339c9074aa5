"""The CSV report, for spreadsheets."""

import csv
from collections.abc import Sequence
from operator import attrgetter
from typing import TextIO

from finrda.core.findings import COLUMNS, Finding
from finrda.core.results import Summary
from finrda.reports.cells import as_text_cell
from finrda.reports.report import Report
from finrda.reports.settings import RunSettings
from finrda.reports.tally import Tally

_CELLS = attrgetter(*COLUMNS)


class CsvReport(Report):
    """Writes a header, and then one row for each finding."""

    def __init__(self, stream: TextIO, language: str, settings: RunSettings) -> None:
        super().__init__(stream, language, settings)
        stream.write("\ufeff")  # without it, Excel reads ä and ö in the local code page
        self._writer = csv.writer(stream)
        self._writer.writerow(COLUMNS)

    def add(self, findings: Sequence[Finding]) -> None:
        """Write a row for each finding."""
        self._writer.writerows(map(as_text_cell, row) for row in map(_CELLS, findings))

    def finish(self, summary: Summary, tally: Tally) -> None:
        """Flush the file. A CSV report has no totals."""
        self.stream.flush()
