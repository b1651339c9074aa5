"""Write ISO 2709: in UTF-8, or in the encoding that the record came in."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress

import pymarc

from finrda.marc import marc8
from finrda.marc.chunks import Reading, UnreadableError
from finrda.marc.formats.iso2709 import FIELD_END, RECORD_END, decoded, structure
from finrda.marc.formats.writer import Writer, pymarc_field
from finrda.marc.positions import LEADER_LENGTH
from finrda.marc.revision import DoesNotFitError, Original, Revision, reading_of
from finrda_mappings.model.record import Field, Record

_MAX_FIELD, _MAX_RECORD = 9_999, 99_999


def written(record: Record) -> bytes:
    """Write a record in UTF-8."""
    leader = f"{record.leader[:10]}22{record.leader[12:20]}4500"
    for field in record.fields:
        tag, codes = field.tag, "".join([code for code, _ in field.subfields])
        if not (tag + field.indicators + codes).isascii():
            raise DoesNotFitError("field {} has a tag, indicator or code that is not ASCII", tag)
    return _assembled(
        leader, [(f.tag, pymarc_field(f).as_marc("utf-8")[:-1]) for f in record.fields]
    )


def _assembled(leader: str, fields: Iterable[tuple[str, bytes]]) -> bytes:
    """Give the encoded fields a directory, and the leader its lengths."""
    record = pymarc.Record(to_unicode=False)
    record.leader = pymarc.Leader(leader)
    for tag, content in fields:
        if len(content) >= _MAX_FIELD:
            raise DoesNotFitError("field {} is longer than ISO 2709's {:,} bytes", tag, _MAX_FIELD)
        field = pymarc.RawField(tag)
        field.control_field, field.data = True, content  # type: ignore[assignment]
        record.fields.append(field)
    if not leader.isascii():
        raise DoesNotFitError("the leader has a character that is not ASCII")
    if len(data := record.as_marc()) > _MAX_RECORD:
        raise DoesNotFitError("the record is longer than ISO 2709's {:,} bytes", _MAX_RECORD)
    return data


def patched(revision: Revision) -> bytes | None:
    """Write the changed subfields in the record's encoding, if that has their letters."""
    original = revision.original
    leader, _, contents = structure(original.data, Reading())
    encoding = _encoding(original, leader, contents)
    if not encoding or len(revision.leader) != LEADER_LENGTH:
        return None
    encode: Callable[[str], bytes] = (
        marc8.encode if encoding == marc8.NAME else lambda text: text.encode(encoding)
    )
    fields = []
    for field, at, is_untouched in revision.fields:
        if at is not None and is_untouched:
            fields.append((field.tag, contents[at]))
            continue
        known = {} if at is None else _subfield_bytes(revision.came.fields[at], contents[at])
        try:
            parts = [code.encode() + (known.get(v) or encode(v)) for code, v in field.subfields]
        except UnicodeEncodeError:
            return None
        start = [field.indicators.encode("latin-1", "replace")] if field.indicators else []
        fields.append((field.tag, b"\x1f".join(start + parts)))
    return _assembled(revision.leader, fields)


def _subfield_bytes(field: Field, content: bytes) -> dict[str, bytes]:
    """Map each value to its bytes, which in MARC-8 may have escapes to other scripts."""
    parts = [part[1:] for part in content.split(b"\x1f")[1:] if part]
    values = [value for _, value in field.subfields]
    return dict(zip(values, parts, strict=True)) if len(parts) == len(values) else {}


def _encoding(original: Original, leader: bytes, contents: list[bytes]) -> str:
    """Return the encoding that the record was read in, or "" if it has several."""
    data = FIELD_END.join(contents)
    is_unicode = leader[9:10] == b"a"
    if marc8.is_plain(data):
        said = original.encoding or original.usual_encoding or marc8.NAME
        # In a file of UTF-8, a record's first other letter must change leader/09 too.
        return "utf-8" if is_unicode else said.replace("utf-8", "ascii")
    text = decoded(contents, leader, reading_of(original))
    for encoding in ("utf-8", original.encoding, "cp1252"):
        with suppress(UnicodeError, LookupError):
            if data.decode(encoding) == text and (is_unicode or not data.isascii()):
                return encoding
    return marc8.NAME if marc8.decode(data, lambda fault: None) == text else ""


def kept(original: Original) -> bytes:
    """Keep a record's bytes."""
    return original.data + RECORD_END


def rejected(original: Original) -> bytes | None:
    """Keep a record whose lengths are right, since most readers stop at a wrong one."""
    reading = Reading()
    try:
        leader, entries, _ = structure(original.data, reading)
    except UnreadableError:
        return None
    base_address = b"%05d" % (LEADER_LENGTH + 12 * len(entries) + 1)
    return kept(original) if not reading.repairs and leader[12:17] == base_address else None


WRITER = Writer(written, kept, patched, rejected, re.compile("&#x"))
