"""Telling the punctuation that separates subfields from the punctuation that is text."""

import re

_SEPARATORS = " ,;:/="
_ABBREVIATIONS = frozenset(
    """ry rf ym yms jne ent os nuor vanh eaa jaa ekr jkr toim prof dos maist kand lis tri fil
    inc ltd co corp cie bros assn assoc dept univ inst soc govt div comm natl intl lab ed eds etc
    esq rev hon capt col gen lieut maj sen jun mme mlle mons msgr ste ave cent ca pseud al bart
    ala ariz ark calif colo conn del fla ga ill ind kan ky la me mass mich minn miss mo mont neb
    nev okla or pa tenn tex va wash wis wyo alta ont sask nfld qld tas vic
    jan feb mar apr aug sept oct nov dec vol no pub publ print off""".split()
)
# These are ordinary words or names too, and abbreviations only after a comma.
_STATE_LOOKALIKES = frozenset("ala ark del ill kan la me mass miss mo or wash alta vic".split())
_DOTTED = re.compile(r"\w\.-?(?!com|org|net|fi)[^\W\d]{1,3}$")
_NO_VOWELS = re.compile(r"[B-DF-HJ-NP-TV-XZb-df-hj-np-tv-xz][b-df-hj-np-tv-xz]+")
_QUALIFIER = re.compile(r"\s+\(((?:[^()]|\([^()]*\))*)\)?$")


def ends_in_full_stop(value: str) -> bool:
    """Whether a final dot closes the text, and is not an initial's, ordinal's or abbreviation's."""
    if value[-1:] != "." or value.endswith(".."):
        return False
    before, _, word = value[:-1].rpartition(" ")
    if _DOTTED.search(word) and "/" not in word:
        return False
    if word.isdigit():
        return len(word) > 3
    word = word.lstrip("([")
    if word.lower() in _STATE_LOOKALIKES:
        return not (before.endswith(",") and word.istitle())
    last = word.rpartition("-")[2]
    is_initial = len(last) == 1 and last.isalpha()
    return not (is_initial or word.lower() in _ABBREVIATIONS or _NO_VOWELS.fullmatch(word))


def trim(value: str) -> str:
    """A subfield without the punctuation that leads to the next one or ends the field."""
    value = value.rstrip(_SEPARATORS)
    if value[-1:] == "." and ends_in_full_stop(value):
        return value[:-1].rstrip(_SEPARATORS)
    return value


def trim_code(value: str) -> str:
    """A code or a number, which never ends in a dot of its own."""
    return value.rstrip(" .,;")


def unbracket(value: str) -> str:
    """One part of a parenthesis that may span subfields: `(2015 :` is `2015`."""
    value = trim(value)
    if value[:1] == "(" and value[-1] == ")":
        return value[1:-1].strip()
    if value.count("(") > value.count(")"):
        return value.removeprefix("(")
    if value.count(")") > value.count("("):
        return value.removesuffix(")")
    return value


def split_qualifier(name: str) -> tuple[str, str]:
    """`Ässät (yhtye)` is `Ässät` and `yhtye`."""
    found = _QUALIFIER.search(name) if "(" in name else None
    return (name[: found.start()], found[1]) if found else (name, "")
