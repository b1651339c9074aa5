"""MARC-in-JSON and Melinda's JSON: one record, an array or lines, alone or in an envelope.

A streaming parser such as ijson cannot continue after a syntax error, so one broken record would
lose the rest of the file. Records are found by pattern here, and parsed by `json`.
"""

import json
import re
from collections.abc import Iterable, Iterator

from finrda.marc.chunks import (
    MAX_DEPTH,
    MAX_RECORD_BYTES,
    TOO_DEEP,
    TOO_LARGE,
    Chunk,
    Format,
    Reading,
    UnreadableError,
    excerpt,
)
from finrda.marc.cleaning import cleaned, control_field
from finrda.translations.messages import Message, from_library
from finrda_mappings.model.record import Field, Record

_STRING = rb'"(?:[^"\\\n]++|\\.)*+"'
_FLAT = rb'[{\[](?:%b|[^"{}\[\]]++)*+[}\]]' % _STRING
_SHALLOW = rb'[{\[](?:%b|%b|[^"{}\[\]]++)*+[}\]]' % (_STRING, _FLAT)
_RECORD_KEY = rb'"(?:leader|fields)"\s*+:'
# A record is found by its keys. Counting brackets would go wrong after one broken record.
RECORD_START = re.compile(
    rb'\{\s*+(?!"(?:tag|code|ind1|subfields|\d{3}|\w)")'
    rb"(?:(?!%b)%b\s*+:\s*+(?:%b|%b|[\w.+-]++)\s*+,\s*+)*+%b"
    % (_RECORD_KEY, _STRING, _STRING, _SHALLOW, _RECORD_KEY)
)
_MARC = re.compile(rb'"(?:leader|fields|subfields)"')
_PUNCTUATION = b"[], \t\r\n\x00\x1a\x1e\xef\xbb\xbf"  # with a byte-order mark
_LONGEST_START = 1 << 16
_END_FINDER = json.JSONDecoder(strict=False, parse_int=str)


class _Splitter:
    """Makes chunks from stretches of input, each from one record's start to the next one's."""

    def __init__(self) -> None:
        self.line = 1
        self.is_first = True
        self.in_envelope = False
        self.open_arrays = 0

    def chunks(self, stretch: bytes) -> Iterator[Chunk]:
        """Yield the stretch's record, and then any broken record that follows it."""
        end = _record_end(stretch) if RECORD_START.match(stretch) else 0
        record, rest = stretch[:end], stretch[end:]
        if record:
            yield self._chunk(record, 0)
        self.line += record.count(b"\n")
        other = rest.strip(_PUNCTUATION)
        if other and (_MARC.search(other) or not (self.is_first or self.in_envelope)):
            start = rest.index(other)
            yield self._chunk(rest[start:].rstrip(b", \t\r\n"), rest.count(b"\n", 0, start))
            self.open_arrays = 0  # a broken record's brackets tell nothing
        else:
            self.in_envelope |= bool(other)
            outside = re.sub(_STRING + b"?", b"", rest)  # an unclosed string is passed once
            if self.is_first or self.open_arrays:
                self.open_arrays += outside.count(b"[") - outside.count(b"]")
        self.line += rest.count(b"\n")
        self.is_first = False

    def _chunk(self, data: bytes, lines_down: int) -> Chunk:
        fault = TOO_LARGE if len(data) > MAX_RECORD_BYTES else ""
        return Chunk(data[: MAX_RECORD_BYTES + 1], self.line + lines_down, fault)


def _record_end(stretch: bytes) -> int:
    """Return where the record at the start of the stretch ends, or 0 if it is broken."""
    try:
        return _END_FINDER.raw_decode(stretch[: MAX_RECORD_BYTES + 1].decode("latin-1"))[1]
    except (ValueError, RecursionError):
        return 0


