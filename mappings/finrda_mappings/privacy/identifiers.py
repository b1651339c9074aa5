"""The registers whose identifiers may go out, and the form that an identifier has in each."""

import re
from collections.abc import Collection
from typing import NamedTuple

from finrda_mappings.agents.identifiers import BUSINESS_ID_LABELS, is_business_id
from finrda_mappings.model.identity import split_control_number
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field, Record

_NUMBER = r"[a-z]{0,5} *\d+[a-z]?"  # one run of digits, where a date or an identity code has more
_SIXTEEN_DIGITS = r"(?:isni )?(?:\d{4}[ -]?){3}\d{3}[\dx]"
_UUID = r"[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}"
_OWN_ID = re.compile(rf"{_NUMBER}|(?:[^\W\d]|[.:/-])*+\d*[a-z]?|{_UUID}", re.IGNORECASE)
_BUSINESS_ID = re.compile(r"\d{7} ?- ?\d")
_SCHEME_AND_HOST = re.compile(r"^(?:\(uri\) *)?(?:https?://)?(?:www\.|urn\.fi/)?", re.IGNORECASE)


class Register(NamedTuple):
    """A source of public identifiers."""

    codes: str  # in 024 $2, or in parentheses before the id
    address: str = ""  # how its IRIs begin, without the scheme, `www.` or `urn.fi/`
    id: str = _NUMBER  # a pattern for the id, or for what follows the address


REGISTERS = {
    "Asteri and KANTO": Register(
        "finaf FI-ASTERI-N FI-ASTERI-A FIN11", "URN:NBN:fi:au:finaf:", r"0*\d{1,9}"
    ),
    "KANTO's old URNs of persons": Register("", "URN:NBN:fi:au:pn:"),
    "KANTO's old URNs of bodies": Register("", "URN:NBN:fi:au:cn:"),
    "Melinda": Register("FI-MELINDA"),
    "MTS": Register("", "URN:NBN:fi:au:mts:"),
    "SLM": Register("", "URN:NBN:fi:au:slm:"),
    "YSO and Finto's other ontologies": Register("", "yso.fi/onto/", rf"[a-z-]+/{_NUMBER}"),
    "ISNI": Register("isni", "isni.org/", rf"(?:isni/)?{_SIXTEEN_DIGITS}"),
    "ORCID": Register("orcid", "orcid.org/", _SIXTEEN_DIGITS),
    "VIAF": Register("viaf", "viaf.org/viaf/"),
    "Wikidata": Register("wikidata", "wikidata.org/", r"(?:entity/|wiki/)?q\d+"),
    "Library of Congress": Register("lccn DLC", "id.loc.gov/", rf"(?:[a-z]+/)*{_NUMBER}"),
    "GND": Register("gnd DE-588 DE-101", "d-nb.info/gnd/", r"\d+-?[\dx]"),
    "Libris": Register("SE-LIBR", "libris.kb.se/", r"(?:auth/)?\d+|[a-z\d]{15,17}(?:#it)?"),
    "IdRef": Register("idref", "idref.fr/"),
    "British Library": Register("Uk"),
    "National Library of Medicine": Register("DNLM", "id.nlm.nih.gov/mesh/"),
    "OCLC and FAST": Register("OCoLC fast", "id.worldcat.org/fast/"),
    "Getty": Register("gettyulan ulan", "vocab.getty.edu/", r"(?:[a-z]+/)*\d+"),
    "GeoNames": Register("geonames", "sws.geonames.org/"),
    "Discogs": Register("discogs", "discogs.com/artist/"),
    "IMDb": Register("imdb", "imdb.com/name/"),
    "MusicBrainz": Register("musicb", "musicbrainz.org/artist/", _UUID),
    "IPI": Register("ipi", "", r"\d{9,11}|i-\d{9}-\d"),
    "ResearcherID": Register("researcherid", "", r"[a-z]{1,3}-\d{4}-\d{4}"),
    "Scopus": Register("scopus"),
}
_ID_FORMS = {
    code.lower(): re.compile(register.id, re.IGNORECASE)
    for register in REGISTERS.values()
    for code in register.codes.split()
}
_ADDRESS = re.compile(
    "|".join(f"{re.escape(r.address)}(?:{r.id})/?" for r in REGISTERS.values() if r.address),
    re.IGNORECASE,
)


def identifier(value: str, own_sources: Collection[str] = ()) -> str:
    """Only if it is of a listed register and has that register's form, or is the library's own."""
    written = trim_code(value)
    if _ADDRESS.fullmatch(_SCHEME_AND_HOST.sub("", written)):
        return value
    source, id = split_control_number(written) or ("", "")
    form = _ID_FORMS.get(source.lower()) or (_OWN_ID if source in own_sources else None)
    return value if form and form.fullmatch(id) else ""


def identifier_in_024(value: str, field: Field) -> str:
    """Return an identifier that is public as it is, or in the register that $2 or $q names."""
    form = _ID_FORMS.get(trim_code(field.first("2")).lower())
    if is_business_id(field):
        form = _BUSINESS_ID
    return value if form and form.fullmatch(trim_code(value)) else identifier(value)


def business_id_label(value: str) -> str:
    """Only if it says that the identifier is a business id."""
    return value if trim(value).lower() in BUSINESS_ID_LABELS else ""


def own_sources_of(record: Record) -> set[str]:
    """Return the codes of the library itself: 003, 040 $a, and that of the record's id in 035."""
    sources, own_id = (
        {record.first("003"), trim_code(record.first("040", "a"))},
        record.first("001"),
    )
    for source, id in filter(None, map(split_control_number, record.all("035", "a"))):
        if own_id in ("", id):
            sources.add(source)
            break
    return sources - {""}
