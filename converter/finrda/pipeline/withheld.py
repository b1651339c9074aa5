"""Find the names that --public must not show: those of deleted persons and suppressed agents."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence

from finrda.linking.names import Candidate
from finrda.pipeline.spool import SpooledRecord
from finrda.vocabularies.name_keys import BY_HEADING, BY_ID, BY_VARIANT, name_keys
from finrda_mappings.model.headings import (
    HEADING_TAGS,
    VARIANT_TAGS,
    AgentKind,
    access_point,
    kind_of,
    name_alone,
    names_an_agent,
)
from finrda_mappings.model.identity import DELETED, iri_of_number, is_bibliographic, is_suppressed
from finrda_mappings.model.lookups import Name
from finrda_mappings.privacy.values import life_years

WithheldRow = tuple[str, int, int]  # key, tier, serial

# A deletion may be bare, and then only the records that it replaces have the names.
_CURRENT = """
    CREATE TABLE withheld AS
        SELECT key, tier, iri, deleted FROM withheld_name JOIN entry USING (serial)
        WHERE serial NOT IN (SELECT serial FROM replaced)
        UNION SELECT key, tier, iri, 1 FROM any_name WHERE iri IN (
            SELECT iri FROM entry WHERE deleted AND serial NOT IN (SELECT serial FROM replaced)
        );
    CREATE INDEX withheld_by_key ON withheld (key);
    CREATE INDEX withheld_by_iri ON withheld (iri);
"""


def withheld_rows(item: SpooledRecord, base: str) -> Iterator[WithheldRow]:
    """Yield the ids and names of a deleted or suppressed authority record."""
    record = item.record
    if not (item.record_type == DELETED or is_suppressed(record)) or is_bibliographic(record):
        return
    aliases = (iri_of_number(value, base) for value in record.all("035", "az"))
    for iri in filter(None, (item.iri, *aliases)):
        yield iri, BY_ID, item.serial
    for field in filter(names_an_agent, record.having(*HEADING_TAGS, *VARIANT_TAGS)):
        tier = BY_HEADING if field.tag in HEADING_TAGS else BY_VARIANT
        kind, undated = kind_of(field), name_alone(field)
        yield name_keys(access_point(field), kind)[0], tier, item.serial
        for shorter in (undated, f"{undated}, {life_years(field.first('d'))}"):
            yield name_keys(shorter, kind)[0], BY_VARIANT, item.serial


def keep_current_names(database: sqlite3.Connection) -> None:
    """Keep the names of the agents whose last record is deleted or suppressed."""
    database.executescript(_CURRENT)


class WithheldNames:
    """The withheld names of a run, in the catalogue's database."""

    def __init__(self, database: sqlite3.Connection, base: str, is_public: bool) -> None:
        self._database = database
        self._base = base
        self._is_public = is_public

    def among(
        self, names: Iterable[Name], candidates: Callable[[Name], Sequence[Candidate]]
    ) -> set[Name]:
        """Return those of the names that must not be shown."""
        if not self._is_public or not self._database.execute("SELECT 1 FROM withheld").fetchone():
            return set()
        return {name for name in names if self._has(name, candidates(name))}

    def _has(self, name: Name, candidates: Sequence[Candidate]) -> bool:
        """Whether the name may mean a withheld agent, and does not surely mean another one."""
        best = min((candidate.tier for candidate in candidates), default=None)
        suppressed = "SELECT 1 FROM withheld WHERE iri = ? AND NOT deleted"
        execute = self._database.execute
        if any(execute(suppressed, (c.iri,)).fetchone() for c in candidates if c.tier == best):
            return True
        ids = [iri_of_number(uri, self._base) or uri for uri in name.uris]
        query = "SELECT DISTINCT tier, deleted FROM withheld WHERE key = ?"
        for key in (*ids, name_keys(name.text, name.kind)[0]):
            for tier, deleted in execute(query, (key,)):
                # A deleted duplicate's name lives on in the record that replaced it.
                surely_other = BY_VARIANT if deleted and tier != BY_ID else max(tier - 1, BY_ID)
                if not (deleted and name.kind is AgentKind.BODY) and (
                    best is None or best > surely_other
                ):
                    return True
        return False
