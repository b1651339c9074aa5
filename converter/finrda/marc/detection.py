"""Recognise a MARC format from the first bytes of a file."""

import re

from finrda.marc.chunks import Format
from finrda.marc.formats import aleph, marcjson, marcxml, mrk, text
from finrda.marc.formats.iso2709 import FIELD_END, ISO2709
from finrda.marc.formats.xml_splitting import MARC_ELEMENT

FORMATS = {
    format.name: format
    for format in (marcxml.MARCXML, ISO2709, aleph.ALEPH, marcjson.JSON, mrk.MRK, text.TEXT)
}

_DIRECTORY_END = re.compile(rb"(?:\w{3}\d{9}){2}\x1e|4500\w{3}\d{9}\x1e")
_XML = re.compile(rb"\s*<(?:[?!]|[\w.-]+(?::[\w.-]+)?[\s/>])")
_JSON = re.compile(rb'\s*(?:\[\s*)*(?:\{\s*"|\[\s*\]\s*$)')


def recognise(start: bytes) -> Format | None:
    """Return the format of a file that starts with these bytes, or None if it is not MARC.

    A title or a damaged record may come first, so later lines are searched too.
    """
    if _XML.match(start):
        return marcxml.MARCXML
    if _JSON.match(start):
        return marcjson.JSON
    if FIELD_END in start and _DIRECTORY_END.search(start):
        return ISO2709
    if aleph.LINE_START.search(start):
        return aleph.ALEPH
    if mrk.LINE_START.search(start):
        return mrk.MRK
    if MARC_ELEMENT.search(start):
        return marcxml.MARCXML
    if marcjson.RECORD_START.search(start):
        return marcjson.JSON
    return text.TEXT if text.has_fields(start) else None
