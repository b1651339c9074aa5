"""MARCXML with any prefix, MarcXchange and Aleph's `oai_marc`, alone or in any envelope."""

import html
import re
from collections.abc import Iterable, Iterator

from lxml import etree

from finrda.mappings.marc import Field, Record
from finrda.readers.chunks import (
    MAX_RECORD_BYTES,
    TOO_DEEP,
    TOO_LARGE,
    Chunk,
    Format,
    Reading,
    UnreadableError,
)
from finrda.readers.cleaning import STAND_IN, cleaned, control_field, text_before_code
from finrda.readers.dialects import is_other_dialect, not_marc_21

_PREFIX = rb"(?:[\w.-]{1,40}:)?"
_TOKEN = re.compile(rb"<(?:(/?)%b(?:record|oai_marc)(?:\s[^<>]*)?>|!--|!\[CDATA\[)" % _PREFIX)
MARC_ELEMENT = re.compile(rb"<%b(?:leader|controlfield|datafield|fixfield|varfield)[\s>]" % _PREFIX)
_OAI_ID = re.compile(rb"<%bidentifier>\s*([^<]*?)\s*<" % _PREFIX)
_ROOT = re.compile(
    rb"<(%b(?:collection|OAI-PMH|searchRetrieveResponse))(?:\s[^<>]*)?(?<!/)>" % _PREFIX
)
_PACKED = re.compile(r"<(?:[\w.-]{1,40}:)?record[\s>]")
_USED_PREFIX = re.compile(r"[<\s]([A-Za-z_][\w.-]*):[\w.-]+(?:[\s/>]|=)")
_CONTROL = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"
    r"|&#(?:0{0,8}(?:[0-8]|1[124-9]|2\d|3[01])|x0{0,8}(?:[0-8bcef]|1[0-9a-f]));",
    re.IGNORECASE,
)
_DELETED = re.compile(rb"""header\s[^<>]*status=["']deleted""")
_SKIPPED = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_LONGEST_TAG = 4096

# A chunk never includes a DTD, so there is no entity to load or expand.
_PARSER = etree.XMLParser(
    resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
)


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
        buffer = self.buffer + block
        start, position = 0, self.scanned
        unclosed: dict[bytes, int] = {}  # how far each kind of span was followed in vain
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
                if end >= 0 and not (self.is_open and _swallows(buffer, position, end)):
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
        if found := _ROOT.search(between):
            self.root = self.root or found[1]
        if self.root and b"</" + self.root in between[found.end() if found else 0 :]:
            self.root = b""

    def _chunk(self, data: bytes, closes: bool) -> Chunk | None:
        """The chunk, if any, that the text since the last record tag makes."""
        line = self.line
        self.line += data.count(b"\n")
        if self.overflowed:
            self.overflowed = False
            return None
        if self.is_open and closes:
            oai_id, self.oai_id = self.oai_id or _oai_id(data), ""
            if self.is_deleted:  # the OAI-PMH header says so, whatever the record under it does
                data = data.replace(b">", b'><header status="deleted"/>', 1)
                self.is_deleted = False
            return Chunk(data, line, TOO_LARGE if len(data) > MAX_RECORD_BYTES else "", oai_id)
        if data.isspace():
            return None
        if MARC_ELEMENT.search(data):
            self.oai_id, self.is_deleted = "", False
            which = "end" if self.is_open else "start"
            return Chunk(data.strip(), line, f"the record has no {which} tag")
        if self.is_open:
            self.oai_id = _oai_id(data) or self.oai_id
            self.is_deleted = b"metadata" in data and _DELETED.search(data) is not None
        else:
            self.oai_id, self.is_deleted = "", False
            self._note_root(data)
        return None

    def close(self) -> Iterator[Chunk]:
        yield from self.feed(b"", is_last=True)
        if self.overflowed:
            return
        if self.is_open or MARC_ELEMENT.search(self.buffer):
            yield Chunk(self.buffer, self.line, "the file ends in the middle of the record")
            return
        self._note_root(self.buffer)
        if self.root:
            cause = f"the file is cut off: it ends before </{self.root.decode()}>"
            yield Chunk(b"", self.line, cause)


