"""The first pass over a batch: parse its records, and note their ids and names."""

import marshal
import pickle
from collections.abc import Iterator
from typing import NamedTuple

from finrda.core.job import Job
from finrda.core.results import Batch, Rejection
from finrda.fixing.drafts import Draft, Original
from finrda.fixing.renaming import renaming_in
from finrda.pipeline.fixing import Fixer
from finrda.pipeline.spool import REJECTED, Packer, SpooledRecord
from finrda.pipeline.withheld import WithheldRow, withheld_rows
from finrda.readers.chunks import Chunk, Format, Reading, UnreadableError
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
    heading_of,
    iri_from_heading,
    iri_of,
    iri_of_number,
    mint_iri,
    nature_of,
    publication_base,
)
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import is_well_formed
from finrda_mappings.privacy.records import Policy, public_record
from finrda_mappings.publications.titles import NO_TITLE, title_of
from finrda_mappings.record_types import RECORD_TYPES

NO_AGENT = -1


class RawBatch(NamedTuple):
    """Consecutive records of one file, not yet parsed."""

    file_number: int
    file_name: str
    format: Format
    encoding: str
    first_serial: int  # in the run
    first_ordinal: int  # in the file
    chunks: list[Chunk]


class Entry(NamedTuple):
    """A record's row in the catalogue."""

    serial: int
    file_number: int
    source: str
    iri: str
    heading: str
    kind: int
    deleted: bool
    oai_id: str
    number: str  # its 001 without padding, which is all that an OAI-PMH deletion gives


class Scan(NamedTuple):
    """The result of the first pass over one batch."""

    first_serial: int
    spooled: bytes
    references: bytes  # the names that its records refer to
    entries: list[Entry]
    names: list[tuple[str, int, str, int]]
    redirects: list[tuple[str, str, int]]  # a cancelled id, its successor, and the record's serial
    withheld: list[WithheldRow]
    heading_ids: tuple[int, str, set[str]]  # the file, and the prefixes in its Asteri headings
    renamed: list[tuple[int, bytes]]  # a serial, and its pickled `Renaming`
    result: Batch  # the rejected records


def scan(job: Job, raw: RawBatch) -> Scan:
    """Parse a batch, and list its records' ids, their names and the names they refer to."""
    result, packer = Batch(), Packer()
    entries: list[Entry] = []
    names: list[tuple[str, int, str, int]] = []
    redirects: list[tuple[str, str, int]] = []
    withheld: list[WithheldRow] = []
    renamed: list[tuple[int, bytes]] = []
    references, id_sources = set(), set()
    items = _parsed(job, raw, result.rejections)
    for item in _fixed(job, list(items)) if job.fixing else items:
        nature, chunk = item.nature, raw.chunks[item.serial - raw.first_serial]
        oai_id = "" if item.is_rejected else chunk.oai_id
        entry = _entry(item, raw.file_number, oai_id)
        if (
            nature not in RECORD_TYPES
            and not item.is_rejected
            and _has_foreign_number(item, job.base)
        ):
            entry = entry._replace(iri=f"other {item.iri}")
            item = item._replace(iri="")
        packer.add(item)
        entries.append(entry)
        if nature == Nature.AGENT:
            names += [(*row, item.serial) for row in _names(item, job.base)]
            if (
                (job.checks or job.fixing)
                and asteri_id(item.iri)
                and (heading := heading_of(item.record))
            ):
                id_sources.add(heading_id_source(heading))
            if renaming := item.draft and renaming_in(item.draft):
                renamed.append((item.serial, pickle.dumps(renaming)))
                old = name_rows(kind_of(renaming.old), access_point(renaming.old), [])
                names += [(*row, item.serial) for row in old]
        if nature in (Nature.AGENT, Nature.DELETED) and item.iri:
            redirects += [(*ids, item.serial) for ids in _redirects(item, job.base)]
        if job.public:
            withheld += withheld_rows(item, job.base)
        if nature in RECORD_TYPES:
            for text, uris, kind in RECORD_TYPES[nature].names(item.record):
                references.add((text, uris, int(kind)))
    result.summary.read = len(raw.chunks)
    result.summary.rejected = len(result.rejections)
    packed = packer.packed(), marshal.dumps(references)
    heading_ids = raw.file_number, raw.file_name, id_sources
    return Scan(
        raw.first_serial, *packed, entries, names, redirects, withheld, heading_ids, renamed, result
    )


