"""CSV for spreadsheets."""

import csv
from collections.abc import Sequence
from typing import TextIO

from finrda.findings import COLUMNS, Finding
from finrda.pipeline.results import Summary
from finrda.reports.report import Report
from finrda.reports.tally import Tally

# A leading apostrophe is escaped too, so that a baseline can undo the escaping exactly.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "'")


def as_text_cell(value: str) -> str:
    return "'" + value if value.startswith(_FORMULA_STARTS) else value


class CsvReport(Report):
    def __init__(self, stream: TextIO, language: str) -> None:
        super().__init__(stream, language)
        stream.write("\ufeff")  # without it, Excel reads ä and ö in the local code page
        self._writer = csv.writer(stream)
        self._writer.writerow(COLUMNS)

    def add(self, findings: Sequence[Finding]) -> None:
        self._writer.writerows(map(as_text_cell, finding.row().values()) for finding in findings)

    def finish(self, summary: Summary, tally: Tally) -> None:
        self.stream.flush()
