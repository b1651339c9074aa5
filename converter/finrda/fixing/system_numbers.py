"""Give each record a system number for Aleph sequential, where one number means one record."""

import re
import sqlite3
from itertools import chain, pairwise

from finrda.fixing.drafts import Draft
from finrda.marc.formats.aleph import LINE_START, system_number_in
from finrda.marc.formats.xml_markup import number_in, oai_header

_NUMBER = re.compile(rb"^([ \t]*)\d{9}", re.MULTILINE)


def own_number(draft: Draft) -> int:
    """Return the system number that a record came with, or else that of its SYS or 001, or 0."""
    original, record = draft.original, draft.before
    if original.format == "aleph":
        found = LINE_START.search(original.data)
        return int(found[1]) if found else 0
    if not record.fields:  # an OAI-PMH deletion
        return system_number_in(number_in(oai_header(original.data)[0]))
    return system_number_in(record.first("SYS")) or system_number_in(record.first("001"))


def make_numbers(database: sqlite3.Connection) -> None:
    """Number the records that have no number, or that of the next record.

    Each gets its place in the run or, if another record has that number, the next free one.
    """
    execute = database.execute
    execute("CREATE TABLE made_number (serial INTEGER PRIMARY KEY, number)")
    execute("CREATE INDEX system_number_by_number ON system_number (number)")
    rows = chain(execute("SELECT serial, number FROM system_number ORDER BY serial"), [(0, 0)])
    made = 0
    for place, ((serial, own), (_, following)) in enumerate(pairwise(rows), 1):
        if own in (0, following):
            made = max(made + 1, place)
            while execute("SELECT 1 FROM system_number WHERE number = ?", (made,)).fetchone():
                made += 1
            execute("INSERT INTO made_number VALUES (?, ?)", (serial, made))


def made_numbers(database: sqlite3.Connection, first: int, last: int) -> dict[int, int]:
    """Return the numbers that were made for a range of records, by serial."""
    query = "SELECT serial, number FROM made_number WHERE serial BETWEEN ? AND ?"
    return dict(database.execute(query, (first, last)))


def numbered(lines: bytes, number: int) -> bytes:
    """Put a system number on each line of a record."""
    return _NUMBER.sub(rb"\g<1>%09d" % number, lines)
