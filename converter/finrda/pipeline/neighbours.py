"""Look up in the finished catalogue what a batch needs to know of the other records."""

import pickle
import sqlite3
from collections.abc import Callable
from functools import lru_cache

from msgspec import msgpack
from msgspec.structs import replace

from finrda.core.job import Job
from finrda.fixing.renaming import Renaming
from finrda.fixing.system_numbers import made_numbers
from finrda.fixing.taken_headings import headings_kept
from finrda.linking.linker import Candidates
from finrda.linking.name_search import NameSearch
from finrda.linking.names import Candidate
from finrda.linking.terms import usable_uris
from finrda.matching.identifiers import standard_id
from finrda.pipeline.spool import record_finder
from finrda.pipeline.tables import NO_AGENT, SERIAL_BITS
from finrda.pipeline.tasks import Neighbours
from finrda.pipeline.withheld import WithheldNames
from finrda.system.parts import get
from finrda.system.scratch import open_finished
from finrda.vocabularies.index import VocabularyIndex
from finrda.vocabularies.name_keys import BY_HEADING, BY_ID
from finrda.vocabularies.redirects import chain_end
from finrda.vocabularies.schemes import KANTO
from finrda_mappings.model.identity import asteri_id, iri_of_number
from finrda_mappings.model.lookups import Name
from finrda_mappings.model.record import Record

_DUPLICATES = """
    SELECT later.serial FROM replaced
    JOIN entry AS earlier USING (serial) JOIN entry AS later ON later.serial = successor
    WHERE successor BETWEEN ? AND ? AND earlier.file = later.file
        AND earlier.heading != '' AND later.heading != ''
"""


