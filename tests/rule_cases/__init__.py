"""For each rule, a record that breaks it alone, and a near miss that breaks nothing."""

from rule_cases import (
    agent_attributes,
    agent_codes,
    agent_headings,
    classification,
    general,
    linking,
    publications,
    serials,
)

_MODULES = general, agent_codes, agent_headings, agent_attributes, linking, publications
_MODULES += serials, classification
CASES = [case for module in _MODULES for case in module.CASES]
