"""Fixes for the faults that shapes find in a bibliographic record."""

import re
from collections.abc import Callable

from finrda.validation.fixes.context import FixBuilder, Lookup
from finrda_mappings.codes.languages import WITHDRAWN, iso_language
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.rda import RDAW


def _marc_language(value: str, lookup: Lookup) -> str:
    language = iso_language(WITHDRAWN.get(value.lower(), value.lower()))
    return language.marc if language else ""


def _numbered_years(field_008: str, lookup: Lookup) -> str:
    """Build 008/07-14 from the years of the numbering, if they are unambiguous."""
    years = ""
    for side, coded in (("Start", field_008[7:11]), ("End", field_008[11:15])):
        stated = {
            y for end in ("earliest", "latest") for y in lookup(FINRDA[f"{end}Numbered{side}Year"])
        }
        if len(stated) > 1 or (stated and side == "End" and field_008[6] != "d"):
            return ""  # in the latter case 008/06 is wrong too
        years += "".join(stated) or coded
    return years


FIXES: dict[str, FixBuilder] = {}
SUGGESTIONS: dict[str, Callable[[str, Lookup], str]] = {
    "B008-end": lambda value, _: {"c": "9999", "u": "uuuu"}.get(value[6], ""),
    "B008-362": _numbered_years,
    "B008-310": lambda _, lookup: "; ".join(lookup(FINRDA.statedFrequency)).replace(" ", "#"),
    "B008-33": lambda _, lookup: "" if lookup(RDAW.keyTitle) else "#",
    "B008-language": lambda value, lookup: _marc_language(value[35:38].strip(), lookup),
    "B084-ykl": lambda value, _: "".join(re.findall(r"^\D+([0-9]+(?:\.[0-9]+)?)$", value)),
}
