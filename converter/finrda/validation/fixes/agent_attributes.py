"""Fixes for the faults that shapes find in an agent's 3XX fields."""

from collections.abc import Callable

from finrda.validation.fixes.context import FixBuilder, Lookup
from finrda_mappings.codes.languages import WITHDRAWN, iso_language

_GENDERS = {
    **dict.fromkeys(("mies", "man", "men", "male", "males", "1"), "mies"),
    **dict.fromkeys(("nainen", "kvinna", "woman", "women", "female", "females", "2"), "nainen"),
    **dict.fromkeys(("ei tiedossa", "tuntematon", "okänt", "unknown", "0"), "ei tiedossa"),
}


def _marc_language(value: str, lookup: Lookup) -> str:
    language = iso_language(WITHDRAWN.get(value.lower(), value.lower()))
    return language.marc if language else ""


FIXES: dict[str, FixBuilder] = {}
SUGGESTIONS: dict[str, Callable[[str, Lookup], str]] = {
    "A372-case": lambda value, _: value[0].lower() + value[1:],
    "A375-value": lambda value, _: _GENDERS.get(value.lower(), ""),
    "A377-code": _marc_language,
}
