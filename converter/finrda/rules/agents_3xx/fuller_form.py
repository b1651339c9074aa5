"""378: the fuller form of a name."""

import re
from collections.abc import Iterator

from finrda.core.edits import ReplaceText, safe
from finrda.core.findings import Fault
from finrda.rules.common.heading_edits import ONLY_INITIALS
from finrda.rules.declarations import fault_in, field_check
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.record import Field

_PARENTHESES = re.compile(r"\(([^()]+)\)?|([^()]+)\)")


@field_check(AGENT, "378")
def _fuller_form(field: Field) -> Iterator[Fault]:
    for value in field.all("q"):
        if found := _PARENTHESES.fullmatch(value.rstrip(" ,.") if ")" in value else value):
            bare = (found[1] or found[2]).strip()
            yield fault_in("A378-parentheses", field, value, safe(ReplaceText("q", value, bare)))
        elif ONLY_INITIALS.fullmatch(value):
            yield fault_in("A378-initials", field, value)
