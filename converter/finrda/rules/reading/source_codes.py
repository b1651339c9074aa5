"""A mistyped ‡2: the vocabulary of a term, or the scheme of an identifier, language or class."""

import re
from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz.distance import OSA

from finrda.core.edits import Fix, ReplaceText, choice, safe
from finrda.core.findings import Fault
from finrda.rules.common.language_codes import language_fixes
from finrda.rules.declarations import fault_in, field_check
from finrda.vocabularies.schemes import SOURCE_LANGUAGES, WITH_LANGUAGE
from finrda_mappings.model.identity import AGENT, PUBLICATION
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field

# Codes that are so long that no other is one typo away.
_LONG_CODES = ("allars", "kaunokki", "rdacontent", "rdamedia", "rdacarrier")
_NEAR_CODES = ("ysa", "yse")  # right ones that are a typo away from another
_ISO_639 = ("iso639-1", "iso639-2b", "iso639-3")
_SCHEMES = {"024": ("isni", "orcid", "viaf"), "084": ("ykl",), "041": _ISO_639, "377": _ISO_639}
_SOURCE = re.compile(r"\W*([a-z]+?)(?:[\W_]+([a-z]*)|(fin|swe))?\W*")


@field_check(AGENT, "368", "370", "372", "373", "374", "375", "376")
def _source_in_agent(field: Field) -> Iterator[Fault]:
    """YSO's code names the term's language. The guideline writes MTS's code without one too."""
    written = trim_code(field.first("2"))
    fixes = _source_fixes(written)
    if written == "yso" and field.tag in ("368", "372", "374"):
        yield fault_in(
            "A37X-source-code", field, written, *_choices(written, ["yso"], ["fin", "swe"])
        )
    elif (fixes := _source_fixes(written)) is not None:
        yield fault_in("A37X-source-code", field, written, *fixes)


@field_check(PUBLICATION, *"336 337 338 370 380 385 386 388 648 650 651 655".split())
def _source_in_publication(field: Field) -> Iterator[Fault]:
    written = trim_code(field.first("2"))
    if (fixes := _source_fixes(written)) is not None:
        yield fault_in("B6XX-source-code", field, written, *fixes)


def _scheme_faults(field: Field) -> Iterator[Fault]:
    """The lists of these codes are long, so only swapped letters show a typo in a short one."""
    written = trim_code(field.first("2"))
    for code in _SCHEMES[field.tag] if written else ():
        is_likely = sorted(code) == sorted(written) or code == "orcid"
        if is_likely and OSA.distance(code, written.lower()) == 1:
            yield fault_in("F-scheme-code", field, written, *_choices(written, [code], [""]))


_scheme_in_agent = field_check(AGENT, "024", "377")(_scheme_faults)
_scheme_in_publication = field_check(PUBLICATION, "041", "084")(_scheme_faults)


@lru_cache(maxsize=256)
def _source_fixes(written: str) -> list[Fix] | None:
    """Return the fixes of a mistyped code, or None if it is right or is like no known one."""
    if not (found := _SOURCE.fullmatch(written.lower())):
        return None
    source, language = found[1], found[2] or found[3] or ""
    if source not in WITH_LANGUAGE and source not in _LONG_CODES:
        meant = _sources_like(source, language)
        return _choices(written, meant, [language]) if meant else None
    if source in _LONG_CODES and language:
        return None

    def edit_for(code: str) -> ReplaceText:
        return ReplaceText("2", written, f"{source}/{code}".rstrip("/"))

    if not language or language in SOURCE_LANGUAGES:
        return None if edit_for(language).new == written else [safe(edit_for(language))]
    known = [edit_for(code) for code in SOURCE_LANGUAGES]
    fixes = [fix for fix in language_fixes(language, edit_for) if fix.edits[0] in known]
    near = [code for code in SOURCE_LANGUAGES[:3] if OSA.distance(code, language) == 1]
    return fixes or _choices(written, [source], near)


def _sources_like(source: str, language: str) -> list[str]:
    """A short code is one typo from many right ones, so it takes a language or swapped letters."""
    meant = [code for code in _LONG_CODES if not language and OSA.distance(code, source) == 1]
    for code in WITH_LANGUAGE if source not in _NEAR_CODES else ():
        is_likely = language in SOURCE_LANGUAGES or sorted(code) == sorted(source)
        if is_likely and OSA.distance(code, source) == 1:
            meant.append(code)
    return meant


def _choices(written: str, sources: list[str], languages: list[str]) -> list[Fix]:
    codes = (f"{source}/{language}".rstrip("/") for source in sources for language in languages)
    return [choice(ReplaceText("2", written, code)) for code in codes]
