"""043: country codes."""

import re
from collections.abc import Iterator
from functools import cache

from finrda.core.edits import (
    AddField,
    AddSubfield,
    Edit,
    Fix,
    RemoveSubfield,
    ReplaceText,
    choice,
    safe,
    unsafe,
)
from finrda.core.findings import Fault
from finrda.rules.declarations import FaultContext, fault_in, fix_for, record_check
from finrda_mappings.agents.country_codes import seat_countries
from finrda_mappings.codes.borders import today_in
from finrda_mappings.codes.countries import Region, country_codes, region_named
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field, Record

_MOST_CODES = 4
# Codes of other lists that get typed for ISO 3166, each with the countries that it may mean.
_LANGUAGE_CODES = """CS>CZ,SK,RS DA>DK EL>GR EN>GB,US ET>EE FA>IR GA>IE HE>IL HI>IN
    HY>AM JA>JP KA>GE KK>KZ KL>GL KO>KR NB>NO NN>NO SL>SI SQ>AL SR>RS SV>SE UK>GB,UA VI>VN ZH>CN
    CHI>CN,CL DAN>DK DUT>NL ENG>GB,US FRE>FR GER>DE GRE>GR ICE>IS LAV>LV LIT>LT MAC>MK POR>PT
    SPA>ES"""
_MARC_COUNTRY_CODES = """AG>AR AU>AT BL>BR BU>BG BW>BY CC>CN CI>HR ER>EE GW>DE IC>IS II>IN
    KO>KR LI>LT NE>NL PO>PT RB>RS RM>RO SF>ZA SP>ES SW>SE,CH SZ>CH TU>TR UN>UA XO>SK XR>CZ XV>SI
    XX>ZZ ENK>GB NIK>GB STK>GB WLK>GB XXC>CA XXK>GB XXU>US"""
_CAR_AND_SPORT_CODES = """A>AT B>BE D>DE E>ES F>FR H>HU I>IT J>JP L>LU N>NO P>PT S>SE SF>FI CDN>CA
    SLO>SI,SK BUL>BG CRO>HR DEN>DK LAT>LV NED>NL RSA>ZA SUI>CH"""
_FORMER_AND_FINNISH_CODES = "DD>DE DDR>DE BRD>DE SU>RU,FI"
_valid_codes = cache(lambda: frozenset(country_codes()))
# Here the code of the other list is the likelier reading: `sv` is seldom El Salvador.
_RARE_COUNTRIES = "AG BL BW CC ER ET GA GW LI NE SL SR SV SZ".split()
_INTERNATIONAL_BODY = re.compile(
    r"(?:kansainväli|monikansalli|hallitustenväli)(?:nen|set) \w*(?:järjestö|yhtiö|yrity|yhteisö)"
    r"|(?:internationell|multinationell|mellanstatlig)[at]? (?:organisation|företag|bolag)"
)


@cache
def _other_readings() -> dict[str, list[str]]:
    readings: dict[str, list[str]] = {}
    for codes in (
        _CAR_AND_SPORT_CODES,
        _LANGUAGE_CODES,
        _MARC_COUNTRY_CODES,
        _FORMER_AND_FINNISH_CODES,
    ):
        for typed, _, meant in (pair.partition(">") for pair in codes.split()):
            readings.setdefault(typed, []).extend(meant.split(","))
    return readings


def iso_reading(written: str) -> str:
    """Read an ISO code in another case or length, or a country's name."""
    from pycountry import countries

    code = re.sub("^X[A-M]-", "", written.upper())  # the GND puts the continent first
    if code in _valid_codes():
        return code
    if country := countries.get(alpha_3=code) or countries.get(numeric=code):
        return str(country.alpha_2)
    region = region_named(written) if len(written) > 3 else None
    return region.countries[0] if region and len(region.countries) == 1 else ""


def _codes(field: Field) -> list[str]:
    return [trim_code(code) for code in field.all("c")]


def _add_country(code: str) -> Edit:
    """Make the edit that adds a code to 043."""
    return AddSubfield("c", code, before="0126789")


def _replace(fault: FaultContext, old: str, new: str) -> Edit:
    """Replace a code, or remove it if the field has the new one already."""
    field = fault.field or Field("043", "  ", [("c", old)])
    written = next((code for code in field.all("c") if trim_code(code) == old), old)
    return RemoveSubfield("c", written) if new in _codes(field) else ReplaceText("c", written, new)


