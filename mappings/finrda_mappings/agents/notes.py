"""667-680 and 856: notes, sources and web pages."""

from collections.abc import Iterator

from finrda_mappings.model.entities import Agent, Elements
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import FINRDA, RDFS, SKOS
from finrda_mappings.model.punctuation import trimmed
from finrda_mappings.model.rda import RDAA, RDAU
from finrda_mappings.model.terms import Triple, is_well_formed, named_node, text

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


@mapping(reads={"856": "u3yz"}, rows={"856u": RDFS.seeAlso, "856 $3 $y $z": FINRDA.wording})
def web_pages(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """856: web pages about the agent, such as a biography.

    An address that is no IRI stays as text. A statement node keeps what the field says of the page.
    """
    for field in agent.record["856"]:
        wording = "; ".join(trimmed(field.all("3yz")))
        for address in field.all("u"):
            page = named_node(address) if is_well_formed(address) else text(address)
            triple = agent.node, RDFS.seeAlso, page
            yield triple
            if wording:
                yield from agent.statement(triple, field, address, wording=wording)
