r"""MarcEdit's and MARCMaker's text: `=100  1\$aKuula, Toivo`."""

import re
from collections.abc import Iterator

from finrda.marc.chunks import Chunk, Format, Reading, UnreadableError, excerpt
from finrda.marc.cleaning import cleaned, data_field, field_with_stray_text
from finrda.marc.cursor import Cursor
from finrda.marc.formats.lines import records, typed_control_field
from finrda.marc.formats.mnemonics import decode_mnemonics
from finrda_mappings.model.record import Field, Record

LINE_START = re.compile(rb"^[ \t]*=(LDR|\d{3})(?:\s|\xc2?\xa0)", re.MULTILINE)

_LINE = re.compile(r"\s*=(\w{3})(?:\s\s?(.*))?", re.DOTALL)
# A line that has lost its `=`, or a part of its tag.
_BROKEN = re.compile(r"\s*(?:=|(?:LDR|\d{3})  |\S{1,4}\s+[\d\\]{2}\$\w)")
# A dollar sign in text should be `{dollar}`, but a bare one in a price is recognised too.
_DELIMITER = re.compile(r"\$(?=[^\W_]|(?<! \$)[!%&+=?@]\w)(?:(?<! \$)(?<!\$\w\$)|(?!\d+\.\d\d\b))")


def _tag_of(line: bytes) -> str:
    text = line[:80].decode(errors="replace")
    if _BROKEN.match(text):
        return text.strip().lstrip("=")[:3].replace("000", "LDR") or "="
    return ""


def split(cursor: Cursor) -> Iterator[Chunk]:
    """Split lines into records."""
    return records(cursor, _tag_of)


def parse(data: bytes, reading: Reading) -> Record:
    """Parse one record, and replace its mnemonics with characters."""
    leader, fields = "", []
    for tag, content in _unwrapped(reading.decode(data), reading):
        if tag in ("LDR", "000"):
            leader = content.strip()
        elif tag < "010" or (not tag.isdigit() and "$" not in content):
            field = typed_control_field(tag, content)
            text = decode_mnemonics(field.first("").replace("\\", " "), reading)
            text = text if "006" <= tag <= "008" else text.strip(reading.spaces)
            fields.append(Field.control(tag, text))
        else:
            fields.append(_field(tag, content, leader[9:10] in (" ", "\\"), reading))
    return cleaned(leader, fields, reading)


def _unwrapped(text: str, reading: Reading) -> Iterator[tuple[str, str]]:
    fields: list[list[str]] = []
    for line in text.split("\n"):
        line = line.rstrip("\r")
        if found := _LINE.fullmatch(line):
            fields.append([found[1], found[2] or ""])
        elif _BROKEN.match(line):
            raise UnreadableError("the line {} is not a field", excerpt(line))
        elif fields:
            reading.repaired("joined a line without a tag to field {}", fields[-1][0])
            fields[-1][-1] = fields[-1][-1].rstrip()
            fields[-1].append(line.strip())
    return ((tag, " ".join(lines)) for tag, *lines in fields)


def _field(tag: str, content: str, is_marc8: bool, reading: Reading) -> Field:
    start, *parts = _DELIMITER.split(content)
    parts = [part[0] + decode_mnemonics(part[1:], reading, is_marc8) for part in parts]
    if len(start.strip()) > 2:
        start = decode_mnemonics(start, reading, is_marc8)
        return field_with_stray_text(tag, start, parts, reading)
    indicators = start.strip() if len(start.rstrip()) > 2 else start
    return data_field(tag, indicators, parts, reading.spaces)


MRK = Format("mrk", "line", split, parse, b"\n\n")
