"""Find the agents that share an identifier, and those that are likely to have two records."""

import marshal
import re
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Container, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from finrda.core.findings import Fault
from finrda.matching.duplicates import is_likely_duplicate
from finrda.matching.facts import FIELDS, AgentFacts
from finrda.matching.identifiers import identifiers_differ, parse_identifier
from finrda.rules.catalogue.outlines import FACTS, LARGEST_BLOCK, LIKELY_DUPLICATE, SHARED_ID
from finrda_mappings.agents.identifiers import iri_in
from finrda_mappings.agents.names import ACCESS_POINT
from finrda_mappings.codes.relation_domains import ALLOWED
from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import value_of

AgentRow = tuple[int, str, str, bytes]  # an outline's rowid, iri, heading and pickled source

_BUSINESS_ID_LENGTH = 8
_LONGEST_CHAIN = 100  # of the identities or the successive names that are followed from an agent
_HOLDERS = f"SELECT iri FROM holder WHERE number = ? ORDER BY rowid LIMIT {LARGEST_BLOCK}"
# Namesakes who were born years apart are many, and the matcher would only turn them down.
_IN_SAME_BLOCK = """
    SELECT other.iri FROM block AS this JOIN block AS other USING (key)
    WHERE this.iri = ? AND other.iri != this.iri AND (this.is_heading OR other.is_heading)
        AND coalesce(abs(this.year - other.year), 0) <= 4
    GROUP BY other.iri ORDER BY min(other.rowid)
"""
# The relations between a person's identities, and between the names and the parts of a body.
_SAME_HOLDER = {
    RDAA.relatedPersonOfPerson,
    RDAA.alternateIdentityOfPerson,
    RDAA.realIdentityOfPerson,
    *(relation for source, relation, target in ALLOWED if source == target == AgentKind.BODY),
} - {RDAA.corporateBodyMemberOfCorporateBody, RDAA.corporateBodyMemberOfCorporateBodyOf}


class _Outline(NamedTuple):
    facts: AgentFacts
    related: set[str]  # IRIs, and the names that could not be linked
    same_holder: list[str]  # those of them that may rightly have the agent's identifiers


