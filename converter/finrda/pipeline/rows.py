"""Make the catalogue's rows, by which the other records of a run can find one."""

import pickle
from collections.abc import Iterator

from msgspec.structs import replace

from finrda.core.job import Job
from finrda.fixing.mentions import mentioned_names
from finrda.fixing.renaming import renaming_in
from finrda.fixing.system_numbers import own_number
from finrda.marc.formats.xml_markup import number_in
from finrda.matching.identifiers import standard_id
from finrda.matching.lifespans import dates_of
from finrda.pipeline.spool import SpooledRecord
from finrda.pipeline.tables import COLUMNS, NO_AGENT
from finrda.pipeline.withheld import withheld_rows
from finrda.system.scratch import packed
from finrda.vocabularies.name_keys import BY_ID, FOREIGN_HEADING, name_rows
from finrda_mappings.agents.identifiers import standard_iri
from finrda_mappings.model.headings import (
    HEADING_TAGS,
    VARIANT_TAGS,
    access_point,
    kind_of,
    match_key,
    names_an_agent,
)
from finrda_mappings.model.identity import (
    AGENT,
    DELETED,
    asteri_id,
    heading_id_source,
    iri_of_number,
    mint_iri,
)
from finrda_mappings.model.lookups import Name
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import is_well_formed
from finrda_mappings.privacy.records import hidden_references
from finrda_mappings.record_types import RECORD_MAPPINGS


class CatalogueRows:
    """The ids and names of one batch's records, and the names that they refer to."""

    def __init__(self, job: Job, file_number: int) -> None:
        self._job = job
        self._file_number = file_number
        self._by_table: dict[str, list[tuple[object, ...]]] = {table: [] for table in COLUMNS}
        self.references: set[Name] = set()
        self.id_sources: set[str] = set()  # the prefixes of the ids in its Asteri headings

    def add(self, item: SpooledRecord, oai_id: str) -> SpooledRecord:
        """Add a record's rows. Return the record, without its IRI if that is another's."""
        job, record, iri, kind, dates = self._job, item.record, item.iri, NO_AGENT, ""
        if item.record_type in RECORD_MAPPINGS:
            self.references.update(RECORD_MAPPINGS[item.record_type].names(record))
        elif item.is_rejected:
            oai_id = ""
        elif _has_foreign_number(item, job.base):
            iri, item = f"other {iri}", replace(item, iri="")
        if item.record_type == AGENT and record.heading:
            kind, dates = int(kind_of(record.heading)), dates_of(record)
            self._add_agent(item, record.heading)
        elif item.record_type == DELETED and item.iri:
            self._by_table["redirect"] += _redirects_of_deleted(item, job.base)
        if item.draft and job.fixing:
            self.references.update(mentioned_names(record, item.record_type))
            if job.fixing.to in ("", "aleph"):
                self._by_table["system_number"].append((item.serial, own_number(item.draft)))
        if job.public:
            self._by_table["withheld_name"] += withheld_rows(item, job.base)
        # Its 001 without padding is all that an OAI-PMH deletion gives.
        number = (record.first("001") or number_in(oai_id)).lstrip("0")
        place = item.serial, self._file_number, item.offset
        is_deleted = item.record_type == DELETED
        self._by_table["entry"].append(
            (*place, iri, item.heading, kind, int(is_deleted), oai_id, number, dates)
        )
        return item

    def packed(self) -> bytes:
        """Return the rows as a small database."""
        return packed(self._by_table, COLUMNS)

    def _add_agent(self, item: SpooledRecord, heading: Field) -> None:
        job, record, serial, rows = self._job, item.record, item.serial, self._by_table
        # A link by a hidden variant would tell whose name it is.
        hidden = hidden_references(record, job.today) if job.public else []
        shown = (field for field in record.having(*VARIANT_TAGS) if field not in hidden)
        variants = [access_point(field) for field in shown if names_an_agent(field)]
        names = name_rows(kind_of(heading), item.heading, variants)
        for number in record.all("035", "a"):
            if (alias := iri_of_number(number, job.base)) not in ("", item.iri):
                names.append((alias, BY_ID, ""))
        numbers = [f"({trim_code(f.first('2'))}){f.first('a')}" for f in record["024"]]
        for number in numbers and numbers + record.all("024", "a"):
            if alias := standard_id(number):
                names.append((alias, BY_ID, ""))
        for field in record.having("700", "710", "711"):
            names.append((match_key(access_point(field)), FOREIGN_HEADING, ""))
        if renaming := item.draft and renaming_in(item.draft):
            rows["renamed"].append((serial, pickle.dumps(renaming)))
            names += name_rows(kind_of(renaming.old), access_point(renaming.old), [])
        for key, tier, qualifier in dict.fromkeys(names):
            rows["name"].append((key, tier, qualifier, serial))
        rows["redirect"] += _cancelled_ids(item, "z", job.base)
        if (job.checks or job.fixing) and asteri_id(item.iri):
            self.id_sources.add(heading_id_source(heading))


def _has_foreign_number(item: SpooledRecord, base: str) -> bool:
    """A bare 001 may be from another file's numbering, so it cannot displace an agent."""
    if item.iri != mint_iri(base, "", item.record.first("001")):
        return False
    heading = item.record.heading
    if item.record_type == DELETED and heading:
        return heading.tag not in HEADING_TAGS or not names_an_agent(heading)
    return item.record_type != DELETED


def _cancelled_ids(item: SpooledRecord, codes: str, base: str) -> Iterator[tuple[str, str, int]]:
    """Yield the rows of the ids in 024 $z and in these subfields of 035. An id may be ""."""
    for value in item.record.all("035", codes):
        yield iri_of_number(value, base), item.iri, item.serial
    for field in item.record["024"]:
        for value in field.all("z"):
            yield standard_iri(field, trim_code(value)), item.iri, item.serial


def _redirects_of_deleted(item: SpooledRecord, base: str) -> Iterator[tuple[str, str, int]]:
    yield from _cancelled_ids(item, "az", base)
    for value in item.record.all("682", "0"):
        successor = iri_of_number(value, base) or (value if is_well_formed(value) else "")
        yield item.iri, successor, item.serial
