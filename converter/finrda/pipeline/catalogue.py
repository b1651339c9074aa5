"""The input between the passes: its records, which of them are current, and their names."""

import pickle
from collections.abc import Iterator
from functools import cached_property

from finrda.core.job import Job
from finrda.fixing.system_numbers import make_numbers
from finrda.fixing.taken_headings import keep_old_headings
from finrda.pipeline.heading_ids import HeadingIds
from finrda.pipeline.neighbours import NeighbourSearch
from finrda.pipeline.scanning import Scan
from finrda.pipeline.spool import Place
from finrda.pipeline.tables import COLUMNS, NO_AGENT, SERIAL_BITS
from finrda.pipeline.tasks import ConversionTask
from finrda.pipeline.withheld import keep_current_names
from finrda.pipeline.workspace import CATALOGUE, Workspace
from finrda.system.scratch import add_packed, schema
from finrda.translations.messages import Message
from finrda.vocabularies.name_keys import BY_ID
from finrda.vocabularies.redirects import follow_redirects

_IS_CURRENT = "serial NOT IN (SELECT serial FROM replaced)"
_SCHEMA = f"""
    {schema(COLUMNS)}
    CREATE TABLE batch (number INTEGER PRIMARY KEY, file, place, refs, spooled);
    CREATE TABLE replaced (serial INTEGER PRIMARY KEY, successor INTEGER);
    CREATE VIEW any_name AS
        SELECT key, tier, qualifier, serial, iri, heading, kind FROM name JOIN entry USING (serial)
        UNION ALL
        SELECT iri, {BY_ID}, '', serial, iri, heading, kind FROM entry WHERE kind != {NO_AGENT};
    CREATE VIEW agent_name AS
        SELECT key, tier, qualifier, iri AS address, heading, kind FROM any_name
        WHERE {_IS_CURRENT};
    CREATE VIEW agent_dates AS SELECT iri AS address, dates FROM entry WHERE {_IS_CURRENT};
"""
_FIND_REPLACED = """
    CREATE INDEX entry_by_iri ON entry (iri);
    CREATE INDEX name_by_key ON name (key);
    INSERT OR IGNORE INTO replaced SELECT * FROM (
        SELECT serial, lead(serial) OVER (PARTITION BY iri ORDER BY serial) AS successor
        FROM entry WHERE iri IN (
            SELECT iri FROM entry WHERE iri != '' GROUP BY iri HAVING count(*) > 1
        )
    ) WHERE successor IS NOT NULL;
    CREATE INDEX replaced_by_successor ON replaced (successor);
"""
# An id that a current agent has is not cancelled, whatever another record says.
_DROP_OUTDATED_REDIRECTS = f"""
    DELETE FROM redirect WHERE old IN ('', new) OR new = ''
        OR serial IN (SELECT serial FROM replaced)
        OR EXISTS (SELECT 1 FROM name WHERE key = old AND tier = {BY_ID} AND {_IS_CURRENT})
        OR EXISTS (SELECT 1 FROM entry WHERE iri = old AND kind != {NO_AGENT} AND {_IS_CURRENT})
"""


class Catalogue:
    """A temporary database of all the input's batches, with an index of their ids and names."""

    def __init__(self, job: Job, workspace: Workspace) -> None:
        self.heading_ids = HeadingIds()
        self._job = job
        self._workspace = workspace
        self._database = workspace.database(CATALOGUE, _SCHEMA)

    @cached_property
    def search(self) -> NeighbourSearch:
        """The main process's own search of the finished catalogue."""
        return NeighbourSearch(self._database, self._job)

    def close(self) -> None:
        """Close the database."""
        vars(self).get("search", self._database).close()

    def add(self, place: Place, scan: Scan) -> None:
        """Store a batch from the first pass."""
        spooled = pickle.dumps(scan.spooled)
        row = scan.number, scan.file_number, pickle.dumps(place), scan.references, spooled
        self._database.execute("INSERT INTO batch VALUES (?, ?, ?, ?, ?)", row)
        add_packed(self._database, scan.rows, COLUMNS)
        self.heading_ids.add(scan.file_number, place.file_name, scan.id_sources)

    def finish(self) -> list[str]:
        """Keep only the last record of each id. Return notes on unclear deletions."""
        notes = list(self._identify_deletions())
        self._database.executescript(_FIND_REPLACED)
        keep_old_headings(self._database)
        make_numbers(self._database)
        self._database.execute(_DROP_OUTDATED_REDIRECTS)
        follow_redirects(self._database)
        if self._job.public:
            keep_current_names(self._database)
        self._database.commit()
        return notes

    def _identify_deletions(self) -> Iterator[str]:
        """An OAI-PMH deletion has no record, so it takes the iri of the one it deletes."""
        execute = self._database.execute
        bare = "FROM entry WHERE deleted AND iri = '' AND oai_id != ''"
        if not execute(f"SELECT 1 {bare}").fetchone():
            return
        execute("CREATE INDEX entry_by_oai_id ON entry (oai_id)")
        execute("CREATE INDEX entry_by_number ON entry (number)")
        execute(f"CREATE TABLE deletion AS SELECT serial, offset, oai_id, number {bare}")
        earlier = "SELECT DISTINCT iri FROM entry WHERE serial < ? AND iri != '' AND "
        for serial, offset, oai_id, number in execute("SELECT * FROM deletion"):
            found = execute(earlier + "oai_id = ?", (serial, oai_id)).fetchall()
            found = (
                found
                or execute(earlier + "number = ? AND +oai_id = ''", (serial, number)).fetchall()
            )
            if len(found) == 1:
                execute("UPDATE entry SET iri = ? WHERE serial = ?", (found[0][0], serial))
            elif found:
                query = "SELECT place FROM batch WHERE number = ?"
                (place,) = execute(query, (serial >> SERIAL_BITS,)).fetchone()
                source = pickle.loads(place).source(serial, offset)
                yield Message(
                    "{}: deleted nothing, since {} records have the id {}",
                    source,
                    len(found),
                    number,
                )

    def iris(self) -> list[str]:
        """List the IRIs of all the records, including the deleted and the skipped."""
        return [iri for (iri,) in self._database.execute("SELECT iri FROM entry")]

    def withheld_keys(self) -> list[str]:
        """List the IRIs and name keys of the agents that --public lets no record name."""
        rows = self._database.execute("SELECT key FROM withheld") if self._job.public else ()
        return [key for (key,) in rows]

    def tasks(self) -> Iterator[ConversionTask]:
        """Yield the batches for the second pass."""
        query = "SELECT number, file, place, spooled FROM batch ORDER BY number"
        for number, file, place, spooled in self._database.execute(query):
            neighbours = self._workspace.neighbours_to_send(self.search, number)
            id_source = self.heading_ids.source(file)
            yield ConversionTask(
                number, pickle.loads(place), pickle.loads(spooled), id_source, neighbours
            )
