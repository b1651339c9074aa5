"""378: the fuller form of a name."""

import re
from collections import Counter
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
    """A fuller form may give only some of the names, but then it has fewer than the heading."""
    for field in record["378"] if record["100"] else ():
        surname, _, rest = record.first("100", "a").partition(",")
        forenames, fuller = words_of(rest), words_of(field.first("q"))
        initials = [word for word in forenames if is_initial(word)]
        # Letters of two scripts cannot be compared.
        if not initials or not fuller or initials[0].isascii() != fuller[0][0].isascii():
            continue
        others = [word for word in fuller if word not in words_of(surname)]
        unmatched = Counter(initials) - Counter(word[0] for word in fuller)
        starts = {word[0] for word in forenames}
        is_partial = len(others) < len(forenames) and all(word[0] in starts for word in others)
        if unmatched and not is_partial:
            yield fault_in("A378-heading", field, field.first("q"))
