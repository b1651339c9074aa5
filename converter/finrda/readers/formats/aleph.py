"""Aleph sequential: `000012345 1102  L $$aIF Minken`, one field a line."""

import re
from collections.abc import Iterable, Iterator

from finrda.readers.chunks import Chunk, Format, Reading, UnreadableError, excerpt
from finrda.readers.cleaning import cleaned, control_field, data_field, text_before_code
from finrda.readers.formats.lines import LineGroup, is_blank, numbered, typed_control_field
from finrda_mappings.model.record import Field, Record

LINE_START = re.compile(rb"^[ \t]*(\d{9}) (\w{3}).. [A-Z](?: |\r?$)", re.MULTILINE)
_NUMBERED = re.compile(rb"\s*(\d{9})\s(\w{3})")
_LINE = re.compile(r"\s*(\d{9}) (\w{3})(..) \w(?: (.*))?")
_DAMAGED_START = re.compile(rb"^.{0,12}(?:FMT|LDR)   L ")


def split(blocks: Iterable[bytes]) -> Iterator[Chunk]:
    """Split lines into records, at each new system number or repeated FMT or LDR."""
    group, current = LineGroup(), b""
    for number, line in numbered(blocks):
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
        elif not is_blank(line) and (group.field_count or b"$$" in line):  # not a title above
            group.add(line, number, "?")
    yield from group.chunks()


def parse(data: bytes, reading: Reading) -> Record:
    """Parse one record. Its system number is used for a missing 001."""
    leader, system_number = "", ""
    fields: list[Field] = []
    for line in reading.decode(data).split("\n"):
        found = _LINE.fullmatch(line.rstrip("\r"))
        if not found:
            raise UnreadableError(f"the line {excerpt(line)} is not an Aleph sequential field")
        system_number, tag, indicators, content = found.groups("")
        if tag == "LDR":
            leader = content.rstrip()
        elif tag < "010":
            fields.append(_control_field(tag, content))
        elif content.startswith("$$"):
            _add(fields, data_field(tag, indicators, re.split(r"\$\$(?!\$)", content)))
        elif tag.isdigit():
            raise text_before_code(tag)
        else:
            fields.append(control_field(tag, content))
    if int(system_number) and not any(field.tag == "001" for field in fields):
        fields.insert(0, control_field("001", system_number))
    return cleaned(leader, fields, reading)


def _control_field(tag: str, content: str) -> Field:
    return control_field(tag, typed_control_field(tag, content).first("").replace("^", " "))


def _add(fields: list[Field], field: Field) -> None:
    """Append a field, or join it to the previous one if Aleph has split a long field in two.

    `$$9^` continues with new subfields, and `$$9^^` continues the last subfield.
    """
    code, mark = field.subfields[0] if field.subfields else ("", "")
    if code != "9" or mark not in ("^", "^^") or not fields or fields[-1].tag != field.tag:
        fields.append(field)
        return
    earlier, rest = fields[-1].subfields, field.subfields[1:]
    if mark == "^^" and rest and earlier:
        last_code, start = earlier.pop()
        joined = (start[:-1] + " " if start.endswith("^") else start) + rest.pop(0)[1]
        earlier.append((last_code, joined))
    earlier.extend(rest)


ALEPH = Format("aleph", "line", split, parse, b"\n")
