"""Keep a safe fix from taking the dot of an abbreviation that finrda does not know."""

import re

from msgspec.structs import replace

from finrda.core.edits import Fix, FixKind
from finrda_mappings.codes.countries import region_named
from finrda_mappings.codes.personal_titles import is_rank
from finrda_mappings.model.punctuation import ends_in_full_stop
from finrda_mappings.model.record import Field

_WORDED_TAG = re.compile("[1457](00|10|11)|368|37[0-68]")
_CONTROLLED_TAGS = ("368", "372", "374", "375")
_LAST_WORD = re.compile(r"(?<![^\W\d])[^\W\d]+\.$")
# An abbreviation is short or stops at a consonant. These endings are those of whole words.
_WHOLE_WORD = re.compile(
    r".{3,}[aeiouyåäö]|.{3,}(?:nen|[uy]s|[ae]t|son|sen|ing|ion|land|berg|ström|ists?|ers|ors)", re.I
)


def _doubtful_word(value: str) -> str:
    """Return the last word with its dot, if that may end an abbreviation as well as a field."""
    found = _LAST_WORD.search(value[-60:].rstrip(" ,;:"))
    if not found or not ends_in_full_stop(found[0]):
        return ""
    word = found[0][:-1]
    return "" if _WHOLE_WORD.fullmatch(word) or is_rank(word) or region_named(word) else found[0]


def demoted_in_doubt(fix: Fix, field: Field) -> Fix:
    """Make a safe fix unsafe if it removes such a dot: `Kasim.` may stand for `Kasimir`."""
    if fix.kind is not FixKind.SAFE or fix.field or not _WORDED_TAG.fullmatch(field.tag):
        return fix
    if field.tag in _CONTROLLED_TAGS and field.first("2"):  # a vocabulary's terms are written out
        return fix
    words = {_doubtful_word(value) for code, value in field.subfields if code.isalpha()} - {""}
    if not words:
        return fix
    after = " ".join(map(str, fix.apply(field)))
    return replace(fix, kind=FixKind.UNSAFE) if any(word not in after for word in words) else fix
