"""Split the formats that have one field a line into records, and undo what editors do to them."""

import codecs
import re
from collections.abc import Callable, Iterator

from finrda.marc.chunks import Chunk, chunk_of
from finrda.marc.cleaning import VISIBLE_BLANKS, control_field
from finrda.marc.cursor import MAX_RECORD_BYTES, Cursor
from finrda.marc.formats.iso2709 import FIELD_END, LEADER
from finrda_mappings.model.record import Field

_FIXED_LENGTHS = {"006": 18, "008": 40}
_SUBFIELD_ROW = re.compile(rb"\s*+(?:[_$|]|\$\$|\xe2\x80\xa1)[a-z0-9]|\s++[a-z0-9]\s|[a-z]\s")
_BLANK_LINES = re.compile(rb"[ \t\r\f\n\x00\x1a]*\n")
_LINE = re.compile(rb"([^\n]*+)\n(%b)?" % _BLANK_LINES.pattern)
_LINE_END = re.compile(rb"\n")
_NO_DATE = " " * 6


def numbered(cursor: Cursor) -> Iterator[tuple[int, bytes]]:
    """Yield numbered lines up to another format, with one empty line for a run of blank ones."""
    while cursor.fill() and not cursor.is_at_other_format():
        number = cursor.line
        for line, blanks in _LINE.findall(_whole_lines(cursor)):
            yield number, line.strip(b"\x00\x1a").removeprefix(codecs.BOM_UTF8)
            number += 1
            if blanks:
                yield number, b""
                number += blanks.count(b"\n")


def _whole_lines(cursor: Cursor) -> bytes:
    """Take the next lines, each with its line break. One that is too long is cut short."""
    if blanks := cursor.match(_BLANK_LINES):  # a search would try each one for another format
        return cursor.take(blanks.end())
    data, start = cursor.data, cursor.at
    end = data.rfind(b"\n", start, start + MAX_RECORD_BYTES) + 1
    if found := cursor.or_other_format(b"").search(data, start, cursor.limit):
        end = min(end, found.end())
    # ISO 2709 is told by its control characters, even if the file before it lacked its line break.
    field_end = data.find(FIELD_END, start, end or cursor.limit)
    leader = LEADER.search(data, start, field_end) if field_end > 0 else None
    if leader and cursor.other_formats.match(data, leader.start()):
        return cursor.take(leader.start()) + b"\n"
    if end:
        return cursor.take(end)
    return cursor.take_until(_LINE_END) + (cursor.take(cursor.at + 1) or b"\n")


def is_blank(line: bytes) -> bool:
    """Tell whether a line has only white space, no-break spaces included."""
    return not line.replace(b"\xc2\xa0", b"").strip(b" \t\r\f\xa0")


class LineGroup:
    """Collects the lines of one record, within the size limit."""

    def __init__(self) -> None:
        self.data = bytearray()
        self.first_line = 0
        self.tags: set[str] = set()
        self.last_tag = ""
        self.field_count = 0
        self.title_size = 0  # of the lines above the first field

    def add(self, line: bytes, number: int, tag: str = "") -> None:
        """Add a line. Give its tag if the line starts a field."""
        self.first_line = self.first_line or number
        if len(self.data) <= MAX_RECORD_BYTES + 1:
            self.data += line + b"\n"
        if not tag and not self.field_count:
            self.title_size = len(self.data)
        if tag:
            self.tags.add(tag)
            self.last_tag = tag
            self.field_count += 1

    def chunks(self) -> Iterator[Chunk]:
        """Yield any title, and the record, which keeps a title that is right above its fields."""
        if self.title_size:
            yield Chunk(bytes(self.data[: self.title_size - 1]), self.first_line, is_stray=True)
        if self.field_count:
            yield chunk_of(bytes(self.data[:-1]), self.first_line)

    def is_ended_by(self, tag: str) -> bool:
        """Tell whether a field with this tag must start a new record."""
        if tag not in ("LDR", "FMT", "001"):
            return False
        has_data = any(seen.isdigit() and seen >= "010" for seen in self.tags)
        if tag == "001":
            return has_data and tag in self.tags and "LDR" not in self.tags
        return tag in self.tags or (tag == "LDR" and has_data)

    def continues_with(self, tag: str) -> bool:
        """Tell whether a lone field after a blank line must belong to this record."""
        if self.is_ended_by(tag) or (tag[0] == "1" and any(seen[0] == "1" for seen in self.tags)):
            return False
        if self.tags & {"LDR", "FMT", "001"} or not tag.isdigit():
            return True
        return tag > self.last_tag or (tag == self.last_tag and tag >= "300")


def records(cursor: Cursor, tag_of: Callable[[bytes], str]) -> Iterator[Chunk]:
    """Split at blank lines, except where pasting has put a blank line after every field."""
    spaced = LineGroup()
    for paragraph in _paragraphs(cursor, tag_of):
        if spaced.field_count and not paragraph.field_count and _SUBFIELD_ROW.match(paragraph.data):
            spaced.add(bytes(paragraph.data[:-1]), paragraph.first_line)
            continue
        if paragraph.field_count != 1 or not spaced.continues_with(paragraph.last_tag):
            yield from spaced.chunks()
            spaced = LineGroup()
        if paragraph.field_count == 1:
            if not spaced.field_count:
                spaced = paragraph
            else:
                spaced.add(bytes(paragraph.data[:-1]), paragraph.first_line, paragraph.last_tag)
        else:
            yield from paragraph.chunks()
    yield from spaced.chunks()


def _paragraphs(cursor: Cursor, tag_of: Callable[[bytes], str]) -> Iterator[LineGroup]:
    group = LineGroup()
    for number, line in numbered(cursor):
        blank = is_blank(line)
        tag = "" if blank else tag_of(line)
        if group.first_line and (blank or group.is_ended_by(tag)):
            yield group
            group = LineGroup()
        if not blank:
            group.add(line, number, tag)
    yield group


def typed_control_field(tag: str, content: str) -> Field:
    """Build a control field from a line, restoring the spaces trimmed from 006."""
    if tag not in _FIXED_LENGTHS:
        return control_field(tag, content.strip())
    length, data = _FIXED_LENGTHS[tag], content.strip()
    if not any(mark in data for mark in VISIBLE_BLANKS):
        if tag == "008" and content.startswith(_NO_DATE) and not data[:1].isdigit():
            rest = content.lstrip()[: max(length - len(_NO_DATE), len(data))]
            return control_field(tag, _NO_DATE + rest)
        if tag == "006" and data:
            return control_field(tag, data.ljust(length))
    return control_field(tag, content.lstrip()[: max(length, len(data))])
