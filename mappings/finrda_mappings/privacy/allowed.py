"""The list of what may go out: for each field, its subfields and the form that each must have."""

from collections.abc import Callable
from string import ascii_lowercase, digits

from finrda_mappings.privacy.identifiers import business_id_label, identifier
from finrda_mappings.privacy.values import code, language, life_years, linkage, name, undated, year
from finrda_mappings.privacy.words import group, part_of_name, place, qualifier, term, wording

Form = Callable[[str], str]
Forms = dict[str, Form]  # by subfield codes

CONTROL_TAGS = ("001", "003", "005", "008")

_TERM: Forms = {"st": year, "0": identifier, "2": code}
_RELATION: Forms = {"i4": wording, "0": identifier, "w2": code}
_LANGUAGE: Forms = {"79": language, "6": linkage}

# The name of a person who may be alive, or of a family, in any record.
PERSONAL_NAME: Forms = {
    "a": name,
    "bq": part_of_name,
    "cgj": qualifier,
    "d": life_years,
    "e": wording,
    **_RELATION,
    **_LANGUAGE,
}

# The record of a person who may be alive, or of a family.
LIVING: dict[str, Forms] = {
    "024": {"az": identifier, "q": business_id_label, "2": code},
    "035": {"az": identifier},
    "040": {"abcde": code},
    "043": {"c": code},
    "046": {"fqrst": year, "2": code},
    "100 400 500 700": PERSONAL_NAME,
    "368 372 374": {"abcd": term, **_TERM},
    "370": {"abcefg": place, **_TERM},
    "373": {"a": group, **_TERM},
    "376": {"ac": term, "b": name, **_TERM},
    "377": {"a2": code, "l": term},
    "378": {"q": part_of_name},
    "410 411 510 511 710 711": {"abcdeknq": undated, "g": term, **_RELATION, **_LANGUAGE},
}

# The record of a dead person or a corporate body: the subfields that go out as written.
OTHER_AGENTS = {
    "024": "aqz2",
    "035": "az",
    "040": "abcde",
    "043": "c",
    "046": "fgqrst2",
    "100": "abcdgjq079",
    "110": "abcdgkn079",
    "111": "acdegnq079",
    "368": "abcdst02",
    "370": "abcefgst02",
    "371": "abcdemstu",
    "372 373 374 375": "ast02",
    "376": "abcst02",
    "377": "al2",
    "378": "q",
    "400": "abcdgijqw479",
    "410": "abcdgiknw479",
    "411": "acdeginqw479",
    "500": "abcdgijqw04",
    "510": "abcdgiknw04",
    "511": "acdeginqw04",
    "667 670 678 680": "abiu",
    "700": "abcdgjq79",
    "710": "abcdgkn79",
    "711": "acdegnq79",
    "856": "uyz3",
}

# A bibliographic record. Each field of a class number goes out whole, except for its ‡9.
PUBLICATIONS = {
    "020 027": "aqz",
    "022": "al",
    "023": "a",
    "040": "abcde",
    "041": "a2",
    "050 051 052 055 060 061 066 070 071 072 080 082 083 084 085": ascii_lowercase + digits[:9],
    "074 088 362": "az",
    "086": "az2",
    "100 700": "abcdegjq04",
    "110 710": "abcdegjkn04",
    "111 711": "acdegjnq04",
    "222 310": "ab",
    "245": "abcnp",
    "260 264": "abc",
    "600": "abcdgjq02",
    "610": "abcdgkn02",
    "611": "acdegnq02",
    "650 651": "avxyz02",
}


def by_code(forms: Forms) -> Forms:
    """Give each subfield code an entry of its own."""
    return {subfield: form for codes, form in forms.items() for subfield in codes}


def by_tag(listed: dict[str, str]) -> dict[str, str]:
    """Give each tag an entry of its own. ‡6, which links a field to its 880, always goes out."""
    return {tag: codes + "6" for tags, codes in listed.items() for tag in tags.split()}
