"""Link a name to its agent: by its $0, else by a heading or a variant."""

import sqlite3
from collections.abc import Sequence
from typing import NamedTuple

from finrda.core.findings import Fault
from finrda.vocabularies.name_keys import BY_ID, BY_LOOSE_HEADING, LOOSELY
from finrda.vocabularies.terms import Resolution, join_candidates, link_with_label, usable_uris
from finrda_mappings.model.headings import Kind, loose_key, match_key
from finrda_mappings.model.identity import asteri_id, iri_of_number
from finrda_mappings.model.lookups import Link, Name
from finrda_mappings.model.terms import is_well_formed, named_node, text

_MAX_ROWS = 200


class Candidate(NamedTuple):
    """An agent that a name may refer to. A lower tier is a better match."""

    tier: int
    iri: str
    heading: str
    kind: int
    in_input: bool


def candidates_in(
    database: sqlite3.Connection, name: Name, base: str, in_input: bool
) -> list[Candidate]:
    """Find a name's candidates in a database's `agent_name` view, by $0 or else by text."""
    query = f"""SELECT tier, address, heading, kind, qualifier FROM agent_name
        WHERE key = ? ORDER BY tier, address LIMIT {_MAX_ROWS}"""
    ids = [iri_of_number(uri, base) or uri for uri in usable_uris(name.uris, [])]
    found = [
        Candidate(BY_ID, iri, heading, kind, in_input)
        for key in ids
        for tier, iri, heading, kind, _ in database.execute(query, (key,))
        if tier == BY_ID
    ]
    exact = match_key(name.text)
    loose, name_qualifier = loose_key(name.text) if name.kind is Kind.BODY else (exact, "")
    for key in [] if found else dict.fromkeys((exact, loose)):
        for tier, iri, heading, kind, qualifier in database.execute(query, (key,)):
            if tier == BY_ID or kind != name.kind:
                continue
            if key != exact and tier < BY_LOOSE_HEADING:
                tier += LOOSELY
            # `Adastra (kuoro)` is not `Adastra (yhtye)`.
            if tier < BY_LOOSE_HEADING or len({name_qualifier, qualifier} - {""}) < 2:
                found.append(Candidate(tier, iri, heading, kind, in_input))
    return found


def resolve_name(name: Name, candidates: Sequence[Candidate], agent: str, base: str) -> Resolution:
    """Link a name to its best candidate, or leave it as text if there are none or several.

    `agent` is the IRI of the agent whose record has the name. Only a $0 links an agent to itself.
    """
    faults: list[Fault] = []
    uris = usable_uris(name.uris, faults)
    if name.uris and not any(name.uris):
        faults.append(Fault("L-no-uri", value=name.text))
    others = [c for c in candidates if c.iri != agent or c.tier == BY_ID]
    first = min(((c.tier, not c.in_input) for c in others), default=None)
    best = {c.iri: c for c in others if (c.tier, not c.in_input) == first}
    stated = [iri_of_number(uri, base) for uri in uris if asteri_id(uri)]
    stated += filter(is_well_formed, uris)
    if stated and not (len(best) == 1 and first and first[0] == BY_ID):
        return link_with_label(stated[0], text(name.text), faults)
    if len(best) == 1:
        (match,) = best.values()
        if not match.in_input:
            return link_with_label(match.iri, text(match.heading), faults)
        link = Link(named_node(match.iri), in_input=match.kind == name.kind)
        return Resolution(link, tuple(faults))
    if best:
        headings = [f"{c.heading} {c.iri}" for c in best.values()]
        faults.append(Fault("L-ambiguous", value=name.text, suggestion=join_candidates(headings)))
    return Resolution(Link(text(name.text)), tuple(faults))
