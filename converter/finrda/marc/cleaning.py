"""Normalize parsed records, so that all formats give the same blanks and the same NFC text."""

import re
from unicodedata import is_normalized, normalize

from finrda.marc.chunks import MAX_FIELDS, VERBATIM, Reading, UnreadableError, excerpt
from finrda.marc.dialects import is_unimarc, not_marc_21
from finrda.marc.positions import FIXED_LENGTH, whole_008, whole_leader
from finrda.translations.messages import Message
from finrda_mappings.model.record import Field, Record

VISIBLE_BLANKS = "#_^\\"
# lxml refuses control characters, so the XML reader replaces each with STAND_IN plus its code.
STAND_IN = 0xFDD0

_BLANKS = str.maketrans(VISIBLE_BLANKS + "\xa0", "     ")
RESTORE_CONTROLS = {STAND_IN + code: code for code in range(0x20)}
_PLAIN_TAGS = ("001", "005", "003")
_FIXED_TAGS = ("006", "007", "008")
_LOCAL_TAG = re.compile(r"9..|[0-35-8]9.|.*\D.*")
_INDICATORS = re.compile(r"[0-9 #_^\\]{2}")
_PLAIN_INDICATORS = {"", *(first + second for first in " 0123456789" for second in " 0123456789")}
_USUAL_LEADER = re.compile("[0-9a-zA-Z ]{6}[a-z][0-9a-zA-Z ]{13}4500")
_USUAL_008 = re.compile("[0-9a-z |]{40}")

# XML cannot hold these, so no output format gets them.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Marks around a non-sorting article, and byte-order marks: not text.
_MARKUP = re.compile("[\x88\x89\x98\x9c\ufeff]")
# The time to normalize a run of diacritics grows with the square of its length.
_SIGNS = re.compile(r"[^\w\x00-\u02ff]+")
_LONGEST_RUN = 1000


def cleaned(leader: str, fields: list[Field], reading: Reading, is_plain: bool = False) -> Record:
    """Build a normalized record from a leader and fields, or raise `UnreadableError`.

    The caller must already have stripped the spaces around subfield values. `is_plain` says that
    it has also checked the tags, the indicators and the text.
    """
    if reading.spaces == VERBATIM:
        return Record(leader, fields)
    if len(fields) > MAX_FIELDS:
        raise UnreadableError("the record has more than the limit of {:,} fields", MAX_FIELDS)
    if not leader and not fields:
        raise UnreadableError("the record is empty")
    record = Record(leader, fields if is_plain else _cleaned_fields(fields, reading))
    for field in record.having(*_FIXED_TAGS):
        if field.indicators:
            raise _subfields_in_fixed_field(field.tag)
        if not _USUAL_008.fullmatch(data := field.subfields[0][1]):
            data = data.translate(_BLANKS)
            field.subfields[:] = [("", whole_008(data, reading) if field.tag == "008" else data)]
    if leader and not _USUAL_LEADER.fullmatch(leader):
        record.leader = whole_leader(_FORBIDDEN.sub(" ", leader).translate(_BLANKS), reading)
    if "008" not in record.by_tag and is_unimarc(record):
        raise UnreadableError(not_marc_21("UNIMARC"))
    return record


def is_plain_text(text: str) -> bool:
    """Tell whether text needs no cleaning."""
    return text.isprintable() and is_normalized("NFC", text)


def _cleaned_fields(fields: list[Field], reading: Reading) -> list[Field]:
    is_plain = is_plain_text(" ".join([value for field in fields for _, value in field.subfields]))
    return [
        field
        if is_plain and field.indicators in _PLAIN_INDICATORS and len(field.tag) == 3
        else _cleaned_field(field, reading)
        for field in fields
    ]


def _subfields_in_fixed_field(tag: str) -> UnreadableError:
    return UnreadableError("field {} has subfields, as in danMARC2; this is not MARC 21", tag)


