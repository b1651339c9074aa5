"""The few facts about each record that the rules across records compare, as rows of a database."""

from collections.abc import Iterable

from finrda.core.results import RecordTriples
from finrda.system.scratch import packed
from finrda_mappings.agents.names import ACCESS_POINT
from finrda_mappings.model.namespaces import DCT, FINRDA
from finrda_mappings.model.terms import Term, value_of

COLUMNS = {
    "agent": "iri, heading, source, element, access_point",
    "link": "s, p, o, from_iri, to_iri",
}
INDEXES = """
    CREATE INDEX agent_by_iri ON agent (iri);
    CREATE INDEX agent_by_access_point ON agent (access_point);
    CREATE INDEX link_by_subject ON link (from_iri);
    CREATE INDEX link_by_object ON link (to_iri);
"""
_LINKS = {FINRDA.seeAlso, DCT.isReplacedBy}
_COMPARED = {*ACCESS_POINT, *_LINKS}


def entity_iri(node: Term) -> str:
    """Return a node's IRI without its fragment: that of the entity that the node belongs to."""
    return value_of(node).partition("#")[0]


def outlines_of(records: Iterable[RecordTriples]) -> bytes:
    """Pack the records' access points and links."""
    agents, links = [], []
    for iri, heading, source, triples in records:
        for s, p, o in [triple for triple in triples if triple[1] in _COMPARED]:
            if p in _LINKS:
                links.append((s, p, o, entity_iri(s), entity_iri(o)))
            else:
                agents.append((iri, heading, source, p, o))
    return packed({"agent": agents, "link": links}, COLUMNS)
