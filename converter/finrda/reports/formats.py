"""Choose a report's format by the extension of its file."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from finrda.errors import FinrdaError
from finrda.reports.csv_report import CsvReport
from finrda.reports.html_report import HtmlReport
from finrda.reports.json_report import JsonReport
from finrda.reports.report import Report
from finrda.reports.settings import RunSettings
from finrda.reports.shacl_report import ShaclReport
from finrda.system.files import whole_file

REPORTS: dict[str, type[Report]] = {
    ".html": HtmlReport,
    ".csv": CsvReport,
    ".json": JsonReport,
    ".ttl": ShaclReport,
}


@contextmanager
def open_report(path: Path, language: str, settings: RunSettings) -> Iterator[Report]:
    """Open a report for writing. The file appears only if the block ends without an error."""
    kind = REPORTS.get(path.suffix.lower())
    if kind is None:
        raise FinrdaError("{}: the extension names no report; use {}", path, ", ".join(REPORTS))
    with whole_file(path) as binary:
        # A file's name, in a finding's source, need not be valid Unicode.
        stream = io.TextIOWrapper(binary, "utf-8", errors="replace", newline="")
        yield kind(stream, language, settings)
        stream.detach()