def _parsed(job: Job, raw: RawBatch, rejections: list[Rejection]) -> Iterator[SpooledRecord]:
    """Yield the records that can be read. In a job that fixes, the others keep their places."""
    for n, chunk in enumerate(raw.chunks):
        serial, source = raw.first_serial + n, f"{raw.file_name}, record {raw.first_ordinal + n}"
        if raw.format.unit:
            source += f", {raw.format.unit} {chunk.offset}"
        reading, rule = Reading(raw.encoding, chunk.usual_encoding), "R-unreadable"
        try:
            if chunk.fault:
                raise UnreadableError(chunk.fault)
            record = raw.format.parse(chunk.data, reading)
            if (nature := nature_of(record)) is Nature.HEADLESS:
                rule = "A1XX-one"
                raise UnreadableError("the record has no heading (1XX)")
        except UnreadableError as error:
            rejections.append(Rejection(source, str(error), chunk.data, raw.format.name, rule))
            item = SpooledRecord(serial, source, "", "", REJECTED, False, [], Record("", []))
        else:
            item = _identified(job, record, nature, serial, source, reading.repairs)
        if job.fixing:
            original = Original(chunk.data, raw.format.name, raw.encoding, chunk.usual_encoding)
            yield item._replace(draft=Draft(original, item.record, item.record))
        elif not item.is_rejected:
            yield item


def _fixed(job: Job, items: list[SpooledRecord]) -> Iterator[SpooledRecord]:
    """Make the fixes that need no other record. A fixed record may have another heading or id."""
    Fixer(job).fix([item for item in items if item.nature in RECORD_TYPES])
    for item in items:
        if (draft := item.draft) and draft.applied:
            facts = Nature(item.nature), item.serial, item.source, item.repairs
            item = _identified(job, draft.record, *facts)._replace(draft=draft)
        yield item


def _identified(
    job: Job, record: Record, nature: Nature, serial: int, source: str, repairs: list[str]
) -> SpooledRecord:
    iri, heading = iri_of(record, job.base), ""
    has_id = bool(iri)
    # A day of birth could be found again from a hash of the whole heading.
    hashed = public_record(record, Policy(job.today)) if job.public and not has_id else record
    if nature is Nature.AGENT and (field := heading_of(record)):
        heading = access_point(field)
        iri = iri or iri_from_heading(access_point(heading_of(hashed) or field), job.base)
    elif nature is Nature.PUBLICATION:
        heading = title_of(record) or NO_TITLE
        # A title alone would make one record of every `Annual report`.
        described = record.having("245", "250", "260", "264")
        identifying = map(str, [*hashed.having("008", *HEADING_TAGS), *described])
        iri = iri or iri_from_heading("\n".join(identifying), publication_base(job.base))
    return SpooledRecord(serial, source, iri, heading, nature.value, has_id, repairs, record)


def _has_foreign_number(item: SpooledRecord, base: str) -> bool:
    """A bare 001 may be from another file's numbering, so it cannot displace an agent."""
    if item.iri != mint_iri(base, "", item.record.first("001")):
        return False
    heading = heading_of(item.record)
    if item.nature == Nature.DELETED and heading:
        return heading.tag not in HEADING_TAGS or not names_an_agent(heading)
    return item.nature != Nature.DELETED


def _entry(item: SpooledRecord, file_number: int, oai_id: str) -> Entry:
    field = heading_of(item.record) if item.nature == Nature.AGENT else None
    number = item.record.first("001") or oai_id.replace(":", "/").rpartition("/")[2]
    return Entry(
        item.serial,
        file_number,
        item.source,
        item.iri,
        item.heading,
        int(kind_of(field)) if field else NO_AGENT,
        item.nature == Nature.DELETED,
        oai_id,
        number.lstrip("0"),
    )


def _names(item: SpooledRecord, base: str) -> Iterator[tuple[str, int, str]]:
    record = item.record
    aliases = {iri_of_number(value, base) for value in record.all("035", "a")}
    for iri in sorted({item.iri, *aliases} - {""}):
        yield iri, BY_ID, ""
    if heading := heading_of(record):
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
