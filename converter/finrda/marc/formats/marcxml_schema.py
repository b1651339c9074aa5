"""What MARCXML's schema, MARC21slim.xsd, allows in a record."""

import re

from finrda.marc.formats.writer import with_local_data_fields
from finrda.marc.revision import DoesNotFitError
from finrda.translations.messages import Message
from finrda_mappings.model.record import Field, Record

_NAMESPACE = "http://www.loc.gov/MARC21/slim"

_NO_FMT = Message("written without FMT, which MARCXML does not allow")
_REORDERED = Message("written with the control fields first, as MARCXML requires")
_LOWERED = Message("written with an indicator in lower case, as MARCXML requires")
_OTHER_LEADER = Message("written without the leader's codes that MARCXML does not allow")

_LEADER = "[0-9 ]{5}[0-9A-Za-z ][0-9A-Za-z][0-9A-Za-z ]{3}[2 ]{2}[0-9 ]{5}[0-9A-Za-z ]{3}"
_LEADER += "(?:4500|    )"
_CONTROL_TAG = "00[1-9A-Za-z]"
_DATA_TAG = "(?!00)(?:[0-9A-Z]{3}|[0-9a-z]{3})"
_INDICATOR = "[0-9a-z ]"
_CODE = r"""[!-?A-{}~]"""  # printable ASCII, apart from @ and |
_FIELD = re.compile(f"{_CONTROL_TAG}|{_DATA_TAG}{_INDICATOR}{{2}}{_CODE}+")

_GAP = r"(?:[ \t\r\n]++|<!--.*?-->)*+"
_TEXT = r"(?:[^<]++|<!--.*?-->|<!\[CDATA\[.*?\]\]>)*+"


def _attribute(name: str, value: str) -> str:
    return rf"""\s++{name}\s*+=\s*+(?:"(?:{value})"|'(?:{value})')"""


_ID = _attribute("id", r"[A-Za-z_][\w.-]*+")


def _element(name: str, content: str, **required: str) -> str:
    one = "|".join(_attribute(*pair) for pair in required.items())
    attributes = f"(?:{_ID})?+(?:(?:{one})(?:{_ID})?+){{{len(required)}}}"
    empty = "|/>" if content == _TEXT else ""
    return rf"{_GAP}<{name}{attributes}\s*+(?:>{content}</{name}\s*+>{empty})"


_RECORD_ATTRIBUTES = [
    _ID,
    _attribute("type", "Bibliographic|Authority|Holdings|Classification|Community"),
    _attribute("xmlns", re.escape(_NAMESPACE)),
    _attribute(r"(?:xmlns:[\w.-]++|xsi:schemaLocation)", """[^"']++"""),
]
_SUBFIELDS = f"(?:{_element('subfield', _TEXT, code=_CODE + '|&(?:amp|lt|gt|quot|apos);')})++{_GAP}"
_RECORD = re.compile(
    rf"<record(?:{'|'.join(_RECORD_ATTRIBUTES)})*+\s*+>"
    + _element("leader", _LEADER)
    + f"(?:{_element('controlfield', _TEXT, tag=_CONTROL_TAG)})*+"
    + f"(?:{_element('datafield', _SUBFIELDS, tag=_DATA_TAG, ind1=_INDICATOR, ind2=_INDICATOR)})*+"
    + rf"{_GAP}</record\s*+>\s*+",
    re.DOTALL,
)


def is_valid(record: str) -> bool:
    """Tell whether the schema allows a well-formed record element that has no prefixes."""
    return bool(_RECORD.fullmatch(record))


def fitted(record: Record, notes: list[str]) -> Record:
    """Change a record as little as the schema requires, or raise `DoesNotFitError`."""
    fields = record.fields
    if "FMT" in record.by_tag:  # Aleph derives it from the leader
        notes.append(_NO_FMT)
        fields = [field for field in fields if field.tag != "FMT"]
    fields = with_local_data_fields(fields, notes)
    if any(field.indicators != field.indicators.lower() for field in fields):
        notes.append(_LOWERED)
        fields = [Field(field.tag, field.indicators.lower(), field.subfields) for field in fields]
    ordered = sorted(fields, key=lambda field: bool(field.indicators))
    if ordered != fields:
        notes.append(_REORDERED)
    for field in fields:
        shape = field.tag + field.indicators + "".join([code for code, _ in field.subfields])
        if not _FIELD.fullmatch(shape):
            raise DoesNotFitError(
                "MARCXML does not allow the tag, indicators or subfield codes of field {}",
                field.tag,
            )
    if not re.fullmatch(_LEADER, leader := record.leader):
        notes.append(_OTHER_LEADER)
        codes = re.sub("[^0-9A-Za-z]", " ", leader).ljust(20)
        kind = codes[6].strip() or "u"  # unknown
        leader = f"00000{codes[5]}{kind}{codes[7:10]}2200000{codes[17:20]}4500"
    return Record(leader, ordered)
