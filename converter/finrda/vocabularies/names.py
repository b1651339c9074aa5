"""Linking a name to its agent: by its $0, else by a heading or a variant."""

import sqlite3
from collections.abc import Sequence
from typing import NamedTuple

from finrda.vocabularies.name_keys import BY_ID, BY_LOOSE_HEADING, LOOSELY
from finrda.vocabularies.terms import Problem, Resolution, listed, usable_uris
from finrda_mappings.model.headings import Kind, loose_key, match_key
from finrda_mappings.model.identity import asteri_id, iri_of_number
from finrda_mappings.model.lookups import Link, Name
from finrda_mappings.model.namespaces import RDFS
from finrda_mappings.model.terms import is_well_formed, named_node, text

_MOST_ROWS = 200


class Candidate(NamedTuple):
    tier: int
    iri: str
    heading: str
    kind: int
    in_input: bool


def iris_in(name: Name, base: str, problems: list[Problem]) -> list[str]:
    """The IRIs that a name's $0 values stand for."""
    return [iri_of_number(uri, base) or uri for uri in usable_uris(name.uris, problems)]


def candidates_in(
    database: sqlite3.Connection, name: Name, base: str, in_input: bool
) -> list[Candidate]:
    """Search a database's `agent_name` view, in which an agent's ids are keys too."""
    query = f"""SELECT tier, address, heading, kind, qualifier FROM agent_name
        WHERE key = ? ORDER BY tier, address LIMIT {_MOST_ROWS}"""
    found = [
        Candidate(BY_ID, iri, heading, kind, in_input)
        for key in iris_in(name, base, [])
        for tier, iri, heading, kind, _ in database.execute(query, (key,))
        if tier == BY_ID
    ]
    exact = match_key(name.text)
    loose, own_qualifier = loose_key(name.text) if name.kind is Kind.BODY else (exact, "")
    for key in [] if found else dict.fromkeys((exact, loose)):
        for tier, iri, heading, kind, qualifier in database.execute(query, (key,)):
            if tier == BY_ID or kind != name.kind:
                continue
            if key != exact and tier < BY_LOOSE_HEADING:
                tier += LOOSELY
            # `Adastra (kuoro)` is not `Adastra (yhtye)`.
            if tier < BY_LOOSE_HEADING or len({own_qualifier, qualifier} - {""}) < 2:
                found.append(Candidate(tier, iri, heading, kind, in_input))
    return found


def resolve_name(name: Name, candidates: Sequence[Candidate], own: str, base: str) -> Resolution:
    """Choose among the candidates. An agent's own variants never make it its own relation."""
    problems: list[Problem] = []
    uris = usable_uris(name.uris, problems)
    if name.uris and not any(name.uris):
        problems.append(Problem("L-no-uri", name.text))
    others = [c for c in candidates if c.iri != own or c.tier == BY_ID]
    first = min(((c.tier, not c.in_input) for c in others), default=None)
    best = {c.iri: c for c in others if (c.tier, not c.in_input) == first}
    stated = [iri_of_number(uri, base) for uri in uris if asteri_id(uri)]
    stated += filter(is_well_formed, uris)
    if stated and not (len(best) == 1 and first and first[0] == BY_ID):
        return _outside(stated[0], name.text, problems)
    if len(best) == 1:
        (match,) = best.values()
        if not match.in_input:
            return _outside(match.iri, match.heading, problems)
        link = Link(named_node(match.iri), in_input=match.kind == name.kind)
        return Resolution(link, tuple(problems))
    if best:
        headings = [f"{c.heading} {c.iri}" for c in best.values()]
        problems.append(Problem("L-ambiguous", name.text, listed(headings)))
    return Resolution(Link(text(name.text)), tuple(problems))


def _outside(iri: str, label: str, problems: list[Problem]) -> Resolution:
    """An agent without a record in this run would otherwise have no name in the output."""
    agent = named_node(iri)
    return Resolution(Link(agent), tuple(problems), ((agent, RDFS.label, text(label)),))
