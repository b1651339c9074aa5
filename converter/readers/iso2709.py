"""ISO 2709, the exchange format, in UTF-8 or MARC-8."""

from collections.abc import Iterable, Iterator

from finrda.mappings.marc import Field, Record
from finrda.readers.chunks import (
    MAX_RECORD_BYTES,
    TOO_LARGE,
    Chunk,
    Format,
    Reading,
    UnreadableError,
    pieces,
)
from finrda.readers.cleaning import cleaned, control_field, data_field

RECORD_END = b"\x1d"
FIELD_END = b"\x1e"
_PADDING = b"\r\n\x00\x1a"


def split(blocks: Iterable[bytes]) -> Iterator[Chunk]:
    """The terminator parts the records, since stated lengths are often wrong."""
    offset = 0
    for piece, length in pieces(blocks, RECORD_END):
        data = piece.lstrip(_PADDING)
        if data.strip():
            fault = TOO_LARGE if length > MAX_RECORD_BYTES else ""
            yield Chunk(data, offset + len(piece) - len(data), fault)
        offset += length + 1


def parse(data: bytes, reading: Reading) -> Record:
    directory, *contents = data[24:].split(FIELD_END)
    if not contents or contents.pop().strip(_PADDING) or len(contents) < len(directory) // 12:
        raise UnreadableError("the record is cut off: its directory lists more than it holds")
    if len(directory) != 12 * len(contents):
        raise UnreadableError(f"the directory does not match the record's {len(contents)} fields")
    entries = [directory[n : n + 12] for n in range(0, len(directory), 12)]
    if not all(entry[3:].isdigit() for entry in entries):
        raise UnreadableError("the directory has a length or position that is not a number")
    # The data may be stored in another order than the directory's.
    stored = sorted(range(len(entries)), key=lambda n: entries[n][7:])
    content_of = dict(zip(stored, contents, strict=True))
    contents = [content_of[n] for n in range(len(entries))]
    lengths = [int(entry[3:7]) - 1 for entry in entries]
    if data[:5] != b"%05d" % (len(data) + 1) or lengths != list(map(len, contents)):
        reading.repaired("the lengths in the leader or directory are wrong")
    texts = _decoded(contents, data[9:10], reading)
    fields = [
        _field(entry[:3].decode("latin-1"), text)
        for entry, text in zip(entries, texts, strict=True)
    ]
    return cleaned(data[:24].decode("latin-1"), fields, reading)


def _decoded(contents: list[bytes], scheme: bytes, reading: Reading) -> list[str]:
    whole = FIELD_END.join(contents)
    if scheme != b"a" and not reading.encoding and not (whole.isascii() and b"\x1b" not in whole):
        if whole.isascii() or not _is_utf8(whole):
            from pymarc import marc8_to_unicode

            return [
                "\x1f".join(marc8_to_unicode(part, True) for part in content.split(b"\x1f"))
                for content in contents
            ]
        reading.repaired("read as UTF-8, though leader/09 says MARC-8")
    return reading.decode(whole).split("\x1e") if contents else []


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _field(tag: str, text: str) -> Field:
    if tag < "010" or (not tag.isdigit() and "\x1f" not in text):
        return control_field(tag, text)
    indicators, *parts = text.split("\x1f")
    if len(indicators) > 2:
        raise UnreadableError(f"field {tag} has text before its first subfield code")
    return data_field(tag, indicators, parts)


ISO2709 = Format("iso2709", "byte", split, parse, RECORD_END)
