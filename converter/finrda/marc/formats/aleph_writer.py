"""Write Aleph sequential."""

import re
from collections.abc import Iterator

from finrda.marc.formats import lines_writer
from finrda.marc.formats.aleph import LINE_START, system_number_in
from finrda.marc.formats.writer import Writer, with_local_data_fields
from finrda.marc.revision import DoesNotFitError, Original, Revision
from finrda.translations.messages import Message
from finrda_mappings.model.record import Field, Record

_MAX_BYTES = 2000  # of a line's content, in Aleph
_BREAK = re.compile(r" (?=\S)")
_NO_SYS = Message("written without SYS, which became the system number")
_SPACED = Message("written with a space after a subfield's final $, to keep it apart from $$")
_LINE = re.compile(r"\s*(\d{9}) (\w{3}).. (\w)(?: (.*))?")
_001 = re.compile(rb"^\s*\d{9} 001", re.MULTILINE)
_CONTINUES = re.compile(r"\$\$9\^\^?\s*(?:\$\$|$)")


def fitted(record: Record, notes: list[str]) -> Record:
    """Take away the control fields that Aleph does not have."""
    fields = record.fields
    if system_number_in(record.first("SYS")):
        notes.append(_NO_SYS)
        fields = [field for field in fields if field is not record["SYS"][0]]
    if any(value.endswith("$") for field in fields for _, value in field.subfields[:-1]):
        notes.append(_SPACED)
    return Record(record.leader, with_local_data_fields(fields, notes))


def written(record: Record) -> bytes:
    """Write a record with zeros as its system number."""
    fields = lines_writer.with_leader(record)
    if [field.tag for field in fields[:2]] == ["LDR", "FMT"]:
        fields[:2] = fields[1], fields[0]
    return lines_writer.as_lines(_lines(field, "0" * 9) for field in fields)


def _lines(field: Field, system_number: str, script: str = "L", blank: str = "^") -> str:
    start = f"{system_number} {field.tag}{field.indicators:2} {script} "
    if not field.indicators:
        is_coded = field.tag < "010" or field.tag == "LDR"
        return start + field.first("").replace(" ", blank if is_coded else " ")
    content = "".join([f"$${code}{value}" for code, value in field.subfields])
    if "$$$" in content:  # Melinda would take the first two for the delimiter
        spaced = [(code, re.sub(r"\$\Z", "$ ", value)) for code, value in field.subfields[:-1]]
        field = field.with_subfields([*spaced, field.subfields[-1]])
        content = "".join([f"$${code}{value}" for code, value in field.subfields])
    if len(content.encode()) <= _MAX_BYTES:
        return start + content
    return "\n".join(start + part for part in _continued(field))


def _continued(field: Field) -> Iterator[str]:
    """Split a long field: `$$9^` continues it, and `$$9^^` continues its last subfield.

    Melinda joins the parts of a subfield with a space, so it is cut only at one, marked with `^`.
    """
    line, size = "", 0
    for code, value in field.subfields:
        start = f"$${code}"
        fits_a_line = len(f"$$9^{start}{value}".encode()) < _MAX_BYTES
        for n, words in enumerate([value] if fits_a_line else _BREAK.split(value)):
            added = f" {words}" if n else start + words
            if line and size + len(added.encode()) >= _MAX_BYTES:
                # Melinda drops one ^ from the end of a line that is continued.
                if not n and line.endswith("^"):
                    raise DoesNotFitError("Aleph cannot continue field {} after a ^", field.tag)
                yield line + "^" if n else line
                line, size, added = "", 0, ("$$9^^" if n else "$$9^") + start + words
            line, size = line + added, size + len(added.encode())
            if size >= _MAX_BYTES:
                raise DoesNotFitError(
                    "field {} has no space at which to cut it to Aleph's {:,} bytes",
                    field.tag,
                    _MAX_BYTES,
                )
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


WRITER = Writer(written, lines_writer.kept, patched, rejected, re.compile(r"[$^]"), fitted)
