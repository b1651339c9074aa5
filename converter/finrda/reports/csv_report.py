"""The CSV report, for spreadsheets."""

import csv
import re
from collections.abc import Sequence
from typing import TextIO

from finrda.core.findings import COLUMNS, Finding
from finrda.core.results import Summary
from finrda.reports.report import Report
from finrda.reports.tally import Tally

# Where the list separator is a semicolon, as in Finland, Excel also starts a cell after one, and
# after a line break. An apostrophe is escaped too, so that a baseline can undo this exactly.
_FORMULA_START = re.compile(r"""^(?=[=+\-@\t\r\n'])|(?<=[;\r\n])(?="*[=+\-@\t'])""")
_ESCAPE = re.compile(r"(?:^|(?<=[;\r\n]))'")


def as_text_cell(value: str) -> str:
    """Add an apostrophe wherever a spreadsheet would start to read a formula."""
    return _FORMULA_START.sub("'", value)


def from_text_cell(cell: str) -> str:
    """Undo `as_text_cell`."""
    return _ESCAPE.sub("", cell) if "'" in cell else cell


class CsvReport(Report):
    """Writes a header, and then one row for each finding."""

    def __init__(self, stream: TextIO, language: str) -> None:
        super().__init__(stream, language)
        stream.write("\ufeff")  # without it, Excel reads ä and ö in the local code page
        self._writer = csv.writer(stream)
        self._writer.writerow(COLUMNS)

    def add(self, findings: Sequence[Finding]) -> None:
        """Write a row for each finding."""
        self._writer.writerows(map(as_text_cell, finding.row().values()) for finding in findings)

    def finish(self, summary: Summary, tally: Tally) -> None:
        """Flush the file. A CSV report has no totals."""
        self.stream.flush()
