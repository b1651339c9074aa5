"""The `kanto` profile: only what the National Library publishes in KANTO, in KANTO's forms."""

import re

from finrda_mappings.agents import dates, occupations, places
from finrda_mappings.agents.table import AGENTS
from finrda_mappings.model.entities import Agent
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import Table
from finrda_mappings.model.namespaces import DCT, FINRDA, SKOS
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.terms import Term, Triple, text, value_of

_TABLE = Table(
    [
        occupations.kanto_attributes if mapping is occupations.attributes else mapping
        for mapping in AGENTS.mappings
    ]
)
_LEFT_OUT = {FINRDA.record, FINRDA.countryCode, RDAA.gender, SKOS.editorialNote, *places.ADDRESS}
_LABELS = {SKOS.prefLabel, SKOS.altLabel}
_DATES = {RDAA.dateOfConference, *dates.ACTIVITY, *(e for row in dates.DATES.values() for e in row)}
_MONTH_AND_DAY = re.compile(r"(?<=[\dX]{4})(?:-[\dX]{2}){1,2}(?![\dX])")


def describe(agent: Agent, lookups: Lookups) -> list[Triple]:
    """Return the triples that KANTO would have for an agent."""
    return [
        (subject, element, _in_kanto_form(element, value))
        for subject, element, value in _TABLE.describe(agent, lookups)
        if (subject == agent.node and element not in _LEFT_OUT) or element == DCT.isReplacedBy
    ]


def _in_kanto_form(element: Term, value: Term) -> Term:
    if element in _DATES:
        return text(_MONTH_AND_DAY.sub("", value_of(value)))
    if element in _LABELS and value.endswith('"'):
        return value + "@fi"
    return value