@fix_for("A043-code")
def _wrong_code(fault: FaultContext) -> list[Fix]:
    written, iso = fault.value, iso_reading(fault.value)
    is_state = len(written) > 3 and (region_named(written) or Region(())).state
    others = _other_readings().get(written.upper(), [])
    ordered = [*others, iso] if iso in _RARE_COUNTRIES else [iso, *others]
    readings = list(dict.fromkeys(filter(None, ordered)))
    confirmed = [code for code in readings if code in fault.lookup(FINRDA.placeCountry)]
    if len(confirmed) == 1:
        make = safe if confirmed == [iso] and not is_state else unsafe
        return [make(_replace(fault, written, confirmed[0]))]
    if readings:
        make = choice if readings != [iso] else unsafe if is_state else safe
        return [make(_replace(fault, written, code)) for code in readings]
    first, *rest = re.split(r"[ ,;/+]+", written)
    if rest and _valid_codes().issuperset(map(str.upper, [first, *rest])):  # several in one ‡c
        return [safe(_replace(fault, written, first), *map(_add_country, rest))]
    return []


@fix_for("A043-subdivision")
def _subdivision(fault: FaultContext) -> Iterator[Fix]:
    country = "AX" if fault.value == "FI-01" else fault.value[:2]
    yield unsafe(_replace(fault, fault.value, country))


@fix_for("A043-aland", "A043-370")
def _completed(fault: FaultContext) -> Iterator[Fix]:
    """Add the missing codes. One may take the place of ZZ, or of a code that was typed for it."""
    is_aland = fault.rule == "A043-aland"
    wanted = ["AX", "FI"] if is_aland else sorted({*fault.lookup(FINRDA.placeCountry)})
    codes = fault.lookup(FINRDA.countryCode)
    present = {code[:2] for code in codes}
    missing = [code for code in wanted if code not in present]
    if not missing:
        return
    if codes == ["ZZ"] and len(missing) <= _MOST_CODES:
        yield unsafe(_replace(fault, "ZZ", missing[0]), *map(_add_country, missing[1:]))
        return
    mistyped = [
        (old, new)
        for old in codes
        for new in _other_readings().get(old, ())
        if new in missing and old not in wanted
    ]
    for old, new in mistyped:
        yield choice(
            _replace(fault, old, new), *(_add_country(code) for code in missing if code != new)
        )
    if len(codes) + len(missing) <= _MOST_CODES:
        yield (choice if mistyped else unsafe)(*map(_add_country, missing))


def _named_countries(record: Record) -> Iterator[str]:
    """Yield the present countries of 370 ‡c, or of the state that the body is entered under."""
    names = [name for field in record["370"] if not field.first("t") for name in field.all("c")]
    states = [field.first("a") for field in record["110"] if field.indicators[:1] == "1"]
    for name in map(trim, names or states):
        if len(name) > 3 and (region := region_named(name)) and len(region.countries) == 1:
            yield region.countries[0]


@fix_for("A043-body")
def _seat_codes(fault: FaultContext) -> Iterator[Fix]:
    """Give a body without codes those of its seats, unless a seat may have changed countries."""
    if not fault.record:
        return
    seats = list(seat_countries(fault.record, ())) or list(_named_countries(fault.record))
    codes = list(dict.fromkeys([*seats, "FI"] if "AX" in seats else seats))
    places = [seat.partition(",")[0] for seat in fault.record.all("370", "e")]
    if not 0 < len(codes) <= _MOST_CODES or any(today_in(p) not in ("", *codes) for p in places):
        return
    if fault.field:
        yield unsafe(*map(_add_country, codes))
    else:
        yield unsafe(AddField(Field("043", "  ", [("c", code) for code in codes])))


@record_check(AGENT)
def _international_body(record: Record) -> Iterator[Fault]:
    if "110" not in record.by_tag or "368" not in record.by_tag:
        return
    codes = [trim_code(code).upper() for code in record.all("043", "c")]
    if 0 < len(codes) < 4 and "XP" not in codes:
        for term in filter(_INTERNATIONAL_BODY.match, record.all("368", "ac")):
            yield fault_in("A043-international", record["043"][0], term, choice(_add_country("XP")))
            return
