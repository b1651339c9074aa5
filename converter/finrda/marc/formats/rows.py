"""Pasted fields that have a row for each subfield, and no delimiter but the start of the row.

Koha's view starts a row with `_a`, and an editor's columns with the code alone.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from finrda.marc.chunks import UnreadableError, excerpt


class ContentLine(NamedTuple):
    """A line of a field's content, and the column that it starts in."""

    column: int
    text: str


class Layout(NamedTuple):
    """How a row starts, and what it looks like if several rows have run together."""

    code: re.Pattern[str]
    run_together: re.Pattern[str]


KOHA = Layout(
    re.compile(r"_([A-Za-z0-9])"),
    re.compile(r"[\s,.:;)]_[a-z0-9]|._[a-z](?:[A-Z]|\d{4})|^_a[A-Z][\w-]{0,20}_b"),
)
COLUMNS = Layout(
    re.compile(r"([a-z0-9])(?:\s|$)"),
    # Letters that are words, as `a` and `i` are, count only after a tab or punctuation.
    re.compile(
        r"\s[b-df-hj-np-tw]\s\S|[,.]\s++[euvxz]\s|\t[a-z0-9]\s|\s[02]\s++(?:[a-z/]++$|\(|http)"
    ),
)
_DELIMITED = re.compile(r"[‡ǂ][a-z0-9]|[\s,.](?:\$\$?|\|)[a-z]")
_VALUE_COLUMN = len("a ")
_WRAPPED_WIDTH = 40


def layout_of(text: str) -> Layout | None:
    """Return the layout in which this text would start a subfield."""
    return next((layout for layout in (KOHA, COLUMNS) if layout.code.match(text)), None)


def record_layout(fields: Sequence[Sequence[ContentLine]]) -> Layout | None:
    """Return the layout of a record's data fields, or None if they are not written in rows.

    One value may start with `_a` or a lone letter, so the whole record decides.
    """
    for layout in (KOHA, COLUMNS):
        coded = [rows for rows in fields if layout.code.match(rows[0].text)]
        # `1 online resource` and `4 times a year` start as a digit's subfield would.
        if all(rows[0].text[0].isdigit() and not _has_letter_row(rows, layout) for rows in coded):
            continue
        if any(len(subfields(rows, layout)) > 1 for rows in coded):
            if len(coded) == len(fields) or not any(map(_is_delimited, coded)):
                return layout
        elif len(coded) == len(fields) and (layout is KOHA or _may_be_columns(coded)):
            _refuse_run_together(coded, layout)
            return layout
    return None


def _has_letter_row(rows: Sequence[ContentLine], layout: Layout) -> bool:
    return any(part[0].isalpha() for part in subfields(rows, layout))


def _may_be_columns(fields: Sequence[Sequence[ContentLine]]) -> bool:
    """Tell fields of one subfield each from values such as `a tempo` that leave out their ‡a."""
    has_capital = any(not rows[0].text[1:].lstrip()[:1].islower() for rows in fields)
    return (has_capital or len(fields) > 2) and not any(map(_is_delimited, fields))


def _is_delimited(rows: Sequence[ContentLine]) -> bool:
    return any(_DELIMITED.search(row.text) for row in rows)


def _refuse_run_together(fields: Sequence[Sequence[ContentLine]], layout: Layout) -> None:
    """In a record where no field has a second row, a code inside a row may be a subfield."""
    for text in (row.text for rows in fields for row in rows):
        if "://" not in text[:12] and layout.run_together.search(text):
            raise UnreadableError(
                "the subfields of {} cannot be told from its text; put each on a line of its "
                "own, or write ‡ before each code",
                excerpt(text),
            )


def subfields(rows: Sequence[ContentLine], layout: Layout) -> list[str]:
    """Return each subfield as its code and value, with wrapped rows joined."""
    parts: list[list[str]] = []
    previous = ""
    for column, text in rows:
        # A wrapped line starts under the value above it, or further right after a full line.
        depth = column - rows[0].column - _VALUE_COLUMN
        is_wrapped = depth == 0 or (depth > 0 and len(previous) >= _WRAPPED_WIDTH)
        if not is_wrapped and (found := layout.code.match(text)):
            parts.append([found[1], text[found.end() :].strip()])
        else:
            parts[-1].append(text.strip())
        previous = text
    return [code + " ".join(lines) for code, *lines in parts]
