"""377: languages."""

import re
from collections.abc import Iterator
from functools import partial

from finrda.core.edits import AddSubfield, Fix, choice, safe, unsafe
from finrda.rules.agents_3xx.value_edits import replace_value
from finrda.rules.common.language_codes import (
    codes_named,
    contradicting_languages,
    language_fixes,
    language_names,
)
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.codes.language_groups import group_of
from finrda_mappings.codes.languages import marc_language


@fix_for("A377-code")
def _language_code(fault: FaultContext) -> Iterator[Fix]:
    """Correct a code's spelling, or replace a language's name or a code that MARC lacks."""
    field, written = fault.field, fault.value
    edit_for = partial(replace_value, field, "a", written)
    if fixes := language_fixes(written, edit_for):
        named = [edit_for(code) for code in contradicting_languages(field)] if field else []
        edits = [fix.edits[0] for fix in fixes]
        # ‡l may name another language than the code does. Then its reading comes first.
        yield from map(choice, dict.fromkeys(named + edits)) if {*named} - {*edits} else fixes
    elif len(codes := re.split("[ ,;/+]+", written)) > 1 and all(map(marc_language, codes)):
        yield safe(edit_for(codes[0]), *(AddSubfield("a", c, before="l02") for c in codes[1:]))
    elif group := group_of(written.lower()):
        if name := language_names("fi").get(written.lower()):
            yield unsafe(edit_for(group), AddSubfield("l", name, before="02"))
    else:
        codes = codes_named(written)
        yield from ((unsafe if len(codes) == 1 else choice)(edit_for(code)) for code in codes)
