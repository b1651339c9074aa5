"""Lay out a record's fields, each with its findings."""

import re
from typing import NamedTuple

from finrda.store.records import CheckedRecord, StoredFinding
from finrda.validation.field_finder import TextSearch

_POSITIONS = re.compile(r"(?:LDR|00\d)/(\d+)(?:-(\d+))?")
_CODE = re.compile("(‡.)")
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
    finder = _LineFinder(record.lines)
    for finding in record.findings:
        by_line.setdefault(finder.number_of(finding), []).append(finding)
    lines = [
        Line(line[:3], _pieces(line[4:], by_line.get(number, [])), by_line.get(number, []))
        for number, line in enumerate(record.lines)
    ]
    return [*lines, Line("", [], by_line[-1])] if -1 in by_line else lines


class _LineFinder:
    """Finds a finding's line by its field's text, or else by its tag and value."""

    def __init__(self, lines: list[str]) -> None:
        self._lines = lines
        self._by_text: dict[str, int] = {}
        self._by_tag: dict[str, list[int]] = {}
        for number, line in enumerate(lines):
            self._by_text.setdefault(line, number)
            self._by_tag.setdefault(line[:3], []).append(number)
        self._searches: dict[str, TextSearch] = {}

    def number_of(self, finding: StoredFinding) -> int:
        if (field := finding.marc.replace("\n", " ")) in self._by_text:
            return self._by_text[field]
        if not (tagged := self._by_tag.get(tag := finding.field[:3])):
            return -1
        if tag not in self._searches:
            self._searches[tag] = TextSearch(self._lines[number] for number in tagged)
        return tagged[self._searches[tag].first_with(finding.value.partition(",")[0])]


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
