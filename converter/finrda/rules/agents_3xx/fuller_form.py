"""378: the fuller form of a name."""

import re
from collections.abc import Iterator

from finrda.core.edits import ReplaceText, safe
from finrda.core.findings import Fault
from finrda.matching.folding import words_of
from finrda.matching.names import is_initial
from finrda.rules.common.heading_edits import ONLY_INITIALS
from finrda.rules.declarations import fault_in, field_check, record_check
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.record import Field, Record

_PARENTHESES = re.compile(r"\(([^()]+)\)?|([^()]+)\)")
_ABBREVIATED = re.compile(r"\b(?![JS]r\.|St\.)[A-ZÅÄÖ][a-zåäö]*[b-df-hj-np-tv-xz]\.")  # `Chr.`


@field_check(AGENT, "378")
def _fuller_form(field: Field) -> Iterator[Fault]:
    for value in field.all("q"):
        if found := _PARENTHESES.fullmatch(value.rstrip(" ,.") if ")" in value else value):
            bare = (found[1] or found[2]).strip()
            yield fault_in("A378-parentheses", field, value, safe(ReplaceText("q", value, bare)))
        elif ONLY_INITIALS.fullmatch(value):
            yield fault_in("A378-initials", field, value)


@record_check(AGENT)
def _fits_initials(record: Record) -> Iterator[Fault]:
    for field in record["378"] if record["100"] else ():
        if not fits_initials(field.first("q"), record.first("100", "a")):
            yield fault_in("A378-heading", field, field.first("q"))


def fits_initials(fuller_form: str, name: str) -> bool:
    """Tell whether a fuller form spells out the name's initials and abbreviations, in their order.

    It may give only some of the names, but then it has fewer than the heading.
    """
    surname, _, rest = name.partition(",")
    forenames, fuller = words_of(rest), words_of(fuller_form)
    abbreviated = words_of(" ".join(_ABBREVIATED.findall(rest)))
    initials = [word[0] for word in forenames if is_initial(word) or word in abbreviated]
    # Letters of two scripts cannot be compared.
    if not initials or not fuller or initials[0].isascii() != fuller[0][0].isascii():
        return True
    others = [word for word in fuller if word not in words_of(surname)]
    starts = {word[0] for word in forenames}
    is_partial = len(others) < len(forenames) and all(word[0] in starts for word in others)
    letters = (word[0] for word in fuller)
    return is_partial or all(initial in letters for initial in initials)
