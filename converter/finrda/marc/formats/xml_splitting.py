"""Split XML into records without parsing it, so that a broken record does not stop the others."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from finrda.marc.chunks import MAX_DEPTH, Chunk, chunk_of
from finrda.marc.cursor import MAX_RECORD_BYTES, Cursor
from finrda.marc.formats.xml_markup import (
    ATTRIBUTES,
    CDATA,
    COMMENT,
    DECLARATION,
    MARC_ELEMENT,
    PREFIX,
    SECTION_ENDS,
    SECTION_START,
    TAG,
    oai_header,
    without_sections,
)
from finrda.translations.messages import Message

_RECORDS = (b"record", b"oai_marc")
_RECORD_TAG_OR_SECTION = re.compile(
    rb"<(?:/?%b(?:record|oai_marc)(?=[\s/>])%b|%b)"
    % (PREFIX, ATTRIBUTES, SECTION_START.pattern.removeprefix(b"<"))
)
_SPACE = re.compile(rb"(?:[\s\x00\x1a]++|\xef\xbb\xbf)++")
_END_OF_TEXT = re.compile(rb"[<\n]")
_LONGEST_ID = 4096  # of OAI-PMH, which is all that is read from CDATA in an envelope
_NO_END = Message("the XML is broken: a comment, CDATA section or instruction has no end")


class _Content(NamedTuple):
    """The text up to the next record tag."""

    text: bytes
    bare: bytes  # without the sections, in which a tag is only text
    fault: str


def split(cursor: Cursor) -> Iterator[Chunk]:
    """Split XML into its innermost `record` or `oai_marc` elements."""
    envelope = _Envelope()
    while cursor.skip(_SPACE) and (envelope.names or not cursor.is_at_other_format()):
        line = cursor.line
        if not (tag := cursor.match(TAG)):
            yield from _not_a_tag(cursor, envelope)
        elif tag["local"] in _RECORDS and not tag["slash"]:
            yield from envelope.stray_text()
            yield from _record(cursor, cursor.take(tag.end()), line, envelope)
        elif cursor.match(MARC_ELEMENT):
            yield from envelope.stray_text()
            yield from _record(cursor, b"", line, envelope)
        else:
            cursor.take(tag.end())
            yield from envelope.note_tag(tag, line)
    yield from envelope.stray_text()
    if envelope.names:
        root = envelope.names[0].decode(errors="replace")
        yield Chunk(b"", cursor.line, Message("the file is cut off: it ends before </{}>", root))


class _Envelope:
    """The elements around the records. Text is theirs only in an element that has nothing else."""

    def __init__(self) -> None:
        self.names: list[bytes] = []  # of the open elements, from the root down
        self.header = "", False  # of OAI-PMH, for the next record
        self._text: list[Chunk] = []  # since the last tag
        self._size = 0
        self._is_leaf = False

    def note_text(self, text: bytes, line: int) -> None:
        """Keep text until the next tag shows whose it is."""
        if self._size <= MAX_RECORD_BYTES:
            self._text.append(Chunk(text, line, is_stray=True))
            self._size += len(text)

    def stray_text(self) -> list[Chunk]:
        """Return the text since the last tag, and forget it."""
        text, self._text, self._size, self._is_leaf = self._text, [], 0, False
        return text

    def note_tag(self, tag: re.Match[bytes], line: int) -> list[Chunk]:
        """Open or close an element, and return the stray text before the tag."""
        name, names, was_leaf = tag["name"], self.names, self._is_leaf
        strays = self.stray_text()
        if not tag["slash"]:
            if not tag[0].endswith(b"/>") and len(names) < MAX_DEPTH:
                names.append(name)
                self._is_leaf = not any(each.endswith(b"collection") for each in names[-2:])
            return strays
        if tag["local"] in _RECORDS:
            self.header = "", False
        if names[-1:] == [name]:
            names.pop()
            return [] if was_leaf else strays
        if name in names:
            while names.pop() != name:
                pass
        return [*strays, Chunk(tag[0], line, is_stray=True)]

    def open_record(self, start: bytes) -> None:
        """Note the start of a record element that holds another, as those of OAI-PMH and SRU do."""
        if any(header := oai_header(start)):
            self.header = header
        for tag in TAG.finditer(start):
            self.note_tag(tag, 0)


def _not_a_tag(cursor: Cursor, envelope: _Envelope) -> Iterator[Chunk]:
    line = cursor.line
    if found := cursor.match(SECTION_START):
        section, has_end = _section(cursor, found[0])
        if not has_end:
            yield Chunk(section, line, _NO_END, is_stray=True)
        elif found[0] == CDATA:
            envelope.note_text(section, line)
    elif not envelope.names and (found := cursor.match(DECLARATION)):
        cursor.take(found.end())
    else:
        envelope.note_text(cursor.take_until(_END_OF_TEXT, after=1), line)
        if not envelope.names:
            yield from envelope.stray_text()


def _record(cursor: Cursor, start_tag: bytes, line: int, envelope: _Envelope) -> Iterator[Chunk]:
    """Take what follows a record's start tag, or the fields of one that has lost the tag."""
    if start_tag.endswith(b"/>"):
        yield Chunk(start_tag, line)
        return
    text, bare, fault = _content(cursor)
    if not (tag := cursor.match(TAG)):
        fault = Message("the file ends in the middle of the record")
        envelope.names.clear()  # one rejection says it all
    elif tag["slash"]:
        text += cursor.take(tag.end())
    elif fault or MARC_ELEMENT.search(bare) or len(bare) > MAX_RECORD_BYTES:
        fault = fault or Message("the record has no end tag")
    else:
        envelope.open_record(start_tag + bare)
        return
    if not start_tag and tag:
        fault = Message("the record has no start tag")
    (oai_id, is_deleted), envelope.header = envelope.header, ("", False)
    if is_deleted and not fault:  # the header decides, whatever the record under it says
        start_tag += b'<header status="deleted"/>'
    data = start_tag + (text if len(text) > MAX_RECORD_BYTES else text.rstrip())
    yield chunk_of(data, line, fault, oai_id or oai_header(data)[0], is_cut_off=not tag)


def _content(cursor: Cursor) -> _Content:
    text = cursor.take_until(_RECORD_TAG_OR_SECTION)
    if not cursor.match(SECTION_START):
        return _Content(text, text, "")
    whole, bare, fault = bytearray(text), bytearray(text), ""
    while found := cursor.match(SECTION_START):
        section, has_end = _section(cursor, found[0])
        fault = fault if has_end else _NO_END
        text = cursor.take_until(_RECORD_TAG_OR_SECTION)
        if len(whole) <= MAX_RECORD_BYTES:
            whole += section + text
        if len(bare) <= MAX_RECORD_BYTES:
            bare += without_sections(section[:_LONGEST_ID]) + text
    return _Content(bytes(whole), bytes(bare), fault)


def _section(cursor: Cursor, start: bytes) -> tuple[bytes, bool]:
    """Take a section of any length. If it has no end, take only its start, and return False."""
    end = SECTION_ENDS[start]
    # A comment cannot hold another, so a second start shows that the first was never closed.
    marks = (end, b"<!-->", COMMENT) if start == COMMENT else (end,)
    if not cursor.first_of(marks, after=len(start)).endswith(end):
        return cursor.take(cursor.at + len(start)), False
    section = cursor.take_until(re.compile(re.escape(end)), after=len(start))
    return section + cursor.take(cursor.at + len(end)), True
