"""Recognise a MARC format and a declared encoding from the first bytes of a file."""

import codecs
import re
from functools import cache

from finrda.marc import marc8, transcoding
from finrda.marc.chunks import Format
from finrda.marc.formats import aleph, marcjson, marcxml, mrk, text
from finrda.marc.formats.iso2709 import FIELD_END, ISO2709, LEADER
from finrda.marc.formats.json_splitting import RECORD_START
from finrda.marc.formats.xml_markup import MARC_ELEMENT, PREFIX

FORMATS = {
    format.name: format
    for format in (marcxml.MARCXML, ISO2709, aleph.ALEPH, marcjson.JSON, mrk.MRK, text.TEXT)
}

_DIRECTORY_END = re.compile(rb"(?:\w{3}\d{9}){2}\x1e|4500\w{3}\d{9}\x1e")
_XML = re.compile(rb"\s*<(?:[?!]|[\w.-]+(?::[\w.-]+)?[\s/>])")
_JSON = re.compile(rb'\s*(?:\[\s*)*(?:\{\s*"|\[\s*\]\s*$)')
_ASCII = b"<100 \\u00e4 $a\x1e>"  # a usable encoding reads these bytes as ASCII
_DECLARED = re.compile(rb"""(?:\xef\xbb\xbf)?\s*<\?xml[^>]*encoding=["']([\w.-]+)""")

_TEXT_FIELD = (
    rb"(?:(?:LDR|LEADER|FMT|00\d)[ \t]|\d{3}[\d \t#_\\^L]{2,6}(?:\xe2\x80\xa1|\xc7\x82|[$|_]))"
)
# How a file starts beyond doubt. One damaged line of mrk or Aleph can look like text, two do not.
_STARTS = {
    "marcxml": rb"<(?:\?xml\s|!--|!DOCTYPE|%b(?:collection|record|oai_marc|OAI-PMH|searchRetrieve"
    rb"Response)[\s>])" % PREFIX,
    "iso2709": LEADER.pattern,
    "aleph": rb"\d{9} \w{3}.. [A-Z] ",
    "json": rb'(?:\[\s{0,200})?\{\s{0,200}"',
    "mrk": rb"=(?:LDR|\d{3})  [^\n]{0,9999}+\n=\w{3}  ",
    "text": rb"%b[^\n]{0,9999}+\n\s{0,3}%b" % (_TEXT_FIELD, _TEXT_FIELD),
}


@cache
def other_formats(name: str) -> re.Pattern[bytes]:
    """Make a pattern for the start of any other format. Its groups are named after the formats."""
    starts = [b"(?P<%b>%b)" % (n.encode(), start) for n, start in _STARTS.items() if n != name]
    return re.compile(rb"(?:\xef\xbb\xbf)?(?:%b)" % b"|".join(starts))


def recognise(start: bytes, by_fields: bool = False) -> Format | None:
    """Return the format of a file that starts with these bytes, or None if it is not MARC.

    A title or a damaged record may come first, so later lines are searched too. Unless `by_fields`,
    any XML or JSON will do.
    """
    if not by_fields and _XML.match(start):
        return marcxml.MARCXML
    if not by_fields and _JSON.match(start):
        return marcjson.JSON
    signs = [
        (ISO2709, _DIRECTORY_END.search(start) if FIELD_END in start else None),
        (aleph.ALEPH, aleph.LINE_START.search(start)),
        (mrk.MRK, mrk.LINE_START.search(start)),
        (marcxml.MARCXML, MARC_ELEMENT.search(start)),
        (marcjson.JSON, RECORD_START.search(start)),
    ]
    for format, found in signs:
        if found:  # files may have been joined, and the first of them decides
            above = start[: start.rfind(b"\n", 0, found.start()) + 1]
            return (recognise(above, by_fields=True) if above.strip() else None) or format
    return text.TEXT if text.has_fields(start) else None


def codec_of(name: str) -> str | None:
    """Return the codec for an encoding's name, or None if MARC cannot be in it.

    It is "" for UTF-16 and UTF-32, which are transcoded.
    """
    if re.fullmatch("marc-?8|ansel", name, re.IGNORECASE):
        return marc8.NAME
    try:
        codec = name and codecs.lookup(name).name
        if not codec or codec.startswith(transcoding.WIDE):
            return ""
        if _ASCII.decode(codec) != _ASCII.decode():
            return None
    except (LookupError, ValueError):
        return None
    # Files said to be Latin-1 often have Windows-1252 dashes and quotes, so read them as that.
    return {"iso8859-1": "cp1252", "utf-8-sig": "utf-8"}.get(codec, codec)


def declared_encoding(start: bytes) -> str:
    """Return the name of the encoding in an XML declaration, or ""."""
    found = _DECLARED.match(start)
    return found[1].decode() if found else ""
