"""Write Aleph sequential."""

import re
from collections.abc import Iterator

from finrda.marc.formats import lines_writer
from finrda.marc.formats.aleph import LINE_START
from finrda.marc.formats.writer import Writer
from finrda.marc.revision import Original, Revision
from finrda_mappings.model.record import Field, Record

_MAX_BYTES = 2000  # of a line's content, in Aleph
_PIECE = re.compile(r"(?s).{1,490}(?:\Z|(?<![\s^$])(?![\s$]))|.+")  # at most four bytes each
_LINE = re.compile(r"\s*(\d{9}) (\w{3}).. (\w)(?: (.*))?")
_001 = re.compile(rb"^\s*\d{9} 001", re.MULTILINE)
_CONTINUES = re.compile(r"\$\$9\^\^?\s*(?:\$\$|$)")


def written(record: Record, number: int) -> bytes:
    """Write a record. Its system number is its 001, or its own number if that is not one."""
    own = record.first("SYS") or record.first("001").strip()
    is_number = own.isascii() and own.isdigit() and len(own) <= 9
    system_number = f"{int(own) if is_number else number if own else 0:09}"
    fields = lines_writer.with_leader(record)
    if [field.tag for field in fields[:2]] == ["LDR", "FMT"]:
        fields[:2] = fields[1], fields[0]
    return lines_writer.as_lines(_lines(field, system_number) for field in fields)


def _lines(field: Field, system_number: str, script: str = "L", blank: str = "^") -> str:
    start = f"{system_number} {field.tag}{field.indicators:2} {script} "
    if not field.indicators:
        is_coded = field.tag < "010" or field.tag == "LDR"
        return start + field.first("").replace(" ", blank if is_coded else " ")
    content = "".join([f"$${code}{value}" for code, value in field.subfields])
    if len(content.encode()) <= _MAX_BYTES:
        return start + content
    return "\n".join(start + part for part in _continued(field))


def _continued(field: Field) -> Iterator[str]:
    """Split a long field: `$$9^` continues it, and `$$9^^` continues its last subfield."""
    line = ""
    for code, value in field.subfields:
        for n, piece in enumerate(_PIECE.findall(value) or [""]):
            added = piece if n else f"$${code}{piece}"
            if line and len((line + added).encode()) > _MAX_BYTES:
                yield line
                line = f"$$9^^$${code}" if n else "$$9^"
            line += added
    yield line


def patched(revision: Revision) -> bytes | None:
    """Write the changed fields with the record's system number."""
    last_tag = ""

    def tag_of(line: str) -> str:
        nonlocal last_tag
        found = _LINE.match(line)
        tag, previous = found[2] if found else "", last_tag
        last_tag = tag
        return "" if found and tag == previous and _CONTINUES.match(found[4] or "") else tag

    def changed(field: Field, old: str) -> str:
        found = _LINE.match(old)
        assert found
        if found[2] != field.tag:
            return _lines(field, found[1])
        return _lines(field, found[1], found[3], lines_writer.blank_in(found[4] or "", "^"))

    # The reader makes a missing 001 of the system number, and that has no line.
    has_made_001 = "001" in revision.came.by_tag and not _001.search(revision.original.data)
    return lines_writer.patched(revision, tag_of, changed, unwritten=int(has_made_001))


def rejected(original: Original) -> bytes | None:
    """Keep a record that starts with a system number. Any other would join the one before it."""
    return lines_writer.kept(original) if LINE_START.match(original.data) else None


WRITER = Writer(written, lines_writer.kept, patched, rejected, re.compile(r"[$^]"))
