"""Write MarcEdit's text."""

import re

from finrda.marc import marc8
from finrda.marc.formats import lines_writer
from finrda.marc.formats.mnemonics import CODES
from finrda.marc.formats.writer import Writer, pymarc_field
from finrda.marc.revision import Revision
from finrda_mappings.model.record import Field, Record

_NAMES = {code: name for name, code in reversed(CODES.items())}
_RESERVED = re.compile(r"[$\\{}\x00-\x08\n-\x1f]")
_RESERVED_IN_MARC8 = re.compile(r"[$\\{}\x00-\x08\n-\x1f\x80-\xff]")
_LINE = re.compile(r"\s*=(\w{3})(?:\s|$)")


def written(record: Record) -> bytes:
    """Write a record in UTF-8."""
    return lines_writer.as_lines(map(_line, lines_writer.with_leader(record)))


def _line(field: Field, is_marc8: bool = False, blank: str = "\\") -> str:
    if field.tag == "LDR":
        return f"=LDR  {field.first('')}"
    subfields = [(code, _spelled(value, is_marc8)) for code, value in field.subfields]
    line = str(pymarc_field(field.with_subfields(subfields)))
    return line if field.indicators else line.replace("\\", blank)


def _spelled(text: str, is_marc8: bool) -> str:
    """Put mnemonics for the reserved characters and, in a MARC-8 record, for all but ASCII."""
    if is_marc8:
        return _RESERVED_IN_MARC8.sub(_mnemonic, marc8.encode(text).decode("latin-1"))
    return _RESERVED.sub(_mnemonic, text)


def _mnemonic(found: re.Match[str]) -> str:
    code = ord(found[0])
    return "{" + _NAMES.get(code, f"{code:02X}") + "}"


def patched(revision: Revision) -> bytes | None:
    """Write the changed fields. A MARC-8 record stays one if MARC-8 has their letters."""
    is_marc8 = revision.before.leader[9:10] == " " and revision.original.data.isascii()
    try:
        return lines_writer.patched(
            revision,
            _tag_of,
            lambda new, old: _line(new, is_marc8, lines_writer.blank_in(old[6:], "\\")),
        )
    except UnicodeEncodeError:
        return None


def _tag_of(line: str) -> str:
    found = _LINE.match(line)
    return found[1].replace("000", "LDR") if found else ""


WRITER = Writer(written, lines_writer.kept, patched, lines_writer.kept, re.compile(r"&#x|[$\\{]"))
