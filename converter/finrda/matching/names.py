"""Take a name apart, whether it is written as a heading or as people say it."""

import re
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from finrda.matching.folding import folded, words_of
from finrda.matching.years import Life, life_in
from finrda_mappings.agents.heading_dates import ABOUT, ACTIVE, BORN, DIED, has_dates
from finrda_mappings.model.headings import loose_key

_MOST_WORDS = 30
_WIFE = frozenset(["mrs", "mme", "madame", "rouva", "rva", "fru", "frau"])
_PARENTHESES = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)")
# Dates after a name with no comma between: `Jean Sibelius 1865-1957`, `Aino Oja s. 1971`.
_TRAILING_DATES = re.compile(
    r"\s(?![A-Z]\w?\b|Born)"  # an initial or a surname
    rf"(?=(?i:(?:{ACTIVE}|{BORN}|{DIED}|{ABOUT})\s*){{0,2}}[-–]?[\d.]*\d{{3}})"
)
_JOINED_INITIALS = re.compile(r"\b(?!II)([A-ZÅÄÖ])([A-ZÅÄÖ])\b")


class FoldedName(NamedTuple):
    """The parts of a name, as folded words."""

    words: tuple[str, ...]  # the name itself, in the order written
    surname: tuple[str, ...]  # its first words, if a comma follows them
    additions: frozenset[str]  # qualifiers, titles and a company form
    qualifiers: frozenset[str]  # the additions that are in parentheses
    is_qualified: bool  # some addition is there to tell the agent from a namesake
    life: Life
    accented: frozenset[str]  # the letters of the name itself that folding changed

    @property
    def spellings(self) -> tuple[str, str]:
        """The name without spaces: as written, and with the surname last."""
        return "".join(self.words), "".join(self.words[len(self.surname) :] + self.surname)

    @property
    def key(self) -> str:
        """The name's letters, sorted, so that neither the order of words nor spaces matter."""
        return "".join(sorted("".join(self.words)))

    @property
    def is_marked_as_wife(self) -> bool:
        """Whether the name may be a husband's, as in `Nabokov, Vladimir, Mrs.`."""
        return not _WIFE.isdisjoint((*self.additions, *self.words))

    @property
    def full_words(self) -> tuple[str, ...]:
        """The words that are not initials."""
        return tuple(word for word in self.words if not is_initial(word))


def is_initial(word: str) -> bool:
    """Tell whether a word is one letter of an alphabet. One Chinese character is a whole word."""
    return len(word) == 1 and word.islower()


@lru_cache(maxsize=4096)
def parse_name(text: str, is_person: bool) -> FoldedName:
    """Parse the name of a person, or else of a family or a corporate body."""
    qualifiers = _PARENTHESES.findall(text)
    bare = _PARENTHESES.sub(" ", text)
    if not words_of(bare):
        bare, qualifiers = text, []
    return _personal_name(bare, qualifiers) if is_person else _group_name(bare, qualifiers)


def _personal_name(bare: str, qualifiers: list[str]) -> FoldedName:
    first, *rest = (piece for part in bare.split(",") for piece in _split_dates(part.strip()))
    dates = [part for part in rest + qualifiers if has_dates(part.lower())]
    life = life_in(",".join(dates))
    forenames = rest.pop(0) if rest and not any(map(str.isdigit, rest[0])) else ""
    others = [part for part in rest + qualifiers if not any(life) or part not in dates]
    if not bare.isupper():  # `JK Rowling`
        first, forenames = (_JOINED_INITIALS.sub(r"\1 \2", part) for part in (first, forenames))
    words = tuple(words_of(f"{first} {forenames}")[:_MOST_WORDS])
    surname = tuple(words_of(first)[:_MOST_WORDS]) if words_of(forenames) else ()
    additions = frozenset(words_of(" ".join(others)))
    in_parentheses = additions.intersection(words_of(" ".join(qualifiers)))
    accented = _accented(first + forenames)
    return FoldedName(words, surname, additions, in_parentheses, bool(additions), life, accented)


def _split_dates(part: str) -> list[str]:
    start, *rest = _TRAILING_DATES.split(part, maxsplit=1)
    # In `approximately 1680-` and `1949 December 18-` no name comes before the year.
    is_name = start[:1].isalpha() and not (start.islower() and " " not in start)
    return [start, *rest] if is_name else [part]


def _group_name(bare: str, qualifiers: list[str]) -> FoldedName:
    written = words_of(bare)
    words = tuple(words_of(loose_key(bare.strip())[0]) or written)
    in_parentheses = frozenset(words_of(" ".join(qualifiers)))
    additions = in_parentheses | set(written).difference(words, ["the"])
    # A type, such as `(yhtye)`, is in lower case. A place or a year tells namesakes apart.
    is_qualified = not all(text.islower() and text[0].isalpha() for text in qualifiers)
    accented = _accented(bare)
    return FoldedName(
        words[:_MOST_WORDS], (), additions, in_parentheses, is_qualified, Life(), accented
    )


def _accented(text: str) -> frozenset[str]:
    letters = () if text.isascii() else normalize("NFC", text.lower())
    return frozenset(letter for letter in letters if letter.isalpha() and folded(letter) != letter)
