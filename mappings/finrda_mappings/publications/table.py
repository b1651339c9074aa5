"""The whole mapping of a bibliographic record."""

from finrda_mappings.model.mapping import Table
from finrda_mappings.model.record import Field, Record
from finrda_mappings.publications import access_points, classification, publishing, serials, titles

PUBLICATIONS = Table(
    [
        titles.entities,
        titles.titles,
        titles.identifiers,
        titles.languages,
        publishing.coded_publication,
        publishing.statements,
        serials.frequency,
        serials.coded_positions,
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
    return record.without(_reason_to_ignore)


def _reason_to_ignore(field: Field) -> str:
    if field.tag in access_points.NAME_TAGS and field.first("t"):
        return "names a work"
    if field.tag == "264" and field.indicators[1:] != "1":
        return "not publication"
    if field.tag == "023" and field.indicators[:1] != "0":
        return "not ISSN-L"
    return ""
