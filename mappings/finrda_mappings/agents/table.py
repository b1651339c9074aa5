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
from finrda_mappings.model.mapping import Table
from finrda_mappings.model.record import Field, Record

AGENTS = Table(
    [
        names.heading,
        names.fuller_forms,
        names.conference,
        names.variants,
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
        record_node.authority_record,
    ]
)

_OWN_NAME_TAGS = {*HEADING_TAGS, *VARIANT_TAGS, *names.OTHER_FORM_TAGS}
_NAME_TAGS = {*_OWN_NAME_TAGS, *relations.SEE_ALSO_TAGS, "880"}


def agent_fields(record: Record) -> tuple[Record, list[str]]:
    """Remove the name fields that are not about agents. Return the record and what was removed."""
    names = record.having(*_NAME_TAGS.intersection(record.by_tag))
    reasons = {id(f): _reason_to_ignore(f) for f in names if f is not record.heading}
    if not any(reasons.values()):
        return record, []
    return record.without(lambda field: reasons.get(id(field), ""))


def _reason_to_ignore(field: Field) -> str:
    if field.tag in HEADING_TAGS:
        return "second heading"
    if field.tag == "880" and field.first("6")[:3] not in _OWN_NAME_TAGS:
        return "not a name"
    return "" if names_an_agent(field) else "title or subject"
