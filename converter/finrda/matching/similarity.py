"""Measure how alike two names are."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from rapidfuzz.distance import OSA

from finrda.matching.names import FoldedName, is_initial

SHORTEST_WITH_TYPO = 3  # letters in a word

_SHORTEST_NAME_WITH_TYPO = 4
_SHORTEST_WITH_TWO_TYPOS = 8


class Fit(IntEnum):
    """How two names differ, once case, accents, punctuation and the surname's place are ignored."""

    PARTLY = 0
    TYPO = 1  # by one letter
    SHORTER = 2  # the known name has initials for forenames, or lacks some
    FULLER = 3  # the sought name has initials for forenames, or lacks some
    SAME = 4


class Similarity(NamedTuple):
    """How alike two names are, from 0 to 1, and in what way."""

    value: float
    fit: Fit


def similarity(sought: FoldedName, known: FoldedName, is_person: bool) -> Similarity:
    """Compare two names, without their dates."""
    if not sought.words or not known.words:
        return Similarity(0, Fit.PARTLY)
    # `Thomas, Martin` is not `Martin, Thomas`, but `Thomas Martin` may be either.
    pair_up = zip if sought.surname and known.surname else product
    ours, theirs = sought.spellings, known.spellings
    typos, is_turned = min(
        (OSA.distance(a, b, score_cutoff=1), a != ours[1] or b != theirs[1])
        for a, b in pair_up(ours, theirs)
    )
    doubt = 0.01 * is_turned + 0.01 * (sought.accented != known.accented)
    if typos == 0:
        return Similarity(1 - doubt, Fit.SAME)
    value, fit = _word_by_word(sought, known, is_person)
    is_typo = (
        typos == 1
        and len(known.key) >= _SHORTEST_NAME_WITH_TYPO
        and _digits(sought) == _digits(known)
        and not _initials_differ(sought, known)
    )
    if is_typo:
        return Similarity(0.9 - doubt, max(fit, Fit.TYPO))
    return Similarity(0.85 * value, fit)


def _word_by_word(sought: FoldedName, known: FoldedName, is_person: bool) -> tuple[float, Fit]:
    """Return the share of words that the names have in common, and how they fit."""
    ours, theirs = list(sought.words), list(known.words)
    whole: list[str] = []
    initials: list[str] = []
    for word in sought.words:
        if word in theirs:
            ours.remove(word)
            theirs.remove(word)
            (initials if is_initial(word) else whole).append(word)
    has_initials = is_person and any(map(is_initial, ours + theirs))
    shortened = _take_pairs(ours, theirs, _one_is_initial) if has_initials else []
    surnames = [name.surname for name in (sought, known) if name.surname]
    fit = Fit.PARTLY
    if is_person and whole and not (ours and theirs) and all(set(s) & set(whole) for s in surnames):
        fit = Fit.SHORTER if ours or any(map(is_initial, shortened)) else Fit.FULLER
    near = _take_pairs(ours, theirs, _is_near)
    if not whole and not near:
        return 0, fit
    common = len(whole) + 0.5 * len(initials) + 0.6 * len(shortened) + 0.75 * len(near)
    paired = len(whole) + 0.5 * len(initials) + 0.75 * len(shortened) + len(near)
    # A word that the sought name lacks counts for less than one that it has in excess.
    value = 0.7 * common / (paired + _weight(ours, known)) + 0.3 * common / (
        paired + _weight(theirs, sought)
    )
    lacks_surname = bool(known.surname) and set(known.surname).isdisjoint(whole + near)
    return value * (0.6 if lacks_surname else 1), fit


def _take_pairs(ours: list[str], theirs: list[str], fits: Callable[[str, str], bool]) -> list[str]:
    """Remove the pairs of words that fit from both lists, and return those taken from `theirs`."""
    taken = []
    for word in ours.copy():
        for other in theirs:
            if fits(word, other):
                ours.remove(word)
                theirs.remove(other)
                taken.append(other)
                break
    return taken


def _one_is_initial(a: str, b: str) -> bool:
    return a[0] == b[0] and (is_initial(a) or is_initial(b))


@lru_cache(maxsize=4096)  # a name's candidates and their variants have mostly the same words
def _is_near(a: str, b: str) -> bool:
    shorter, longer = sorted((a, b), key=len)
    if len(longer) < SHORTEST_WITH_TYPO or is_initial(shorter) or not (a + b).isalpha():
        return False
    typos = 2 if len(shorter) >= _SHORTEST_WITH_TWO_TYPOS else 1
    is_start = len(shorter) >= SHORTEST_WITH_TYPO and longer.startswith(shorter)
    return is_start or OSA.distance(a, b, score_cutoff=typos) <= typos


def _weight(unpaired: Sequence[str], other: FoldedName) -> float:
    """Weigh the words left over. Those that the other name has as additions are not missed."""
    return sum(0.5 if is_initial(word) else 1 for word in unpaired if word not in other.additions)


def _initials_differ(a: FoldedName, b: FoldedName) -> bool:
    """`Smith, John A.` is no typo for `Smith, John B.`."""
    ours, theirs = (sorted(filter(is_initial, name.words)) for name in (a, b))
    return len(ours) == len(theirs) and ours != theirs


def _digits(name: FoldedName) -> list[str]:
    return [letter for letter in "".join(name.words) if letter.isdigit()]
