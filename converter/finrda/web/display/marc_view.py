"""Lay out a record's fields, each with its findings."""

import re
from typing import NamedTuple

from finrda.store.records import CheckedRecord, StoredFinding

_POSITIONS = re.compile(r"(?:LDR|00\d)/(\d+)(?:-(\d+))?")
_CODE = re.compile("(‡.)")
_SURELY_QUOTED = 150  # characters; a finding has only the start of a huge field
_MAX_MARKS = 100  # in one field, since each mark costs a search of the whole field


class Piece(NamedTuple):
    """A part of a field's text: plain text, a subfield code or a marked value."""

    text: str
    role: str = ""  # code or mark


class Line(NamedTuple):
    """One field, with the findings about it."""

    tag: str
    pieces: list[Piece]
    findings: list[StoredFinding]


def annotated_lines(record: CheckedRecord) -> list[Line]:
    """Return a line for each field, with its faulty values marked.

    Findings about a missing field or the whole record come last, on a line with no tag.
    """
    by_line: dict[int, list[StoredFinding]] = {}
    numbers: dict[str, int] = {}
    for number, line in enumerate(record.lines):
        for text in line, line[:_SURELY_QUOTED], line[:3]:
            numbers.setdefault(text, number)
    for finding in record.findings:
        field = finding.marc.replace("\n", " ")
        texts = field, field[:_SURELY_QUOTED], finding.field[:3]
        number = next((numbers[text] for text in texts if text in numbers), -1)
        by_line.setdefault(number, []).append(finding)
    lines = [
        Line(line[:3], _pieces(line[4:], by_line.get(number, [])), by_line.get(number, []))
        for number, line in enumerate(record.lines)
    ]
    return [*lines, Line("", [], by_line[-1])] if -1 in by_line else lines


def _pieces(content: str, findings: list[StoredFinding]) -> list[Piece]:
    pieces, done = [], 0
    spans = (_span(content, finding) for finding in findings[:_MAX_MARKS])
    for start, end in sorted(filter(None, spans)):
        if start >= done:
            pieces += [*_split_codes(content[done:start]), Piece(content[start:end], "mark")]
            done = end
    return [*pieces, *_split_codes(content[done:])]


def _span(content: str, finding: StoredFinding) -> tuple[int, int] | None:
    if found := _POSITIONS.fullmatch(finding.field):
        return int(found[1]), int(found[2] or found[1]) + 1
    word = finding.value and re.search(rf"(?<= ){re.escape(finding.value)}(?!\w)", content)
    return word.span() if word else None


def _split_codes(text: str) -> list[Piece]:
    return [
        Piece(part, "code" if n % 2 else "") for n, part in enumerate(_CODE.split(text)) if part
    ]
