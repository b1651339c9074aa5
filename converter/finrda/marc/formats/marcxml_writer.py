"""Write MARCXML records, for a collection that declares the usual namespaces."""

import re
from xml.sax.saxutils import escape, quoteattr

from lxml import etree
from pymarc.marcxml import MARC_XML_NS

from finrda.marc.formats.lines_writer import with_leader
from finrda.marc.formats.marcxml import FORBIDDEN_IN_XML
from finrda.marc.formats.writer import Writer, text_of
from finrda.marc.revision import DoesNotFitError, Original, Revision
from finrda_mappings.model.record import Field, Record

_DECLARED = {"marc", "xsi", "xml", "xmlns"}  # by the collection, or by XML itself
_ROOT = re.compile(r"<((?:[\w.-]+:)?)record(?=[\s>])")
_ELEMENT_PREFIX = re.compile(r"<([\w.-]++):")
_ATTRIBUTE_PREFIX = re.compile(r"""\s([A-Za-z_][\w.-]*+):[\w.-]++\s*+=\s*+["']""")
_ENVELOPE = re.compile(r"<(?:[\w.-]++:)?(?:recordData|header|fixfield|varfield)\b")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# A field's element, with the space and the comments before it.
_FIELD = re.compile(
    r"(?:\s++|<!--.*?-->)*+<((?:[\w.-]++:)?(?:leader|controlfield|datafield))\b[^>]*+"
    r"(?:(?<=/)>|>(?:[^<]++|<(?!/\1))*+</\1\s*+>)",
    re.DOTALL,
)
_LEADER = re.compile(r"""<(?:[\w.-]+:)?(?:leader|controlfield\s+tag=["']LDR)""")
_LAYOUT = re.compile(r"(?s)((?:\s++|<!--.*?-->)*+)(<[^>]*+>)(\s*+)")
_COMMENT = re.compile(r"(?s)\s*+<!--.*?-->")
_OTHER_ATTRIBUTE = re.compile(r"""\s(?!tag\b|ind[12]\b)[\w:.-]++\s*+=\s*+(?:"[^"]*+"|'[^']*+')""")
_ESCAPES = {"\r": "&#13;"}  # a parser would read a bare one as a line feed


def written(record: Record, number: int) -> bytes:
    """Write a record on one line."""
    fields = (
        _element(field, "", "<datafield></datafield>", False) for field in with_leader(record)
    )
    return _finished(f"<record>{''.join(fields)}</record>")


def _finished(text: str) -> bytes:
    if found := _CONTROL.search(text):
        code = f"U+{ord(found[0]):04X}"
        raise DoesNotFitError("the record has the control character {}, which XML forbids", code)
    return text.encode() + b"\n"


def kept(original: Original) -> bytes | None:
    """Keep a record's text, if it is MARCXML by itself."""
    text = _own_text(original)
    return None if text is None else _finished(text)


def _own_text(original: Original) -> str | None:
    text = text_of(original)
    if not text or not _ROOT.match(text) or _ENVELOPE.search(text):
        return None
    if "&#" in text and FORBIDDEN_IN_XML.search(text):
        return None
    return _with_namespaces(text)


def _with_namespaces(text: str) -> str:
    """Declare in the start tag the prefixes that were declared outside the record."""
    elements = set(_ELEMENT_PREFIX.findall(text))
    prefixes = elements.union(_ATTRIBUTE_PREFIX.findall(text)) - _DECLARED
    start_tag = text[: text.find(">")]
    declarations = [
        f' xmlns:{prefix}="{MARC_XML_NS if prefix in elements else "urn:x:" + prefix}"'
        for prefix in sorted(prefixes)
        if f"xmlns:{prefix}=" not in start_tag
    ]
    return start_tag + "".join(declarations) + text[len(start_tag) :]


def patched(revision: Revision) -> bytes | None:
    """Write the changed fields with the record's prefix and indentation."""
    text = _own_text(revision.original)
    if not text or not (root := _ROOT.match(text)):
        return None
    start = end = text.find(">") + 1
    sources = []
    while found := _FIELD.match(text, end):
        sources.append(found[0])
        end = found.end()
    leader_at = next((n for n, source in enumerate(sources) if _LEADER.search(source)), None)
    fields = revision.patched(
        sources,
        leader_at,
        lambda new, old, is_heir: _element(new, root[1], old or sources[-1], is_heir),
    )
    return _finished(text[:start] + "".join(fields) + text[end:]) if fields and sources else None


def _element(field: Field, prefix: str, model: str, is_heir: bool) -> str:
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
            f"{inner}<{prefix}subfield code={quoteattr(code)}>"
            f"{escape(value, _ESCAPES)}</{prefix}subfield>"
            for code, value in field.subfields
        )
        body = model[: model.rfind("<")]
        content = "".join(subfields) + body[len(body.rstrip()) :]
    else:
        name, content = "controlfield", escape(field.first(""), _ESCAPES)
        name, attributes = ("leader", "") if field.tag == "LDR" else (name, attributes)
    return f"{before}<{prefix}{name}{attributes}{others}>{comments}{content}</{prefix}{name}>"


def rejected(original: Original) -> bytes | None:
    """Keep a record element that is well-formed."""
    if not _ROOT.match(text := text_of(original) or ""):
        return None
    text = _with_namespaces(text)
    try:
        collection = f'<collection xmlns:marc="urn:x:m" xmlns:xsi="urn:x:x">{text}</collection>'
        etree.fromstring(collection, etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError:
        return None
    return _finished(text)


WRITER = Writer(written, kept, patched, rejected)
