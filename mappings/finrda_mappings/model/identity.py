"""Classify a record, and make the IRI of the thing that it describes."""

import re
from enum import StrEnum
from hashlib import blake2b
from urllib.parse import quote

from finrda_mappings.model.headings import HEADING_TAGS, access_point, names_an_agent
from finrda_mappings.model.namespaces import FINAF
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field, Record

DEFAULT_BASE = "urn:finrda:id:"
ASTERI_SOURCES = ("FI-ASTERI-N", "FIN11")

_CONTROL_NUMBER = re.compile(r"\(([^()\s][^()]*)\)\s*(\S.*)", re.DOTALL)
_AS_NUMBER = rf"\((?:{'|'.join(ASTERI_SOURCES)})\)\s*0*"
_AS_IRI = r"(?ai:(?:https?://urn\.fi/)?urn:nbn:fi:au:finaf:)"
_ASTERI_ID = re.compile(rf"(?:{_AS_NUMBER}|{_AS_IRI})([0-9]{{1,9}})[ .,;]*")
_LCCN = re.compile(r"[a-z]{1,3} *(?:\d{8}|\d{10})")
_BIBLIOGRAPHIC_TAG = re.compile(r"02[0-3]|041|0[5-8]\d|2\d\d|3[01]0|362")
_DELETED_STATUSES = {"DELETED", "DELETED-SPLIT", "DELETED-DEPRECATED"}


class RecordType(StrEnum):
    """The category of a record. For a record that is skipped, the value is the reason shown."""

    AGENT = "agent"
    PUBLICATION = "publication"
    DELETED = "deleted"
    HEADLESS = "headless"
    TEST = "test record"
    REFERENCE = "reference record"
    NAME_TITLE = "name-title heading"
    TITLE = "title heading"
    PLACE = "place heading"
    SUBJECT = "subject heading"
    HOLDINGS = "holdings record"
    OTHER = "other record type"


# An enum's attributes are slow to read, and these are read many times for each record.
AGENT, PUBLICATION, DELETED = RecordType.AGENT, RecordType.PUBLICATION, RecordType.DELETED


def record_type_of(record: Record) -> RecordType:
    """Classify a record as an agent, a publication, deleted, or one of the kinds not converted."""
    if record.leader[5:6] in ("d", "s", "x"):
        return DELETED
    if "STA" in record.by_tag or "DEL" in record.by_tag:
        statuses = {status.upper() for status in record.all("STA", "a")}
        if statuses & _DELETED_STATUSES or record.first("DEL", "a").upper() == "Y":
            return DELETED
        if "TEST" in statuses:
            return RecordType.TEST
    if not is_authority(record):
        if is_bibliographic(record):
            return PUBLICATION
        return (
            RecordType.HOLDINGS if record.leader[6:7] in ("u", "v", "x", "y") else RecordType.OTHER
        )
    heading = record.heading
    if heading is None:
        return RecordType.HEADLESS
    fixed = record.first("008")
    if len(fixed) == 40 and fixed[9] in "bcg":
        return RecordType.REFERENCE
    if heading.tag not in HEADING_TAGS:
        return {"130": RecordType.TITLE, "151": RecordType.PLACE}.get(
            heading.tag, RecordType.SUBJECT
        )
    if not names_an_agent(heading):
        return RecordType.NAME_TITLE if heading.first("t") else RecordType.SUBJECT
    return AGENT if access_point(heading) else RecordType.HEADLESS


def is_suppressed(record: Record) -> bool:
    """Tell whether the library has hidden the record from the public."""
    return any(trim_code(status).upper() == "SUPPRESSED" for status in record.all("STA", "a"))


def is_authority(record: Record) -> bool:
    """Tell whether this is an authority record, by leader/06 or else by its fields."""
    return record.leader[6] == "z" if record.leader else not is_bibliographic(record)