def split(blocks: Iterable[bytes]) -> Iterator[Chunk]:
    """Split JSON into records, each starting at an object with a "leader" or "fields" key."""
    splitter, buffer, overflowed = _Splitter(), b"", False
    for block in blocks:
        buffer += block
        start = 0
        for found in RECORD_START.finditer(buffer):
            if overflowed:
                splitter.line += buffer.count(b"\n", 0, found.start())
            elif found.start() or splitter.is_first:
                yield from splitter.chunks(buffer[start : found.start()])
            start, overflowed = found.start(), False
        buffer = buffer[start:]
        if overflowed or len(buffer) > MAX_RECORD_BYTES + 2 * _LONGEST_START:
            passed, buffer = buffer[:-_LONGEST_START], buffer[-_LONGEST_START:]
            if overflowed:
                splitter.line += passed.count(b"\n")
            else:
                yield from splitter.chunks(passed)
            overflowed = True
    if not overflowed:
        yield from splitter.chunks(buffer)
        if splitter.open_arrays > 0:
            yield Chunk(b"", splitter.line, Message("the file is cut off: it ends before ]"))


def parse(data: bytes, reading: Reading) -> Record:
    """Parse one record in either JSON form."""
    content = _loaded(reading.decode(data))
    if not isinstance(content, dict) or not isinstance(fields := content.get("fields"), list):
        raise UnreadableError('the JSON value is not a record: it has no list of "fields"')
    leader = _text(content.get("leader"), Message("the leader"))
    read = [field for item in fields for field in _fields(item, reading.spaces)]
    leader = leader or next((field.first("") for field in read if field.tag == "LDR"), "")
    return cleaned(leader, [field for field in read if field.tag != "LDR"], reading)


def _loaded(text: str) -> object:
    try:
        content = json.loads(
            text, strict=False, parse_int=str, parse_float=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        cause = from_library(error.msg.removesuffix(" at").removesuffix(" starting"))
        raise UnreadableError(
            "the JSON is broken on line {} of the record: {}", error.lineno, cause
        ) from None
    except RecursionError:
        raise UnreadableError(TOO_DEEP) from None
    level = [content]
    for _ in range(MAX_DEPTH):
        level = [inner for item in level for inner in _containers_in(item)]
        if not level:
            return content
    raise UnreadableError(TOO_DEEP)


def _containers_in(item: object) -> list[object]:
    values = item.values() if isinstance(item, dict) else item if isinstance(item, list) else ()
    return [value for value in values if isinstance(value, dict | list)]


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members = dict(pairs)
    if len(members) < len(pairs):
        raise UnreadableError("a JSON object has the same key twice, so one value would be lost")
    return members


def _fields(item: object, spaces: str | None) -> Iterator[Field]:
    """Melinda has `{"tag": "001", "value": "1"}` where MARC-in-JSON has `{"001": "1"}`."""
    if not isinstance(item, dict):
        raise UnreadableError("a field is not a JSON object")
    if "tag" in item:
        content = item if "subfields" in item else item.get("value")
        item = {_text(item["tag"], Message("a tag")): content}
    for tag, content in item.items():
        if len(tag) != 3 or not tag.isalnum():
            raise UnreadableError("{} is not a tag", excerpt(tag))
        if isinstance(content, dict):
            yield _data_field(tag, content, spaces)
        else:
            yield control_field(tag, _text(content, Message("field {}", tag)), spaces)


def _data_field(tag: str, content: dict[str, object], spaces: str | None) -> Field:
    where, items = Message("a part of field {}", tag), content.get("subfields")
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise UnreadableError('field {} has no list of objects as its "subfields"', tag)
    subfields = []
    for item in items:
        pairs = [(item["code"], item.get("value"))] if "code" in item else item.items()
        if len(item) > 1 and "code" in item and "value" not in item:
            raise UnreadableError('a subfield of {} has no "value"', tag)
        for code, value in pairs:
            if len(code := _text(code, where)) != 1 or not code.isprintable():
                raise UnreadableError("{} in field {} is not a subfield code", excerpt(code), tag)
            subfields.append((code, _text(value, where).strip(spaces)))
    indicators = "".join((_text(content.get(key), where) or " ")[0] for key in ("ind1", "ind2"))
    return Field(tag, indicators, subfields)


def _text(value: object, what: str) -> str:
    if value is not None and not isinstance(value, str):
        raise UnreadableError("{} is not text", what)
    return value or ""


JSON = Format("json", "line", split, parse, b"\n")
