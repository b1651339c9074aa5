"""Tell a term's singular from its plural, in Finnish, Swedish and English."""

import re
from collections.abc import Callable
from itertools import product

from finrda_mappings.model.punctuation import split_qualifier

# A plural ending, and the endings that its singular may have.
_ENDINGS = {
    "fi": """t: kset:s set:nen det:s det:si et:i eet:e eet:i eet:ut eet:yt aat:as äät:äs iit:is
        met:n mat:n mät:n tet:s het:s net:si ret:si let:si ret:r let:l net:n lapset:lapsi""",
    "sv": """or:a or: ar: ar:e er: er:e r: n: er:um rar:er lar:el ler:el rer:er nar:en mmar:m
        män:man änder:and äder:ad öcker:ok öner:on öder:onde a:""",
    "en": "s: es: ies:y ves:f men:man a:um",
}
_PAIRS = {tag: [pair.split(":") for pair in text.split()] for tag, text in _ENDINGS.items()}
# Finnish consonants alternate before the last vowel: `kunnat` and `kunta`, `liikkeet` and `liike`.
_GRADES = [
    pair.split(":")
    for pair in """k:kk p:pp t:tt d:t v:p v:k nn:nt mm:mp ll:lt rr:rt ng:nk j:k l:lk r:rk h:hk
        kk:k pp:p tt:t t:d nt:nn""".split()
]
_LAST_SYLLABLE = re.compile(r"(.*?)([aeiouyäö][sn]?)")
# Endings that have only one singular.
_REGULAR = [
    (re.compile(plural + "$"), singular)
    for plural, singular in (
        ("(?<=...[aeouyäö])kset", "s"),
        ("iset", "inen"),
        ("(?<=[uy]e)et", ""),
        ("(?<=uu|yy)det", "s"),
        ("(?<=kun)nat", "ta"),
        ("(?<=liit)ot", "to"),
        ("(?<=kirk)ot", "ko"),
        ("(?<=kaup)at", "pa"),
        ("(?<=pank)it", "ki"),
        ("(?<=leh)det", "ti"),
        ("(?<=liik)keet", "e"),
        (
            "((?:[aeiouyäö][jlmnrs]|s[st]|[hl]m|[hr]j|[ei](?=[oö]))[aouyäö]|(?:[aeiouyäö][lmnrs]|s[st])i)t",
            r"\1",
        ),
    )
]
_FINNISH_PLURAL = re.compile(r"[aeiouyäö]t$")
# Singulars that end as plurals do, and words that have no singular in this meaning.
_NO_PLURAL = tuple(
    """kevät ainut internet intranet ekstranet beat out brut tarot nougat whippet crossfit
    brexit messut markkinat käräjät päivät juhlat kisat häät voimat joukot vaalit olympialaiset
    jaiset jäiset talkoot uutiset kasvot aivot sakset housut rattaat""".split()
)
_MAX_WORDS = 4


def singulars(word: str, language: str) -> set[str]:
    """Return each form that may be the word's singular. Most of them are not words."""
    found = {
        word.removesuffix(plural) + singular
        for plural, singular in _PAIRS.get(language, ())
        if word.endswith(plural) and len(word) > 3
    }
    if language == "fi":
        for parts in [match for form in found if (match := _LAST_SYLLABLE.fullmatch(form))]:
            stem, end = parts.groups()
            found |= {stem[: -len(old)] + new + end for old, new in _GRADES if stem.endswith(old)}
    return found


def is_singular_of(term: str, label: str, language: str) -> bool:
    """Tell whether a term is the label in the singular. An adjective changes with its noun."""
    words, plurals = (split_qualifier(text)[0].casefold().split() for text in (term, label))
    if len(words) != len(plurals) or words == plurals:
        return False
    pairs = zip(words, plurals, strict=True)
    return all(word == plural or word in singulars(plural, language) for word, plural in pairs)


def is_finnish_plural(label: str) -> bool:
    """Tell whether a label is a common noun in the plural that also has a singular."""
    name = split_qualifier(label)[0]
    is_beer = name.endswith("olut") and not name.endswith(("solut", "polut"))
    return (
        not is_beer
        and name[:1].islower()
        and bool(_FINNISH_PLURAL.search(name))
        and not name.endswith(_NO_PLURAL)
    )


def singular_of(label: str, language: str, is_known: Callable[[str], bool]) -> str:
    """Return a plural label's singular if that is regular or a known term, and else ""."""
    words = split_qualifier(label)[0].split()
    if len(words) > _MAX_WORDS or "ja" in words:
        return ""
    if language == "fi":
        regular = [_regular_singular(w) if _FINNISH_PLURAL.search(w) else w for w in words]
        if all(regular):
            return " ".join(regular)
    forms = product(*(singulars(word, language) or {word} for word in words))
    known = [term for term in map(" ".join, forms) if term.split() != words and is_known(term)]
    return known[0] if len(known) == 1 else ""


def _regular_singular(word: str) -> str:
    return next((end.sub(singular, word) for end, singular in _REGULAR if end.search(word)), "")
