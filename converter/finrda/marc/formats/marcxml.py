"""MARCXML with any prefix, MarcXchange and Aleph's `oai_marc`, alone or in any envelope."""

import re

from lxml import etree

from finrda.marc.chunks import TOO_DEEP, Format, Reading, UnreadableError
from finrda.marc.cleaning import STAND_IN, cleaned, control_field, is_local, stray_text
from finrda.marc.dialects import is_other_dialect, not_marc_21
from finrda.marc.formats.plain_xml import plain_record
from finrda.marc.formats.xml_splitting import split
from finrda.translations.messages import Message, from_library
from finrda_mappings.model.record import Field, Record

_PACKED = re.compile(r"<(?:[\w.-]{1,40}:)?record[\s>]")
_USED_PREFIX = re.compile(r"[<\s]([A-Za-z_][\w.-]*):[\w.-]+(?:[\s/>]|=)")
FORBIDDEN_IN_XML = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"
    r"|&#(?:0{0,8}(?:[0-8]|1[124-9]|2\d|3[01])|x0{0,8}(?:[0-8bcef]|1[0-9a-f]));",
    re.IGNORECASE,
)

# A chunk never includes a DTD, so there is no entity to load or expand.
PARSER = etree.XMLParser(
    resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
)


def parse(data: bytes, reading: Reading) -> Record:
    """Parse one record: by the fast path if it is in the plain form, and otherwise with lxml."""
    text = reading.decode(data)
    return plain_record(text, reading) or _record(_element(text, reading), reading)


def _element(text: str, reading: Reading) -> etree._Element:
    try:
        return etree.fromstring(text, PARSER)
    except (etree.XMLSyntaxError, ValueError):
        pass
    # The prefixes were declared on an ancestor, which the chunk does not have.
    prefixes = set(_USED_PREFIX.findall(text)) - {"xml", "xmlns"}
    declared = "".join(f' xmlns:{prefix}="urn:x:{n}"' for n, prefix in enumerate(sorted(prefixes)))
    text, controls = FORBIDDEN_IN_XML.subn(_stand_in, text)
    try:
        element = etree.fromstring(f"<chunk{declared}>{text}</chunk>", PARSER)[0]
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            raise UnreadableError(TOO_DEEP) from None
        cause = from_library(re.sub(r",? line \d+(, column \d+)?", "", error.msg).strip())
        if cause.startswith("Entity"):
            cause = Message("{}; a DTD is never read, so write the character itself", cause)
        line = error.position[0]
        raise UnreadableError(
            "the XML is broken on line {} of the record: {}", line, cause
        ) from None
    if controls:
        reading.repaired("the XML has a control character, which XML forbids")
    return element


def _stand_in(found: re.Match[str]) -> str:
    number = found[0][2:-1].lower()
    code = ord(found[0]) if not number else int(number.lstrip("x"), 16 if "x" in number else 10)
    return chr(STAND_IN + code) if code < 0x20 else ""


def _record(element: etree._Element, reading: Reading, is_packed: bool = False) -> Record:
    if (dialect := element.get("format")) and is_other_dialect(dialect):
        raise UnreadableError(not_marc_21(dialect))
    if not is_packed and "<" in (packed := element.findtext("{*}recordData") or ""):
        return _record(_unpacked(packed, reading), reading, is_packed=True)
    leader, fields, is_deleted = "", [], False
    for child in element:
        name = child.tag.rpartition("}")[2]
        if name == "datafield":
            fields.append(_data_field(child, "tag", "ind1", "ind2", "code", reading))
        elif name == "varfield":
            fields.append(_data_field(child, "id", "i1", "i2", "label", reading))
        elif name in ("controlfield", "fixfield", "leader"):
            tag = child.get("tag") or child.get("id") or ""
            if name == "leader" or tag == "LDR":
                leader = child.text or ""
            else:
                fields.append(control_field(tag, child.text or "", reading.spaces))
        elif name == "header":
            is_deleted = child.get("status") == "deleted"
        else:
            reading.repaired("left out an XML element that is not a MARC field")
    if not fields and is_deleted:
        reading.repairs.clear()
        return Record("00000d".ljust(24), [])
    if not fields and not leader and len(element):
        raise UnreadableError("the record element holds no MARC fields")
    record = cleaned(leader, fields, reading)
    if is_deleted and leader:
        record.leader = f"00000d{record.leader[6:]}"
    return record


def _unpacked(text: str, reading: Reading) -> etree._Element:
    """Parse a record that SRU has packed as a string. Anything before it, such as a DTD, is cut."""
    found = _PACKED.search(text)
    if not found:
        raise UnreadableError("the recordData element holds no MARC record")
    return _element(text[found.start() :], reading)


def _data_field(
    element: etree._Element, tag: str, first: str, second: str, code: str, reading: Reading
) -> Field:
    get = element.get
    subfields = [(sub.get(code) or "?", _text(sub).strip(reading.spaces)) for sub in element]
    outside = [element.text, *(sub.tail for sub in element)]
    if stray := " ".join(text.strip() for text in outside if text and not text.isspace()):
        name = get(tag) or ""
        if subfields and not is_local(name):
            reading.repaired("left out text that is outside the subfields of field {}", name)
        else:
            subfields.insert(0, ("a", stray_text(name, stray, reading)[1:]))
    return Field(get(tag) or "", (get(first) or " ")[0] + (get(second) or " ")[0], subfields)


def _text(element: etree._Element) -> str:
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


MARCXML = Format("marcxml", "line", split, parse, b"\n")
