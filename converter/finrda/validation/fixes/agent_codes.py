"""Fixes for the faults that shapes find in an agent's leader, 008 and 01X-09X."""

import re
from collections.abc import Callable

from finrda.validation.fixes.context import FixBuilder, Lookup
from finrda_mappings.codes.countries import country_codes, region_named
from finrda_mappings.codes.languages import WITHDRAWN, iso_language
from finrda_mappings.model import edtf
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.terms import Term, value_of

_PERSON = value_of(FINRDA.PersonRecord)


def _country_code(value: str, lookup: Lookup) -> str:
    from pycountry import countries

    code = value.upper().removeprefix("XA-")  # the GND puts the continent first
    if code in country_codes():
        return code
    if country := countries.get(alpha_3=code):
        return str(country.alpha_2)
    region = region_named(value)
    return region.countries[0] if region and len(region.countries) == 1 and not region.state else ""


def _missing_countries(value: str, lookup: Lookup) -> str:
    """Return the countries of 370 that 043 lacks."""
    return "; ".join(sorted({*lookup(FINRDA.placeCountry)} - {*lookup(FINRDA.codedCountry)}))


def _date(value: str, lookup: Lookup) -> str:
    """Rewrite a date in EDTF."""
    if found := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})", value):
        value = f"{found[3]}{found[2]:0>2}{found[1]:0>2}"
    elif found := re.fullmatch(r"(\d{4}) (?:or|tai) (\d{4})", value):
        value = f"[{found[1]},{found[2]}]"
    else:
        value = re.sub("-+", "-", value.replace(" ", "")).removesuffix("-")
    return value if len(value) > 2 and edtf.parse(value) else ""


def _years(lookup: Lookup, birth: Term, death: Term) -> tuple[str, str]:
    born, died = lookup(birth), lookup(death)
    return born[0] if len(born) == 1 else "", died[0] if len(died) == 1 else ""


def _coded_years(value: str, lookup: Lookup) -> str:
    """Build 046 ‡f and ‡g from the years in the heading."""
    if not re.fullmatch(r"(?:kuollut )?[0-9-]+", value):
        return ""  # an uncertain year needs the cataloguer's EDTF
    years = _years(lookup, FINRDA.headingBirthYear, FINRDA.headingDeathYear)
    return " ".join(f"‡{code} {year:0>4}" for code, year in zip("fg", years, strict=True) if year)


def _marc_language(value: str, lookup: Lookup) -> str:
    language = iso_language(WITHDRAWN.get(value.lower(), value.lower()))
    return language.marc if language else ""


FIXES: dict[str, FixBuilder] = {}
SUGGESTIONS: dict[str, Callable[[str, Lookup], str]] = {
    "A043-code": _country_code,
    "A043-subdivision": lambda value, _: value[:2],
    "A043-370": _missing_countries,
    "A046-date": _date,
    "A046-missing": _coded_years,
    "A008-32": lambda _, lookup: "a" if _PERSON in lookup(RDF.type) else "n",
    "A040-language": _marc_language,
}
