"""Split JSON into records: one record, an array or lines, alone or in an envelope.

A streaming parser such as ijson cannot continue after a syntax error, so one broken record would
lose the rest of the file. Records are found by pattern here, and parsed by `json`.
"""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple

from finrda.marc.chunks import Chunk, chunk_of, not_a_record
from finrda.marc.cursor import Cursor
from finrda.translations.messages import Message

_STRING = rb'"(?:[^"\\\n]++|\\.)*+"'
_FLAT = rb'[{\[](?:%b|[^"{}\[\]]++)*+[}\]]' % _STRING
_SHALLOW = rb'[{\[](?:%b|%b|[^"{}\[\]]++)*+[}\]]' % (_STRING, _FLAT)
_RECORD_KEY = rb'"(?:leader"\s*+:\s*+"|fields"\s*+:\s*+\[)'
# A record is found by its keys. Counting brackets would go wrong after one broken record.
RECORD_START = re.compile(
    rb'\{\s*+(?!"(?:tag|code|ind1|subfields|\d{3}|\w)")'
    # Atomic, since `*+` on this group matches wrongly before Python 3.11.5.
    rb"(?>(?:(?!%b)%b\s*+:\s*+(?:%b|%b|[\w.+-]++)\s*+,\s*+)*)%b"
    % (_RECORD_KEY, _STRING, _STRING, _SHALLOW, _RECORD_KEY)
)
_TOKEN = re.compile(
    rb"[\s,]*+(?:(?P<record>(?=%b))|(?P<key>%b\s*+:)|(?P<open>[{\[])|(?P<close>[}\]])"
    rb"|(?P<value>%b|-?\d[\d.eE+-]*+|true|false|null)(?=[ \t\r]*+(?:[,\]}\n]|\Z)))"
    % (RECORD_START.pattern, _STRING, _STRING)
)
_PART_OF_RECORD = re.compile(rb'"(?:leader|subfields)"|"tag"\s*+:\s*+"\d{3}"|"00\d"\s*+:')
_SEPARATORS = re.compile(rb"(?:[\s,\x00\x1a\x1e]++|\xef\xbb\xbf)++")
_END_OF_TITLE = re.compile(rb"\n|[{\[]")
NOT_A_RECORD = Message('the JSON value is not a record: it has no list of "fields"')
_END_FINDER = json.JSONDecoder(strict=False, parse_int=str)


def split(cursor: Cursor) -> Iterator[Chunk]:
    """Split JSON at the objects that have a "leader" or "fields". Other values are rejected."""
    around: list[bytes] = []  # the open brackets that hold records
    has_started = is_broken = False
    while cursor.skip(_SEPARATORS) and not cursor.is_at_other_format():
        line, first = cursor.line, cursor.data[cursor.at : cursor.at + 1]
        if not has_started and first not in b'{["':
            yield Chunk(cursor.take_until(_END_OF_TITLE), line, is_stray=True)
            continue
        has_started, is_broken = True, False
        if first in b"]}":
            bracket = cursor.take(cursor.at + 1)
            if not around:
                yield Chunk(bracket, line, is_stray=True)
            del around[-1:]
        elif first == b"[" and not around:
            around.append(cursor.take(cursor.at + 1))
        elif record := cursor.match(RECORD_START):
            is_broken = not (end := _record_end(cursor, record.end()))
            text = _to_next_record(cursor, len(record[0])) if is_broken else cursor.take(end)
            yield chunk_of(text, line, is_cut_off=_is_cut_off(cursor, text, around, is_broken))
        elif not (value := _other_value(cursor, around)):
            is_broken, text = True, _to_next_record(cursor, 1)
            if _PART_OF_RECORD.search(text):
                yield chunk_of(text, line)
            else:
                yield Chunk(text, line, not_a_record(text), is_stray=True)
        else:
            text = cursor.take(value.end)
            around += value.still_open
            if not value.is_envelope:
                yield Chunk(text, line, NOT_A_RECORD, is_stray=True)
    if around and not is_broken:  # a broken record's brackets tell nothing
        cause = Message("the file is cut off: it ends before {}", "]" if b"[" in around else "}")
        yield Chunk(b"", cursor.line, cause)


def _record_end(cursor: Cursor, after_key: int) -> int:
    """Return where the record at the cursor ends, or 0 if it is broken or too large."""
    following = RECORD_START.search(cursor.data, after_key, cursor.limit)
    text = cursor.data[cursor.at : following.start() if following else cursor.limit]
    try:
        return cursor.at + _END_FINDER.raw_decode(text.decode("latin-1"))[1]
    except (ValueError, RecursionError):
        return 0


def _is_cut_off(cursor: Cursor, text: bytes, around: list[bytes], is_broken: bool) -> bool:
    """Tell whether the file ends in a broken record, without the brackets that would close it."""
    if not is_broken or cursor.fill():
        return False
    return len(around) + sum(map(text.count, b"[{")) > sum(map(text.count, b"]}"))


def _to_next_record(cursor: Cursor, after: int) -> bytes:
    end = cursor.or_other_format(RECORD_START.pattern)
    return cursor.take_until(end, after).rstrip(b", \t\r\n")


class _Value(NamedTuple):
    """A value that is not a record, or an envelope up to its first record."""

    end: int
    is_envelope: bool  # or a part of one
    still_open: list[bytes]


def _other_value(cursor: Cursor, around: list[bytes]) -> _Value | None:
    """Find how far the value at the cursor goes, with its key. Return None if it is broken."""
    opened: list[bytes] = []
    end, previous, has_key = cursor.at, "", False
    while token := _TOKEN.match(cursor.data, end, cursor.limit):
        kind, end = str(token.lastgroup), token.end()
        if kind == "open":
            opened.append(token[kind])
        elif kind == "close" and (not opened or opened.pop() + token[kind] not in (b"[]", b"{}")):
            return None
        elif kind == "key" and not opened:
            if around[-1:] != [b"{"]:
                return None
            has_key = True
        if kind == "record" or (kind != "key" and not opened):
            break
        previous = kind
    if not token or _PART_OF_RECORD.search(cursor.data, cursor.at, end):
        return None
    if kind != "record":
        return _Value(end, has_key, [])
    return _Value(end, True, opened) if previous == "key" or opened[-1:] == [b"["] else None
