"""Signs that the input is incomplete: many entities gone, or much of a property."""

from collections import Counter
from typing import NamedTuple

from finrda.core.labels import label
from finrda.publishing.descriptions import ENTITIES, GROUP_OF, PREDICATES
from finrda.publishing.graph import StoreGraph
from finrda.publishing.state import State
from finrda.publishing.target_graph import TargetGraph
from finrda.publishing.void import VOID
from finrda.translations.messages import Message
from finrda_mappings.model.namespaces import PREFIXES
from finrda_mappings.model.terms import Term

# A property is in common use if it has this many triples, and one for every hundred entities.
_COMMON = 10
_RDA = "<http://rdaregistry.info/"


class Removal(NamedTuple):
    """How many agents or publications a publish would remove, and how many there were before."""

    group: str
    removed: int
    before: int

    @property
    def share(self) -> Message:
        """The two counts in words."""
        if self.group == "agents":
            return Message("{:,} of {:,} agents", self.removed, self.before)
        return Message("{:,} of {:,} publications", self.removed, self.before)

    @property
    def is_too_large(self) -> bool:
        """Whether over a tenth would be removed, which suggests that the input is incomplete."""
        return self.removed * 10 > self.before


class Loss(NamedTuple):
    """How many triples fewer a property would have. A value that is replaced is no loss."""

    property: Term
    lost: int
    before: int

    def percent(self) -> float:
        """Return the share that is lost."""
        return 100 * self.lost / self.before

    def text(self, language: str) -> Message:
        """Name the property, and give the counts."""
        name, counts = element_name(self.property, language), (self.lost, self.before)
        return Message("{}: {:,} of {:,} triples ({:.0f}%)", name, *counts, self.percent())


class Before(NamedTuple):
    """What the graph had before a publish."""

    removals: list[Removal]
    properties: Counter[Term]

    def losses(self, after: Counter[Term]) -> list[Loss]:
        """List the properties in common use that lose triples: RDA's and the largest first."""
        common = max(_COMMON, sum(removal.before for removal in self.removals) / 100)
        found = [
            Loss(predicate, lost, self.properties[predicate])
            for predicate, lost in sorted((self.properties - after).items())
            if self.properties[predicate] >= common and predicate != VOID.vocabulary
        ]
        return sorted(found, key=lambda loss: (not loss.property.startswith(_RDA), -loss.lost))


def before_in_store(graph: StoreGraph, target: TargetGraph) -> Before:
    """Ask the store for its counts, and how many of its entities the target has."""
    removals = []
    for group, classes in ENTITIES.items():
        before = graph.count_of(classes)
        kept = graph.count_among(target.members(classes), classes) if before else 0
        removals.append(Removal(group, before - kept, before))
    has_entities = any(removal.before for removal in removals)
    return Before(removals, graph.counts_by("?p") if has_entities else Counter())


def before_in_state(state: State, target: TargetGraph) -> Before:
    """Count in a state that has been compared with the target."""
    kinds = state.database.execute("SELECT kind FROM published WHERE kind != ''")
    before = Counter(GROUP_OF.get(kind) for (kind,) in kinds)
    moves = [(GROUP_OF.get(old), GROUP_OF.get(new)) for old, new in state.kinds()]
    removed = Counter(old for old, new in moves if old != new)
    properties = target.properties.copy()
    for _, old_lines, new_lines in state.differences():
        properties.update(PREDICATES.findall(old_lines))
        properties.subtract(PREDICATES.findall(new_lines))
    return Before([Removal(group, removed[group], before[group]) for group in ENTITIES], properties)


def element_name(term: Term, language: str) -> str:
    """Name a property by its label and its prefixed name: `date of birth (rdaa:P50121)`."""
    name = term
    for prefix, iri in sorted(PREFIXES.items(), key=lambda item: len(item[1])):
        if term.startswith(f"<{iri}"):
            name = f"{prefix}:{term[len(iri) + 1 : -1]}"
    return f"{words} ({name})" if (words := label(term, language)) else name
