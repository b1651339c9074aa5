"""Recognising a format by its content."""

import re

from finrda.readers.aleph import ALEPH, LINE_START
from finrda.readers.chunks import Format
from finrda.readers.iso2709 import FIELD_END, ISO2709
from finrda.readers.marcxml import MARCXML
from finrda.readers.text import TEXT

FORMATS = {format.name: format for format in (MARCXML, ISO2709, ALEPH, TEXT)}

_ISO2709 = re.compile(rb"[\d ]{5}[a-z]{2}.{17}(?:\w{3}\d{9})+\x1e", re.DOTALL)
_TEXT_FIELD = re.compile(rb"^\s*(?:LDR\s+\S|\d{3} .{0,4}\xe2\x80\xa1\w)", re.MULTILINE)


def recognise(start: bytes) -> Format | None:
    if start.lstrip().startswith(b"<"):
        return MARCXML
    if FIELD_END in start and _ISO2709.search(start):
        return ISO2709
    if LINE_START.search(start):
        return ALEPH
    return TEXT if _TEXT_FIELD.search(start) else None
