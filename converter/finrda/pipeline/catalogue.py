"""The input between the passes: its records, which of them are current, and their names."""

import marshal
import pickle
from collections.abc import Callable, Iterator
from functools import lru_cache

from finrda.core.job import Job
from finrda.fixing.renaming import Renaming
from finrda.fixing.taken_headings import headings_kept, keep_old_headings
from finrda.pipeline.heading_ids import HeadingIds
from finrda.pipeline.scanning import NO_AGENT, Scan
from finrda.pipeline.spool import record_finder
from finrda.pipeline.tasks import ConversionTask
from finrda.pipeline.withheld import WithheldNames
from finrda.system.scratch import scratch_database
from finrda.vocabularies.index import Index
from finrda.vocabularies.linker import Candidates
from finrda.vocabularies.name_keys import BY_HEADING, BY_ID
from finrda.vocabularies.name_search import NameSearch
from finrda.vocabularies.names import Candidate
from finrda.vocabularies.redirects import chain_end, follow_redirects
from finrda.vocabularies.schemes import KANTO
from finrda.vocabularies.terms import usable_uris
from finrda_mappings.model.headings import Kind
from finrda_mappings.model.identity import iri_of_number
from finrda_mappings.model.lookups import Name
from finrda_mappings.model.record import Record

_SCHEMA = """
    CREATE TABLE batch (first INTEGER PRIMARY KEY, last INTEGER, spooled BLOB, refs BLOB);
    CREATE TABLE entry (
        serial INTEGER PRIMARY KEY, file, source, iri, heading, kind, deleted, oai_id, number
    );
    CREATE TABLE name (key, tier, qualifier, serial);
    CREATE TABLE redirect (old, new, serial);
    CREATE TABLE renamed (serial INTEGER PRIMARY KEY, headings BLOB);
    CREATE TABLE replaced (serial INTEGER PRIMARY KEY, successor INTEGER);
    CREATE VIEW agent_name AS
        SELECT key, tier, qualifier, iri AS address, heading, kind
        FROM name JOIN entry USING (serial)
        WHERE serial NOT IN (SELECT serial FROM replaced);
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
        OR EXISTS (SELECT 1 FROM agent_name WHERE key = old AND tier = {BY_ID})
"""
_DUPLICATES = """
    SELECT later.serial FROM replaced
    JOIN entry AS earlier USING (serial) JOIN entry AS later ON later.serial = successor
    WHERE successor BETWEEN ? AND ? AND earlier.file = later.file
        AND earlier.heading != '' AND later.heading != ''
"""


