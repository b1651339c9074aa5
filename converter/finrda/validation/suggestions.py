"""Work out the right value for a fault that a shape found, where the record shows it.

`SUGGESTIONS` has a function for each such rule. It takes the wrong value and a lookup of the
record's other values, and returns the suggestion, or an empty string if there is none.
"""

import re
from collections.abc import Callable

from finrda_mappings.agents import heading_dates
from finrda_mappings.codes.countries import country_codes, region_named
from finrda_mappings.codes.languages import WITHDRAWN, iso_language
from finrda_mappings.model import edtf
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.rda import RDAW
from finrda_mappings.model.terms import Term, value_of

Lookup = Callable[[Term], list[str]]  # a predicate's values in the record

_PERSON = value_of(FINRDA.PersonRecord)
_YEAR = re.compile(r"\b[0-9]{4}\b")
_GENDERS = {
    **dict.fromkeys(("mies", "man", "men", "male", "males", "1"), "mies"),
    **dict.fromkeys(("nainen", "kvinna", "woman", "women", "female", "females", "2"), "nainen"),
    **dict.fromkeys(("ei tiedossa", "tuntematon", "okänt", "unknown", "0"), "ei tiedossa"),
}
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


def _only_year(value: str, lookup: Lookup) -> str:
    years = set(_YEAR.findall(value))
    return years.pop() if len(years) == 1 else ""


def _name_without(pattern: str) -> Callable[[str, Lookup], str]:
    return lambda value, _: re.sub(pattern, "", value)


SUGGESTIONS: dict[str, Callable[[str, Lookup], str]] = {
    "A043-code": _country_code,
    "A043-subdivision": lambda value, _: value[:2],
    "A043-370": _missing_countries,
    "A046-date": _date,
    "A046-missing": _coded_years,
    "A008-32": lambda _, lookup: "a" if _PERSON in lookup(RDF.type) else "n",
    "A040-language": _marc_language,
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
    "A372-case": lambda value, _: value[0].lower() + value[1:],
    "A375-value": lambda value, _: _GENDERS.get(value.lower(), ""),
    "A377-code": _marc_language,
    "B008-end": lambda value, _: {"c": "9999", "u": "uuuu"}.get(value[6], ""),
    "B008-362": _numbered_years,
    "B008-310": lambda _, lookup: "; ".join(lookup(FINRDA.statedFrequency)).replace(" ", "#"),
    "B008-33": lambda _, lookup: "" if lookup(RDAW.keyTitle) else "#",
    "B008-language": lambda value, lookup: _marc_language(value[35:38].strip(), lookup),
    "B084-ykl": lambda value, _: "".join(re.findall(r"^\D+([0-9]+(?:\.[0-9]+)?)$", value)),
}
