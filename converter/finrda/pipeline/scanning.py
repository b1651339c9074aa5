"""The first pass over a batch: parse its records, and note their ids and names."""

import pickle
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from msgspec import msgpack
from msgspec.structs import replace

from finrda.core.job import Job
from finrda.core.results import Rejection
from finrda.fixing.drafts import Draft, Original
from finrda.fixing.renaming import renaming_in
from finrda.pipeline.mapper import GROUP_SIZE
from finrda.pipeline.spool import REJECTED, Packer, SpooledRecord, records_file
from finrda.pipeline.tables import COLUMNS, SERIAL_BITS
from finrda.pipeline.withheld import withheld_rows
from finrda.readers.chunks import Chunk, Format, Reading, UnreadableError
from finrda.readers.formats.xml_splitting import number_in
from finrda.readers.stretches import Records, Stretch
from finrda.system.parts import Part, put
from finrda.system.scratch import packed
from finrda.vocabularies.name_keys import BY_ID, name_rows
from finrda_mappings.agents.identifiers import standard_iri
from finrda_mappings.model.headings import (
    HEADING_TAGS,
    VARIANT_TAGS,
    access_point,
    kind_of,
    names_an_agent,
)
from finrda_mappings.model.identity import (
    Nature,
    asteri_id,
    heading_id_source,
    iri_from_heading,
    iri_of,
    iri_of_number,
    mint_iri,
    nature_of,
    publication_base,
)
from finrda_mappings.model.lookups import Name
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import is_well_formed
from finrda_mappings.privacy.records import Policy, public_record
from finrda_mappings.publications.titles import NO_TITLE, title_of
from finrda_mappings.record_types import RECORD_TYPES

NO_AGENT = -1
_NO_HEADING = "the record has no heading (1XX)"
PlacedRejection = tuple[int, int, Rejection]  # with its serial and offset, for its source


class RawBatch(NamedTuple):
    """Consecutive records of one file, not yet parsed."""

    number: int
    file_number: int
    format: Format
    encoding: str
    records: Records | Stretch


class Scan(NamedTuple):
    """The result of the first pass over one batch."""

    number: int
    file_number: int
    read: int
    extent: int  # as in `Records`
    stopped_at: int | None
    spooled: Part
    references: bytes  # the names that its records refer to
    rows: bytes  # for the catalogue's tables
    id_sources: set[str]  # the prefixes of the ids in its Asteri headings
    rejections: list[PlacedRejection]


def scan(job: Job, raw: RawBatch) -> Scan:
    """Parse a batch, and list its records' ids, their names and the names they refer to."""
    chunks, extent, stopped_at = raw.records.read()
    rows: dict[str, list[tuple[object, ...]]] = {table: [] for table in COLUMNS}
    references: set[Name] = set()
    packer, id_sources = Packer(), set()
    rejections: list[PlacedRejection] = []
    numbered = enumerate(chunks, raw.number << SERIAL_BITS)
    # Each fixing round starts the shapes' engine, so the whole batch is fixed at once.
    while group := list(islice(numbered, None if job.fixing else GROUP_SIZE)):
        items = _parsed(job, raw, group, rejections)
        items = list(_fixed(job, items)) if job.fixing else items
        for item in items:
            if item.nature in RECORD_TYPES:
                references.update(RECORD_TYPES[item.nature].names(item.record))
        for item in items:
            oai_id = "" if item.is_rejected else chunks[item.serial % (1 << SERIAL_BITS)].oai_id
            iri = item.iri
            if _has_foreign_number(item, job.base):
                iri, item = f"other {iri}", replace(item, iri="")
            packer.add(item)
            rows["entry"].append(_entry(item, iri, raw.file_number, oai_id))
            _add_names(job, item, rows)
            wants_id = (job.checks or job.fixing) and item.nature == Nature.AGENT and asteri_id(iri)
            if wants_id and (heading := item.record.heading):
                id_sources.add(heading_id_source(heading))
    return Scan(
        raw.number,
        raw.file_number,
        len(chunks),
        extent,
        stopped_at,
        put(job.folder and records_file(job.folder, raw.number), packer.packed()),
        msgpack.encode(references),
        packed(rows, COLUMNS),
        id_sources,
        rejections,
    )


def _parsed(
    job: Job, raw: RawBatch, chunks: list[tuple[int, Chunk]], rejections: list[PlacedRejection]
) -> list[SpooledRecord]:
    """Return the records that can be read. In a job that fixes, the others keep their places."""
    items, parsed = [], [_parse(raw, chunk) for _, chunk in chunks]
    for (serial, chunk), (record, repairs, cause) in zip(chunks, parsed, strict=True):
        if not cause and (nature := nature_of(record)) is not Nature.HEADLESS:
            item = _identified(job, record, nature, serial, chunk.offset, repairs)
        else:
            rejection = Rejection("", cause, chunk.data, raw.format.name)
            if not cause:
                rejection = rejection._replace(cause=_NO_HEADING, rule="A1XX-one")
            rejections.append((serial, chunk.offset, rejection))
            item = SpooledRecord(serial, chunk.offset, "", "", REJECTED, False, [], Record("", []))
        if job.fixing:
            original = Original(chunk.data, raw.format.name, raw.encoding, chunk.usual_encoding)
            items.append(replace(item, draft=Draft(original, item.record, item.record)))
        elif not item.is_rejected:
            items.append(item)
    return items


