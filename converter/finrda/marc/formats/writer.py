"""What the writers of all formats share."""

import re
from collections.abc import Callable
from typing import NamedTuple

import pymarc

from finrda.marc import marc8
from finrda.marc.chunks import Reading
from finrda.marc.revision import Original, Revision
from finrda.translations.messages import Message
from finrda_mappings.model.record import Field, Record

_LOCAL_DATA = Message("written with ‡a in a local field that had no subfields")


class Writer(NamedTuple):
    """A MARC format's writer. `kept` and `patched` give None if the record must be written anew."""

    written: Callable[[Record], bytes]  # any record that is `fitted`
    kept: Callable[[Original], bytes | None]  # an unchanged record that came in this format
    patched: Callable[[Revision], bytes | None]  # a changed one
    rejected: Callable[[Original], bytes | None]  # None if it would break the file for others
    # Text that the format may not hold, so it is read back to be sure.
    special: re.Pattern[str] | None = None
    # Changes a record as the format requires, and adds a note for each kind of change.
    fitted: Callable[[Record, list[str]], Record] = lambda record, notes: record


def text_of(original: Original) -> str | None:
    """Decode a record of a format that is written in UTF-8. MARC-8 cannot be kept in one."""
    if original.encoding == marc8.NAME and not marc8.is_plain(original.data):
        return None
    return Reading(original.encoding).decode(original.data)


def with_local_data_fields(fields: list[Field], notes: list[str]) -> list[Field]:
    """Put in ‡a the data of each local control field but FMT, for a format that has only 00X."""
    result = [
        field
        if field.indicators or field.tag < "010" or field.tag == "FMT"
        else Field(field.tag, "  ", [("a", field.first(""))])
        for field in fields
    ]
    if result != fields:
        notes.append(_LOCAL_DATA)
    return result


def pymarc_field(field: Field) -> pymarc.Field:
    """Convert a field. pymarc by itself would empty a local control field, such as FMT."""
    made = pymarc.Field(field.tag)
    made.control_field = not field.indicators
    if field.indicators:
        made.indicators = pymarc.Indicators(*field.indicators)
        made.subfields = list(map(pymarc.Subfield._make, field.subfields))
    else:
        made.data = field.first("")
    return made
