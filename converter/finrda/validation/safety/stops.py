"""Notice a fix that takes a stop which may belong to its word: `Theo.` may be `Theodor`."""

import re
from collections import Counter
from collections.abc import Iterable

from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import MTS_TERMS, YSO_TOPICS
from finrda_mappings.codes.countries import region_named
from finrda_mappings.codes.personal_titles import is_rank
from finrda_mappings.model.punctuation import ends_in_full_stop, may_end_in_abbreviation
from finrda_mappings.model.record import Field

_WORDED_TAG = re.compile("[145678](00|10|11)|046|368|37[0-68]")
_CONTROLLED_TAGS = ("368", "372", "374", "375")
_STOPPED_WORD = re.compile(r"(?<![^\W\d])[^\W\d]+\.")


def takes_own_stop(before: Field, after: list[Field], vocabularies: Vocabularies) -> bool:
    """Tell whether a word stays without a final stop that may have been its own."""
    if not _WORDED_TAG.fullmatch(before.tag):
        return False
    stopped = {_own_stop(before, *subfield, vocabularies) for subfield in before.subfields} - {""}
    if not stopped:
        return False
    kept = Counter(_words(after))
    lost = Counter(_words([before])) - kept
    return any(word in lost and word[:-1] in kept for word in stopped)


def _words(fields: Iterable[Field]) -> list[str]:
    text = " ".join(value for field in fields for _, value in field.subfields)
    return re.findall(r"[^\W\d]+\.?", text.casefold())


def _own_stop(field: Field, code: str, value: str, vocabularies: Vocabularies) -> str:
    """Return a subfield's last word with its stop, unless that surely just ends the subfield."""
    value = value.rstrip(" ,;:")
    if not code.isalpha() or not value.endswith("."):
        return ""
    word = "".join(_STOPPED_WORD.findall(value[-60:])[-1:])
    if not word or not value.endswith(word):
        return ""
    if _ends_a_name(field, code, value) or not ends_in_full_stop(value):
        return word.casefold()
    schemes = (YSO_TOPICS, MTS_TERMS) if field.tag in _CONTROLLED_TAGS else ()
    if any(vocabularies.labelled(scheme, value[:-1]) for scheme in schemes):
        return ""
    is_whole = not may_end_in_abbreviation(word) or is_rank(word[:-1]) or region_named(word[:-1])
    return "" if is_whole else word.casefold()


def _ends_a_name(field: Field, code: str, value: str) -> bool:
    """Tell whether the stop follows a forename, or a body's name of one word such as `moe.`"""
    if field.tag.endswith("00") or field.tag == "378":
        return code == "q" or (code == "a" and ("," in value or field.indicators[0] != "1"))
    is_body = field.tag[1:] in ("10", "11") and field.indicators[0] != "1"
    return is_body and code == "a" and " " not in value and not field.all("bcdent")
