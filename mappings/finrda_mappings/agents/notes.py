"""667-680: notes and sources."""

from collections.abc import Iterator

from finrda_mappings.model.entities import Agent, Elements
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import SKOS
from finrda_mappings.model.rda import RDAA, RDAU
from finrda_mappings.model.terms import Triple, text

NOTES = {
    "667": (SKOS.editorialNote,) * 3,
    "670": (RDAU.sourceConsulted,) * 3,
    "678": (RDAA.biographicalInformation, RDAA.familyHistory, RDAA.corporateHistory),
    "680": (RDAA.noteOnPerson, RDAA.noteOnFamily, RDAA.noteOnCorporateBody),
}
_TEXT_CODES = "abiu"


@mapping(
    reads=dict.fromkeys(NOTES, _TEXT_CODES),
    rows={tag: Elements(*elements) for tag, elements in NOTES.items()},
)
def notes(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """667, 670, 678 and 680: each field as one plain text, with its punctuation."""
    for field in agent.record.having(*NOTES):
        yield agent.node, NOTES[field.tag][agent.kind], text(" ".join(field.all(_TEXT_CODES)))
