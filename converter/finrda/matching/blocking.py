"""Keys that likely duplicates share, so that only the agents under one key need to be compared.

Every record of a catalogue gets its keys, so they are made without parsing its names.
"""

import re

from finrda.matching.folding import words_of
from finrda_mappings.model.headings import loose_key

_PERSONAL_NAME = re.compile(r"[^,(\d]*(?:,[^,(\d]*)?")
_QUALIFIER = re.compile(r" ?\([^()]*\)")
_YEAR = re.compile(r"[0-9]{4}")


class _Letters(dict[int, str | None]):
    """A table for `str.translate` that folds letters and digits, and drops all else but commas."""

    def __missing__(self, code: int) -> str | None:
        self[code] = "".join(words_of(chr(code))) or None
        return self[code]


_LETTERS = _Letters({ord(","): ","})


def letters_of(name: str, is_person: bool) -> str:
    """Return a name without dates, qualifiers, company form and spaces: `oja,aino`."""
    if not is_person:
        return loose_key(_QUALIFIER.sub("", name))[0].translate(_LETTERS)
    found = _PERSONAL_NAME.match(name)
    return found[0].translate(_LETTERS) if found else ""


def year_in(text: str) -> int | None:
    """Return the first year in a person's heading or date."""
    return int(found[0]) if (found := _YEAR.search(text)) else None


def name_key(letters: str) -> str:
    """Return a key that does not depend on the order of the name's words."""
    return "".join(sorted(letters)).lstrip(",")


def year_keys(letters: str, year: int) -> tuple[str, ...]:
    """Return keys for a person's heading and year. Initials or one slip leave one of them as it is.

    The exception is a slip in the first letter of the forenames.
    """
    surname, _, forenames = letters.partition(",")
    return (
        f"{year}{surname},{forenames[:1]}",
        f"{year}{surname[:3]}-{forenames}",
        f"{year}-{surname[-3:]}{forenames}",
    )
