"""The tags of XML and the parts that hide tags, for finding and patching records without a parser.

In well-formed XML every `<` starts a tag, except in a comment, a CDATA section, a processing
instruction or a DTD. So these patterns find the same elements as a parser does.
"""

import html
import re

PREFIX = rb"(?:[\w.\x80-\xff-]++:)?"
ATTRIBUTES = rb"""(?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+>"""
TAG = re.compile(
    rb"<(?P<slash>/?)(?=[A-Za-z_\x80-\xff])(?P<name>%b(?P<local>[\w.\x80-\xff-]++))(?=[\s/>])%b"
    % (PREFIX, ATTRIBUTES)
)
MARC_ELEMENT = re.compile(rb"<%b(?:leader|controlfield|datafield|fixfield|varfield)[\s>]" % PREFIX)

COMMENT, CDATA = b"<!--", b"<![CDATA["
SECTION_ENDS = {COMMENT: b"-->", CDATA: b"]]>", b"<?": b"?>"}
SECTION_START = re.compile(rb"<(?:!--|!\[CDATA\[|\?(?=[A-Za-z_\x80-\xff]))")
SECTION = re.compile(rb"(?s)<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)|<!\[CDATA\[(.*?)(?:\]\]>|\Z)")
MARKUP = re.compile(SECTION.pattern + b"|" + TAG.pattern)
ATTRIBUTE = re.compile(rb"""\s([^\s=]++)\s*+=\s*+(?:"[^"]*+"|'[^']*+')""")
# A DTD is passed one declaration at a time, since comments may stand between them.
DECLARATION = re.compile(
    rb"""<![A-Z]++\s(?:[^<>"'\[]++|"[^"]*+"|'[^']*+')*+[>\[]|%[\w.-]++;|\]\s*+>"""
)

_PREFIXED = re.compile(rb"<[\w.\x80-\xff-]++:")
_OAI_ID = re.compile(rb"<%bidentifier(?:\s[^<>]*+)?>([^<]*+)<" % PREFIX)
_OAI_HEADER = re.compile(rb"<%bheader(?=[\s/>])%b" % (PREFIX, ATTRIBUTES))
_DELETED = re.compile(rb"""\sstatus\s*+=\s*+["']deleted""")


def without_sections(xml: bytes) -> bytes:
    """Remove comments and processing instructions, and write CDATA as ordinary text."""
    return SECTION.sub(lambda found: (found[1] or b"").replace(b"<", b"&lt;"), xml)


def without_prefixes(xml: bytes) -> bytes:
    """Remove the namespace prefix from each element's name."""
    if not _PREFIXED.search(xml):
        return xml
    return MARKUP.sub(lambda m: m[0].replace(m["name"], m["local"], 1) if m["name"] else m[0], xml)


def oai_header(xml: bytes) -> tuple[str, bool]:
    """Return the identifier in an OAI-PMH header, or "", and whether the header says "deleted"."""
    if b"header" not in xml or not (header := _OAI_HEADER.search(xml := without_sections(xml))):
        return "", False
    found = _OAI_ID.search(xml, header.end())
    identifier = html.unescape(found[1].strip().decode(errors="replace")) if found else ""
    return identifier, _DELETED.search(header[0]) is not None


def number_in(oai_id: str) -> str:
    """Return the record's number, which ends its OAI-PMH identifier."""
    return oai_id.replace(":", "/").rpartition("/")[2]
