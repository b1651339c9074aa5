"""Fixes for the faults that shapes find in an agent's heading."""

import re
from collections.abc import Callable

from finrda.validation.fixes.context import FixBuilder, Lookup
from finrda_mappings.agents import heading_dates
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.terms import Term

_YEAR = re.compile(r"\b[0-9]{4}\b")


_DATE_WORDINGS = {
    " ?[-–] ?": "-",
    rf"(?i) (?:{'|'.join(heading_dates.MONTHS)})(?: \d+)?": "",
    r"^(?:active|flourished|fl\.|verksam) ?": "toiminta-aika ",
    r"^(?:-|died|död|d\.|k\.) ?": "kuollut ",
    r"^(?:born|född|b\.|s\.|f\.) ?(.*)": r"\1-",
    r"\b(?:approximately|cirka|omkring|ca\.?|n\.) ?": "noin ",
    " (?:or|eller) ": " tai ",
    "-talet": "-luku",
    r"B\.C\.?": "eaa.",
    r"A\.D\.?": "jaa.",
}


def _years(lookup: Lookup, birth: Term, death: Term) -> tuple[str, str]:
    born, died = lookup(birth), lookup(death)
    return born[0] if len(born) == 1 else "", died[0] if len(died) == 1 else ""


def _heading_years(value: str, lookup: Lookup) -> str:
    """Build 100 ‡d from the years in 046, if they are certain."""
    born, died = _years(lookup, FINRDA.earliestBirthYear, FINRDA.earliestDeathYear)
    if (born, died) != _years(lookup, FINRDA.latestBirthYear, FINRDA.latestDeathYear):
        return ""
    in_heading = _years(lookup, FINRDA.headingBirthYear, FINRDA.headingDeathYear)
    born, died = born or in_heading[0], died or in_heading[1]
    if "-" in born + died:
        return ""
    return f"{born}-{died}" if born else f"kuollut {died}"


def _finnish_dates(value: str, lookup: Lookup) -> str:
    """Rewrite 100 ‡d with the Finnish words of the guideline."""
    if not any(heading_dates.parse(value)):
        return ""
    for pattern, wording in _DATE_WORDINGS.items():
        value = re.sub(pattern, wording, value)
    if found := re.search(r"(\d+)\w\w century", value):
        value = value.replace(found[0], f"{int(found[1]) - 1}00-luku")
    return value


def _only_year(value: str, lookup: Lookup) -> str:
    years = set(_YEAR.findall(value))
    return years.pop() if len(years) == 1 else ""


def _name_without(pattern: str) -> Callable[[str, Lookup], str]:
    return lambda value, _: re.sub(pattern, "", value)


FIXES: dict[str, FixBuilder] = {}
SUGGESTIONS: dict[str, Callable[[str, Lookup], str]] = {
    "A1XX-id": lambda _, lookup: "".join(f"(FIN11){id}" for id in lookup(FINRDA.asteriId)),
    "A100-dates": _heading_years,
    "A100-dates-form": _finnish_dates,
    "A100-378": lambda value, _: f"378 ‡q {value}",
    "A110-article": _name_without("^The "),
    "A110-company-form": _name_without(r"(?i),? (?:(?:oyj?|ab|ltd|inc)\.? ?){1,4}$"),
    "A110-initials": _name_without(r"(?<=\b\w\.) (?=\w\.)"),
    "A110-368": lambda value, _: f"368 ‡a {value}",
    "A111-year": _only_year,
    "A111-number": lambda value, _: f"{value}." if value.isdigit() and len(value) < 4 else "",
}
