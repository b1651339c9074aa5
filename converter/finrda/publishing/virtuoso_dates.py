"""Virtuoso takes 1865, 1865-01 and 1865-01-01 for one value, though it shows which it was given.

So a subject and predicate can have only one of them, and deleting any deletes that one. And when
one transaction deletes one and inserts another, Virtuoso brings the deleted one back instead.
"""

import sqlite3

from finrda_mappings.model.namespaces import XSD

DATATYPES = (XSD.gYear, XSD.gYearMonth, XSD.date)
_YEAR, _MONTH, _DAY = (f'"^^{datatype} .' for datatype in DATATYPES)
# The end of a line, and the end of a more precise line that Virtuoso takes for the same.
_TWINS = ((_YEAR, f"-01-01{_DAY}"), (_MONTH, f"-01{_DAY}"), (_YEAR, f"-01{_MONTH}"))


def as_compared(line: str) -> str:
    for vague, precise in _TWINS:
        if line.endswith(vague):
            return line.removesuffix(vague) + precise
    return line


def keep_most_precise(edition: sqlite3.Connection) -> int:
    """Remove the lines that Virtuoso would merge with another, and count them."""
    with edition:
        return edition.executemany(
            """DELETE FROM edition WHERE substr(line, -length(:vague)) = :vague AND EXISTS (
                SELECT 1 FROM edition AS twin WHERE twin.line =
                substr(edition.line, 1, length(edition.line) - length(:vague)) || :precise)""",
            [{"vague": vague, "precise": precise} for vague, precise in _TWINS],
        ).rowcount
