"""The vocabularies that finrda links to, and the forms of their URIs."""

import re

from finrda_mappings.model.namespaces import MTS, YSO

YSO_TOPICS, YSO_PLACES, METADATA, KANTO = "yso", "yso-paikat", "mts", "finaf"
TITLES = {YSO_TOPICS: "YSO", YSO_PLACES: "YSO places", METADATA: "MTS"}  # those of concepts
ALL_TITLES = {**TITLES, KANTO: "KANTO"}
LICENCES = {
    YSO_TOPICS: "CC BY 4.0",
    YSO_PLACES: "CC0 1.0, with National Land Survey data under CC BY 4.0",
    METADATA: "CC0 1.0",
    KANTO: "CC0 1.0",
}

_FORMS = {
    YSO_TOPICS: re.compile(re.escape(YSO.iri) + "p[0-9]+"),
    METADATA: re.compile(re.escape(MTS.iri) + "m[0-9]+"),
}
_LOOKALIKES = {
    YSO_TOPICS: re.compile(r"yso\.fi/onto/yso(?:/|$)|finto\.fi/yso", re.IGNORECASE),
    METADATA: re.compile(r":au:mts\b|finto\.fi/mts", re.IGNORECASE),
}
_NUMBERS = {YSO_TOPICS: (YSO.iri + "p", "p"), METADATA: (MTS.iri + "m", "m")}


def family_of(uri: str) -> str:
    """`yso` or `mts` for a URI of that form. Places share YSO's namespace."""
    return next((name for name, form in _FORMS.items() if form.fullmatch(uri)), "")


def misspelt(uri: str) -> str | None:
    """For a near miss of a YSO or MTS URI, the URI that was meant, or "" where that is unclear."""
    for name, lookalike in _LOOKALIKES.items():
        if lookalike.search(uri) and not _FORMS[name].fullmatch(uri):
            prefix, letter = _NUMBERS[name]
            found = re.search(rf"[/:] ?{letter}?([0-9]+)\W*$", uri, re.IGNORECASE)
            return prefix + found[1] if found else ""
    return None
