"""MARC language codes, which are ISO 639-2's bibliographic codes, and their counterparts."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from finrda_mappings.model.namespaces import LEXVO, LOC
from finrda_mappings.model.terms import Term


class Language(NamedTuple):
    """A language or a group of languages, with its MARC code, language tag and IRI."""

    marc: str  # empty for a language that only ISO 639-3 has
    tag: str  # BCP 47
    node: Term
    is_group: bool = False


# Most records need no others, and the full list takes a while to load.
_NATIONAL = {
    "fin": Language("fin", "fi", LEXVO["fin"]),
    "swe": Language("swe", "sv", LEXVO["swe"]),
    "eng": Language("eng", "en", LEXVO["eng"]),
}

# Codes that MARC has withdrawn, with their successors.
WITHDRAWN = dict(
    pair.split(">")
    for pair in """cam>khm esp>epo eth>gez far>fao fri>fry gae>gla gag>glg gal>orm gua>grn int>ina
    iri>gle kus>kos lan>oci lap>smi max>glv mla>mlg mol>rum sao>smo scc>srp scr>hrv sho>sna
    snh>sin sso>sot swz>ssw tag>tgl taj>tgk tar>tat tru>chk tsw>tsn""".split()
)

_JOINED = re.compile(r"[a-z]{3}(?: ?[/,;+&-]? ?[a-z]{3})+")


def codes_in(value: str) -> list[str]:
    """Split the codes that a subfield has together: `fineng`, as in old records, or `fin/swe`."""
    return re.findall("[a-z]{3}", value) if _JOINED.fullmatch(value) else [value]


@lru_cache(maxsize=2048)
def iso_language(code: str) -> Language | None:
    """Return the language that has this code in any part of ISO 639."""
    if code in _NATIONAL:
        return _NATIONAL[code]
    from iso639 import Lang
    from iso639.exceptions import DeprecatedLanguageValue, InvalidLanguageValue

    try:  # `is_language` would load the list a second time
        found = Lang(code)
    except (DeprecatedLanguageValue, InvalidLanguageValue):
        return None
    if code not in (found.pt1, found.pt2b, found.pt2t, found.pt3, found.pt5):
        return None  # it is a language's name
    if found.pt3:
        return Language(found.pt2b, found.pt1 or found.pt3, LEXVO[found.pt3])
    group = found.pt2b or found.pt5
    scheme = "languages" if found.pt2b else "iso639-5"
    return Language(found.pt2b, group, LOC[f"{scheme}/{group}"], is_group=True)


def marc_language(code: str) -> Language | None:
    """Return the language that has this MARC code: `fre` is one, but `fra` is not."""
    language = iso_language(code)
    return language if language and language.marc == code else None


@lru_cache(maxsize=256)
def language_tag(code: str) -> str:
    """Return the BCP 47 tag for an ISO 639 code, or "" for an unknown code."""
    language = iso_language(code.lower()) if code else None
    return language.tag if language else ""


@cache
def marc_language_codes() -> list[str]:
    """List the current MARC language codes."""
    from iso639 import iter_langs

    return sorted(language.pt2b for language in iter_langs() if language.pt2b)
