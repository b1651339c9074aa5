"""Remove the punctuation that separates subfields, and keep the punctuation that is text."""

import re
import unicodedata

from finrda_mappings.model.forenames import ABBREVIATED_FORENAMES, FORENAMES, SHORT_FORMS

# In right-to-left names, the comma that ends a subfield is often stored at its start.
COMMAS = ",\u060c"
_LEADING = COMMAS + " "
_SEPARATORS = COMMAS + " ;:/="
_ABBREVIATIONS = frozenset(
    """ry rf ym yms jne ent os nuor vanh eaa jaa ekr jkr toim prof dos maist kand lis tri fil
    inc ltd co corp cie bros assn assoc dept univ inst soc govt div comm natl intl lab ed eds etc
    esq rev hon capt col gen lieut maj sen jun mme mlle mons msgr ste ave cent ca pseud al bart
    ala ariz ark calif colo conn del fla ga ill ind kan ky la me mass mich minn miss mo mont neb
    nev okla or pa tenn tex va wash wis wyo alta ont sask nfld qld tas vic
    jan feb mar apr aug sept oct nov dec vol no pub publ print off
    abr benj chas edw geo jas mohd robt thos
    joh vilh wilh fredr friedr heinr henr gust ferd ludv ludw edv
    yliop kumpp komp osuusk osakeyht yhd kirjap aktieb fören synt
    ṭi ḍi eca ema ena epha āra""".split()  # the last are initials romanized from Indic scripts
)
# These are ordinary words or names too, and abbreviations only after a comma.
_STATE_LOOKALIKES = frozenset("ala ark del ill kan la me mass miss mo or wash alta vic".split())
_DOTTED = re.compile(r"\w\.-?(?!com|org|net|fi)[^\W\d]{1,3}$")
_NO_VOWELS = re.compile(r"[B-DF-HJ-NP-TV-XZb-df-hj-np-tv-xz][b-df-hj-np-tv-xz]+")
_PATRONYMIC = re.compile(r"[A-ZÅÄÖ]\w+(?:[aeiouyäö]n(?:p|tr|tyt)|sd|sdt?r)")  # Matinp., Ersdr.
# An abbreviation is short or stops at a consonant. These endings are those of whole words.
_WHOLE_WORD = re.compile(
    r".{3,}(?:[aeiouyåäö]|[aeiouyäö][lnrs]|[aeo]t|um|ing|land|berg|ström|ists?|[eo]rs)", re.I
)
_LAST_WORD = re.compile(r"(?<![^\s-])[A-Za-zÀ-ž]+(?=\.$)")
_DEGREE = re.compile(r"[A-Z]{2,3}[a-z]|Ph[A-Z]r?")  # BSc, JUDr, PhD
_TIED = re.compile(r"\ufe20.\ufe21|\u0361.")  # the second half of one romanized letter
# These are ordinary words at the end of a title: `Books in print.`
_TITLE_WORDS = frozenset("no off print pub lab cent mar sen gen col ave al bart os".split())
# `<<The>> Times`, `Beethoven, Ludwig ¬van¬`. Around a later name, `<<` and `>>` are quotes.
_NON_SORTING = re.compile(r"^<<([^<>]*)>>|<<([^<>]{1,5}|[a-z][^<>]*)>>|¬([^\W\d][\w' ]{0,11})¬")
_QUALIFIER = re.compile(r"(?<!\s)\s+\(((?:[^()]|\([^()]*\))*)\)?$")


def ends_in_full_stop(value: str) -> bool:
    """Tell whether a final dot is a full stop, not part of an initial, ordinal or abbreviation."""
    if value[-1:] != "." or value.endswith(".."):
        return False
    before, _, word = value[:-1].rpartition(" ")
    if _DOTTED.search(word) and "/" not in word:
        return False
    word = word.lstrip("([")
    if word.isdigit():
        return len(word) > 3
    if word.lower() in _STATE_LOOKALIKES:
        return not (before.endswith(",") and word.istitle())
    if _is_initial(word.rpartition("-")[2]) or word.lower() in _ABBREVIATIONS:
        return False
    if "," in before and word.rpartition("-")[2] in ABBREVIATED_FORENAMES:
        return False
    return not any(form.fullmatch(word) for form in (_NO_VOWELS, _DEGREE, _PATRONYMIC))


def may_end_in_abbreviation(value: str) -> bool:
    """Tell whether a final dot may end an abbreviation as well as a field: `Niemi, Alex.`"""
    found = _LAST_WORD.search(value[-60:])
    if not found or found[0] in FORENAMES:
        return False
    return found[0] in SHORT_FORMS or not _WHOLE_WORD.fullmatch(found[0])


def _is_initial(word: str) -> bool:
    if not word.isascii():
        word = "".join(c for c in _TIED.sub("", word) if not unicodedata.combining(c))
    return len(word) == 1 and word.isalpha()


def trim(value: str) -> str:
    """Remove the punctuation that leads to the next subfield or ends the field.

    The marks around a non-sorting word go too.
    """
    if "<" in value or "¬" in value:
        value = _NON_SORTING.sub(lambda found: found[found.lastindex or 0], value)
    # No field ends before a comma, so a name's stop there is its own: `Konr., ‡d 1853-1936`.
    is_abbreviated = value.endswith(".,") and value.rpartition(" ")[2].istitle()
    value = value.rstrip(_SEPARATORS).lstrip(_LEADING)
    if "." in value and not is_abbreviated and ends_in_full_stop(value):
        return value[:-1].rstrip(_SEPARATORS)
    return value


def without_final_stop(title: str) -> str:
    """Remove the stop that ends a title field, also after a number or a letter: `Apollo 13.`"""
    if title[-1:] != ".":
        return title
    before, _, word = title[:-1].rpartition(" ")
    is_letter = len(word) == 1 and word.isalpha() and before[-1:] not in (".", ",")
    is_word = word.lower() in _TITLE_WORDS and not before.endswith(("et", "."))
    is_plural = word[:-1].isupper() and word.isalpha() and word[-1] == "s"  # `CDs`
    return title[:-1] if word.isdigit() or is_letter or is_word or is_plural else title


def trimmed(values: list[str]) -> list[str]:
    """Trim each value, and leave out those of which nothing is left."""
    return [rest for value in values if (rest := trim(value))]


def trim_code(value: str) -> str:
    """Remove final punctuation from a code or a number. EDTF's open end `/..` stays."""
    trimmed = value.rstrip(" .,;")
    return value if trimmed != value and value.endswith("/..") else trimmed


def unbracket(value: str) -> str:
    """Remove parentheses, even those that span several subfields: `(2015 :` becomes `2015`."""
    value = trim(value)
    unclosed = value.count("(") - value.count(")")
    if unclosed > 0:
        value = value[:unclosed].lstrip("(") + value[unclosed:]
    elif unclosed < 0:
        value = value[:unclosed] + value[unclosed:].rstrip(")")
    if value[:1] == "(" and value[-1] == ")":
        return value[1:-1].strip()
    return value


def split_qualifier(name: str) -> tuple[str, str]:
    """Split `Ässät (yhtye)` into `Ässät` and `yhtye`. The qualifier may be empty."""
    if "(" not in name:
        return name, ""
    found = _QUALIFIER.search(name, len(name.partition("(")[0].rstrip()))
    return (name[: found.start()], found[1]) if found else (name, "")
