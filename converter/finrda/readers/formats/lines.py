"""What the formats with one field a line share: where records part, and what editors do."""

import codecs
from collections.abc import Callable, Iterable, Iterator

from finrda.readers.chunks import MAX_RECORD_BYTES, TOO_LARGE, Chunk, pieces
from finrda.readers.cleaning import VISIBLE_BLANKS, control_field
from finrda_mappings.model.record import Field

# The length of each, and the least that is left when blanks are trimmed from its end.
_FIXED_LENGTHS = {"006": (18, 1), "008": (40, 33)}
_NO_DATE = " " * 6


def numbered(blocks: Iterable[bytes]) -> Iterator[tuple[int, bytes]]:
    """Files that were joined have byte-order and end-of-file marks in the middle."""
    for number, (line, _) in enumerate(pieces(blocks, b"\n"), 1):
        yield number, line.strip(b"\x00\x1a").removeprefix(codecs.BOM_UTF8)


def is_blank(line: bytes) -> bool:
    return not line.replace(b"\xc2\xa0", b"").strip(b" \t\r\f\xa0")


class LineGroup:
    """Collects the lines of one record, within the size limit."""

    def __init__(self) -> None:
        self.data = bytearray()
        self.first = 0
        self.tags: set[str] = set()
        self.last_tag = ""
        self.fields = 0

    def add(self, line: bytes, number: int, tag: str = "") -> None:
        self.first = self.first or number
        if len(self.data) <= MAX_RECORD_BYTES + 1:
            self.data += line + b"\n"
        if tag:
            self.tags.add(tag)
            self.last_tag = tag
            self.fields += 1

    def chunks(self) -> Iterator[Chunk]:
        """Lines of which none is a field are a title or other prose."""
        if self.fields:
            data = bytes(self.data[:-1])
            yield Chunk(data, self.first, TOO_LARGE if len(data) > MAX_RECORD_BYTES else "")

    def is_ended_by(self, tag: str) -> bool:
        if tag not in ("LDR", "FMT", "001"):
            return False
        has_data = any(own.isdigit() and own >= "010" for own in self.tags)
        if tag == "001":
            return has_data and tag in self.tags and "LDR" not in self.tags
        return tag in self.tags or (tag == "LDR" and has_data)

    def goes_on_with(self, tag: str) -> bool:
        """Whether a lone field after a blank line can only be more of this record."""
        if self.is_ended_by(tag) or (tag[0] == "1" and any(own[0] == "1" for own in self.tags)):
            return False
        if self.tags & {"LDR", "FMT", "001"} or not tag.isdigit():
            return True
        return tag > self.last_tag or (tag == self.last_tag and tag >= "300")


def records(blocks: Iterable[bytes], tag_of: Callable[[bytes], str]) -> Iterator[Chunk]:
    """A blank line parts records, except where a paste has put one after every field."""
    spaced = LineGroup()
    for paragraph in _paragraphs(blocks, tag_of):
        if paragraph.fields != 1 or not spaced.goes_on_with(paragraph.last_tag):
            yield from spaced.chunks()
            spaced = LineGroup()
        if paragraph.fields == 1:
            spaced.add(bytes(paragraph.data[:-1]), paragraph.first, paragraph.last_tag)
        else:
            yield from paragraph.chunks()
    yield from spaced.chunks()


def _paragraphs(blocks: Iterable[bytes], tag_of: Callable[[bytes], str]) -> Iterator[LineGroup]:
    group = LineGroup()
    for number, line in numbered(blocks):
        blank = is_blank(line)
        tag = "" if blank else tag_of(line)
        if group.first and (blank or group.is_ended_by(tag)):
            yield group
            group = LineGroup()
        if not blank:
            group.add(line, number, tag)
    yield group


def typed_control_field(tag: str, content: str) -> Field:
    """Spaces at the ends of a line come and go, so a fixed field gets back those it must have."""
    if tag not in _FIXED_LENGTHS:
        return control_field(tag, content.strip())
    (length, least), data = _FIXED_LENGTHS[tag], content.strip()
    if not any(mark in data for mark in VISIBLE_BLANKS):
        if tag == "008" and content.startswith(_NO_DATE) and not data[:1].isdigit():
            data = _NO_DATE + data
        if len(data) >= least:
            return control_field(tag, data.ljust(length))
    return control_field(tag, content.lstrip()[: max(length, len(data))])
