"""Work around Virtuoso's treatment of 1865, 1865-01 and 1865-01-01 as one value.

Virtuoso shows the form that it was given, but a subject and predicate can have only one of them,
and deleting any form deletes that one. If one transaction deletes one form and inserts another,
Virtuoso restores the deleted form instead.
"""

import sqlite3

from finrda_mappings.model.namespaces import XSD

DATATYPES = (XSD.gYear, XSD.gYearMonth, XSD.date)
_YEAR, _MONTH, _DAY = (f'"^^{datatype} .' for datatype in DATATYPES)
# The end of a line, and the end of a more precise line that Virtuoso takes for the same.
_SAME_DATES = ((_YEAR, f"-01-01{_DAY}"), (_MONTH, f"-01{_DAY}"), (_YEAR, f"-01{_MONTH}"))


def with_full_date(line: str) -> str:
    """Return the line as Virtuoso compares it, with a year or a month as its first day."""
    for vague, precise in _SAME_DATES:
        if line.endswith(vague):
            return line.removesuffix(vague) + precise
    return line


def keep_most_precise(target: sqlite3.Connection) -> int:
    """Remove the lines that Virtuoso would merge with another, and count them."""
    with target:
        return target.executemany(
            """DELETE FROM target WHERE substr(line, -length(:vague)) = :vague AND EXISTS (
                SELECT 1 FROM target AS twin WHERE twin.line =
                substr(target.line, 1, length(target.line) - length(:vague)) || :precise)""",
            [{"vague": vague, "precise": precise} for vague, precise in _SAME_DATES],
        ).rowcount
