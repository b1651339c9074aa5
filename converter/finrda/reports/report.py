"""What every report file has in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TextIO

from finrda.core.findings import Finding
from finrda.core.results import Summary
from finrda.reports.tally import Tally


class Report(ABC):
    """Findings arrive batch by batch, so that a report of millions needs no memory."""

    def __init__(self, stream: TextIO, language: str) -> None:
        self.stream = stream
        self.language = language

    @abstractmethod
    def add(self, findings: Sequence[Finding]) -> None: ...

    @abstractmethod
    def finish(self, summary: Summary, tally: Tally) -> None: ...