def _swallows(buffer: bytes, start: int, end: int) -> bool:
    tags = (found[1] is not None for found in _TOKEN.finditer(buffer, start, end))
    return bool(MARC_ELEMENT.search(buffer, start, end)) and any(tags)


def _oai_id(data: bytes) -> str:
    found = _OAI_ID.search(data) if b"header" in data[:_LONGEST_TAG] else None
    return html.unescape(found[1].decode(errors="replace")) if found else ""


def split(blocks: Iterable[bytes]) -> Iterator[Chunk]:
    splitter = _Splitter()
    for block in blocks:
        yield from splitter.feed(block, is_last=False)
    yield from splitter.close()


def parse(data: bytes, reading: Reading) -> Record:
    return _record(_element(reading.decode(data), reading), reading)


def _element(text: str, reading: Reading) -> etree._Element:
    try:
        return etree.fromstring(text, _PARSER)
    except (etree.XMLSyntaxError, ValueError):
        pass
    # The prefixes were declared on an ancestor, which the chunk does not have.
    prefixes = set(_USED_PREFIX.findall(text)) - {"xml", "xmlns"}
    declared = "".join(f' xmlns:{prefix}="urn:x:{n}"' for n, prefix in enumerate(sorted(prefixes)))
    text, controls = _CONTROL.subn(_stand_in, text)
    try:
        element = etree.fromstring(f"<chunk{declared}>{text}</chunk>", _PARSER)[0]
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            raise UnreadableError(TOO_DEEP) from None
        cause = re.sub(r",? line \d+(, column \d+)?", "", error.msg).strip()
        if cause.startswith("Entity"):
            cause += "; a DTD is never read, so write the character itself"
        where = f"on line {error.position[0]} of the record"
        raise UnreadableError(f"the XML is broken {where}: {cause}") from None
    if controls:
        reading.repaired("the XML has a control character, which XML forbids")
    return element


def _stand_in(found: re.Match[str]) -> str:
    number = found[0][2:-1].lower()
    code = ord(found[0]) if not number else int(number.lstrip("x"), 16 if "x" in number else 10)
    return chr(STAND_IN + code) if code < 0x20 else ""


def _record(element: etree._Element, reading: Reading, is_packed: bool = False) -> Record:
    if (dialect := element.get("format")) and is_other_dialect(dialect):
        raise UnreadableError(not_marc_21(dialect))
    leader, fields, is_deleted = "", [], False
    for child in element:
        name = child.tag.rpartition("}")[2]
        if name == "datafield":
            fields.append(_data_field(child, "tag", "ind1", "ind2", "code"))
        elif name == "varfield":
            fields.append(_data_field(child, "id", "i1", "i2", "label"))
        elif name in ("controlfield", "fixfield", "leader"):
            tag = child.get("tag") or child.get("id") or ""
            if name == "leader" or tag == "LDR":
                leader = child.text or ""
            else:
                fields.append(control_field(tag, child.text or ""))
        elif name == "header":
            is_deleted = child.get("status") == "deleted"
        elif name == "recordData" and not is_packed and "<" in (child.text or ""):
            return _record(_unpacked(child.text or "", reading), reading, is_packed=True)
        else:
            reading.repaired("left out an XML element that is not a MARC field")
    if not fields and is_deleted:
        reading.repairs.clear()
        return Record("00000d".ljust(24), [])
    if not fields and not leader and len(element):
        raise UnreadableError("the record element holds no MARC fields")
    return cleaned(f"00000d{leader[6:]}" if is_deleted and leader else leader, fields, reading)


def _unpacked(text: str, reading: Reading) -> etree._Element:
    """SRU's string packing. Whatever precedes the record, a DTD above all, is left unread."""
    found = _PACKED.search(text)
    if not found:
        raise UnreadableError("the recordData element holds no MARC record")
    return _element(text[found.start() :], reading)


def _data_field(element: etree._Element, tag: str, first: str, second: str, code: str) -> Field:
    get = element.get
    subfields = [(sub.get(code) or "?", _text(sub).strip()) for sub in element]
    if not subfields and (element.text or "").strip():
        raise text_before_code(get(tag) or "")
    return Field(get(tag) or "", (get(first) or " ")[0] + (get(second) or " ")[0], subfields)


def _text(element: etree._Element) -> str:
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


MARCXML = Format("marcxml", "line", split, parse, b"\n")
