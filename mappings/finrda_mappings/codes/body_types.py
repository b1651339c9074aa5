"""Broad kinds of corporate body, by the last word of a Finnish term for a type."""

from finrda_mappings.model.punctuation import split_qualifier

# A legal form, such as `yhtiö` or `yhdistys`, fits any of these, and so has no kind.
_ENDINGS = {
    "performers": tuple(
        "kuoro yhtye orkesteri soittokunta duo trio kvartetti kvintetti sekstetti teatteri".split()
    ),
    "restaurant": ("ravintola", "kahvila", "baari", "hotelli", "yökerho"),
    "publisher": ("kustantamo", "levy-yhtiö", "lehti", "kirjapaino"),
    "school": ("koulu", "lukio", "opisto", "oppilaitos"),
    "collection": ("museo", "galleria", "kirjasto", "arkisto"),
    "sports": ("urheiluseura", "joukkue"),
    "church": ("seurakunta", "luostari", "kirkkokunta"),
    "hospital": ("sairaala", "parantola"),
    "bank": ("pankki",),
    "party": ("puolue",),
    "vessel": ("laiva", "alus"),
}


def kind_of_body(term: str) -> str:
    """Return the broad kind of a type, such as `performers` for `sekakuoro`, or "" if unknown."""
    word = split_qualifier(term.lower())[0]
    return next((kind for kind, endings in _ENDINGS.items() if word.endswith(endings)), "")
