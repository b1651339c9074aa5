"""377: languages."""

import re
from collections.abc import Iterator
from functools import cache, partial

from finrda.core.edits import AddSubfield, Fix, choice, safe, unsafe
from finrda.rules.agents_3xx.value_edits import replace_value
from finrda.rules.common.language_codes import language_fixes
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.codes.language_groups import group_of
from finrda_mappings.codes.languages import iso_language, marc_language


@cache
def _language_names(locale: str) -> dict[str, str]:
    from babel import Locale

    return {tag: name for tag, name in Locale(locale).languages.items() if "_" not in tag}


@fix_for("A377-code")
def _language_code(fault: FaultContext) -> Iterator[Fix]:
    """Correct a code's spelling, or replace a language's name or a code that MARC lacks."""
    field, written = fault.field, fault.value
    edit_for = partial(replace_value, field, "a", written)
    if fixes := language_fixes(written, edit_for):
        yield from fixes
    elif len(codes := re.split("[ ,;/+]+", written)) > 1 and all(map(marc_language, codes)):
        yield safe(edit_for(codes[0]), *(AddSubfield("a", c, before="l02") for c in codes[1:]))
    elif group := group_of(written.lower()):
        if name := _language_names("fi").get(written.lower()):
            yield unsafe(edit_for(group), AddSubfield("l", name, before="02"))
    else:
        names = [pair for locale in ("fi", "sv", "en") for pair in _language_names(locale).items()]
        languages = [iso_language(tag) for tag, name in names if name.lower() == written.lower()]
        codes = sorted({found.marc for found in languages if found and marc_language(found.marc)})
        yield from ((unsafe if len(codes) == 1 else choice)(edit_for(code)) for code in codes)
