"""Aleph sequential: `000012345 1102  L $$aIF Minken`, one field a line."""

import re
from collections.abc import Iterator

from finrda.marc.chunks import Chunk, Format, Reading, UnreadableError, excerpt
from finrda.marc.cleaning import cleaned, control_field, data_field, stray_text
from finrda.marc.cursor import Cursor
from finrda.marc.formats.lines import LineGroup, is_blank, numbered, typed_control_field
from finrda_mappings.model.record import Field, Record

LINE_START = re.compile(rb"^[ \t]*(\d{9}) (\w{3}).. [A-Z](?: |\r?$)", re.MULTILINE)
_NUMBERED = re.compile(rb"\s*(\d{9})\s(\w{3})")
_LINE = re.compile(r"\s*(\d{9}) (\w{3})(..) \w(?: (.*))?")
_DAMAGED_START = re.compile(rb"^.{0,12}(?:FMT|LDR)   L ")


def split(cursor: Cursor) -> Iterator[Chunk]:
    """Split lines into records, at each new system number or repeated FMT or LDR."""
    group, current = LineGroup(), b""
    for number, line in numbered(cursor):
        if found := _NUMBERED.match(line):
            tag = found[2].decode()
            # Records that have not been saved yet all have the same system number.
            is_new = found[1] != current or (tag in ("FMT", "LDR") and tag in group.tags)
            if is_new and current:
                yield from group.chunks()
                group = LineGroup()
            current = found[1]
            group.add(line, number, tag)
        elif _DAMAGED_START.search(line) and "LDR" in group.tags:
            yield from group.chunks()
            group, current = LineGroup(), b""
            group.add(line, number, "?")
        elif is_blank(line):
            continue
        elif group.field_count or b"$$" in line:
            group.add(line, number, "?")
        else:
            yield Chunk(line, number, is_stray=True)
    yield from group.chunks()


def parse(data: bytes, reading: Reading) -> Record:
    """Parse one record. Its system number is used for a missing 001."""
    leader, system_number = "", ""
    fields: list[Field] = []
    for line in reading.decode(data).split("\n"):
        found = _LINE.fullmatch(line.rstrip("\r"))
        if not found:
            raise UnreadableError("the line {} is not an Aleph sequential field", excerpt(line))
        system_number, tag, indicators, content = found.groups("")
        if tag == "LDR":
            leader = content.rstrip()
        else:
            fields.append(field_of(tag, indicators, content, reading))
    fields = rejoined(fields)
    if int(system_number) and not any(field.tag == "001" for field in fields):
        fields.insert(0, control_field("001", system_number))
    return cleaned(leader, fields, reading)


def system_number_in(id: str) -> int:
    """Return an id as a system number, or 0 if it cannot be one."""
    return int(id) if re.fullmatch(r"\s*[0-9]{1,9}\s*", id) else 0


def field_of(tag: str, indicators: str, content: str, reading: Reading) -> Field:
    """Build a field from what follows the `L` of its line."""
    if tag < "010":
        data = typed_control_field(tag, content).first("").replace("^", " ")
        return control_field(tag, data, reading.spaces)
    start, *parts = re.split(r"\$\$(?!\$)", content)
    if not parts and not tag.isdigit():
        return control_field(tag, content)
    if start.strip(" $") or not parts:
        parts.insert(0, stray_text(tag, start, reading))
    return data_field(tag, indicators, parts, reading.spaces)


def rejoined(fields: list[Field]) -> list[Field]:
    """Join the long fields that Aleph has split.

    `$$9^` continues with new subfields, and `$$9^^` continues the last subfield.
    """
    whole: list[Field] = []
    pieces: list[str] = []  # that continue the last subfield

    def end_subfield() -> None:
        if pieces:
            code, start = whole[-1].subfields.pop()
            *cut, last = start, *pieces
            value = "".join(text[:-1] + " " if text.endswith("^") else text for text in cut)
            whole[-1].subfields.append((code, value + last))
            pieces.clear()

    for field in fields:
        code, mark = field.subfields[0] if field.subfields else ("", "")
        if code != "9" or mark not in ("^", "^^") or not whole or whole[-1].tag != field.tag:
            end_subfield()
            whole.append(field)
            continue
        rest = field.subfields[1:]
        if mark == "^^" and rest and whole[-1].subfields:
            pieces.append(rest.pop(0)[1])
        if rest:
            end_subfield()
            whole[-1].subfields.extend(rest)
    end_subfield()
    return whole


ALEPH = Format("aleph", "line", split, parse, b"\n")
