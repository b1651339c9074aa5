"""Answer the mappings' lookups, and collect the labels and counts that result."""

from collections.abc import Iterable, Mapping, Sequence

from finrda.linking import chronology
from finrda.linking.names import Candidate, best_candidates, link_to, resolve_name
from finrda.linking.stated_names import Verdict, verdict_on
from finrda.linking.terms import Resolution, TermLinker
from finrda.vocabularies.name_keys import BY_HEADING, BY_ID
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.lookups import Link, Name, Scope, Value
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term

Candidates = Mapping[Name, Sequence[Candidate]]


class Linker:
    """The `Lookups` of one record. It notes what it was asked, for the rules to judge."""

    def __init__(
        self, terms: TermLinker, candidates: Candidates, base: str, record: Record, iri: str
    ) -> None:
        self.terms, self.candidates = terms, candidates
        self.base, self.record, self.iri = base, record, iri
        self.language = language_tag(trim_code(record.first("040", "b"))) or "fi"
        self.asked_terms: list[tuple[Field, Value, Scope]] = []
        self.asked_names: list[tuple[Field, Name]] = []
        self.resolutions: list[tuple[str, Resolution]] = []  # each with its tag for the counts

    def concept(self, field: Field, value: Value, scope: Scope) -> Link:
        """Link a term or a place to its concept, or leave it as text."""
        self.asked_terms.append((field, value, scope))
        return self._noted(field.tag, self.terms.resolve(value, scope, self.language))

    def agent(self, field: Field, name: Name) -> Link:
        """Link a name to its agent, or leave it as text."""
        self.asked_names.append((field, name))
        candidates = self.candidates.get(name, ())
        best = best_candidates(name, candidates, self.iri)
        is_doubted = len(best) == 1 and not self.is_possible(field, best[0])
        if is_doubted and best[0].tier != BY_ID:
            candidates = ()
        resolution = resolve_name(name, candidates, self.iri, self.base)
        # A $0 is followed even if it is doubted, but the other record need not point back.
        has_id = field.tag == "500" and resolution.link.in_input and best[0].tier == BY_ID
        if has_id and (is_doubted or verdict_on(name, best[0], candidates) is Verdict.OTHER_AGENT):
            resolution = Resolution(Link(resolution.link.term))
        return self._noted(field.tag, resolution)

    def is_possible(self, field: Field, agent: Candidate) -> bool:
        """Tell whether the agent's years allow it to be the one that this field names."""
        return chronology.is_possible(self.record, field, agent.kind, agent.lifespan)

    def agent_with_heading(self, name: Name) -> Term | None:
        """Return the one known agent that has exactly this heading. Having none is no fault."""
        best = best_candidates(name, self.candidates.get(name, ()), self.iri)
        is_heading = [agent.tier for agent in best] == [BY_HEADING]
        return self._noted("", link_to(name, best[0])).term if is_heading else None

    def _noted(self, tag: str, resolution: Resolution) -> Link:
        self.resolutions.append((tag, resolution))
        return resolution.link


class LinkTally:
    """The counts of many records' links by tag, and the labels of what they link to."""

    def __init__(self) -> None:
        self.labels: dict[Term, str] = {}
        self.linked: list[str] = []
        self.left_as_text: list[str] = []

    def add(self, linkers: Iterable[Linker]) -> None:
        """Add some records' links. The first record to label an IRI wins."""
        for linker in linkers:
            for tag, resolution in linker.resolutions:
                term = resolution.link.term
                if tag:
                    (self.linked if term[0] == "<" else self.left_as_text).append(tag)
                if resolution.labels:
                    self.labels.setdefault(term, resolution.labels)
