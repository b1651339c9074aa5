"""Write a fixed record so that nothing differs from what came but its fixes."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import import_module
from itertools import zip_longest
from typing import TYPE_CHECKING

from finrda.fixing.drafts import Draft
from finrda.fixing.system_numbers import numbered, own_number
from finrda.marc.chunks import Reading, UnreadableError
from finrda.marc.cleaning import RESTORE_CONTROLS
from finrda.marc.cursor import MAX_RECORD_BYTES
from finrda.marc.detection import FORMATS
from finrda.marc.formats.xml_markup import number_in, oai_header
from finrda.marc.revision import DoesNotFitError, Original, Revision
from finrda.translations.messages import Message
from finrda_mappings.model.identity import RecordType, record_type_of
from finrda_mappings.model.record import POSITIONAL_TAGS, Field, Record

if TYPE_CHECKING:
    from finrda.marc.formats.writer import Writer

_AS_UTF8 = Message("written as UTF-8, with leader/09 set to a")
_NEW_LEADER = Message("given a leader, which the format needs")
_DELETION = Message("made of an OAI-PMH deletion, with only a leader and 001")
_NEW_NUMBER = Message("given a system number that is not the catalogue's, to be loaded as new")
_TOO_LONG = Message("written at over 45,000 bytes, which Aleph refuses to load")
_LETTER_TAGS = Message(
    "written with tags such as FMT or CAT, which some systems refuse in ISO 2709"
)

_ALEPH_ROOM = 45_000 - 54  # loading adds a CAT field
_AUTHORITY_LEADER = "00000nz  a2200000ni 4500"
_DELETED_LEADER = "00000d   a2200000   4500"
_XML_START = (
    b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim"'
    b' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">\n'
)
_ENDS = {"marcxml": (_XML_START, b"</collection>\n"), "json": (b"[\n", b"\n]\n")}
# What stands for a blank in coded positions. Aleph's `^` also comes in its XML and JSON.
_BLANKS = {"iso2709": "", "mrk": "\\", "text": "#_^\\\xa0"}
_USUAL_FIELD = re.compile(r"00[1-9]|FMT|(?!00|FMT|SYS|LDR)[0-9A-Z]{3}[ 0-9]{2}[a-z0-9]+")


@cache
def _writer(format_name: str) -> "Writer":
    """Import a format's writer late, since pymarc is slow to import and only `fix` needs it."""
    module = {"json": "marcjson", "melinda-json": "melinda_json"}.get(format_name, format_name)
    writer: Writer = import_module(f"finrda.marc.formats.{module}_writer").WRITER
    return writer


def _read_as(format_name: str) -> str:
    """Return the input format that an output format is, or is a dialect of."""
    return format_name.removeprefix("melinda-")


def as_written(draft: Draft) -> Record:
    """Return the record as it came, with the draft's changes, and with spaces for its blanks."""
    return _plain(draft.revision())


def _plain(revision: Revision) -> Record:
    """Take away what only belongs to the notation that the record came in."""
    source = revision.original.format
    marks = _BLANKS.get(source, "^")
    blanks, fields = str.maketrans(marks, " " * len(marks)), []
    for (field, *_), clean in zip(revision.fields, revision.after.fields, strict=True):
        if field == clean:
            pass
        elif field.tag in POSITIONAL_TAGS:
            data = field.first("").translate(blanks)
            field = clean if source == "text" else Field.control(field.tag, data)
        else:
            subfields = field.subfields
            if source == "marcxml":
                subfields = [(code, _from_xml(value)) for code, value in subfields]
            field = Field(field.tag, clean.indicators, subfields)
        fields.append(field)
    return Record(revision.after.leader, fields)


def _from_xml(value: str) -> str:
    """Remove an editor's indentation, and restore the control characters that the reader hid."""
    return re.sub(r"^\s*\n\s*|\n\s*$", "", value).translate(RESTORE_CONTROLS)


def record_bytes(draft: Draft, format_name: str, notes: list[str], made_number: int = 0) -> bytes:
    """Serialize a record, or raise `DoesNotFitError`.

    `notes` gets what had to be done for the format to hold it. `made_number` is the system number
    of a record that cannot have its own.
    """
    data = _serialized(draft, format_name, notes)
    if format_name != "aleph":
        return data
    if made_number:
        notes.append(_NEW_NUMBER)
    if len(data) - 9 * data.count(b"\n") >= _ALEPH_ROOM:  # the system numbers are not stored
        notes.append(_TOO_LONG)
    return numbered(data, made_number or own_number(draft))


