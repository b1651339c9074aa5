"""What makes the same record from every format: one spelling of blanks, and NFC text."""

import re
from unicodedata import is_normalized, normalize

from finrda.mappings.marc import Field, Record
from finrda.readers.chunks import MAX_FIELDS, Reading, UnreadableError, excerpt

_BLANKS = str.maketrans("#_^\\\xa0", "     ")
_FIXED_TAGS = ("006", "007", "008")
_LEADER_LENGTH = 24
_PLAIN_INDICATORS = {"", *(first + second for first in " 0123456789" for second in " 0123456789")}

# XML cannot hold these, so no output format gets them.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Marks around a non-sorting article, and byte-order marks: not text.
_MARKUP = re.compile("[\x88\x89\x98\x9c\ufeff]")


def cleaned(leader: str, fields: list[Field], reading: Reading) -> Record:
    """The record of these parts. A reader has already stripped the subfields' outer spaces."""
    if len(fields) > MAX_FIELDS:
        raise UnreadableError(f"the record has more than the limit of {MAX_FIELDS:,} fields")
    if not leader and not fields:
        raise UnreadableError("the record is empty")
    content = " ".join([value for field in fields for _, value in field[2]])
    needs_work = not content.isprintable() or not is_normalized("NFC", content)
    for position, field in enumerate(fields):
        if needs_work or field[1] not in _PLAIN_INDICATORS or len(field[0]) != 3:
            fields[position] = field = _cleaned_field(field, reading)
        if field[0] in _FIXED_TAGS:
            fields[position] = Field.control(field.tag, field.first("").translate(_BLANKS))
    return Record(_cleaned_leader(leader, reading), fields)


def _cleaned_leader(leader: str, reading: Reading) -> str:
    if not leader:
        return ""
    leader = _FORBIDDEN.sub(" ", leader).translate(_BLANKS)
    if len(leader) != _LEADER_LENGTH:
        if leader[0].isalpha():  # the blanks in place of the record length were trimmed away
            leader = "00000" + leader
        if len(leader) != _LEADER_LENGTH:
            reading.repaired(f"the leader has {len(leader)} characters instead of 24")
    if not leader[6:7].isalpha():
        raise UnreadableError(f"the leader {excerpt(leader)} has no type of record at 06")
    return leader.ljust(_LEADER_LENGTH)[:_LEADER_LENGTH]


def _cleaned_field(field: Field, reading: Reading) -> Field:
    if len(field.tag) != 3 or not field.tag.isalnum():
        raise UnreadableError(f"{excerpt(field.tag)} is not a tag")
    if not field.indicators:
        data = _cleaned_text(field.first(""), field.tag, reading)
        return Field.control(field.tag, data if field.tag in _FIXED_TAGS else data.strip())
    subfields = [
        (code, _cleaned_text(value, field.tag, reading).strip()) for code, value in field.subfields
    ]
    return Field(field.tag, _FORBIDDEN.sub(" ", field.indicators).translate(_BLANKS), subfields)


def _cleaned_text(value: str, tag: str, reading: Reading) -> str:
    if not value.isprintable():
        if found := _FORBIDDEN.search(value):
            reading.repaired(f"removed the control character U+{ord(found[0]):04X} from {tag}")
        value = _MARKUP.sub("", _FORBIDDEN.sub("", value))
        value = value.replace("\r\n", "\n").replace("\r", "\n")
    return normalize("NFC", value)


def control_field(tag: str, data: str) -> Field:
    """Blanks are data in a fixed field, and padding in an id."""
    return Field(tag, "", [("", data if tag in _FIXED_TAGS else data.strip())])


def data_field(tag: str, indicators: str, parts: list[str]) -> Field:
    """A field whose content was split at its delimiters, so each part starts with its code."""
    subfields = [(part[0], part[1:].strip()) for part in parts if part]
    return Field(tag, indicators.ljust(2)[:2], subfields)
