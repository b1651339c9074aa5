"""The right value, for the shapes whose right value follows from the record."""

import re
from collections.abc import Callable

from finrda.mappings import edtf
from finrda.mappings.countries import country_codes, region_named
from finrda.mappings.namespaces import FINRDA
from finrda.mappings.rdf import Term

Values = Callable[[Term], list[str]]


def _country_code(value: str, facts: Values) -> str:
    from pycountry import countries

    code = value.upper().removeprefix("XA-")  # the GND puts the continent first
    if code in country_codes():
        return code
    if country := countries.get(alpha_3=code):
        return str(country.alpha_2)
    region = region_named(value)
    return region.countries[0] if region and len(region.countries) == 1 and not region.state else ""


def _missing_countries(value: str, facts: Values) -> str:
    return "; ".join(sorted({*facts(FINRDA.placeCountry)} - {*facts(FINRDA.codedCountry)}))


def _date(value: str, facts: Values) -> str:
    if found := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})", value):
        value = f"{found[3]}{found[2]:0>2}{found[1]:0>2}"
    elif found := re.fullmatch(r"(\d{4}) (?:or|tai) (\d{4})", value):
        value = f"[{found[1]},{found[2]}]"
    else:
        value = re.sub("-+", "-", value.replace(" ", "")).removesuffix("-")
    return value if len(value) > 2 and edtf.parse(value) else ""


def _years(facts: Values, birth: Term, death: Term) -> tuple[str, str]:
    born, died = facts(birth), facts(death)
    return born[0] if len(born) == 1 else "", died[0] if len(died) == 1 else ""


def _coded_years(value: str, facts: Values) -> str:
    if not re.fullmatch(r"(?:kuollut )?[0-9-]+", value):
        return ""  # an uncertain year needs the cataloguer's EDTF
    years = _years(facts, FINRDA.headingBirthYear, FINRDA.headingDeathYear)
    return " ".join(f"‡{code} {year:0>4}" for code, year in zip("fg", years, strict=True) if year)


SUGGESTIONS: dict[str, Callable[[str, Values], str]] = {
    "A043-code": _country_code,
    "A043-subdivision": lambda value, facts: value[:2],
    "A043-370": _missing_countries,
    "A046-date": _date,
    "A046-missing": _coded_years,
}
