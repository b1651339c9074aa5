"""What a worker gets for the second pass."""

from typing import NamedTuple

from finrda.fixing.renaming import Renaming
from finrda.vocabularies.linker import Candidates
from finrda_mappings.model.lookups import Name


class ConversionTask(NamedTuple):
    """A batch for the second pass, with all that it needs to know of the other records."""

    spooled: bytes
    replaced: set[int]
    duplicates: set[int]  # those that replace a record of their own file
    candidates: Candidates
    withheld: set[Name]  # the names that --public must not show
    id_source: str  # the prefix of a heading's ‡0, if only some of the file's headings lack it
    renamed: dict[str, Renaming]  # the candidates whose headings were fixed, by IRI
    headings_kept: set[int]  # the records whose fixed heading would be another agent's
