"""The list of what may go out: for each field, its subfields and the form that each must have."""

from collections.abc import Callable
from typing import Any

from finrda_mappings.agents.table import AGENTS
from finrda_mappings.model.mapping import Table
from finrda_mappings.privacy.values import (
    code,
    identifier,
    language,
    life_years,
    linkage,
    name,
    qualifier,
    term,
    year,
)
from finrda_mappings.publications.table import PUBLICATIONS

Form = Callable[[str], str]
Forms = dict[str, Form]  # by subfield codes

CONTROL_TAGS = ("001", "003", "005", "008")

# The sources in 024 $2 whose identifiers are public. Another may be a personal identity code.
PUBLIC_REGISTERS = tuple(
    """discogs fast finaf gettyulan gnd imdb ipi isni lccn musicb orcid researcherid scopus ulan uri
    viaf wikidata""".split()
)

_ANY_NAME: Forms = {"w4": code, "0": identifier, "2": code, "79": language}
_TERM: Forms = {"st": year, "0": identifier, "2": code}

# The name of a person who may be alive, or of a family, in any record.
PERSONAL_NAME: Forms = {"a": name, "bq": term, "cgij": qualifier, "d": life_years, "e": term}

# The record of a person who may be alive, or of a family.
LIVING: dict[str, Forms] = {
    "024": {"az": identifier, "q": qualifier, "2": code},
    "035": {"az": identifier},
    "040": {"abcde": term},
    "043": {"c": code},
    "046": {"fqrst": year, "2": code},
    "100 400 500 700": {**PERSONAL_NAME, **_ANY_NAME, "6": linkage},
    "368 370 372 373 374": {"abcdefg": term, **_TERM},
    "376": {"ac": term, "b": name, **_TERM},
    "377": {"a2": code, "l": term},
    "378": {"q": term},
    "410 411 510 511 710 711": {"abcdegknq": term, "i": qualifier, **_ANY_NAME, "6": linkage},
}


def by_code(forms: Forms) -> Forms:
    """Give each subfield code an entry of its own."""
    return {subfield: form for codes, form in forms.items() for subfield in codes}


def _mapped_codes(table: Table[Any]) -> dict[str, str]:
    codes: dict[str, str] = {}
    for mapping in table.mappings:
        for tag, read in mapping.reads.items():
            codes[tag] = codes.get(tag, "6") + read
    return codes


# Nothing goes out of any record unless a mapping reads it.
MAPPED_IN_AGENTS = _mapped_codes(AGENTS)
MAPPED_IN_PUBLICATIONS = _mapped_codes(PUBLICATIONS)