def _serialized(draft: Draft, format_name: str, notes: list[str]) -> bytes:
    if not draft.record.fields and not draft.record.leader[6:].strip():
        notes.append(_DELETION)
        draft = _deletion(draft)
    writer, is_own = _writer(format_name), draft.original.format == _read_as(format_name)
    try:
        if is_own and not draft.is_changed and (data := writer.kept(draft.original)):
            return data
        revision = draft.revision()
        if is_own and draft.is_changed and (data := _patched(revision, format_name)):
            return data
        record = writer.fitted(_with_leader(_plain(revision), format_name, notes), notes)
        data = writer.written(record)
    except UnicodeEncodeError:
        raise DoesNotFitError("the record has half of a Unicode surrogate pair") from None
    is_usual = record.leader and len(record["FMT"]) < 2 and _are_usual(record.fields, writer)
    if not is_usual:
        meant = writer.fitted(draft.record, [])
        if cause := _misread(data, format_name, record.leader, meant):
            raise DoesNotFitError(cause)
    if format_name == "iso2709" and not "".join(record.by_tag).isdigit():
        notes.append(_LETTER_TAGS)
    return data


def _deletion(draft: Draft) -> Draft:
    """Make a record of an OAI-PMH deletion that has only a header, and so no type of record."""
    number = number_in(oai_header(draft.original.data)[0])
    record = Record(_DELETED_LEADER, [Field.control("001", number)] if number else [])
    return Draft(Original(str(record).encode(), "text", "", ""), record, record)


def _patched(revision: Revision, format_name: str) -> bytes | None:
    """Change only the changed fields' bytes, if the result is sure to be read as it is meant."""
    writer, original, after = _writer(format_name), revision.original, revision.after
    if not (data := writer.patched(revision)):
        return None
    changed = [field for field, _, is_untouched in revision.fields if not is_untouched]
    # In pasted text and in MARC-8, one field can change how the whole record is read.
    is_guessed = format_name == "text" or (format_name == "iso2709" and data[9:10] != b"a")
    if not is_guessed and _are_usual(changed, writer):
        return data
    reading = Reading(original.encoding if format_name == "iso2709" else "")
    reading.usual_encoding = original.usual_encoding
    return None if _misread(data, format_name, after.leader, after, reading) else data


def _with_leader(record: Record, format_name: str, notes: list[str]) -> Record:
    """Give the record a leader that is true of it in UTF-8."""
    if not record.leader and format_name != "text":
        notes.append(_NEW_LEADER)
        kind = "as" if record.having("022", "222", "310", "362") else "am"
        is_publication = record_type_of(record) is RecordType.PUBLICATION
        record.leader = f"00000n{kind} a2200000 i 4500" if is_publication else _AUTHORITY_LEADER
    elif record.leader[9:10] not in ("a", "") and not _text(record.fields).isascii():
        notes.append(_AS_UTF8)
        record.leader = f"{record.leader[:9]}a{record.leader[10:]}"
    if record.leader.startswith(" ") and format_name not in ("aleph", "text"):
        record.leader = "00000" + record.leader[5:]  # only Aleph leaves the length blank
    return record


def _text(fields: list[Field]) -> str:
    return " ".join([value for field in fields for _, value in field.subfields])


def _are_usual(fields: list[Field], writer: "Writer") -> bool:
    """Tell whether the format certainly holds these fields, so they need not be read back."""
    text = _text(fields)
    if not text.isprintable() or (writer.special and writer.special.search(text)):
        return False
    shapes = (f.tag + f.indicators + "".join([code for code, _ in f.subfields]) for f in fields)
    return all(map(_USUAL_FIELD.fullmatch, shapes))


def _misread(
    data: bytes, format_name: str, leader: str, meant: Record, reading: Reading | None = None
) -> str:
    """Read a written record, and say what differs from what was meant, if anything does."""
    format = FORMATS[_read_as(format_name)]
    cause = Message("{} cannot hold the record as it is", format_name)
    try:
        (chunk,) = format.split([data])
        read = format.parse(chunk.data, reading or Reading())
    except (UnreadableError, ValueError):
        return cause
    for field, other in zip_longest(meant.fields, read.fields):
        if field != other:
            return Message("{} cannot hold field {} as it is", format_name, (field or other).tag)
    return "" if read.leader[5:10] == leader[5:10] else cause


def rejected_bytes(original: Original, format_name: str, made_number: int) -> bytes:
    """Return a rejected record for its place in the output, or nothing if it cannot stand there."""
    if original.format != _read_as(format_name) or not 0 < len(original.data) < MAX_RECORD_BYTES:
        return b""
    try:
        data = _writer(format_name).rejected(original) or b""
    except (UnicodeError, UnreadableError, DoesNotFitError):
        return b""
    return numbered(data, made_number) if made_number and format_name == "aleph" else data


def joined(pieces: Iterable[bytes], format_name: str) -> bytes:
    """Join records, or joined records, into one piece."""
    return b"".join(_separated(pieces, format_name))


def _separated(pieces: Iterable[bytes], format_name: str) -> Iterator[bytes]:
    separator = b""
    for piece in filter(None, pieces):
        yield separator + piece
        if _read_as(format_name) == "json":
            separator = b",\n"
        elif format_name in ("mrk", "text"):
            separator = b"\r\n" if piece.endswith(b"\r\n") else b"\n"


def document(pieces: Iterable[bytes], format_name: str) -> Iterator[bytes]:
    """Yield the pieces as one file."""
    start, end = _ENDS.get(_read_as(format_name), (b"", b""))
    yield start
    yield from _separated(pieces, format_name)
    yield end
