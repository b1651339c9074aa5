"""Find the agents that a name may mean, in the input's or KANTO's table of names."""

import re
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
    BY_OTHER_KIND,
    BY_UNDATED_HEADING,
    BY_VARIANT,
    LOOSELY,
    company_forms,
    name_keys,
    stem_of,
    without_dates,
)
from finrda_mappings.agents.heading_dates import has_dates
from finrda_mappings.model.headings import BODY, LEADING_FORMS, PERSON, loose_key, match_key
from finrda_mappings.model.lookups import Name
from finrda_mappings.model.marks import plain_marks

_KEPT = MAX_CANDIDATES + 2  # one may be the record's own agent, and one shows that there are more
_ANY_QUALIFIER = None

Groups = dict[Hashable, dict[str, Candidate]]  # the first few agents of each group, by IRI


class NameSearch:
    """Searches a database's `agent_name` view, leaving out the agents that `is_outdated` names.

    The rows of a key are read once and cut down to a few of each sort, so a name that thousands
    of agents share costs no more to look up again than any other. The agents' dates are in
    `agent_dates`, which older indexes of KANTO lack.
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
        query = "SELECT 1 FROM sqlite_master WHERE name = 'agent_dates'"
        self._has_dates = bool(database.execute(query).fetchone())
        self._with_key = lru_cache(maxsize=2048)(self._read_key)
        self._with_stem = lru_cache(maxsize=2048)(self._read_stem)

    def by_id(self, iri: str) -> list[Candidate]:
        """Return the agents that have this id, even outdated ones."""
        query = f"""SELECT address, heading, kind FROM agent_name
            WHERE key = ? AND tier = {BY_ID} LIMIT {_KEPT}"""
        return [self._agent(BY_ID, *row) for row in sorted(self._database.execute(query, (iri,)))]

    def forms(self, iri: str, name: str) -> list[str]:
        """Return the keys of an agent's names that begin with the same word as this name."""
        return self._keys_from(iri, re.split("[ ,.]", match_key(name))[0])

    def _keys_from(self, iri: str, start: str) -> list[str]:
        query = f"""SELECT key FROM agent_name
            WHERE key BETWEEN ? AND ? AND +address = ? AND tier != {BY_ID}"""
        return [key for (key,) in self._database.execute(query, (start, start + "/", iri))]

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
                        if tier < BY_LOOSE_HEADING or self._has_company_form(name, candidate):
                            yield replace(candidate, tier=tier)

    def _has_company_form(self, name: Name, agent: Candidate) -> bool:
        """`Bosch GmbH` is not `Bosch Oy`. A name without a form may be either."""
        if not (ours := company_forms(name.text)):
            return True
        loose = loose_key(name.text)[0]
        starts = [loose, *(f"{form} {loose}" for form in LEADING_FORMS)]
        keys = [key for start in starts for key in self._keys_from(agent.iri, start)]
        alike = [key for key in keys if loose_key(key)[0] == loose]
        theirs = {form for each in (agent.heading, *alike) for form in company_forms(each)}
        return not theirs or not ours.isdisjoint(theirs)

    def of_other_kind(self, name: Name) -> list[Candidate]:
        """Return the bodies whose heading is a person's name, or the other way round."""
        groups = self._with_key(match_key(name.text))
        kind = {PERSON: BODY, BODY: PERSON}.get(name.kind)
        found = groups.get((kind, BY_HEADING, _ANY_QUALIFIER), {}).values() if groups else ()
        return [replace(agent, tier=BY_OTHER_KIND) for agent in found]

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
            for wanted in (plain_marks(qualifier), _ANY_QUALIFIER):
                self._add(groups[kind, tier, wanted], tier, iri, heading, kind)
        return groups

    def _read_stem(self, stem: str) -> Groups:
        query = f"""SELECT key, address, heading, kind FROM agent_name
            WHERE key BETWEEN ? AND ? AND tier = {BY_HEADING}"""
        groups: Groups = defaultdict(dict)
        # The space, comma and full stop that may follow a stem all sort before a slash.
        for key, iri, heading, kind in self._database.execute(query, (stem, stem + "/")):
            if stem_of(key) == stem:
                self._add(groups[kind, without_dates(key)], BY_UNDATED_HEADING, iri, heading, kind)
        return groups

    def _add(
        self, group: dict[str, Candidate], tier: int, iri: str, heading: str, kind: int
    ) -> None:
        if len(group) < _KEPT and not self._is_outdated(iri):
            group[iri] = self._agent(tier, iri, heading, kind)

    def _agent(self, tier: int, iri: str, heading: str, kind: int) -> Candidate:
        query = "SELECT dates FROM agent_dates WHERE address = ?"
        row = self._database.execute(query, (iri,)).fetchone() if self._has_dates else None
        return Candidate(tier, iri, heading, kind, self._in_input, dates=row[0] if row else "")
