"""What a serial's other fields say of the codes in its 008, for the shapes to compare."""

import re
import unicodedata
from collections.abc import Iterator

from finrda_mappings.codes.marc_countries import MARC_COUNTRIES
from finrda_mappings.codes.publishing_places import countries_of_place, whole_country
from finrda_mappings.model.entities import Publication
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Triple, text

_VARIOUS_PLACES = "vp"
_ONLINE = re.compile(r"verkkoaineisto|verkkojulkaisu|online[ -]?(?:res+ource|resurs)", re.I)
_CARRIER_BY_CODE = {"cr": "online", "nc": "print"}
_VOLUME = {"nide", "volume", "volym", "band"}
_SCRIPT_CODES = {"CYRILLIC": "c", "ARABIC": "f", "GREEK": "g", "HEBREW": "h", "THAI": "i"}
_IN_EXTENDED_LATIN = frozenset(
    """fin swe smi sme smn sms sma smj fiu est nor nob nno dan ice fao ger dut fre spa por ita cat
    pol cze slo slv hrv hun lav lit""".split()
)


@mapping(reads={"008": ""}, rows={})
def stated_codes(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """222, 260, 264, 300 and 338 of a continuing resource: what they say of 008/15-17, 23 and 33.

    These facts are on the record node, for the rules that compare them with the codes.
    """
    fixed, record, node = publication.fixed, publication.record, publication.record_node
    if not fixed or not publication.is_continuing:
        return
    country = fixed[15:18].rstrip()
    # An older record of a reproduction (533) may code the country where that was made.
    if country in MARC_COUNTRIES and country != _VARIOUS_PLACES and not record["533"]:
        places = countries_by_place(record)
        for stated in (code for codes in places if all(places) for code in codes):
            yield node, FINRDA.statedPublicationCountry, text(stated)
            yield node, FINRDA.codedPublicationCountry, text(whole_country(country))
    yield node, FINRDA.statedCarrier, text(carrier(record))
    if fixed[33] in "abcdefghijkl" and (script := key_title_script(record)):
        yield node, FINRDA.statedScript, text(script)
        yield node, FINRDA.codedScript, text(fixed[33])


def countries_by_place(record: Record) -> list[tuple[str, ...]]:
    """List the possible MARC country codes of each place of publication."""
    fields = [*record["260"], *(f for f in record["264"] if f.indicators[1:] == "1")]
    return [countries_of_place(place) for field in fields for place in field.all("a")]


def carrier(record: Record) -> str:
    """Return `online` or `print` if 338, or without it 300, gives only that carrier."""
    if not record["338"]:
        extents = record.all("300", "a")
        return "online" if extents and all(map(_ONLINE.search, extents)) else ""
    carriers = {kind for field in record["338"] for kind in _carriers(field)}
    return carriers.pop() if len(carriers) == 1 else ""


def _carriers(field: Field) -> Iterator[str]:
    if field.first("3"):  # of a part or a supplement
        yield ""
    elif codes := field.all("b"):
        yield from (_CARRIER_BY_CODE.get(trim_code(code), "") for code in codes)
    else:
        for term in map(trim_code, field.all("a")):
            yield "online" if _ONLINE.match(term) else "print" if term.lower() in _VOLUME else ""


def key_title_script(record: Record) -> str:
    """Return the 008/33 code that the key title's letters and the main language call for, or "".

    Latin letters in another language may be a romanization, and then tell nothing.
    """
    letters = [letter for letter in record.first("222", "a") if letter.isalpha()]
    scripts = {unicodedata.name(letter, "").partition(" ")[0] for letter in letters}
    if len(scripts) != 1:
        return ""
    if scripts != {"LATIN"}:
        return _SCRIPT_CODES.get(scripts.pop(), "")
    language = record.first("008")[35:38]
    if language == "eng":
        return "a" if "".join(letters).isascii() else "b"
    return "b" if language in _IN_EXTENDED_LATIN else ""
