"""What a worker gets for the second pass."""

from collections.abc import Sequence
from typing import NamedTuple

from finrda.core.findings import Fault
from finrda.fixing.renaming import Renaming
from finrda.linking.linker import Candidates
from finrda.pipeline.spool import Place
from finrda.system.parts import Part
from finrda_mappings.model.lookups import Name


class Neighbours(NamedTuple):
    """All that a batch needs to know of the other records."""

    replaced: set[int]  # the serials of its records that a later one replaces
    duplicates: set[int]  # those that replace a record of their own file
    candidates: Candidates
    withheld: set[Name]  # the names that --public must not show
    renamed: dict[str, Renaming]  # the candidates whose headings were fixed, by IRI
    headings_kept: set[int]  # the records whose fixed heading would be another agent's
    made_numbers: dict[int, int]  # Aleph's system numbers, for the records that need one


class MissingLink(NamedTuple):
    """A fault whose fix gives an agent a 500 that points back to another."""

    iri: str
    other: str
    fault: Fault
    candidates: Candidates  # of the name in the new field


class ConversionTask(NamedTuple):
    """A batch for the second pass."""

    number: int
    place: Place
    spooled: Part
    id_source: str  # the prefix of a heading's ‡0, if only some of the file's headings lack it
    neighbours: Neighbours | None = None  # a worker that has the catalogue looks them up itself
    missing_links: Sequence[MissingLink] = ()
