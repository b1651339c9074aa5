"""ISO 2709, the exchange format, in UTF-8 or MARC-8."""

import re
from collections.abc import Iterator

from finrda.marc import marc8
from finrda.marc.chunks import Chunk, Format, Reading, UnreadableError, chunk_of, is_mostly_utf8
from finrda.marc.cleaning import cleaned, control_field, data_field, field_with_stray_text
from finrda.marc.cursor import Cursor
from finrda.marc.legacy_encoding import LATIN_1
from finrda.marc.positions import LEADER_LENGTH
from finrda_mappings.model.record import Field, Record

RECORD_END = b"\x1d"
FIELD_END = b"\x1e"
_PADDING = b"\r\n\x00\x1a\xef\xbb\xbf"  # with a byte-order mark
_BETWEEN = re.compile(rb"(?:[\r\n\x00\x1a\x1d]++|\xef\xbb\xbf)++")
_LONGEST = 99_999  # that a leader can state
LEADER = re.compile(rb"[\d ]{5}[a-z]{2}[ -~]{3}22[\d ]{5}[ -~]{3}45[ -~]{2}\w{3}\d{9}")
_END = re.compile(RECORD_END + b"|" + LEADER.pattern)  # a record that was cut off has no terminator


def split(cursor: Cursor) -> Iterator[Chunk]:
    """Split at record terminators, since the lengths in leaders are often wrong."""
    while cursor.skip(_BETWEEN):
        offset, start = cursor.offset, cursor.at
        end = cursor.data.find(RECORD_END, start, start + _LONGEST)
        if end > 0 and cursor.data.startswith(b"%05d" % (end + 1 - start), start):
            yield Chunk(cursor.take(end + 1)[:-1], offset)
        elif cursor.is_at_other_format():
            return
        else:
            until = _END if cursor.match(LEADER) else cursor.or_other_format(_END.pattern)
            if (data := cursor.take_until(until, after=1)).strip(_PADDING + b" \t"):
                yield chunk_of(data, offset, is_cut_off=not cursor.fill())


def parse(data: bytes, reading: Reading) -> Record:
    """Parse one record."""
    leader, entries, contents = structure(data, reading)
    texts = decoded(contents, leader, reading).split("\x1e")
    if len(texts) != len(entries):
        raise UnreadableError("the record's fields do not match its directory")
    fields = [
        _field(entry[:3].decode("latin-1"), text, reading)
        for entry, text in zip(entries, texts, strict=True)
    ]
    return cleaned(leader.decode("latin-1"), fields, reading)


def structure(data: bytes, reading: Reading) -> tuple[bytes, list[bytes], list[bytes]]:
    """Return the leader, the directory's entries and the fields' contents.

    Fields are found by their terminators, and checked with the directory.
    """
    leader = _leader(data)
    directory, *contents = data[len(leader) :].split(FIELD_END)
    if not contents or contents.pop().strip(_PADDING) or len(contents) < len(directory) // 12:
        raise UnreadableError("the record is cut off: its directory lists more than it holds")
    if len(directory) != 12 * len(contents):
        raise UnreadableError("the directory does not match the record's {} fields", len(contents))
    entries = [directory[n : n + 12] for n in range(0, len(directory), 12)]
    if not all(entry[3:].isdigit() for entry in entries):
        raise UnreadableError("the directory has a length or position that is not a number")
    lengths = [int(entry[3:7]) - 1 for entry in entries]
    positions = [entry[7:] for entry in entries]
    if positions != sorted(positions):
        contents = _in_directory_order(contents, positions, lengths, reading)
    if data[:5] != b"%05d" % (len(data) + 1) or lengths != list(map(len, contents)):
        reading.repaired("the lengths in the leader or directory are wrong")
    return leader, entries, contents


def _leader(data: bytes) -> bytes:
    """Return the leader. One of a wrong length ends in 4500, before whole directory entries."""
    excess = (data.find(FIELD_END) - LEADER_LENGTH + 6) % 12 - 6
    leader = data[: LEADER_LENGTH + excess]
    return leader if leader.endswith(b"4500") else data[:LEADER_LENGTH]


def _in_directory_order(
    contents: list[bytes], positions: list[bytes], lengths: list[int], reading: Reading
) -> list[bytes]:
    """Sort fields that are stored in another order than the directory's.

    Only the lengths tell such a record from one with a wrong position in its directory.
    """
    stored = sorted(range(len(positions)), key=positions.__getitem__)
    reordered = [content for _, content in sorted(zip(stored, contents, strict=True))]
    if lengths == list(map(len, reordered)):
        return reordered
    if lengths != list(map(len, contents)):
        raise UnreadableError("the directory's lengths and positions are both wrong")
    reading.repaired("a position in the directory is wrong")
    return contents


def decoded(contents: list[bytes], leader: bytes, reading: Reading) -> str:
    """Decode by what the bytes look like. Leader/09 is often wrong, so it only breaks a tie."""
    data = FIELD_END.join(contents)
    said_unicode = leader[9:10] == b"a" if len(leader) == LEADER_LENGTH else b"a22" in leader
    if reading.encoding:
        return reading.decode(data)
    if said_unicode and 0x1B not in data:
        try:
            return data.decode()
        except UnicodeDecodeError:
            pass
    if marc8.is_plain(data):
        return data.decode()
    if is_mostly_utf8(data):
        if not said_unicode:
            reading.repaired("read as UTF-8, though leader/09 says MARC-8")
        return reading.decode(data)
    likelihood = marc8.likelihood(data)
    if reading.usual_encoding == marc8.NAME:
        is_marc8 = likelihood >= 0 or not marc8.is_ruled_out(data)
        is_doubtful = likelihood < 0
    elif reading.usual_encoding == LATIN_1:
        is_marc8, is_doubtful = likelihood > 0 and marc8.is_certain(data), False
    else:
        is_marc8 = likelihood > 0 or (likelihood == 0 and not said_unicode)
        is_doubtful = likelihood == 0 and not data.isascii()
    if not is_marc8:
        return reading.decode(data)
    if said_unicode:
        reading.repaired("read as MARC-8, though leader/09 says UTF-8; if wrong, give --encoding")
    elif is_doubtful:
        reading.repaired("read as MARC-8, though it could be Latin-1; --encoding settles it")
    return marc8.decode(data, reading.repaired)


def _field(tag: str, text: str, reading: Reading) -> Field:
    if tag < "010" or (not tag.isdigit() and "\x1f" not in text):
        return control_field(tag, text, reading.spaces)
    indicators, *parts = text.split("\x1f")
    if len(indicators) > 2:
        return field_with_stray_text(tag, indicators, parts, reading)
    return data_field(tag, indicators, parts, reading.spaces)


ISO2709 = Format("iso2709", "byte", split, parse, RECORD_END)
