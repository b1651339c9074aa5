"""Aleph sequential: `000012345 1102  L $$aIF Minken`, one field a line."""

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

LINE_START = re.compile(rb"^(\d{9}) \w{3}", re.MULTILINE)
_LINE = re.compile(r"(\d{9}) (\w{3})(..) \w(?: (.*))?")


def split(blocks: Iterable[bytes]) -> Iterator[Chunk]:
    group, current, seen = LineGroup(), b"", set[bytes]()
    for number, (line, _) in enumerate(pieces(blocks, b"\n"), 1):
        if not line.strip():
            continue
        if found := LINE_START.match(line):
            tag = line[10:13]
            # Records that have not been saved yet all have the same system number.
            if found[1] != current or tag in seen:
                yield from group.flush()
                current, seen = found[1], set()
            if tag in (b"FMT", b"LDR"):
                seen.add(tag)
        group.add(line, number)
    yield from group.flush()


def parse(data: bytes, reading: Reading) -> Record:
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
            fields.append(control_field(tag, content.replace("^", " ")))
        elif content.startswith("$$"):
            _add(fields, data_field(tag, indicators, re.split(r"\$\$(?!\$)", content)))
        elif tag.isdigit():
            raise UnreadableError(f"field {tag} has text before its first subfield code")
        else:
            fields.append(control_field(tag, content))
    if int(system_number) and not any(field.tag == "001" for field in fields):
        fields.insert(0, control_field("001", system_number))
    return cleaned(leader, fields, reading)


def _add(fields: list[Field], field: Field) -> None:
    """Aleph splits a long field: `$$9^` goes on with new subfields, and `$$9^^` within one."""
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