class NeighbourSearch:
    """Reads a finished catalogue, in a worker or in the main process."""

    def __init__(self, database: sqlite3.Connection, job: Job) -> None:
        self._base = job.base
        self._database = database
        self._indexes = [VocabularyIndex(path) for path in job.indexes]
        self._input = NameSearch(database, in_input=True)
        # A store's agents count as earlier records of the input, so they come before KANTO's.
        self._stores = [open_finished(job.store_index)] if job.store_index else []
        self._stored = [NameSearch(names, True, self._has_record) for names in self._stores]
        self._kanto = [
            NameSearch(keys, in_input=False, is_outdated=self._has_record)
            for index in self._indexes
            if index.about["whole"] == KANTO
            for keys in index.key_databases
        ]
        self._withheld = WithheldNames(database, job.base, job.public)
        self.candidates = lru_cache(maxsize=4096)(self._candidates)
        self.record = lru_cache(maxsize=16)(self._record)  # many findings may need one huge record
        self._records_in = lru_cache(maxsize=2)(self._load)

    def close(self) -> None:
        """Close the catalogue and the indexes."""
        for database in (self._database, *self._stores, *(i.database for i in self._indexes)):
            database.close()

    def of_batch(self, number: int) -> Neighbours:
        """Look up the records that replace a batch's own, and those that its names may mean."""
        execute = self._database.execute
        serials = number << SERIAL_BITS, ((number + 1) << SERIAL_BITS) - 1
        replaced = execute("SELECT serial FROM replaced WHERE serial BETWEEN ? AND ?", serials)
        (refs,) = execute("SELECT refs FROM batch WHERE number = ?", (number,)).fetchone()
        names = msgpack.decode(refs, type=list[Name])
        candidates = {name: found for name in names if (found := self.candidates(name))}
        return Neighbours(
            {serial for (serial,) in replaced},
            {serial for (serial,) in execute(_DUPLICATES, serials)},
            candidates,
            self._withheld.among(names, self.candidates),
            self._renamed_among(candidates),
            headings_kept(self._database, *serials),
            made_numbers(self._database, *serials),
        )

    def _record(self, iri: str) -> Record | None:
        """Return the current record of an entity."""
        batch = self.batch_of(iri)
        return None if batch is None else self._records_in(batch)(iri)

    def batch_of(self, iri: str) -> int | None:
        """Return the number of the batch that has an entity's current record."""
        query = f"SELECT max(serial) >> {SERIAL_BITS} FROM entry WHERE iri = ?"
        batch: int | None = self._database.execute(query, (iri,)).fetchone()[0]
        return batch

    def _load(self, number: int) -> Callable[[str], Record]:
        query = "SELECT spooled FROM batch WHERE number = ?"
        (spooled,) = self._database.execute(query, (number,)).fetchone()
        return record_finder(get(pickle.loads(spooled)))

    def _renamed_among(self, candidates: Candidates) -> dict[str, Renaming]:
        if not self._database.execute("SELECT 1 FROM renamed").fetchone():
            return {}
        query = """SELECT iri, headings FROM entry JOIN renamed USING (serial)
            WHERE iri = ? AND serial NOT IN (SELECT serial FROM replaced)"""
        iris = {agent.iri for agents in candidates.values() for agent in agents}
        rows = (row for iri in iris for row in self._database.execute(query, (iri,)))
        return {iri: pickle.loads(headings) for iri, headings in rows}

    def _candidates(self, name: Name) -> list[Candidate]:
        """The agents of a name's $0 and, unless it is their heading, those of its text."""
        stated = self._with_ids(name) if name.uris else []
        if stated and all(agent.heading in ("", name.text) for agent in stated):
            return stated
        searches = [self._input, *self._stored, *self._kanto]
        found = [agent for search in searches for agent in search.by_text(name)]
        if stated:
            for number, agent in enumerate(stated):
                forms = (key for search in searches for key in search.forms(agent.iri, name.text))
                stated[number] = replace(agent, forms=tuple(forms))
            # A person's identities and a body's successive names may share an ISNI.
            if all(map(standard_id, usable_uris(name.uris))):
                stated = _best_named(stated, found)
            return stated + found
        # A variant may be that of the record's own agent, and then it is no match.
        if all(agent.tier != BY_HEADING for agent in found):
            found += [agent for search in searches for agent in search.by_undated_heading(name)]
        return found or [agent for search in searches for agent in search.of_other_kind(name)]

    def _with_ids(self, name: Name) -> list[Candidate]:
        """An ISNI or an ORCID counts only if the name has no id of a catalogue."""
        uris = usable_uris(name.uris)
        found = [agent for uri in uris if not standard_id(uri) for agent in self._with_id(uri)]
        if found or any(map(asteri_id, uris)):
            return found
        return [agent for uri in uris if standard_id(uri) for agent in self._with_id(uri)]

    def _with_id(self, written: str) -> list[Candidate]:
        """The agent that has an id now. A chain of cancelled ids may run through KANTO too."""
        iri = stated = standard_id(written) or iri_of_number(written, self._base) or written
        seen = set()
        while not (found := self._input.by_id(iri) or self._stored_with_id(iri)):
            if iri in seen:
                return []
            seen.add(iri)
            ends = (chain_end(database, iri) for database in (self._database, *self._stores))
            if (successor := next((end for end in ends if end != iri), iri)) == iri:
                found = [agent for search in self._kanto for agent in search.by_id(iri)]
                successor = found[0].iri if found and not standard_id(iri) else iri
            if successor == iri:
                break
            iri = successor
        cancelled = written if iri != stated else ""
        if cancelled and not found and not iri.startswith(self._base):
            found = [Candidate(BY_ID, iri, "", NO_AGENT, in_input=False)]
        current = (agent for agent in found if agent.in_input or not self._has_record(iri))
        return [replace(agent, cancelled_id=cancelled) for agent in current]

    def _stored_with_id(self, iri: str) -> list[Candidate]:
        found = (agent for search in self._stored for agent in search.by_id(iri))
        return [agent for agent in found if not self._has_record(agent.iri)]

    def _has_record(self, iri: str) -> bool:
        """The input's record of an agent, or its deletion, is newer than what KANTO says."""
        return bool(self._database.execute("SELECT 1 FROM entry WHERE iri = ?", (iri,)).fetchone())


def _best_named(agents: list[Candidate], by_text: list[Candidate]) -> list[Candidate]:
    """Return the one of the agents that the name's text matches best, or else all of them."""
    for match in sorted(by_text, key=lambda agent: agent.tier):
        if named := [agent for agent in agents if agent.iri == match.iri]:
            return named
    return agents
