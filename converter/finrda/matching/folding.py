"""Normalize names for matching, searching and sorting."""

import re
from functools import cache
from string import ascii_lowercase
from unicodedata import combining, normalize

from finrda_mappings.model.marks import label_key, plain_marks

# Letters that Unicode does not take apart into a base and an accent.
_PLAIN = str.maketrans(
    {"ø": "o", "æ": "ae", "œ": "oe", "đ": "d", "ð": "d", "ł": "l", "ŋ": "n", "ŧ": "t", "þ": "th"}
    | {"ı": "i", "ħ": "h", "ʒ": "z", "ʺ": "'"}
)
_AFTER_Z = str.maketrans("åäæöøü", "{||}}y")
_WORD = re.compile(r"[^\W_]+")
_LONGEST_WORD = 40
_BLOCK = 128


@cache
def _folded_letter(letter: str) -> str:
    decomposed = label_key(normalize("NFKD", label_key(letter))).translate(_PLAIN)
    return "".join(part for part in decomposed if not combining(part))


def folded(text: str) -> str:
    """Return the text's `label_key` without accents: `Kjær` gives `kjaer`."""
    return plain_marks(text.lower()) if text.isascii() else "".join(map(_folded_letter, text))


def words_of(text: str) -> list[str]:
    """Split text into folded words. Apostrophes are dropped: `O'Brien` gives `obrien`."""
    return [word[:_LONGEST_WORD] for word in _WORD.findall(folded(text).replace("'", ""))]


def indexed_words(text: str) -> list[str]:
    """Return the words that a name is found by: for `O'Brien`, also `o` and `brien`."""
    return words_of(text + " " + folded(text).replace("'", " "))


def sort_key(text: str) -> str:
    """Return a key that sorts word by word in the Finnish alphabet, which ends in z, å, ä, ö."""
    letters = folded(normalize("NFC", text).lower().translate(_AFTER_Z)).replace("'", "")
    return re.sub(r"[^\w{|}]+", " ", letters).strip()


def one_typo_from(word: str) -> set[str]:
    """Return all that a folded word becomes if a letter is added, left out, changed or swapped."""
    alphabet = {*ascii_lowercase, *word, *_alphabet_of(ord(max(word)) // _BLOCK)}
    found: set[str] = set()
    for start, rest in ((word[:cut], word[cut:]) for cut in range(len(word) + 1)):
        found.update((start + rest[1:], start + rest[1:2] + rest[:1] + rest[2:]))
        found.update(start + letter + end for letter in alphabet for end in (rest, rest[1:]))
    return found - {word}


@cache
def _alphabet_of(block: int) -> list[str]:
    """Return the small letters of one block of Unicode, such as the Greek or the Cyrillic."""
    letters = map(chr, range(block * _BLOCK, (block + 1) * _BLOCK))
    return [letter for letter in letters if letter.islower() and folded(letter) == letter]
