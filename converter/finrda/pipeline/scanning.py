"""The first pass over a batch: parse its records, and note their ids and names."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec import msgpack
from msgspec.structs import replace

from finrda.core.job import Job
from finrda.core.results import Rejection
from finrda.fixing.drafts import Draft
from finrda.marc.chunks import Chunk, Format, Reading, UnreadableError
from finrda.marc.revision import Original
from finrda.marc.stretches import CutRecords, Stretch
from finrda.pipeline.rows import CatalogueRows
from finrda.pipeline.spool import REJECTED, Packer, SpooledRecord
from finrda.pipeline.tables import SERIAL_BITS
from finrda.system.parts import Part, put
from finrda.translations.messages import Message, message_of
from finrda_mappings.model.headings import HEADING_TAGS, access_point
from finrda_mappings.model.identity import (
    AGENT,
    PUBLICATION,
    RecordType,
    iri_from_heading,
    iri_of,
    publication_base,
    record_type_of,
)
from finrda_mappings.model.record import Record
from finrda_mappings.privacy.records import Policy, public_record
from finrda_mappings.publications.titles import NO_TITLE, title_of
from finrda_mappings.record_types import RECORD_MAPPINGS

_NO_HEADING = Message("the record has no heading (1XX)")
PlacedRejection = tuple[int, int, Rejection]  # with its serial and offset, for its source


class RawBatch(NamedTuple):
    """Consecutive records of one file, not yet parsed."""

    number: int
    file_number: int
    format: Format
    encoding: str
    records: CutRecords | Stretch


class Scan(NamedTuple):
    """The result of the first pass over one batch."""

    number: int
    file_number: int
    read: int
    unit: str  # of its offsets
    extent: int  # as in `CutRecords`
    stopped_at: int | None
    spooled: Part
    references: bytes  # the names that its records refer to
    rows: bytes  # for the catalogue's tables
    id_sources: set[str]  # the prefixes of the ids in its Asteri headings
    rejections: list[PlacedRejection]


def scan(job: Job, raw: RawBatch) -> Scan:
    """Parse a batch, and list its records' ids, their names and the names they refer to."""
    chunks, extent, stopped_at = raw.records.read()
    rows, packer = CatalogueRows(job, raw.file_number), Packer()
    rejections: list[PlacedRejection] = []
    first = raw.number << SERIAL_BITS
    items = _parsed(job, raw, enumerate(chunks, first), rejections)
    # Each fixing round starts the shapes' engine, so the whole batch is fixed at once.
    for item in _fixed(job, list(items)) if job.fixing else items:
        packer.add(rows.add(item, chunks[item.serial - first].oai_id))
    return Scan(
        raw.number,
        raw.file_number,
        len(chunks),
        raw.format.unit,
        extent,
        stopped_at,
        put(job.folder, packer.packed()),
        msgpack.encode(rows.references),
        rows.packed(),
        rows.id_sources,
        rejections,
    )


def _parsed(
    job: Job, raw: RawBatch, chunks: Iterable[tuple[int, Chunk]], rejections: list[PlacedRejection]
) -> Iterator[SpooledRecord]:
    """Yield the records that can be read. In a job that fixes, the others keep their places."""
    for serial, chunk in chunks:
        record, repairs, cause = _parse(raw, chunk)
        if not cause and (record_type := record_type_of(record)) is not RecordType.HEADLESS:
            item = _identified(job, record, record_type, serial, chunk.offset, repairs)
        else:
            rejection = Rejection("", cause, chunk.data, raw.format.name)
            if cause:
                is_file = raw.format.unit == "file"
                rejection = rejection._replace(is_cut_off=chunk.is_cut_off, is_file=is_file)
            else:
                rejection = rejection._replace(cause=_NO_HEADING, rule="A1XX-one")
            rejections.append((serial, chunk.offset, rejection))
            item = SpooledRecord(serial, chunk.offset, "", "", REJECTED, False, [], Record("", []))
        if job.fixing:
            original = Original(chunk.data, raw.format.name, raw.encoding, chunk.usual_encoding)
            yield replace(item, draft=Draft(original, item.record, item.record))
        elif item.record_type != REJECTED:
            yield item


def _parse(raw: RawBatch, chunk: Chunk) -> tuple[Record, list[str], str]:
    """Return a chunk's record and its repairs, or the cause for which it cannot be read."""
    reading = Reading(raw.encoding, chunk.usual_encoding)
    try:
        if chunk.fault:
            raise UnreadableError(chunk.fault)
        return raw.format.parse(chunk.data, reading), reading.repairs, ""
    except UnreadableError as error:
        return Record("", []), [], message_of(error)


def _fixed(job: Job, items: list[SpooledRecord]) -> Iterator[SpooledRecord]:
    """Make the fixes that need no other record. A fixed record may have another heading or id."""
    from finrda.pipeline.fixing import Fixer  # slow to import

    Fixer(job).fix([item for item in items if item.record_type in RECORD_MAPPINGS])
    for item in items:
        if (draft := item.draft) and draft.applied:
            facts = RecordType(item.record_type), item.serial, item.offset, item.repairs
            item = replace(_identified(job, draft.record, *facts), draft=draft)
        yield item


def _identified(
    job: Job, record: Record, record_type: RecordType, serial: int, offset: int, repairs: list[str]
) -> SpooledRecord:
    # Without 001 the IRI is made from an identifier or a hash, which could show what is withheld.
    is_cut = job.public and record.heading and not record.first("001")
    shown = public_record(record, Policy(job.today)) if is_cut else record
    iri, heading = iri_of(record if record_type is PUBLICATION else shown, job.base), ""
    has_id = bool(iri)
    if record_type is AGENT and (field := record.heading):
        heading = access_point(field)
        iri = iri or iri_from_heading(access_point(shown.heading or field), job.base)
    elif record_type is PUBLICATION:
        heading = title_of(record) or NO_TITLE
        # A title alone would make one record of every `Annual report`.
        described = record.having("245", "250", "260", "264")
        identifying = map(str, [*shown.having("008", *HEADING_TAGS), *described])
        iri = iri or iri_from_heading("\n".join(identifying), publication_base(job.base))
    return SpooledRecord(serial, offset, iri, heading, str(record_type), has_id, repairs, record)
