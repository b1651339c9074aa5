"""Split XML into records without parsing it, so that a broken record does not stop the others."""

import html
import re
from collections.abc import Iterable, Iterator

from finrda.marc.chunks import MAX_RECORD_BYTES, TOO_LARGE, Chunk
from finrda.translations.messages import Message

_PREFIX = rb"(?:[\w.-]{1,40}+:)?"
_TOKEN = re.compile(rb"<(?:(/?)%b(?:record|oai_marc)(?:\s[^<>]*)?>|!--|!\[CDATA\[)" % _PREFIX)
MARC_ELEMENT = re.compile(rb"<%b(?:leader|controlfield|datafield|fixfield|varfield)[\s>]" % _PREFIX)
_OAI_ID = re.compile(rb"<%bidentifier>([^<]*+)<" % _PREFIX)
ROOT = re.compile(
    rb"<(%b(?:collection|OAI-PMH|searchRetrieveResponse))(?:\s[^<>]*)?(?<!/)>" % _PREFIX
)
_DELETED = re.compile(rb"""<%bheader\s[^<>]*status=["']deleted""" % _PREFIX)
_SKIPPED = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_LONGEST_TAG = 4096


class _Splitter:
    """Finds the innermost `record` elements by their tags alone."""

    def __init__(self) -> None:
        self.buffer = b""  # from the last record tag on
        self.scanned = 0
        self.line = 1
        self.is_open = False
        self.overflowed = False
        self.oai_id = ""
        self.is_deleted = False
        self.root = b""

    def feed(self, block: bytes, is_last: bool) -> Iterator[Chunk]:
        """Take the next block, and yield the records that end in it."""
        buffer = self.buffer + block
        start, position = 0, self.scanned
        unclosed: dict[bytes, int] = {}  # for comments and CDATA: how far no usable end was found
        while found := _TOKEN.search(buffer, position):
            position = found.end()
            if found[1] is None:
                if position < unclosed.get(found[0], 0):
                    continue
                end = buffer.find(_SKIPPED[found[0]], position)
                if end < 0 and not is_last and len(buffer) - position < MAX_RECORD_BYTES:
                    position = found.start()
                    break
                # In a record, a span with whole fields is an unclosed comment or packed MARC.
                if end >= 0 and not (self.is_open and _has_records(buffer, position, end)):
                    if not self.is_open:
                        start = self._pass(buffer, start, found.start())
                        self.line += buffer.count(b"\n", start, end)
                        start = end
                    position = end
                else:
                    unclosed[found[0]] = end if end >= 0 else len(buffer)
                continue
            closes = bool(found[1])
            cut = position if closes else found.start()
            if chunk := self._chunk(buffer[start:cut], closes):
                yield chunk
            start, self.is_open = cut, not closes and not found[0].endswith(b"/>")
        else:
            position = max(position, len(buffer) - _LONGEST_TAG)
        if len(buffer) - start > 2 * MAX_RECORD_BYTES:
            if self.is_open and not self.overflowed:
                yield Chunk(buffer[start : start + MAX_RECORD_BYTES], self.line, TOO_LARGE)
                self.overflowed = True
            start = self._pass(buffer, start, position)
        self.buffer, self.scanned = buffer[start:], position - start

    def _pass(self, buffer: bytes, start: int, end: int) -> int:
        self._note_root(buffer[start:end])
        self.line += buffer.count(b"\n", start, end)
        return end

    def _note_root(self, between: bytes) -> None:
        if found := ROOT.search(between):
            self.root = self.root or found[1]
        if self.root and b"</" + self.root in between[found.end() if found else 0 :]:
            self.root = b""

    def _chunk(self, data: bytes, closes: bool) -> Chunk | None:
        """Make a chunk of the text since the last record tag, or return None if it has no MARC."""
        line = self.line
        self.line += data.count(b"\n")
        if self.overflowed:
            self.overflowed = False
            return None
        if self.is_open and closes:
            oai_id, self.oai_id = self.oai_id or oai_id_in(data), ""
            if self.is_deleted:  # the OAI-PMH header says so, whatever the record under it does
                data = data.replace(b">", b'><header status="deleted"/>', 1)
                self.is_deleted = False
            return Chunk(data, line, TOO_LARGE if len(data) > MAX_RECORD_BYTES else "", oai_id)
        if data.isspace():
            return None
        if MARC_ELEMENT.search(data):
            self.oai_id, self.is_deleted = "", False
            cause = (
                Message("the record has no end tag")
                if self.is_open
                else Message("the record has no start tag")
            )
            return Chunk(data.strip(), line, cause)
        if self.is_open:
            self.oai_id = oai_id_in(data) or self.oai_id
            self.is_deleted = b"metadata" in data and _DELETED.search(data) is not None
        else:
            self.oai_id, self.is_deleted = "", False
            self._note_root(data)
        return None

    def close(self) -> Iterator[Chunk]:
        """Yield the last records, and a faulty chunk if the file is cut off."""
        yield from self.feed(b"", is_last=True)
        if self.overflowed:
            return
        if self.is_open or MARC_ELEMENT.search(self.buffer):
            yield Chunk(
                self.buffer, self.line, Message("the file ends in the middle of the record")
            )
            return
        self._note_root(self.buffer)
        if self.root:
            cause = Message("the file is cut off: it ends before </{}>", self.root.decode())
            yield Chunk(b"", self.line, cause)


def _has_records(buffer: bytes, start: int, end: int) -> bool:
    """Tell whether a comment or CDATA section has both MARC elements and a record tag in it."""
    tags = (found[1] is not None for found in _TOKEN.finditer(buffer, start, end))
    return bool(MARC_ELEMENT.search(buffer, start, end)) and any(tags)


def number_in(oai_id: str) -> str:
    """Return the record's number, which ends its OAI-PMH identifier."""
    return oai_id.replace(":", "/").rpartition("/")[2]


def oai_id_in(data: bytes) -> str:
    """Return the identifier in an OAI-PMH header, or ""."""
    found = _OAI_ID.search(data) if b"header" in data[:_LONGEST_TAG] else None
    return html.unescape(found[1].strip().decode(errors="replace")) if found else ""


def split(blocks: Iterable[bytes]) -> Iterator[Chunk]:
    """Split XML into its innermost `record` or `oai_marc` elements."""
    splitter = _Splitter()
    for block in blocks:
        yield from splitter.feed(block, is_last=False)
    yield from splitter.close()
