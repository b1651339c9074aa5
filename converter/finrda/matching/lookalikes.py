"""Tell whether a new record may be of a known agent, for a cataloguer who can look at both.

This asks for less than `is_likely_duplicate`, which compares all the records of a catalogue.
"""

from collections.abc import Set
from itertools import product

from rapidfuzz.distance import Indel

from finrda.matching.candidates import compare
from finrda.matching.duplicates import is_likely_duplicate
from finrda.matching.facts import AgentFacts
from finrda.matching.names import FoldedName
from finrda.matching.spelling import respelled, roughly_spelled
from finrda_mappings.model.headings import PERSON

_ALIKE_FORENAMES = 0.6  # `Juhana` and `Johan`
_SHORTEST_STEM = 5


def looks_like(one: AgentFacts, other: AgentFacts, words: tuple[Set[str], Set[str]]) -> bool:
    """Tell whether two agents may be one. `words` describe each: its occupations, places and so on.

    The names may be spelt differently. Without a year in common, a qualifier must be true of the
    agent that lacks it, or that one is a namesake.
    """
    comparison = compare(one, other)
    if is_likely_duplicate(one, other):
        return True
    if one.kind != other.kind or comparison.is_contradicted:
        return False
    if one.heading == other.heading:  # even if it is too short for the matcher to trust
        return True
    is_person, years = one.kind is PERSON, comparison.years_confirmed
    ours, theirs = one.names(is_person), other.names(is_person)
    pairs = [*product(ours[:1], theirs), *product(ours[1:], theirs[:1])]
    if not any(_sound_alike(a, b, years, is_person) for a, b in pairs):
        return False
    if years or not (ours[0].is_qualified or theirs[0].is_qualified):
        return True
    return (
        ours[0].additions == theirs[0].additions
        or _is_true_of(ours[0].additions, theirs, words[1])
        or _is_true_of(theirs[0].additions, ours, words[0])
    )


def _sound_alike(a: FoldedName, b: FoldedName, years: int, is_person: bool) -> bool:
    """Compare two names. The more years the agents share, the more the spelling may differ."""
    if a.is_marked_as_wife != b.is_marked_as_wife and years < 2:
        return False
    if not years:
        is_full = not is_person or min(len(a.full_words), len(b.full_words)) >= 2
        has_qualifier = a.is_qualified or b.is_qualified
        return (is_full or has_qualifier) and respelled(a.words) == respelled(b.words)
    if roughly_spelled(a.words) == roughly_spelled(b.words):
        return True
    if years < 2 or not a.surname or roughly_spelled(a.surname) != roughly_spelled(b.surname):
        return False
    forenames = ([roughly_spelled([w]) for w in name.words[len(name.surname) :]] for name in (a, b))
    first, second = (names[0] if names else "" for names in forenames)
    return Indel.normalized_similarity(first, second) >= _ALIKE_FORENAMES


def _is_true_of(qualifier: Set[str], names: list[FoldedName], words: Set[str]) -> bool:
    """Tell whether each word of a qualifier is in an agent's names or in its description."""
    known = {word for name in names for word in (*name.words, *name.additions)} | words
    sought = qualifier - {"ja", "och", "and"}
    return bool(sought) and all(any(_is_form_of(word, other) for other in known) for word in sought)


def _is_form_of(word: str, other: str) -> bool:
    """`kirjailija` is true of `kirjailijat`, and of a `näytelmäkirjailija`."""
    endings = (word, f"{word}t", f"{word}s")
    return other.endswith(endings) if len(word) >= _SHORTEST_STEM else other in endings
