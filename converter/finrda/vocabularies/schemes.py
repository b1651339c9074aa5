"""The vocabularies that finrda links to, and the forms of their URIs."""

import re

from finrda_mappings.model.namespaces import MTS, YKL, YSO

YSO_TOPICS, YSO_PLACES, MTS_TERMS, KANTO = "yso", "yso-paikat", "mts", "finaf"
YKL_CLASSES, UDC_SUMMARY = "ykl", "udcs"
TITLES = {YSO_TOPICS: "YSO", YSO_PLACES: "YSO places", MTS_TERMS: "MTS"}  # of concepts
CLASS_TITLES = {YKL_CLASSES: "YKL", UDC_SUMMARY: "UDC Summary"}
ALL_TITLES = {**TITLES, KANTO: "KANTO", **CLASS_TITLES}
LICENCES = {
    YSO_TOPICS: "CC BY 4.0",
    YSO_PLACES: "CC0 1.0, with National Land Survey data under CC BY 4.0",
    MTS_TERMS: "CC0 1.0, with RDA Registry data under CC BY 4.0",
    KANTO: "CC0 1.0",
    YKL_CLASSES: "CC0 1.0",
    UDC_SUMMARY: "CC BY-SA 3.0, © UDC Consortium",
}
# The languages of Finto's vocabularies, as they follow a code in $2: `yso/fin`.
SOURCE_LANGUAGES = ("fin", "swe", "eng", "sme", "smn", "sms")
WITH_LANGUAGE = (YSO_TOPICS, MTS_TERMS, "slm", "kauno")

_PREFIXES = {YSO_TOPICS: YSO.iri + "p", MTS_TERMS: MTS.iri + "m"}  # a number follows
_FORMS = {name: re.compile(re.escape(prefix) + "[0-9]+") for name, prefix in _PREFIXES.items()}
_CLASS_FORMS = {
    YKL_CLASSES: re.compile(re.escape(YKL.iri) + ".+"),
    UDC_SUMMARY: re.compile(r"https?://udcdata\.info/[0-9]+"),
}
_LOOKALIKES = {
    YSO_TOPICS: re.compile(r"yso\.fi/onto/yso(?:/|$)|finto\.fi/yso", re.IGNORECASE),
    MTS_TERMS: re.compile(r":au:mts\b|finto\.fi/mts", re.IGNORECASE),
}


def scheme_of(uri: str) -> str:
    """Return `yso` or `mts` for a URI of that form, else "". Places have YSO's form too."""
    for name, form in _FORMS.items():
        if form.fullmatch(uri):
            return name
    return ""


def classification_of(uri: str) -> str:
    """Return `ykl` or `udcs` for the URI of a class, else ""."""
    return next((name for name, form in _CLASS_FORMS.items() if form.fullmatch(uri)), "")


def uri_meant(uri: str) -> str | None:
    """Correct a misspelt YSO or MTS URI.

    Return "" if it cannot be corrected, and None if it is not a misspelt URI.
    """
    for name, lookalike in _LOOKALIKES.items():
        if lookalike.search(uri) and not _FORMS[name].fullmatch(uri):
            prefix = _PREFIXES[name]
            found = re.search(rf"[/:] ?{prefix[-1]}?([0-9]+)\W*$", uri, re.IGNORECASE)
            return prefix + found[1] if found else ""
    return None
