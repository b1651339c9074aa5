"""Convert MARC 21 records to RDA/RDF, and check them against the Finnish guidelines."""

from finrda.api import ValidationReport, convert, fix, stream, validate
from finrda.core.findings import Finding
from finrda.errors import FinrdaError, RejectedRecordWarning

__all__ = [
    "Finding",
    "FinrdaError",
    "RejectedRecordWarning",
    "ValidationReport",
    "convert",
    "fix",
    "stream",
    "validate",
]
