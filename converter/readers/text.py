"""Records as people write them: `100 1# ‡a Kuula, Toivo`, parted by a blank line."""

import re
from collections.abc import Iterable, Iterator

from finrda.mappings.marc import Field, Record
from finrda.readers.chunks import (
    Chunk,
    Format,
    LineGroup,
    Reading,
    UnreadableError,
    excerpt,
    pieces,
)
from finrda.readers.cleaning import cleaned, control_field, data_field

FIELD_START = re.compile(r"(\d{3}|[A-Z]{3})\s+(.*)")
_CONTENT = re.compile(r"([0-9#_\\^ ]{0,2})\s*‡(.*)")
_BRACKETED_URI = re.compile(r"<((?:https?|urn):[^<>\s]+)>")


def split(blocks: Iterable[bytes]) -> Iterator[Chunk]:
    group = LineGroup()
    for number, (line, _) in enumerate(pieces(blocks, b"\n"), 1):
        if line.strip():
            group.add(line, number)
        else:
            yield from group.flush()
    yield from group.flush()


def parse(data: bytes, reading: Reading) -> Record:
    leader, fields = "", []
    for line in reading.decode(data).split("\n"):
        line = line.rstrip("\r").lstrip()
        found = FIELD_START.fullmatch(line)
        if not found:
            raise UnreadableError(f"the line {excerpt(line)} is not a field")
        tag, content = found.groups()
        if tag == "LDR":
            leader = content.rstrip()
        elif tag < "010" or tag == "FMT":
            fields.append(control_field(tag, content))
        else:
            fields.append(_field(tag, line[4:]))
    return cleaned(leader, fields, reading)


def _field(tag: str, content: str) -> Field:
    found = _CONTENT.fullmatch(content)
    if not found:
        raise UnreadableError(f"field {tag} has text before its first subfield code")
    return data_field(tag, found[1], _BRACKETED_URI.sub(r"\1", found[2]).split("‡"))


TEXT = Format("text", "line", split, parse, b"\n\n")
