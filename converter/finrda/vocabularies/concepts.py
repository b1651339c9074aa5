"""The concepts of a vocabulary."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from msgspec import Struct

from finrda.vocabularies.schemes import YSO_PLACES

PREFERRED, ALTERNATIVE, HIDDEN = range(3)


class Concept(Struct, gc=False):
    """A term, a place or a class. The index stores these attributes by name, as JSON."""

    uri: str
    scheme: str
    labels: list[tuple[int, str, str]] = []  # rank, language, text
    broader: list[str] = []
    groups: list[str] | None = None  # with their parents; None where a table does not say
    deprecated: bool = False
    replaced_by: list[str] = []
    notation: str = ""  # of a class

    def preferred(self, language: str) -> str:
        """Return the preferred label in this language, else in Finnish, else in any language."""
        for wanted in (language, "fi", None):
            for rank, tag, label in self.labels:
                if rank == PREFERRED and wanted in (tag, None):
                    return label
        return ""

    def absorb(self, other: "Concept") -> None:
        """Add what another row or file says of this concept. Earlier preferred labels stay so."""
        known = {(tag, label) for _, tag, label in self.labels}
        has_preferred = {tag for rank, tag, _ in self.labels if rank == PREFERRED}
        for rank, tag, label in other.labels:
            if (tag, label) not in known:
                is_second = rank == PREFERRED and (tag in has_preferred if tag else has_preferred)
                self.labels.append((ALTERNATIVE if is_second else rank, tag, label))
        self.broader = list(dict.fromkeys(self.broader + other.broader))
        self.replaced_by = list(dict.fromkeys(self.replaced_by + other.replaced_by))
        self.deprecated |= other.deprecated
        if other.groups is not None:
            self.groups = list(dict.fromkeys((self.groups or []) + other.groups))
        if other.scheme == YSO_PLACES:  # a place looks like a topic unless its file says so
            self.scheme = YSO_PLACES


def merged(concepts: Iterable[Concept]) -> list[Concept]:
    """Make one concept of those that have the same URI."""
    by_uri: dict[str, Concept] = {}
    for concept in concepts:
        if (first := by_uri.setdefault(concept.uri, concept)) is not concept:
            first.absorb(concept)
    return list(by_uri.values())


@dataclass
class ParsedVocabulary:
    """The concepts read from one file, and whether the file is a complete vocabulary."""

    concepts: list[Concept]
    whole: str  # the vocabulary that the file is a whole copy of; empty for a TSV table
    is_truncated: bool = False  # the file refers to parts that it does not have


def reachable(start: Iterable[str], linked: Callable[[str], Iterable[str]]) -> list[str]:
    """Return these URIs and all that their links lead to, the nearest first."""
    found = list(dict.fromkeys(start))
    for uri in found:
        found += [other for other in linked(uri) if other not in found]
    return found
