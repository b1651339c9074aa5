"""The forms of terms and wordings. Each function returns "" for a value that may not go out.

The docstrings are the manual's text.
"""

import re
from functools import lru_cache

from finrda_mappings.agents.relations import is_known_wording
from finrda_mappings.codes.relators import role_elements
from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.punctuation import split_qualifier, trim
from finrda_mappings.privacy.values import has_birth_or_month, undated

# What stands between words. A colon does so only within a qualifier: `Goa (India : State)`.
_BREAK = re.compile(r'[\s,()&/–"“”]+|--|: (?=[^()]*\))')
_LETTER_SIGNS = str.maketrans("", "", "-.'’\u200c\u200d")
_NOT_A_LETTER = re.compile(r"[\x00-@\[-`{-¿\u2010-\u206f]|\d")  # \w would miss combining marks
# A number that is part of a term: `1900-luku`, `1914-1918`, `19th`, `3D-tulostus`, `TV1`.
_NUMBERED = re.compile(
    r"(?:(?:1\d|20)\d\d(?:-|\.?$)){1,2}(?:luku|luvun|talet)?|\d\d(?:st|nd|rd|th)"
    r"|(?:\dD|[A-Z]+\d\d?)(?:-[^\W\d]+)?\.?"
)
_CONJUNCTIONS = frozenset("ja och and of".split())
_NEGATIONS = frozenset("ei eikä älä älkää inte ej icke not never don't".split())
# What $i says of another name, in Asteri and in RDA. The mappings keep it as it is written.
_KIND_OF_NAME = re.compile(
    r"(?:todellinen|aiempi|aikaisempi|myöhempi|täydellinen|lyhyempi|uskonnollinen) nimi"
    r"|(?:sala|taiteilija|syntymä|maallikko|vaihtunut suku)nimi|esiintynyt myös nimellä"
    r"|nimi (?:suomen|ruotsin|englannin)kielisessä julkaisussa|nimimerkki|pseudonyymi|lyhenne"
    r"|(?:verkligt|tidigare|senare) namn|(?:real|earlier|later) name|pseudonym|acronym",
    re.IGNORECASE,
)
_BETWEEN_ROLES = re.compile(r" (?:ja|och|and) |[,;&/]")
_ROLE_QUALIFIERS = ("", "teos", "verk", "work", "ekspressio", "uttryck", "expression")


@lru_cache(maxsize=4096)
def term(value: str) -> str:
    """Only if it is a label in a loaded vocabulary, or up to four plain words and a qualifier.

    `3D-tulostus`, `1900-luku` and `kirjailija (runous)` go out. `Koivukuja 5`, `17 May` and
    `tieto: salainen` do not.
    """
    in_qualifier = min(len(split_qualifier(trim(value))[1].split()), 3)
    words = [word for word in _plain_words(value) if word not in _CONJUNCTIONS]
    return value if 0 < len(words) <= 4 + in_qualifier else ""


@lru_cache(maxsize=4096)
def place(value: str) -> str:
    """Only if it is a label in a loaded vocabulary, or has the form of a part of a name."""
    return part_of_name(value)


def part_of_name(value: str) -> str:
    """Only if it is plain words without any number. At most two may be in lower case."""
    return "" if re.search(r"\d", value) else _mostly_names(value, 2)


def group(value: str) -> str:
    """Only if it names an agent of the input or of KANTO, or is plain words that start as a name.

    At most six of the words may be in lower case.
    """
    return "" if value.partition(" ")[0].islower() else _mostly_names(value, 6)


def qualifier(value: str) -> str:
    """Only if it is plain words without a number, a month or a word for birth.

    At most four of the words may be in lower case.
    """
    return "" if re.search(r"\d", value) or has_birth_or_month(value) else _mostly_names(value, 4)


@lru_cache(maxsize=1024)
def wording(value: str) -> str:
    """Only if it is a relation, a kind of name or a role that the mappings know.

    A role loses a remark in parentheses.
    """
    written = trim(value)
    if is_known_wording(written) or _KIND_OF_NAME.fullmatch(written):
        return value
    roles, remark = split_qualifier(written)
    parts = [part.strip() for part in _BETWEEN_ROLES.split(roles)]
    if not _is_role(written) or "(" in roles or not all(map(_is_role, parts)):
        return ""
    return value if remark.lower() in _ROLE_QUALIFIERS else roles


def _is_role(written: str) -> bool:
    return any(role_elements(written, kind)[0] for kind in AgentKind)


def _mostly_names(value: str, most_in_lower_case: int) -> str:
    words = _plain_words(value)
    is_few = 0 < len(words) <= 20 and sum(word.islower() for word in words) <= most_in_lower_case
    return value if is_few else ""


def _plain_words(value: str) -> list[str]:
    """Return the words, or none if one of them is not plain."""
    words = list(filter(None, _BREAK.split(trim(value))))
    for word in words:
        is_letters = not _NOT_A_LETTER.search(word.translate(_LETTER_SIGNS))
        if not (is_letters or _NUMBERED.fullmatch(word)) or word.lower() in _NEGATIONS:
            return []
    return words if undated(value) else []
