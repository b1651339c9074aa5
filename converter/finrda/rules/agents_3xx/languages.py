"""377: languages."""

import re
from collections.abc import Iterator
from functools import partial

from finrda.core.edits import AddSubfield, Fix, ReplaceText, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.rules.agents_3xx.value_edits import replace_value
from finrda.rules.common.language_codes import (
    codes_named,
    contradicting_languages,
    language_fixes,
    language_names,
)
from finrda.rules.declarations import FaultContext, fault_in, field_check, fix_for
from finrda_mappings.codes.language_groups import group_of
from finrda_mappings.codes.languages import iso_language, language_tag, marc_language
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.punctuation import trim_code, trimmed
from finrda_mappings.model.record import Field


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


@field_check(AGENT, "377")
def _name_of_code(field: Field) -> Iterator[Fault]:
    """A name without a code contradicts nothing, as long as each code has its own name too."""
    names = trimmed(field.all("l"))
    if not names or not (others := contradicting_languages(field)):
        return
    codes = [trim_code(code) for code in field.all("a")]
    if source := field.first("2"):
        if not source.startswith("iso639"):
            return
        codes = [found.marc if (found := iso_language(code)) else "" for code in codes]
    unnamed = [code for code in codes if not any(code in codes_named(name) for name in names)]
    if not unnamed or not all(map(marc_language, codes)) or not all(map(codes_named, names)):
        return
    name = next(name for name in names if others[0] in codes_named(name))
    fixes = []
    if len(unnamed) == len(others) == 1:
        if not source:
            fixes.append(choice(ReplaceText("a", unnamed[0], others[0])))
        if right := language_names("fi").get(language_tag(unnamed[0])):
            fixes.append(choice(ReplaceText("l", name, right)))
    yield fault_in("A377-name", field, name, *fixes)
