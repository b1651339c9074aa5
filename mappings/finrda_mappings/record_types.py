"""The two kinds of record that are converted, behind one interface."""

from collections.abc import Callable
from typing import Any, NamedTuple

from finrda_mappings.agents.relations import names_referred_to
from finrda_mappings.agents.table import AGENTS, agent_fields
from finrda_mappings.model.entities import Agent, Entity, Publication
from finrda_mappings.model.identity import AGENT, PUBLICATION
from finrda_mappings.model.lookups import Name
from finrda_mappings.model.mapping import MappingTable
from finrda_mappings.model.record import Record
from finrda_mappings.publications.access_points import names_in_publication
from finrda_mappings.publications.table import PUBLICATIONS, publication_fields


class RecordMapping(NamedTuple):
    """What the converter needs to map one kind of record: authority or bibliographic."""

    entity: type[Entity]
    table: MappingTable[Any]
    fields: Callable[[Record], tuple[Record, list[str]]]  # the fields to map, and the ignored
    names: Callable[[Record], list[Name]]  # the names that the mappings will look up


RECORD_MAPPINGS: dict[str, RecordMapping] = {
    AGENT: RecordMapping(Agent, AGENTS, agent_fields, names_referred_to),
    PUBLICATION: RecordMapping(Publication, PUBLICATIONS, publication_fields, names_in_publication),
}
