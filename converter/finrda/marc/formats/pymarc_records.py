"""Read the `pymarc.Record` objects that a program passes to the Python API."""

import marshal
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from msgspec.structs import astuple

from finrda.marc.chunks import Chunk, Format, Reading
from finrda.marc.cleaning import cleaned, control_field
from finrda.translations.messages import Message
from finrda_mappings.model.record import Field, Record

if TYPE_CHECKING:
    import pymarc


def chunks_of(
    records: Iterable["pymarc.Record | None"], reader: object, encoding: str
) -> Iterator[Chunk]:
    """Serialize each record as a chunk. `reader` is asked for the cause of a failed one.

    The encoding is for the records that pymarc has not decoded.
    """
    from pymarc import RawField  # slow to import

    for record in records:
        if record is None:  # how pymarc's reader reports a record that it cannot read
            cause = getattr(reader, "current_exception", None) or Message("no cause given")
            yield Chunk(b"", 0, Message("pymarc could not read the record: {}", cause))
        elif not hasattr(record, "leader"):
            raise TypeError(f"expected a pymarc.Record, not {type(record).__name__}")
        elif any(
            isinstance(field, RawField) for field in record.fields
        ):  # from `MARCReader(to_unicode=False)`
            yield Chunk(record.as_marc()[:-1], 0, format="iso2709", encoding=encoding)
        else:
            fields = [astuple(_field(field)) for field in record.fields]
            yield Chunk(marshal.dumps((str(record.leader), fields)), 0)


def _field(field: "pymarc.Field") -> Field:
    if field.control_field:
        return Field.control(field.tag, field.data or "")
    indicators = (field.indicator1 or " ")[0] + (field.indicator2 or " ")[0]
    subfields = [(_code(code), str(value or "")) for code, value in field.subfields]
    return Field(field.tag, indicators, subfields)


def _code(code: object) -> str:
    """Return a subfield code as text that can be stored: `?` if it is empty or a lone surrogate."""
    return str(code).encode(errors="replace").decode() or "?"


def parse(data: bytes, reading: Reading) -> Record:
    """Build a record from a chunk that `chunks_of` made."""
    leader, given = marshal.loads(data)
    fields = [
        Field(tag, indicators, [(code, value.strip(reading.spaces)) for code, value in subfields])
        if indicators
        else control_field(tag, subfields[0][1], reading.spaces)
        for tag, indicators, subfields in given
    ]
    # pymarc gives a new record a leader that says nothing of its type.
    return cleaned(leader if leader[5:8].strip() else "", fields, reading)


OBJECTS = Format("pymarc", "", lambda cursor: iter(()), parse, b"")
