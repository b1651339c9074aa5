"""What MARCXML's schema, MARC21slim.xsd, allows in a record."""

import re
from functools import cache
from itertools import starmap

from lxml import etree

from finrda.marc.formats.marcxml import PARSER
from finrda.marc.formats.writer import with_local_data_fields
from finrda.marc.revision import DoesNotFitError
from finrda.translations.messages import Message
from finrda_mappings.model.record import Field, Record

_NAMESPACE = "http://www.loc.gov/MARC21/slim"

_NO_FMT = Message("written without FMT, which MARCXML does not allow")
_REORDERED = Message("written with the control fields first, as MARCXML requires")
_LOWERED = Message("written with an indicator in lower case, as MARCXML requires")
_OTHER_LEADER = Message("written without the leader's codes that MARCXML does not allow")

# These patterns mean the same in XML Schema and in Python.
_LEADER = "[0-9 ]{5}[0-9A-Za-z ][0-9A-Za-z][0-9A-Za-z ]{3}[2 ]{2}[0-9 ]{5}[0-9A-Za-z ]{3}"
_LEADER += "(4500|    )"
_CONTROL_TAG = "00[1-9A-Za-z]"
_DATA_TAG = "(0[1-9A-Z][0-9A-Z]|0[1-9a-z][0-9a-z]|[1-9A-Z][0-9A-Z]{2}|[1-9a-z][0-9a-z]{2})"
_INDICATOR = "[0-9a-z ]"
_CODE = "[!-?A-{}~]"  # printable ASCII, apart from @ and |
_FIELD = re.compile(f"{_CONTROL_TAG}|{_DATA_TAG}{_INDICATOR}{{2}}{_CODE}+")
_TYPES = {
    "leader": _LEADER,
    "controlTag": _CONTROL_TAG,
    "dataTag": _DATA_TAG,
    "indicator": _INDICATOR,
    "code": _CODE,
    "kind": "Bibliographic|Authority|Holdings|Classification|Community",
}
_SCHEMA = """
<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:m="{namespace}"
    targetNamespace="{namespace}" elementFormDefault="qualified">
  <element name="collection"><complexType><sequence>
    <element name="record"><complexType>
      <sequence>
        <element name="leader"><complexType><simpleContent>
          <extension base="m:leader">{id}</extension>
        </simpleContent></complexType></element>
        <element name="controlfield" minOccurs="0" maxOccurs="unbounded">
          <complexType mixed="true">
            {id}<attribute name="tag" type="m:controlTag" use="required"/>
          </complexType>
        </element>
        <element name="datafield" minOccurs="0" maxOccurs="unbounded"><complexType>
          <sequence>
            <element name="subfield" maxOccurs="unbounded"><complexType mixed="true">
              {id}<attribute name="code" type="m:code" use="required"/>
            </complexType></element>
          </sequence>
          {id}<attribute name="tag" type="m:dataTag" use="required"/>
          <attribute name="ind1" type="m:indicator" use="required"/>
          <attribute name="ind2" type="m:indicator" use="required"/>
        </complexType></element>
      </sequence>
      {id}<attribute name="type" type="m:kind"/>
    </complexType></element>
  </sequence></complexType></element>
  {types}
</schema>
"""
_TYPE = """<simpleType name="{}">
  <restriction base="string"><pattern value="{}"/></restriction>
</simpleType>"""
_COLLECTION = (
    f'<collection xmlns="{_NAMESPACE}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">'
    "%b</collection>"
).encode()


@cache
def _schema() -> etree.XMLSchema:
    schema = _SCHEMA.format(
        namespace=_NAMESPACE,
        id='<attribute name="id" type="NCName"/>',
        types="".join(starmap(_TYPE.format, _TYPES.items())),
    )
    return etree.XMLSchema(etree.XML(schema))


def is_valid(record: bytes) -> bool:
    """Tell whether a record element is well-formed, and the schema allows it in a collection."""
    try:
        return _schema().validate(etree.fromstring(_COLLECTION % record, PARSER))
    except etree.XMLSyntaxError:
        return False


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
