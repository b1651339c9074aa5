"""The whole mapping of a bibliographic record."""

from finrda_mappings.model.mapping import MappingTable
from finrda_mappings.model.record import Field, Record
from finrda_mappings.publications import (
    access_points,
    classification,
    publishing,
    serials,
    stated_codes,
    titles,
)

PUBLICATIONS = MappingTable(
    [
        titles.entities,
        titles.titles,
        titles.identifiers,
        titles.languages,
        publishing.coded_publication,
        publishing.statements,
        serials.frequency,
        serials.coded_positions,
        stated_codes.stated_codes,
        access_points.contributors,
        access_points.subjects,
        classification.classes,
        classification.coding_notes,
    ]
)


def publication_fields(record: Record) -> tuple[Record, list[str]]:
    """Remove the fields that have a mapped tag but another meaning, such as 264 #4.

    Return the record and what was removed.
    """
    record, removed = record.without(_reason_to_ignore)
    subjects = record.having(*access_points.SUBJECT_NAME_TAGS, *access_points.SUBJECTS)
    cut = {
        id(f): kept for f in subjects if (kept := access_points.without_subdivision_ids(f)) is not f
    }
    if cut:
        removed += [f"{field.tag} ‡0 (after a subdivision)" for field in cut.values()]
        record = Record(record.leader, [cut.get(id(field), field) for field in record.fields])
    return record, removed


def _reason_to_ignore(field: Field) -> str:
    if field.tag in access_points.NAME_TAGS and field.first("t"):
        return "names a work"
    if field.tag == "264" and field.indicators[1:] != "1":
        return "not publication"
    if field.tag == "023" and field.indicators[:1] != "0":
        return "not ISSN-L"
    return ""