def is_bibliographic(record: Record) -> bool:
    """Tell whether this is a bibliographic record, by leader/06 or else by its fields."""
    if record.leader:
        return record.leader[6] in "acdefgijkmoprt"
    if "245" in record.by_tag:
        return True
    return record.heading is None and any(map(_BIBLIOGRAPHIC_TAG.fullmatch, record.by_tag))


def is_continuing(record: Record) -> bool:
    """Tell whether 008/18-34 has the layout of a continuing resource."""
    if record.leader:
        return record.leader[6:8] in ("as", "ai")
    if fixed := record.first("008"):
        return fixed[6:7] in ("c", "d", "u")
    return bool(record.having("022", "222", "310", "362"))


def split_control_number(value: str) -> tuple[str, str] | None:
    """Split `(FIN11)000075152` into `FIN11` and `000075152`. Return None for any other form."""
    found = _CONTROL_NUMBER.fullmatch(value)
    return (found[1], found[2]) if found else None


def asteri_id(value: str) -> str:
    """Return the nine-digit Asteri id in a `(source)id` number or a KANTO IRI, or ""."""
    found = _ASTERI_ID.fullmatch(value)
    return found[1].zfill(9) if found else ""


def own_asteri_id(record: Record) -> str:
    """Return the record's Asteri id from 035, 024, 001 or the heading's $0, or "".

    The heading's $0 is tried last, so that a wrong one gives a finding and not a different IRI.
    """
    for number in record.all("035", "a"):
        if found := asteri_id(number):
            return found
    heading = record.heading
    numbers = [
        *(finaf_number(field.first("a")) for field in record["024"] if field.first("2") == "finaf"),
        f"({record.first('003')}){record.first('001')}",
        *(heading.all("0") if heading else ()),
    ]
    return next((found for number in numbers if (found := asteri_id(number))), "")


def heading_id_source(heading: Field) -> str:
    """Return the prefix of the Asteri id in a heading's $0, such as `FIN11`, or ""."""
    for value in heading.all("0"):
        source = (split_control_number(value) or ("", ""))[0]
        if source in ASTERI_SOURCES:
            return source
        if asteri_id(value):
            return ASTERI_SOURCES[0]
    return ""


def finaf_number(value: str) -> str:
    """Add the source prefix to a bare id in 024 with $2 finaf. An IRI is returned as it is."""
    return f"(FI-ASTERI-N){value}" if value[:1].isdigit() else value


def mint_iri(base: str, source: str, number: str) -> str:
    """Make an IRI from a source and an id. Percent-encoding keeps different ids apart."""
    if source == "DLC" and _LCCN.fullmatch(number):
        number = number.replace(" ", "")  # blanks in an LCCN are padding
    return base + (f"{quote(source, safe='')}:" if source else "") + quote(number, safe="")


def iri_of_number(value: str, base: str) -> str:
    """Return the IRI of the record with this `(source)id`, or "" for any other text."""
    if number := asteri_id(value):
        return FINAF.iri + number
    parts = split_control_number(value)
    return mint_iri(base, *parts) if parts else ""


def iri_of(record: Record, base: str) -> str:
    """Return the IRI of what the record describes, or "" if the record has no id."""
    if is_authority(record):
        if number := own_asteri_id(record):
            return FINAF.iri + number
    elif is_bibliographic(record):
        base = publication_base(base)
    else:
        return ""
    number, source = record.first("001"), record.first("003")
    if number and source:
        return mint_iri(base, source, number)
    for value in record.all("035", "a"):
        if (parts := split_control_number(value)) and (not number or parts[1] == number):
            return mint_iri(base, *parts)
    return mint_iri(base, "", number) if number else ""


def publication_base(base: str) -> str:
    """Return the base IRI of publications, whose ids may be the same as those of agents."""
    return base + "bib/"


def iri_from_heading(heading: str, base: str) -> str:
    """Make the IRI for a record without an id, from a hash of its heading."""
    return f"{base}hash/{digest(heading)}"


def digest(content: str) -> str:
    """Return a hash of 16 hexadecimal digits that is the same in every run."""
    return blake2b(content.encode(), digest_size=8).hexdigest()
