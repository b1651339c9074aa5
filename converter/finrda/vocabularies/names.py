"""Link a name to its agent: by its $0, else by a heading or a variant."""

from collections.abc import Sequence
from typing import NamedTuple

from finrda.core.findings import Fault
from finrda.vocabularies.marks import marks_in
from finrda.vocabularies.name_keys import BY_HEADING, BY_ID, BY_UNDATED_HEADING
from finrda.vocabularies.terms import Resolution, join_candidates, link_with_label, usable_uris
from finrda_mappings.model.identity import asteri_id, iri_of_number
from finrda_mappings.model.lookups import Link, Name
from finrda_mappings.model.terms import is_well_formed, named_node, text


class Candidate(NamedTuple):
    """An agent that a name may refer to. A lower tier is a better match."""

    tier: int
    iri: str
    heading: str  # empty if only the id is known
    kind: int
    in_input: bool
    cancelled_id: str = ""  # the $0 that led here, if the agent has another id now


def resolve_name(name: Name, candidates: Sequence[Candidate], agent: str, base: str) -> Resolution:
    """Link a name to its best candidate, or leave it as text if there are none or several.

    `agent` is the IRI of the agent whose record has the name. Only its own id in $0 links an agent
    to itself.
    """
    faults: list[Fault] = []
    uris = usable_uris(name.uris, faults)
    if name.uris and not any(name.uris):
        faults.append(Fault("L-no-uri", value=name.text))
    best = _best(name, candidates, agent)
    stated = [iri_of_number(uri, base) for uri in uris if asteri_id(uri)]
    stated += filter(is_well_formed, uris)
    if stated and not (len(best) == 1 and best[0].tier == BY_ID):
        return link_with_label(stated[0], text(name.text), faults)
    listed = join_candidates([f"{c.heading} {c.iri}".strip() for c in best])
    if best and best[0].tier == BY_UNDATED_HEADING:
        faults.append(Fault("L-other-dates", value=name.text, suggestion=listed))
    elif len(best) > 1:
        faults.append(Fault("L-ambiguous", value=name.text, suggestion=listed))
    elif best:
        if best[0].cancelled_id:
            faults.append(Fault("L-cancelled-id", value=best[0].cancelled_id, suggestion=listed))
        return _link_to(name, best[0], faults)
    return Resolution(Link(text(name.text)), tuple(faults))


def resolve_heading(name: Name, candidates: Sequence[Candidate], agent: str) -> Resolution | None:
    """Link a name only if it is the heading of exactly one agent."""
    best = _best(name, candidates, agent)
    return _link_to(name, best[0], []) if [c.tier for c in best] == [BY_HEADING] else None


def _best(name: Name, candidates: Sequence[Candidate], agent: str) -> list[Candidate]:
    """Return the candidates that match equally well, each once."""
    marks = marks_in(name.text)

    def rank(candidate: Candidate) -> tuple[int, bool, bool]:
        has_other_marks = candidate.tier == BY_HEADING and marks_in(candidate.heading) != marks
        return candidate.tier, not candidate.in_input, has_other_marks

    others = [c for c in candidates if c.iri != agent or (c.tier == BY_ID and not c.cancelled_id)]
    first = min(map(rank, others), default=None)
    return list({c.iri: c for c in others if rank(c) == first}.values())


def _link_to(name: Name, match: Candidate, faults: list[Fault]) -> Resolution:
    if not match.in_input:
        return link_with_label(match.iri, text(match.heading or name.text), faults)
    return Resolution(Link(named_node(match.iri), in_input=match.kind == name.kind), tuple(faults))