def _parse(raw: RawBatch, chunk: Chunk) -> tuple[Record, list[str], str]:
    """Return a chunk's record and its repairs, or the cause for which it cannot be read."""
    reading = Reading(raw.encoding, chunk.usual_encoding)
    try:
        if chunk.fault:
            raise UnreadableError(chunk.fault)
        return raw.format.parse(chunk.data, reading), reading.repairs, ""
    except UnreadableError as error:
        return Record("", []), [], str(error)


def _fixed(job: Job, items: list[SpooledRecord]) -> Iterator[SpooledRecord]:
    """Make the fixes that need no other record. A fixed record may have another heading or id."""
    from finrda.pipeline.fixing import Fixer  # slow to import

    Fixer(job).fix([item for item in items if item.nature in RECORD_TYPES])
    for item in items:
        if (draft := item.draft) and draft.applied:
            facts = Nature(item.nature), item.serial, item.offset, item.repairs
            item = replace(_identified(job, draft.record, *facts), draft=draft)
        yield item


def _identified(
    job: Job, record: Record, nature: Nature, serial: int, offset: int, repairs: list[str]
) -> SpooledRecord:
    iri, heading = iri_of(record, job.base), ""
    has_id = bool(iri)
    # A day of birth could be found again from a hash of the whole heading.
    hashed = public_record(record, Policy(job.today)) if job.public and not has_id else record
    if nature is Nature.AGENT and (field := record.heading):
        heading = access_point(field)
        iri = iri or iri_from_heading(access_point(hashed.heading or field), job.base)
    elif nature is Nature.PUBLICATION:
        heading = title_of(record) or NO_TITLE
        # A title alone would make one record of every `Annual report`.
        described = record.having("245", "250", "260", "264")
        identifying = map(str, [*hashed.having("008", *HEADING_TAGS), *described])
        iri = iri or iri_from_heading("\n".join(identifying), publication_base(job.base))
    return SpooledRecord(serial, offset, iri, heading, nature.value, has_id, repairs, record)


def _has_foreign_number(item: SpooledRecord, base: str) -> bool:
    """A bare 001 may be from another file's numbering, so it cannot displace an agent."""
    if item.nature in RECORD_TYPES or item.is_rejected:
        return False
    if item.iri != mint_iri(base, "", item.record.first("001")):
        return False
    heading = item.record.heading
    if item.nature == Nature.DELETED and heading:
        return heading.tag not in HEADING_TAGS or not names_an_agent(heading)
    return item.nature != Nature.DELETED


def _entry(item: SpooledRecord, iri: str, file_number: int, oai_id: str) -> tuple[object, ...]:
    """Return a record's row. Its 001 without padding is all that an OAI-PMH deletion gives."""
    field = item.record.heading if item.nature == Nature.AGENT else None
    kind, is_deleted = int(kind_of(field)) if field else NO_AGENT, item.nature == Nature.DELETED
    number = (item.record.first("001") or number_in(oai_id)).lstrip("0")
    return (
        item.serial,
        file_number,
        item.offset,
        iri,
        item.heading,
        kind,
        is_deleted,
        oai_id,
        number,
    )


def _add_names(job: Job, item: SpooledRecord, rows: dict[str, list[tuple[object, ...]]]) -> None:
    """Add the rows by which other records find this one."""
    serial = item.serial
    if item.nature == Nature.AGENT:
        rows["name"] += [(*row, serial) for row in _names(item, job.base)]
        if renaming := item.draft and renaming_in(item.draft):
            rows["renamed"].append((serial, pickle.dumps(renaming)))
            old = name_rows(kind_of(renaming.old), access_point(renaming.old), [])
            rows["name"] += [(*row, serial) for row in old]
    if item.nature in (Nature.AGENT, Nature.DELETED) and item.iri:
        rows["redirect"] += [(*ids, serial) for ids in _redirects(item, job.base)]
    if job.public:
        rows["withheld_name"] += withheld_rows(item, job.base)


def _names(item: SpooledRecord, base: str) -> Iterator[tuple[str, int, str]]:
    record = item.record
    aliases = {iri_of_number(value, base) for value in record.all("035", "a")}
    for iri in sorted({item.iri, *aliases} - {""}):
        yield iri, BY_ID, ""
    if heading := record.heading:
        variants = [access_point(f) for f in record.having(*VARIANT_TAGS) if names_an_agent(f)]
        yield from name_rows(kind_of(heading), item.heading, variants)


def _redirects(item: SpooledRecord, base: str) -> Iterator[tuple[str, str]]:
    """Yield each id that the record says is cancelled, and its successor. Either may be ""."""
    record, is_deleted = item.record, item.nature == Nature.DELETED
    for value in record.all("035", "az" if is_deleted else "z"):
        yield iri_of_number(value, base), item.iri
    for field in record["024"]:
        for value in field.all("z"):
            yield standard_iri(field, trim_code(value)), item.iri
    for value in record.all("682", "0") if is_deleted else ():
        yield item.iri, iri_of_number(value, base) or (value if is_well_formed(value) else "")
