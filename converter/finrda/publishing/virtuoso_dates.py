"""Work around Virtuoso's treatment of 1865, 1865-01 and 1865-01-01 as one value.

Virtuoso shows the form that it was given, but a subject and predicate can have only one of them,
and deleting any form deletes that one. If one transaction deletes one form and inserts another,
Virtuoso restores the deleted form instead.
"""

from finrda.publishing.descriptions import lines_of, text_of
from finrda.publishing.target_graph import TargetGraph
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


def keep_most_precise(target: TargetGraph) -> int:
    """Remove the lines that Virtuoso would merge with another, and count them."""
    query = "SELECT subject, lines FROM target WHERE instr(lines, '-01\"^^')"
    count = 0
    for subject, description in target.database.execute(query).fetchall():
        lines = set(lines_of(description))
        merged = {
            line
            for line in lines
            for vague, precise in _SAME_DATES
            if line.endswith(vague) and line.removesuffix(vague) + precise in lines
        }
        if merged:
            target.remove([subject])
            target.add(text_of(lines - merged))
            count += len(merged)
    return count
