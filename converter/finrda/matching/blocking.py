"""Keys that likely duplicates share, so that only the agents under one key need to be compared.

Every record of a catalogue gets its keys, so they are made without parsing its names.
"""

import re

from finrda.matching.folding import folded
from finrda_mappings.agents import heading_dates
from finrda_mappings.model.edtf import Date
from finrda_mappings.model.headings import loose_key

_PERSONAL_NAME = re.compile(r"[^,(\d]*(?:,[^,(\d]*)?")
_QUALIFIER = re.compile(r" ?\([^()]*\)")
_NOT_A_LETTER = re.compile(r"[^\w,]|_")
_DATES = re.compile(r", ([^,(]*\d[^,(]*)")


def letters_of(name: str, is_person: bool) -> str:
    """Return a name without dates, qualifiers, company form and spaces: `oja,aino`."""
    found = _PERSONAL_NAME.match(name) if is_person else None
    bare = found[0] if found else loose_key(_QUALIFIER.sub("", name))[0]
    return _NOT_A_LETTER.sub("", folded(bare))


def dates_in(heading: str) -> tuple[Date | None, Date | None]:
    """Return the birth and the death that a person's heading gives."""
    found = _DATES.search(heading)
    return heading_dates.parse(found[1].strip())[:2] if found else (None, None)


def name_key(letters: str) -> str:
    """Return a key that does not depend on the order of the name's words."""
    return "".join(sorted(letters)).lstrip(",")


def year_keys(letters: str, year: int) -> tuple[str, ...]:
    """Return keys for a person's heading and year. Initials or one typo leave one of them as it is.

    The exception is a typo in the first letter of the forenames.
    """
    surname, _, forenames = letters.partition(",")
    return (
        f"{year}{surname},{forenames[:1]}",
        f"{year}{surname[:3]}-{forenames}",
        f"{year}-{surname[-3:]}{forenames}",
    )
