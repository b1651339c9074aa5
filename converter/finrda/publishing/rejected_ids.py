"""Find the ids in a record that was rejected, and so cannot be parsed."""

import re
from typing import NamedTuple

from finrda.core.results import Rejection
from finrda_mappings.model.identity import asteri_id, mint_iri

_TAGS = "001|024|035"
_FIELDS = {
    "marcxml": re.compile(
        rf"""(?:tag|id)\s*=\s*["']({_TAGS})["'][^>]*>(.*?)</(?:[\w.-]+:)?(?!sub)\w+field""", re.S
    ),
    "json": re.compile(rf'"({_TAGS})"\s*(?::|,\s*"value"\s*:|,)\s*("[^"]*"|[^\]]*\])'),
}
_LINES = re.compile(rf"^[^\S\n]*(?:=|\d{{9}} )?({_TAGS})(?:.. L |[^\S\n]+)(.*)", re.M)
_NUMBER = re.compile(r"\((?:[^()\s]+)\)\s*([\w./-]+)|finaf:(\d+)")


class RejectedIds(NamedTuple):
    """How the IRI of a rejected record may end."""

    own: set[str]  # from 001
    others: set[str]  # from 024 and 035, whose cancelled ids may be those of other records


def ids_in(rejection: Rejection) -> RejectedIds:
    """Read what can be read. A damaged stretch of a file may hold several records."""
    ids = RejectedIds(set(), set())
    for tag, content in _fields(rejection):
        if tag == "001":
            ids.own.update(_endings(content.strip().strip('"').replace("\\", " ")))
        else:
            for number in _NUMBER.findall(content):
                ids.others.update(_endings("".join(number)))
    return ids


def ending_of(iri: str) -> str:
    """Return the part of an entity's IRI that its record's id gave."""
    return re.split("[:/]", iri)[-1]


def _fields(rejection: Rejection) -> list[tuple[str, str]]:
    text = rejection.data.decode(errors="replace")
    if rejection.format != "iso2709":
        return _FIELDS.get(rejection.format, _LINES).findall(text)
    # The lengths are what is most often wrong, so the fields are taken by their terminators.
    head, *contents = text.split("\x1e")
    tags = [head[start : start + 3] for start in range(24, len(head), 12)]
    fields = zip(tags, contents[:-1], strict=False)
    return [(tag, content) for tag, content in fields if re.fullmatch(_TAGS, tag)]


def _endings(number: str) -> set[str]:
    """Spell an id as IRIs may have it: as it is, without an LCCN's blanks, and as Asteri's."""
    number = number.strip()
    if not number.isprintable() or "\N{REPLACEMENT CHARACTER}" in number:
        return set()
    forms = number, number.replace(" ", ""), asteri_id(f"(FIN11){number}")
    return {mint_iri("", "", form) for form in forms if form}
