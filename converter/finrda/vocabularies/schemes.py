"""The vocabularies that finrda links to, and the forms of their URIs."""

import re

from finrda_mappings.model.namespaces import MTS, YSO

YSO_TOPICS, YSO_PLACES, MTS_TERMS, KANTO = "yso", "yso-paikat", "mts", "finaf"
TITLES = {YSO_TOPICS: "YSO", YSO_PLACES: "YSO places", MTS_TERMS: "MTS"}  # of concepts
ALL_TITLES = {**TITLES, KANTO: "KANTO"}
LICENCES = {
    YSO_TOPICS: "CC BY 4.0",
    YSO_PLACES: "CC0 1.0, with National Land Survey data under CC BY 4.0",
    MTS_TERMS: "CC0 1.0",
    KANTO: "CC0 1.0",
}

_PREFIXES = {YSO_TOPICS: YSO.iri + "p", MTS_TERMS: MTS.iri + "m"}  # a number follows
_FORMS = {name: re.compile(re.escape(prefix) + "[0-9]+") for name, prefix in _PREFIXES.items()}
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
