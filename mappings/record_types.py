"""The two kinds of record that are converted, behind one interface."""

from collections.abc import Callable
from typing import Any, NamedTuple

from finrda.mappings.access_points import names_in_publication
from finrda.mappings.agents import AGENTS, agent_fields
from finrda.mappings.entities import Agent, Entity, Publication
from finrda.mappings.identity import Nature
from finrda.mappings.lookups import Name
from finrda.mappings.marc import Record
from finrda.mappings.publications import PUBLICATIONS, publication_fields
from finrda.mappings.relations import names_referred_to
from finrda.mappings.tables import Table


class RecordType(NamedTuple):
    entity: type[Entity]
    table: Table[Any]
    fields: Callable[[Record], tuple[Record, list[str]]]  # those to map, and those set aside
    names: Callable[[Record], list[Name]]  # those that the mappings will look up


RECORD_TYPES: dict[str, RecordType] = {
    Nature.AGENT: RecordType(Agent, AGENTS, agent_fields, names_referred_to),
    Nature.PUBLICATION: RecordType(
        Publication, PUBLICATIONS, publication_fields, names_in_publication
    ),
}
