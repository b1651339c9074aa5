"""Write records as the guidelines do, or in the notation that they were pasted in."""

import re

from finrda.fixing.formats import lines
from finrda.fixing.formats.writer import Writer, text_of
from finrda.fixing.revision import POSITIONAL_TAGS, Revision
from finrda.readers.formats.delimiters import DELIMITER, has_delimiter, prevailing_style
from finrda.readers.formats.text import tag_of
from finrda_mappings.model.record import Field, Record

_CONTROL_START = re.compile(r"\s*[\w:]+\s+")
_DATA_START = re.compile(rf"(\s*)(\w{{3}})([\d#_\\^\s]*)(?={DELIMITER}\w)")
_MARKED_BLANK = re.compile(r"^\s*\d{3} ?\d?([#_\\^])", re.MULTILINE)


def written(record: Record, number: int) -> bytes:
    """Write a record in the guidelines' notation."""
    return lines.as_lines(map(_line, lines.with_leader(record)))


def _line(field: Field) -> str:
    """Blanks are marked only in coded positions: elsewhere a `#` would be read as itself."""
    if not field.indicators and field.tag not in POSITIONAL_TAGS:
        return f"{field.tag} {field.first('')}"
    if (line := str(field)).count("*") < 2 or not field.indicators:
        return line
    # With spaces around the codes, the asterisks would be read as the guidelines' emphasis.
    return line[: len("100 ## ")] + "".join(f"‡{code}{value}" for code, value in field.subfields)


def patched(revision: Revision) -> bytes | None:
    """Write the changed fields with the record's delimiter, spacing and mark for a blank."""
    text = text_of(revision.draft.original) or ""
    if not has_delimiter(text):
        return None
    starts = filter(None, map(_DATA_START.match, text.split("\n")))
    sign, is_spaced = prevailing_style([found.string[found.end() :] for found in starts] or [text])
    gap = " " if is_spaced else ""
    blank = found[1] if (found := _MARKED_BLANK.search(text)) else " "

    def changed(field: Field, old: str) -> str:
        if not field.indicators:
            start = _CONTROL_START.match(old)
            is_same = start and _tag_of(old) == field.tag
            return start[0] + field.first("") if start and is_same else _line(field)
        indent = old[: len(old) - len(old.lstrip())]
        content = gap.join(f"{sign}{code}{gap}{value}" for code, value in field.subfields)
        return f"{indent}{field.tag} {field.indicators.replace(' ', blank)} {content}".rstrip()

    return lines.patched(revision, _tag_of, changed)


def _tag_of(line: str) -> str:
    return tag_of(line.encode())


WRITER = Writer(written, lines.kept, patched, lines.kept, re.compile("[*<‡ǂ†╪ⱡꞤꜩ⌘$|]"))
