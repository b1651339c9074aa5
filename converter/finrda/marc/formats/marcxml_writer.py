"""Write MARCXML records, without prefixes, for a collection in MARCXML's namespace.

Melinda's reader skips a record whose prefix is not the one that it expects.
"""

import re
from xml.sax.saxutils import escape, quoteattr

from lxml import etree

from finrda.marc.formats.lines_writer import with_leader
from finrda.marc.formats.marcxml import FORBIDDEN_IN_XML
from finrda.marc.formats.marcxml_schema import fitted, is_valid
from finrda.marc.formats.writer import Writer, text_of
from finrda.marc.revision import DoesNotFitError, Original, Revision
from finrda_mappings.model.record import Field, Record

_PREFIXED = re.compile(
    r"(?s)(<!--.*?-->|<!\[CDATA\[.*?\]\]>)|(</?)[\w.-]++:(?=record|leader|(?:control|data|sub)field)"
)
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# A field's element, with the space and the comments before it.
_FIELD = re.compile(
    r"(?:\s++|<!--.*?-->)*+<(leader|controlfield|datafield)\b[^>]*+"
    r"(?:(?<=/)>|>(?:[^<]++|<(?!/\1))*+</\1\s*+>)",
    re.DOTALL,
)
_LAYOUT = re.compile(r"(?s)((?:\s++|<!--.*?-->)*+)(<[^>]*+>)(\s*+)")
_COMMENT = re.compile(r"(?s)\s*+<!--.*?-->")
_OTHER_ATTRIBUTE = re.compile(r"""\s(?!tag\b|ind[12]\b)[\w:.-]++\s*+=\s*+(?:"[^"]*+"|'[^']*+')""")
_ESCAPES = {"\r": "&#13;"}  # a parser would read a bare one as a line feed


def written(record: Record) -> bytes:
    """Write a record on one line."""
    fields = (_element(field, "<datafield></datafield>", False) for field in with_leader(record))
    return _finished(f"<record>{''.join(fields)}</record>")


def _finished(text: str) -> bytes:
    if found := _CONTROL.search(text):
        code = f"U+{ord(found[0]):04X}"
        raise DoesNotFitError("the record has the control character {}, which XML forbids", code)
    return text.encode() + b"\n"


def kept(original: Original) -> bytes | None:
    """Keep a record's text, if the schema allows it."""
    text = _own_text(original)
    return None if text is None else _finished(text)


def _own_text(original: Original) -> str | None:
    text = text_of(original) or ""
    if "&#" in text and FORBIDDEN_IN_XML.search(text):
        return None
    if not is_valid(text):
        text = _PREFIXED.sub(r"\1\2", text)
        return text if is_valid(text) else None
    return text


def patched(revision: Revision) -> bytes | None:
    """Write the changed fields with the record's indentation."""
    if not (text := _own_text(revision.original)):
        return None
    start = end = text.find(">") + 1
    sources = []
    while found := _FIELD.match(text, end):
        sources.append(found[0])
        end = found.end()
    fields = revision.patched(
        sources, 0, lambda new, old, is_heir: _element(new, old or sources[-1], is_heir)
    )
    text = text[:start] + "".join(fields) + text[end:] if fields else ""
    return _finished(text) if is_valid(text) else None


def _element(field: Field, model: str, is_heir: bool) -> str:
    """Lay a field out like the model. Its heir also gets the comments and other attributes."""
    layout = _LAYOUT.match(model)
    assert layout
    before, start_tag, inner = layout.groups()
    others = comments = ""
    if is_heir:
        others = "".join(_OTHER_ATTRIBUTE.findall(start_tag))
        comments = "".join(_COMMENT.findall(model, layout.end(2)))
    else:
        before = _COMMENT.sub("", before)
    attributes = f' tag="{field.tag}"'
    if field.indicators:
        name = "datafield"
        attributes += " ind1={} ind2={}".format(*map(quoteattr, field.indicators))
        subfields = (
            f"{inner}<subfield code={quoteattr(code)}>{escape(value, _ESCAPES)}</subfield>"
            for code, value in field.subfields
        )
        body = model[: model.rfind("<")]
        content = "".join(subfields) + body[len(body.rstrip()) :]
    else:
        name, content = "controlfield", escape(field.first(""), _ESCAPES)
        name, attributes = ("leader", "") if field.tag == "LDR" else (name, attributes)
    return f"{before}<{name}{attributes}{others}>{comments}{content}</{name}>"


def rejected(original: Original) -> bytes | None:
    """Keep a record that is well-formed and valid."""
    if not (text := _own_text(original)):
        return None
    try:
        collection = f'<collection xmlns:xsi="urn:x:x">{text}</collection>'
        etree.fromstring(collection, etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError:
        return None
    return _finished(text)


WRITER = Writer(written, kept, patched, rejected, fitted=fitted)
