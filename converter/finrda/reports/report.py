"""The base class of the report formats."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TextIO

from finrda.core.findings import Finding
from finrda.core.results import Summary
from finrda.core.tally import Tally
from finrda.reports.settings import RunSettings


class Report(ABC):
    """A report file. It takes findings batch by batch, so that they need not fit in memory."""

    def __init__(self, stream: TextIO, language: str, settings: RunSettings) -> None:
        self.stream = stream
        self.language = language
        self.settings = settings

    @abstractmethod
    def add(self, findings: Sequence[Finding]) -> None:
        """Take the findings of one batch."""

    @abstractmethod
    def finish(self, summary: Summary, tally: Tally) -> None:
        """Write the rest of the report, after the last batch."""
