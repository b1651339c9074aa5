"""Recognise input that is not MARC 21, such as UNIMARC or a PDF file, to name it in the error."""

import re

from finrda.translations.messages import Message
from finrda_mappings.model.record import Record

_OTHER_DIALECT = re.compile(r"(?:uni|dan|inter|fin|nor|uk|rus|iber)marc|mab|pica", re.IGNORECASE)
# UNIMARC's 100 is coded data that starts with a date, where MARC 21 has a name.
_PROCESSING_DATA = re.compile(r"\d{8}[a-z |#][\w |#^-]{8,}")
_UNIMARC_HEADINGS = ("200", "210", "215", "220", "230", "250")

_UNPACK = Message("unpack it, and give the files or their folder")
_OTHER_FILES = {
    rb"(?s).{257}ustar": Message("a tar archive; {}", _UNPACK),
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!": Message(
        "packed, but not by gzip, bzip2, xz or ZIP; {}", _UNPACK
    ),
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ": Message("compressed twice; {}", _UNPACK),
    rb"%PDF|\{\\rtf|\xd0\xcf\x11\xe0": Message("a formatted document; save it as plain text"),
    rb"(?:### )?\d{5}[a-z]M2\.0|(?s:.{0,500})<datensatz\s": Message("MAB2, not MARC 21"),
    rb"0\d\d[@A-Z] [$\x1f]\w": Message("PICA, not MARC 21"),
    rb"001 00 \*a": Message("danMARC2, not MARC 21"),
}


def other_kind_of_file(start: bytes) -> str:
    """Describe a file of a known kind that finrda cannot read. Return "" for any other file."""
    return next((kind for magic, kind in _OTHER_FILES.items() if re.match(magic, start)), "")


def is_other_dialect(name: str) -> bool:
    """Tell whether the `format` attribute of a MarcXchange record names another dialect."""
    return _OTHER_DIALECT.match(name) is not None


def is_unimarc(record: Record) -> bool:
    """Tell whether a record that has no 008 is UNIMARC."""
    if "245" in record.by_tag or not record.having(*_UNIMARC_HEADINGS):
        return False
    if "100" in record.by_tag:
        return _PROCESSING_DATA.match(record.first("100", "a")) is not None
    return "200" in record.by_tag and bool(record.having("101", "152", "801"))


def not_marc_21(dialect: str) -> str:
    """Return the cause for rejecting a record in another dialect."""
    return Message("the record is {}, not MARC 21; convert it to MARC 21 first", dialect)
