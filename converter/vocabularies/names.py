"""Linking a name to its agent: by its $0, else by a heading or a variant."""

import sqlite3
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from finrda.mappings.headings import Kind, loose_key, match_key
from finrda.mappings.identity import address_of_number, asteri_id
from finrda.mappings.lookups import Link, Name
from finrda.mappings.namespaces import RDFS
from finrda.mappings.rdf import iri, is_well_formed, text
from finrda.vocabularies.terms import Problem, Resolution, listed, usable_uris

# An earlier tier of match beats a later one.
BY_ID, BY_HEADING, BY_VARIANT, BY_LOOSE_HEADING, BY_LOOSE_VARIANT = range(5)
_LOOSELY = BY_LOOSE_HEADING - BY_HEADING
_MOST_ROWS = 200

NameRow = tuple[str, int, str]  # key, tier, qualifier


class Candidate(NamedTuple):
    tier: int
    address: str
    heading: str
    kind: int
    in_input: bool


def name_rows(kind: Kind, heading: str, variants: Sequence[str]) -> Iterator[NameRow]:
    """The keys under which an agent can be found."""
    for tier, name in [(BY_HEADING, heading), *((BY_VARIANT, variant) for variant in variants)]:
        key = match_key(name)
        loose, qualifier = loose_key(name) if kind is Kind.BODY else (key, "")
        yield key, tier, qualifier
        if loose != key:
            yield loose, tier + _LOOSELY, qualifier


def addresses_in(name: Name, base: str, problems: list[Problem]) -> list[str]:
    """The IRIs that a name's $0 values stand for."""
    return [address_of_number(uri, base) or uri for uri in usable_uris(name.uris, problems)]


def candidates_in(
    database: sqlite3.Connection, name: Name, base: str, in_input: bool
) -> list[Candidate]:
    """Search a database's `agent_name` view, in which an agent's ids are keys too."""
    query = f"""SELECT tier, address, heading, kind, qualifier FROM agent_name
        WHERE key = ? ORDER BY tier, address LIMIT {_MOST_ROWS}"""
    found = [
        Candidate(BY_ID, address, heading, kind, in_input)
        for key in addresses_in(name, base, [])
        for tier, address, heading, kind, _ in database.execute(query, (key,))
        if tier == BY_ID
    ]
    exact = match_key(name.text)
    loose, own_qualifier = loose_key(name.text) if name.kind is Kind.BODY else (exact, "")
    for key in [] if found else dict.fromkeys((exact, loose)):
        for tier, address, heading, kind, qualifier in database.execute(query, (key,)):
            if tier == BY_ID or kind != name.kind:
                continue
            if key != exact and tier < BY_LOOSE_HEADING:
                tier += _LOOSELY
            # `Adastra (kuoro)` is not `Adastra (yhtye)`.
            if tier < BY_LOOSE_HEADING or len({own_qualifier, qualifier} - {""}) < 2:
                found.append(Candidate(tier, address, heading, kind, in_input))
    return found


def resolve_name(name: Name, candidates: Sequence[Candidate], own: str, base: str) -> Resolution:
    """Choose among the candidates. An agent's own variants never make it its own relation."""
    problems: list[Problem] = []
    uris = usable_uris(name.uris, problems)
    if name.uris and not any(name.uris):
        problems.append(Problem("L-no-uri", name.text))
    others = [c for c in candidates if c.address != own or c.tier == BY_ID]
    first = min(((c.tier, not c.in_input) for c in others), default=None)
    best = {c.address: c for c in others if (c.tier, not c.in_input) == first}
    stated = [address_of_number(uri, base) for uri in uris if asteri_id(uri)]
    stated += filter(is_well_formed, uris)
    if stated and not (len(best) == 1 and first and first[0] == BY_ID):
        return _outside(stated[0], name.text, problems)
    if len(best) == 1:
        (match,) = best.values()
        if not match.in_input:
            return _outside(match.address, match.heading, problems)
        link = Link(iri(match.address), in_input=match.kind == name.kind)
        return Resolution(link, tuple(problems))
    if best:
        headings = [f"{c.heading} {c.address}" for c in best.values()]
        problems.append(Problem("L-ambiguous", name.text, listed(headings)))
    return Resolution(Link(text(name.text)), tuple(problems))


def _outside(address: str, label: str, problems: list[Problem]) -> Resolution:
    """An agent without a record in this run would otherwise have no name in the output."""
    agent = iri(address)
    return Resolution(Link(agent), tuple(problems), ((agent, RDFS.label, text(label)),))
