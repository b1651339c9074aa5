"""Link a name to its agent: by its $0, else by a heading or a variant."""

from collections.abc import Sequence

from msgspec import Struct

from finrda.linking.terms import Resolution, link_with_label, usable_uris
from finrda.matching.identifiers import standard_id
from finrda.matching.lifespans import Lifespan, lifespan
from finrda.vocabularies.name_keys import BY_HEADING, BY_ID, BY_UNDATED_HEADING
from finrda_mappings.agents.identifiers import iri_in
from finrda_mappings.model.identity import asteri_id, iri_of_number, split_control_number
from finrda_mappings.model.lookups import Link, Name
from finrda_mappings.model.marks import marks_in
from finrda_mappings.model.terms import is_well_formed, named_node, text


class Candidate(Struct, frozen=True, gc=False):
    """An agent that a name may refer to. A lower tier is a better match."""

    tier: int
    iri: str
    heading: str  # empty if only the id is known
    kind: int
    in_input: bool
    cancelled_id: str = ""  # the $0 that led here, if the agent has another id now
    dates: str = ""  # as `joined_dates` writes them
    forms: tuple[str, ...] = ()  # the keys of its names that begin like the name beside a $0

    @property
    def lifespan(self) -> Lifespan:
        """The years in which the agent may have existed."""
        return lifespan(self.kind, self.heading, self.dates)


def resolve_name(name: Name, candidates: Sequence[Candidate], agent: str, base: str) -> Resolution:
    """Link a name to its best candidate, or leave it as text if there are none or several.

    `agent` is the IRI of the agent whose record has the name. Only its own id in $0 links an agent
    to itself.
    """
    best = best_candidates(name, candidates, agent)
    if stated := stated_iri(name, best, base):
        return link_with_label(stated, text(name.text))
    if len(best) == 1 and best[0].tier < BY_UNDATED_HEADING:
        return link_to(name, best[0])
    return Resolution(Link(text(name.text)))


def stated_iri(name: Name, best: Sequence[Candidate], base: str) -> str:
    """Return the IRI that the name's $0 gives, unless it leads to one known agent."""
    if not name.uris or (len(best) == 1 and best[0].tier == BY_ID):
        return ""
    uris = usable_uris(name.uris)
    stated = [iri_of_number(uri, base) for uri in uris if asteri_id(uri)]
    stated += filter(is_well_formed, uris)
    if not best:  # an ISNI that no known agent has still tells who is meant
        stated += (iri_in(*parts) for uri in uris if (parts := _standard_number(uri)))
    return next(filter(None, stated), "")


def _standard_number(uri: str) -> tuple[str, str] | None:
    return split_control_number(uri) if standard_id(uri) else None


def best_candidates(name: Name, candidates: Sequence[Candidate], agent: str) -> list[Candidate]:
    """Return the candidates that match equally well, each once."""
    others = [c for c in candidates if c.iri != agent or _is_own_id(name, c)]
    if len(others) < 2:
        return others
    marks = marks_in(name.text)

    def rank(candidate: Candidate) -> tuple[int, bool, bool]:
        has_other_marks = candidate.tier == BY_HEADING and marks_in(candidate.heading) != marks
        return candidate.tier, not candidate.in_input, has_other_marks

    first = min(map(rank, others))
    return list({c.iri: c for c in others if rank(c) == first}.values())


def _is_own_id(name: Name, own: Candidate) -> bool:
    """An ISNI is not enough, since the agent's other identity may have the same."""
    return own.tier == BY_ID and not own.cancelled_id and not all(map(standard_id, name.uris))


def link_to(name: Name, match: Candidate) -> Resolution:
    """Link to an agent, and label it if the run does not describe it."""
    if not match.in_input:
        return link_with_label(match.iri, text(match.heading or name.text))
    return Resolution(Link(named_node(match.iri), in_input=match.kind == name.kind))
