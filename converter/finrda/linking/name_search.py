"""Find the agents that a name may mean, in the input's or KANTO's table of names."""

import sqlite3
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache

from msgspec.structs import replace

from finrda.linking.names import Candidate
from finrda.linking.terms import MAX_CANDIDATES
from finrda.vocabularies.name_keys import (
    BY_HEADING,
    BY_ID,
    BY_LOOSE_HEADING,
    BY_LOOSE_VARIANT,
    BY_UNDATED_HEADING,
    BY_VARIANT,
    LOOSELY,
    name_keys,
    stem_of,
    without_dates,
)
from finrda_mappings.agents.heading_dates import has_dates
from finrda_mappings.model.lookups import Name
from finrda_mappings.model.marks import plain_marks

_KEPT = MAX_CANDIDATES + 2  # one may be the record's own agent, and one shows that there are more
_ANY_QUALIFIER = None

Groups = dict[Hashable, dict[str, Candidate]]  # the first few agents of each group, by IRI


class NameSearch:
    """Searches a database's `agent_name` view, leaving out the agents that `is_outdated` names.

    The rows of a key are read once and cut down to a few of each sort, so a name that thousands
    of agents share costs no more to look up again than any other.
    """

    def __init__(
        self,
        database: sqlite3.Connection,
        in_input: bool,
        is_outdated: Callable[[str], bool] = lambda iri: False,
    ) -> None:
        self._database = database
        self._in_input = in_input
        self._is_outdated = is_outdated
        self._with_key = lru_cache(maxsize=2048)(self._read_key)
        self._with_stem = lru_cache(maxsize=2048)(self._read_stem)

    def by_id(self, iri: str) -> list[Candidate]:
        """Return the agents that have this id, even outdated ones."""
        query = f"""SELECT address, heading, kind FROM agent_name
            WHERE key = ? AND tier = {BY_ID} LIMIT {_KEPT}"""
        rows = sorted(self._database.execute(query, (iri,)))
        return [Candidate(BY_ID, found, title, kind, self._in_input) for found, title, kind in rows]

    def by_text(self, name: Name) -> Iterator[Candidate]:
        """Yield the agents that have the name as a heading or a variant, exactly or loosely."""
        exact, loose, qualifier = name_keys(name.text, name.kind)
        # `Adastra (kuoro)` is not `Adastra (yhtye)`.
        fitting = (qualifier, "") if qualifier else (_ANY_QUALIFIER,)
        for key in filter(None, dict.fromkeys((exact, loose))):  # a variant may be empty
            groups = self._with_key(key)
            for stored in range(BY_HEADING, BY_LOOSE_VARIANT + 1) if groups else ():
                tier = stored + LOOSELY if key != exact and stored <= BY_VARIANT else stored
                for wanted in fitting if tier >= BY_LOOSE_HEADING else (_ANY_QUALIFIER,):
                    for candidate in groups.get((name.kind, stored, wanted), {}).values():
                        yield replace(candidate, tier=tier)

    def by_undated_heading(self, name: Name) -> list[Candidate]:
        """Return the agents whose heading is the name, if the dates of both are left out."""
        key = name_keys(name.text, name.kind)[0]
        groups = self._with_stem(stem_of(key))
        found = groups.get((name.kind, without_dates(key)), {}).values() if groups else ()
        return [agent for agent in found if has_dates(key) or has_dates(agent.heading)]

    def _read_key(self, key: str) -> Groups:
        query = """SELECT tier, address, heading, kind, qualifier FROM agent_name
            WHERE key = ? ORDER BY address"""
        groups: Groups = defaultdict(dict)
        for tier, iri, heading, kind, qualifier in self._database.execute(query, (key,)):
            candidate = Candidate(tier, iri, heading, kind, self._in_input)
            self._add(candidate, groups[kind, tier, plain_marks(qualifier)])
            self._add(candidate, groups[kind, tier, _ANY_QUALIFIER])
        return groups

    def _read_stem(self, stem: str) -> Groups:
        query = f"""SELECT key, address, heading, kind FROM agent_name
            WHERE key BETWEEN ? AND ? AND tier = {BY_HEADING}"""
        groups: Groups = defaultdict(dict)
        # The space, comma and full stop that may follow a stem all sort before a slash.
        for key, iri, heading, kind in self._database.execute(query, (stem, stem + "/")):
            if stem_of(key) == stem:
                candidate = Candidate(BY_UNDATED_HEADING, iri, heading, kind, self._in_input)
                self._add(candidate, groups[kind, without_dates(key)])
        return groups

    def _add(self, candidate: Candidate, group: dict[str, Candidate]) -> None:
        if len(group) < _KEPT and not self._is_outdated(candidate.iri):
            group[candidate.iri] = candidate
