"""Opening a report by its file's extension."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from finrda.errors import FinrdaError
from finrda.files import whole_file
from finrda.reports.csv_report import CsvReport
from finrda.reports.report import Report

REPORTS: dict[str, type[Report]] = {".csv": CsvReport}


@contextmanager
def open_report(path: Path, language: str) -> Iterator[Report]:
    kind = REPORTS.get(path.suffix.lower())
    if kind is None:
        raise FinrdaError(f"{path}: the extension names no report; use {', '.join(REPORTS)}")
    with whole_file(path) as binary:
        stream = io.TextIOWrapper(binary, "utf-8", newline="")
        yield kind(stream, language)
        stream.detach()
