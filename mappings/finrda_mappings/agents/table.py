"""The whole mapping of an authority record for a person, family, corporate body or meeting."""

from finrda_mappings import record_node
from finrda_mappings.agents import (
    country_codes,
    dates,
    identifiers,
    languages,
    names,
    notes,
    occupations,
    places,
    relations,
)
from finrda_mappings.model.headings import HEADING_TAGS, VARIANT_TAGS, names_an_agent
from finrda_mappings.model.mapping import MappingTable
from finrda_mappings.model.record import Field, Record

AGENTS = MappingTable(
    [
        names.heading,
        names.fuller_forms,
        names.conference,
        names.variants,
        names.second_headings,
        names.other_forms,
        identifiers.identifiers,
        dates.coded_dates,
        dates.dates_in_heading,
        country_codes.country_codes,
        places.places,
        places.addresses,
        occupations.attributes,
        occupations.title_in_heading,
        languages.languages,
        relations.memberships,
        relations.see_also,
        relations.superior,
        notes.notes,
        notes.web_pages,
        record_node.authority_record,
    ]
)

_OWN_NAME_TAGS = {*HEADING_TAGS, *VARIANT_TAGS, *names.OTHER_FORM_TAGS}
_NAME_TAGS = {*_OWN_NAME_TAGS, *relations.SEE_ALSO_TAGS, "880"}


def agent_fields(record: Record) -> tuple[Record, list[str]]:
    """Remove the name fields that are not about agents. Return the record and what was removed."""
    names = (field for field in record.fields if field.tag in _NAME_TAGS)
    if not any(_reason_to_ignore(field) for field in names if field is not record.heading):
        return record, []
    return record.without(lambda field: "" if field is record.heading else _reason_to_ignore(field))


def _reason_to_ignore(field: Field) -> str:
    if field.tag not in _NAME_TAGS:
        return ""
    if field.tag == "880" and field.first("6")[:3] not in _OWN_NAME_TAGS:
        return "not a name"
    return "" if names_an_agent(field) else "title or subject"
