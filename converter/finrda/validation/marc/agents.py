"""Run all the MARC checks of an agent's authority record."""

from finrda.core.findings import Fault
from finrda.validation.marc import agent_attributes, agent_codes, agent_fields, agent_headings
from finrda_mappings.model.record import Record

_MODULES = agent_fields, agent_codes, agent_headings, agent_attributes
_RECORD_CHECKS = [check for module in _MODULES for check in module.RECORD_CHECKS]
_FIELD_CHECKS = [pair for module in _MODULES for pair in module.FIELD_CHECKS.items()]
_CHECKS_BY_TAG = {
    tag: [check for check, checked_tags in _FIELD_CHECKS if tag in checked_tags]
    for _, tags in _FIELD_CHECKS
    for tag in tags
}


def agent_faults(record: Record) -> list[Fault]:
    """Return the faults in how an authority record's fields are written."""
    faults: list[Fault] = []
    for record_check in _RECORD_CHECKS:
        faults += record_check(record)
    for field in record.fields:
        if field.tag in _CHECKS_BY_TAG:
            for check in _CHECKS_BY_TAG[field.tag]:
                faults += check(field)
    return faults
