"""Write MARCXML records, without prefixes, for a collection in MARCXML's namespace.

Melinda's reader skips a record whose prefix is not the one that it expects.
"""

import re
from itertools import pairwise
from xml.sax.saxutils import escape, quoteattr

from finrda.marc.formats.lines_writer import with_leader
from finrda.marc.formats.marcxml_schema import fitted, is_valid
from finrda.marc.formats.writer import Writer, text_of
from finrda.marc.formats.xml_markup import ATTRIBUTE, COMMENT, MARKUP, without_prefixes
from finrda.marc.revision import DoesNotFitError, Original, Revision
from finrda_mappings.model.record import Field, Record

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ESCAPES = {"\r": "&#13;"}  # a parser would read a bare one as a line feed
_END = b"</record>"


def written(record: Record) -> bytes:
    """Write a record on one line."""
    return b"<record>%b</record>\n" % b"".join(map(_element, with_leader(record)))


def kept(original: Original) -> bytes | None:
    """Keep a record's text, if the schema allows it."""
    xml = without_prefixes((text_of(original) or "").encode(errors="surrogatepass"))
    # Melinda's reader ends a record at the first end tag, even one in a comment or in CDATA.
    ends_once = xml.count(_END) == 1 and xml.rstrip().endswith(_END)
    return xml + b"\n" if ends_once and is_valid(xml) else None


def patched(revision: Revision) -> bytes | None:
    """Write the changed fields with the record's indentation."""
    if not (xml := kept(revision.original)):
        return None
    # Each field's element comes with the space and the comments before it.
    start, *tags, _ = (
        tag for tag in MARKUP.finditer(xml) if tag["name"] and tag["local"] != b"subfield"
    )
    cuts = [start.end(), *(tag.end() for tag in tags if tag["slash"] or tag[0].endswith(b"/>"))]
    sources = [xml[begin:end] for begin, end in pairwise(cuts)]
    fields = revision.patched(
        sources, 0, lambda new, old, is_heir: _like(new, old or sources[-1], is_heir)
    )
    xml = xml[: cuts[0]] + b"".join(fields) + xml[cuts[-1] :] if fields else b""
    return xml if is_valid(xml) else None


def _like(field: Field, model: bytes, is_heir: bool) -> bytes:
    """Lay a field out like the model. Its heir also gets the comments and other attributes."""
    markup = list(MARKUP.finditer(model))
    start = next(tag for tag in markup if tag["name"])
    before, inside = model[: start.start()], model[start.end() : markup[-1].start()]
    indent, last = inside[: len(inside) - len(inside.lstrip())], inside[len(inside.rstrip()) :]
    if not is_heir:
        return before[len(before.rstrip()) :] + _element(field, b"", b"", indent, last)
    attributes = ATTRIBUTE.finditer(start[0])
    others = b"".join(a[0] for a in attributes if a[1] not in (b"tag", b"ind1", b"ind2"))
    comments = [m[0] for m in markup if m.start() > start.start() and m[0].startswith(COMMENT)]
    gap = indent if field.indicators else b""
    return before + _element(field, others, b"".join(gap + c for c in comments), indent, last)


def _element(
    field: Field, others: bytes = b"", comments: bytes = b"", indent: bytes = b"", last: bytes = b""
) -> bytes:
    """Write a field, with `indent` before each subfield and `last` after them."""
    attributes = f' tag="{field.tag}"'
    if field.indicators:
        name = "datafield"
        attributes += " ind1={} ind2={}".format(*map(quoteattr, field.indicators))
        gap = indent.decode()
        subfields = (
            f"{gap}<subfield code={quoteattr(code)}>{escape(value, _ESCAPES)}</subfield>"
            for code, value in field.subfields
        )
        content = "".join(subfields) + last.decode()
    else:
        name, content = "controlfield", escape(field.first(""), _ESCAPES)
        name, attributes = ("leader", "") if field.tag == "LDR" else (name, attributes)
    text = f"<{name}{attributes}{others.decode()}>{comments.decode()}{content}</{name}>"
    if found := _CONTROL.search(text):
        code = f"U+{ord(found[0]):04X}"
        raise DoesNotFitError("the record has the control character {}, which XML forbids", code)
    return text.encode()


WRITER = Writer(written, kept, patched, rejected=kept, fitted=fitted)