class DuplicateAgents:
    """Compares agents with the few others that have one of their numbers or blocking keys."""

    def __init__(
        self,
        outlines: sqlite3.Connection,
        rules: Container[str],
        record_of: Callable[[str], Record | None],
    ) -> None:
        self._execute = outlines.execute
        self._rules = rules
        self._record_of = record_of
        self._outline = lru_cache(maxsize=1024)(self._load)
        self._chain = lru_cache(maxsize=1024)(self._follow)
        self._is_part = lru_cache(maxsize=1024)(self._is_unit_or_meeting)

    def faults(self, rows: range) -> Iterator[tuple[AgentRow, Fault]]:
        """Yield the faults of the agents in these rows. Each names the first other agent."""
        for agent in self._agents(rows, "holder") if SHARED_ID in self._rules else ():
            for number, others in self._sharing(agent[1]).items():
                yield agent, self._shared_id(agent[1], number, others[0])
        for agent in self._agents(rows, "block") if LIKELY_DUPLICATE in self._rules else ():
            for (other,) in self._execute(_IN_SAME_BLOCK, (agent[1],)).fetchall():
                if self._is_duplicate(*sorted((agent[1], other))):
                    yield agent, Fault(LIKELY_DUPLICATE, "1XX", self._outline(other).facts.heading)
                    break

    def _agents(self, rows: range, table: str) -> list[AgentRow]:
        query = f"""SELECT rowid, iri, heading, source FROM agent WHERE rowid >= ? AND rowid < ?
            AND EXISTS (SELECT 1 FROM {table} WHERE iri = agent.iri)"""
        return self._execute(query, (rows.start, rows.stop)).fetchall()

    def _sharing(self, iri: str) -> dict[str, list[str]]:
        """Return, by number, the agents that have it too and that nothing joins to this one."""
        found = {}
        for (number,) in self._execute("SELECT number FROM holder WHERE iri = ?", (iri,)):
            holders = [holder for (holder,) in self._execute(_HOLDERS, (number,))]
            others = self._strangers(iri, holders) if _is_valid(number) else []
            if others and len(number) == _BUSINESS_ID_LENGTH:
                others = [o for o in others if not self._is_part(iri) and not self._is_part(o)]
            if others:
                found[number] = others
        return found

    def _strangers(self, iri: str, others: list[str]) -> list[str]:
        """Leave out the agent's other identities, names and parts, however long the chain."""
        known, this = set(self._chain(iri)), self._outline(iri)
        while joined := [other for other in others if not known.isdisjoint(self._chain(other))]:
            known.update(*map(self._chain, joined))
            others = [other for other in others if other not in joined]
        # A person and the person's firm or band may have one number.
        return [
            other.facts.iri
            for other in map(self._outline, others)
            if other.facts.kind == this.facts.kind or not _are_related(this, other)
        ]

    def _is_unit_or_meeting(self, iri: str) -> bool:
        """Such a body has no business id of its own, and may be given that of another."""
        record = self._record_of(iri)
        heading = record.heading if record else None
        return bool(
            heading and (heading.tag == "111" or (heading.tag == "110" and heading.all("b")))
        )

    def _shared_id(self, iri: str, number: str, other: str) -> Fault:
        record = self._record_of(iri)
        written = (
            (field, value)
            for field in (record["024"] if record else ())
            for value in field.all("a")
            if number in re.sub("[ -]", "", value).upper()
        )
        field, value = next(written, (record.heading if record else None, number))
        return Fault(SHARED_ID, "024", f"{value}; {self._outline(other).facts.heading}", field)

    def _is_duplicate(self, iri: str, other: str) -> bool:
        one, two = self._outline(iri), self._outline(other)
        a, b = one.facts, two.facts
        if a.heading == b.heading or _are_related(one, two):
            return False
        # Only the names and years count here: a pseudonym may have its owner's VIAF number.
        if not is_likely_duplicate(*(replace(f, iri="", identifiers=()) for f in (a, b))):
            return False
        return not (
            identifiers_differ(*(list(map(parse_identifier, f.identifiers)) for f in (a, b)))
            or other in self._chain(iri)
            or iri in self._chain(other)
            or (SHARED_ID in self._rules and any(other in o for o in self._sharing(iri).values()))
        )

    def _follow(self, iri: str) -> frozenset[str]:
        """Return the agent, and those that its relations of identity or succession lead to."""
        chain = [iri]
        for each in chain:
            links = self._outline(each).same_holder
            chain += [link for link in links if link not in chain][: _LONGEST_CHAIN - len(chain)]
        return frozenset(chain)

    def _load(self, iri: str) -> _Outline:
        query = "SELECT heading, element, facts FROM agent WHERE iri = ?"
        if not (row := self._execute(query, (iri,)).fetchone()):
            return _Outline(AgentFacts(), set(), [])
        fields: dict[str, list[str]] = defaultdict(list)
        related, same_holder = set(), []
        for place, term in marshal.loads(row[2]):
            element, value = FACTS[place], value_of(term)
            if element in FIELDS:
                fields[FIELDS[element]].append(value)
            else:
                related.add(value)
                same_holder += [value] if element in _SAME_HOLDER else []
        facts = AgentFacts(row[0], AgentKind(ACCESS_POINT.index(row[1])), iri, **fields)
        return _Outline(facts, related, same_holder[:_LONGEST_CHAIN])


def _are_related(one: _Outline, other: _Outline) -> bool:
    pairs = (one, other.facts), (other, one.facts)
    return any(a.related & {b.iri, b.heading} for a, b in pairs)


def _is_valid(number: str) -> bool:
    from stdnum.fi import ytunnus

    is_business_id = len(number) == _BUSINESS_ID_LENGTH
    return bool(ytunnus.is_valid(number) if is_business_id else iri_in("isni", number))
