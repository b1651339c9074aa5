"""Write records as the guidelines do, or in the notation that they were pasted in."""

import re

from finrda.marc.formats import lines_writer
from finrda.marc.formats.delimiters import Style, has_delimiter, leading_style, prevailing_style
from finrda.marc.formats.text import comments_under, line_parts, tag_of
from finrda.marc.formats.writer import Writer, text_of
from finrda.marc.revision import Revision
from finrda_mappings.model.record import Field, Record

_CONTROL_START = re.compile(r"\s*[\w:]+\s+")
_TWO_MARKS = re.compile(r"\s*\w{3}(\s*)[\d#_\\^]{2}(\s*(?:[A-Z]\s+)?)")
_MARKED_BLANK = re.compile(r"[#_\\^]")


def written(record: Record) -> bytes:
    """Write a record in the guidelines' notation."""
    return lines_writer.as_lines(map(_line, lines_writer.with_leader(record)))


def _line(field: Field) -> str:
    if (line := str(field)).count("*") < 2 or not field.indicators:
        return line
    # With spaces around the codes, the asterisks would be read as the guidelines' emphasis.
    return line[: len("100 ## ")] + "".join(f"‡{code}{value}" for code, value in field.subfields)


def patched(revision: Revision) -> bytes | None:
    """Write each changed field as its old line was written, and a new one like the last field."""
    text = text_of(revision.original) or ""
    if not has_delimiter(text):
        return None
    parts = list(map(line_parts, text.split("\n")))
    usual = prevailing_style([content for _, _, content in parts])
    marks = (_MARKED_BLANK.search(start) for start, _, _ in parts)
    blank = next((found[0] for found in marks if found), " ")

    def changed(field: Field, old: str) -> str:
        return _data_line(field, old, usual, blank) if field.indicators else _control(field, old)

    return lines_writer.patched(revision, _tag_of, changed, comments_under=comments_under)


def _control(field: Field, old: str) -> str:
    start = _CONTROL_START.match(old)
    return start[0] + field.first("") if start and _tag_of(old) == field.tag else _line(field)


def _data_line(field: Field, old: str, usual: Style, blank: str) -> str:
    start, indicators, content = line_parts(old)
    indent = old[: len(old) - len(old.lstrip())]
    marks = field.indicators.replace(" ", blank)
    if indicators == field.indicators:
        start = start.replace(_tag_of(old), field.tag, 1)
    elif layout := _TWO_MARKS.fullmatch(start):
        start = indent + field.tag + layout[1] + marks + layout[2]
    else:
        start = f"{indent}{field.tag} {marks} "
    sign, is_spaced = (own := leading_style(content)) or usual
    gap = " " if is_spaced else ""
    subfields = gap.join(f"{sign}{code}{gap}{value}" for code, value in field.subfields)
    if content and not own and _tag_of(old) == field.tag:  # the first ‡a was left unwritten
        subfields = subfields.removeprefix(f"{sign}a{gap}")
    return (start + subfields).rstrip()


def _tag_of(line: str) -> str:
    return tag_of(line.encode())


WRITER = Writer(
    written, lines_writer.kept, patched, lines_writer.kept, re.compile("[*<‡ǂ†╪ⱡꞤꜩ⌘$|]")
)