def _cleaned_field(field: Field, reading: Reading) -> Field:
    if len(field.tag) != 3 or not field.tag.isalnum():
        is_pica = re.fullmatch(r"[0-2]\d\d[A-Z@]", field.tag)
        cause = not_marc_21("PICA") if is_pica else Message("{} is not a tag", excerpt(field.tag))
        raise UnreadableError(cause)
    if not field.indicators:
        return _cleaned_control_field(field.tag, field.first(""), reading)
    subfields = [
        (code, _cleaned_text(value, field.tag, reading).strip()) for code, value in field.subfields
    ]
    return Field(field.tag, _FORBIDDEN.sub(" ", field.indicators).translate(_BLANKS), subfields)


def _cleaned_control_field(tag: str, data: str, reading: Reading) -> Field:
    if tag == "008" and data[2:3] == "\x1f":
        raise _subfields_in_fixed_field(tag)
    if tag in ("001", "003") and not data.isprintable():
        # Removing a character could make one id of two.
        data, count = _FORBIDDEN.subn(_escaped, data.translate(RESTORE_CONTROLS).strip())
        if count:
            reading.repaired("wrote a control character in {} as its \\u code", tag)
    return control_field(tag, _cleaned_text(data, tag, reading))


def _escaped(found: re.Match[str]) -> str:
    return f"\\u{ord(found[0]):04X}"


def _cleaned_text(value: str, tag: str, reading: Reading) -> str:
    if not value.isprintable():
        value = value.translate(RESTORE_CONTROLS)
        if found := _FORBIDDEN.search(value):
            reading.repaired("removed the control character U+{:04X} from {}", ord(found[0]), tag)
        value = _MARKUP.sub("", _FORBIDDEN.sub("", value))
        value = value.replace("\r\n", "\n").replace("\r", "\n")
    if len(value) > _LONGEST_RUN and any(len(run) > _LONGEST_RUN for run in _SIGNS.findall(value)):
        raise UnreadableError(
            "field {} has over {:,} diacritics or signs in a row", tag, _LONGEST_RUN
        )
    return normalize("NFC", value)


def control_field(tag: str, data: str, spaces: str | None = None) -> Field:
    """Build a control field. Spaces around the data are stripped, except in 006 to 008."""
    if tag in _PLAIN_TAGS:
        return Field(tag, "", [("", data.strip(spaces))])
    if tag in _FIXED_TAGS:
        return Field(tag, "", [("", data if len(data) <= FIXED_LENGTH else _unindented(data))])
    if "010" <= tag < "900" and not is_local(tag):
        raise UnreadableError("field {} has no indicators or subfields", tag)
    return Field(tag, "", [("", data.strip(spaces))])


def _unindented(data: str) -> str:
    """Remove indentation before the date of 008, since it would shift every position."""
    return data.strip().ljust(FIXED_LENGTH) if re.match(r"\s+\d{6}", data) else data


def is_local(tag: str) -> bool:
    """Tell whether each library defines this field itself: 9XX, X9X except 490, or letters."""
    return _LOCAL_TAG.fullmatch(tag) is not None


def stray_text(tag: str, text: str, reading: Reading) -> str:
    """Make ‡a of a local field's text that has no code. In any other field it is an error."""
    if not is_local(tag):
        raise UnreadableError("field {} has text before its first subfield code", tag)
    reading.repaired("read the text without a subfield code in local field {} as ‡a", tag)
    return "a" + text


def field_with_stray_text(tag: str, start: str, parts: list[str], reading: Reading) -> Field:
    """Build a data field that has more than its indicators before the first delimiter."""
    indicators = start[:2] if _INDICATORS.match(start) else ""
    stray = stray_text(tag, start[len(indicators) :], reading)
    return data_field(tag, indicators, [stray, *parts], reading.spaces)


def data_field(tag: str, indicators: str, parts: list[str], spaces: str | None = None) -> Field:
    """Build a data field from content split at its delimiters: each part starts with its code."""
    subfields = [(part[0], part[1:].strip(spaces)) for part in parts if part]
    return Field(tag, indicators.ljust(2)[:2], subfields)