class Catalogue:
    """A temporary database of all the input's records, with an index of their ids and names."""

    def __init__(self, job: Job) -> None:
        self._base = job.base
        self._indexes = [Index(path) for path in job.indexes]
        self._database = scratch_database(_SCHEMA)
        self._input = NameSearch(self._database, in_input=True)
        self._kanto = [
            NameSearch(database, in_input=False, is_outdated=self._has_record)
            for index in self._indexes
            if index.about["whole"] == KANTO
            for database in index.key_databases
        ]
        self._withheld = WithheldNames(self._database, job.base, job.public)
        self.heading_ids = HeadingIds()
        self.candidates = lru_cache(maxsize=4096)(self._candidates)
        self._records_from = lru_cache(maxsize=2)(self._load)

    def close(self) -> None:
        self._database.close()
        for index in self._indexes:
            index.database.close()

    def add(self, scan: Scan) -> None:
        """Store a batch from the first pass."""
        if not scan.entries:
            return
        batch = scan.first_serial, scan.entries[-1].serial, scan.spooled, scan.references
        self._database.execute("INSERT INTO batch VALUES (?, ?, ?, ?)", batch)
        self._database.executemany("INSERT INTO entry VALUES (?,?,?,?,?,?,?,?,?)", scan.entries)
        self._database.executemany("INSERT INTO name VALUES (?, ?, ?, ?)", scan.names)
        self._withheld.add(scan.withheld)
        self.heading_ids.add(*scan.heading_ids)
        self._database.executemany("INSERT INTO redirect VALUES (?, ?, ?)", scan.redirects)
        self._database.executemany("INSERT INTO renamed VALUES (?, ?)", scan.renamed)

    def finish(self) -> list[str]:
        """Keep only the last record of each id. Return notes on unclear deletions."""
        notes = list(self._identify_deletions())
        self._database.executescript(_FIND_REPLACED)
        keep_old_headings(self._database)
        self._database.execute(_DROP_OUTDATED_REDIRECTS)
        follow_redirects(self._database)
        self._withheld.finish()
        return notes

    def _identify_deletions(self) -> Iterator[str]:
        """An OAI-PMH deletion has no record, so it takes the iri of the one it deletes."""
        execute = self._database.execute
        bare = "FROM entry WHERE deleted AND iri = '' AND oai_id != ''"
        if not execute(f"SELECT 1 {bare}").fetchone():
            return
        execute("CREATE INDEX entry_by_oai_id ON entry (oai_id)")
        execute("CREATE INDEX entry_by_number ON entry (number)")
        execute(f"CREATE TABLE deletion AS SELECT serial, source, oai_id, number {bare}")
        earlier = "SELECT DISTINCT iri FROM entry WHERE serial < ? AND iri != '' AND "
        for serial, source, oai_id, number in execute("SELECT * FROM deletion"):
            found = execute(earlier + "oai_id = ?", (serial, oai_id)).fetchall()
            found = (
                found
                or execute(earlier + "number = ? AND +oai_id = ''", (serial, number)).fetchall()
            )
            if len(found) == 1:
                execute("UPDATE entry SET iri = ? WHERE serial = ?", (found[0][0], serial))
            elif found:
                yield f"{source}: deleted nothing, since {len(found)} records have the id {number}"

    def tasks(self) -> Iterator[ConversionTask]:
        """The batches for the second pass, in input order."""
        execute = self._database.execute
        for first, last, spooled, refs in execute("SELECT * FROM batch ORDER BY first"):
            replaced = execute(
                "SELECT serial FROM replaced WHERE serial BETWEEN ? AND ?", (first, last)
            )
            names = [Name(text, uris, Kind(kind)) for text, uris, kind in marshal.loads(refs)]
            (file,) = execute("SELECT file FROM entry WHERE serial = ?", (last,)).fetchone()
            candidates = {name: found for name in names if (found := self.candidates(name))}
            yield ConversionTask(
                spooled,
                {serial for (serial,) in replaced},
                {serial for (serial,) in execute(_DUPLICATES, (first, last))},
                candidates,
                self._withheld.among(names, self.candidates),
                self.heading_ids.source(file),
                self._renamed_among(candidates),
                headings_kept(self._database, first, last),
            )

    def _renamed_among(self, candidates: Candidates) -> dict[str, Renaming]:
        if not self._database.execute("SELECT 1 FROM renamed").fetchone():
            return {}
        query = """SELECT iri, headings FROM entry JOIN renamed USING (serial)
            WHERE iri = ? AND serial NOT IN (SELECT serial FROM replaced)"""
        iris = {agent.iri for agents in candidates.values() for agent in agents}
        rows = (row for iri in iris for row in self._database.execute(query, (iri,)))
        return {iri: pickle.loads(headings) for iri, headings in rows}

    def _candidates(self, name: Name) -> list[Candidate]:
        """The agents that a name's $0 leads to or, failing that, those that its text may mean."""
        if found := [agent for uri in usable_uris(name.uris) for agent in self._with_id(uri)]:
            return found
        searches = [self._input, *self._kanto]
        found = [agent for search in searches for agent in search.by_text(name)]
        # A variant may be that of the record's own agent, and then it is no match.
        if all(agent.tier != BY_HEADING for agent in found):
            found += [agent for search in searches for agent in search.by_undated_heading(name)]
        return found

    def _with_id(self, written: str) -> list[Candidate]:
        """The agent that has an id now. A chain of cancelled ids may run through KANTO too."""
        iri = stated = iri_of_number(written, self._base) or written
        seen = set()
        while not (found := self._input.by_id(iri)):
            if iri in seen:
                return []
            seen.add(iri)
            if (successor := chain_end(self._database, iri)) == iri:
                found = [agent for search in self._kanto for agent in search.by_id(iri)][:1]
                successor = found[0].iri if found else iri
            if successor == iri:
                break
            iri = successor
        cancelled = written if iri != stated else ""
        if cancelled and not found and not iri.startswith(self._base):
            found = [Candidate(BY_ID, iri, "", NO_AGENT, in_input=False)]
        current = (agent for agent in found if agent.in_input or not self._has_record(iri))
        return [agent._replace(cancelled_id=cancelled) for agent in current]

    def _has_record(self, iri: str) -> bool:
        """The input's record of an agent, or its deletion, is newer than what KANTO says."""
        return bool(self._database.execute("SELECT 1 FROM entry WHERE iri = ?", (iri,)).fetchone())

    def record(self, iri: str) -> Record | None:
        """The current record of an entity."""
        query = """SELECT max(first) FROM batch
            WHERE first <= (SELECT max(serial) FROM entry WHERE iri = ?)"""
        (first,) = self._database.execute(query, (iri,)).fetchone()
        return None if first is None else self._records_from(first)(iri)

    def _load(self, first: int) -> Callable[[str], Record]:
        query = "SELECT spooled FROM batch WHERE first = ?"
        (spooled,) = self._database.execute(query, (first,)).fetchone()
        return record_finder(spooled)
