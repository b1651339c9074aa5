"""Split a stream into chunks, so that each byte is in a record, is rejected, or is counted.

Files in different formats may have been joined. Each part is then split in its own format.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from msgspec.structs import replace

from finrda.marc.chunks import Chunk, Format, not_a_record, quoted
from finrda.marc.cursor import MAX_RECORD_BYTES, Cursor
from finrda.marc.detection import FORMATS, codec_of, declared_encoding, other_formats, recognise
from finrda.marc.formats.iso2709 import ISO2709
from finrda.marc.formats.xml_markup import CDATA
from finrda.marc.legacy_encoding import with_usual_encoding
from finrda.translations.messages import Message

MAX_PASSED_OVER = 2_000  # bytes of other text between two records, such as a title


class Splitter(NamedTuple):
    """Splits one file, and adds a note to `notes` if it passed over any text."""

    name: str
    format: Format  # at the file's start
    encoding: str  # the same
    is_format_given: bool
    is_encoding_given: bool
    notes: list[str]

    def chunks(self, cursor: Cursor) -> Iterator[Chunk]:
        """Yield the records and the rejected text from the cursor on."""
        passed, first = 0, None
        for is_stray, chunks in groupby(_with_damage(self._parts(cursor), cursor), _is_in_doubt):
            if not is_stray:
                yield from chunks
            elif (text := _judged(chunks)).fault:
                yield text
            else:
                passed, first = passed + len(text.data), first or text
        if first:
            self.notes.append(
                Message(
                    "{}: passed over text that is not a record ({:,} bytes), first on line {}: {}",
                    self.name,
                    passed,
                    first.offset,
                    quoted(first.data),
                )
            )

    def _parts(self, cursor: Cursor) -> Iterator[Chunk]:
        yield from self._part(cursor, self.format, self.encoding)
        while cursor.fill() and (found := cursor.match(cursor.other_formats)):
            name, encoding = str(found.lastgroup), self.encoding
            if not self.is_encoding_given:
                declared = declared_encoding(cursor.data[cursor.at : cursor.at + 200])
                encoding = codec_of(declared) or ""
            for chunk in self._part(cursor, FORMATS[name], encoding):
                yield replace(chunk, format=name, encoding=encoding)

    def _part(self, cursor: Cursor, format: Format, encoding: str) -> Iterator[Chunk]:
        if not self.is_format_given:
            cursor.other_formats = other_formats(format.name)
        chunks = format.cut(cursor)
        return with_usual_encoding(chunks) if format is ISO2709 and not encoding else chunks


def _is_in_doubt(chunk: Chunk) -> bool:
    return chunk.is_stray and not chunk.fault


def _judged(strays: Iterable[Chunk]) -> Chunk:
    """Join the text between two records, and reject it if it is long or may be MARC."""
    text, first, may_be_marc = bytearray(), None, False
    for chunk in strays:
        first = first or chunk
        if len(text) <= MAX_PASSED_OVER and not chunk.data.startswith(CDATA):
            may_be_marc = may_be_marc or recognise(chunk.data, by_fields=True) is not None
        if len(text) <= MAX_RECORD_BYTES:
            text += chunk.data + b"\n"
    assert first
    data = bytes(text.strip())
    fault = not_a_record(data) if may_be_marc or len(data) > MAX_PASSED_OVER else ""
    return replace(first, data=data, fault=fault)


def _with_damage(chunks: Iterable[Chunk], cursor: Cursor) -> Iterator[Chunk]:
    """If packed data breaks off, mark the last chunk, which may be incomplete."""
    last = None
    for chunk in chunks:
        if last:
            yield last
        last = chunk
    if cursor.damage:
        yield replace(last or Chunk(b"", 0), fault=cursor.damage, is_stray=False, is_cut_off=True)
    elif last:
        yield last
