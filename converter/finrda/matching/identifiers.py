"""Bring the many ways of writing an identifier to one form."""

import re
from collections.abc import Collection
from typing import NamedTuple

from finrda_mappings.agents.identifiers import iri_in
from finrda_mappings.model.identity import asteri_id, split_control_number

# An agent has one of each, and no two agents have the same.
ONE_FOR_EACH_AGENT = ("orcid", "isni", "y-tunnus")

_HOSTS = re.compile(r"\b(orcid|isni|viaf|wikidata)\.org/", re.IGNORECASE)
_IRI = re.compile(r"(?:https?://(?:www\.)?|(?=urn:))(\S+?)/?", re.IGNORECASE)
_LABELLED = re.compile(
    r"(?:(isbn|issn|isni|orcid|viaf|y-tunnus|asteri id):?|([^:]+): )\s*(.+)", re.IGNORECASE
)
_STANDARD = re.compile(
    r"(?:\(uri\) ?)?(?:https?://)?(?:www\.)?\(?(isni|orcid)(?:\.org/(?:isni/)?|[): ]+)"
    r"(\d{4})[ -]?(\d{4})[ -]?(\d{4})[ -]?(\d{3}[\dx])[/. ]*",
    re.IGNORECASE | re.ASCII,
)
_QUALIFIER = re.compile(r" \(.*")
_ISBN_10 = re.compile(r"\d{9}[\dx]", re.ASCII)


class Identifier(NamedTuple):
    """An identifier. Its scheme is empty if it was written without one."""

    scheme: str
    value: str  # has no spaces


def parse_identifier(text: str) -> Identifier:
    """Parse an IRI, a `(source)number`, a `label: number` or a bare number."""
    text = text.strip()
    if number := asteri_id(text):
        return Identifier("asteri id", _compact(number))
    if (host := _HOSTS.search(text)) and (iri := iri_in(host[1], text.rpartition(" ")[2])):
        return Identifier(host[1].lower(), _compact(iri.rpartition("/")[2]))
    if found := _IRI.fullmatch(text):
        return Identifier("iri", found[1])
    scheme, value = split_control_number(text) or ("", text)
    if not scheme and (found := _LABELLED.fullmatch(text)):
        scheme, value = found[1] or found[2], _QUALIFIER.sub("", found[3])
    return Identifier(scheme.lower(), _compact(value))


def standard_id(text: str) -> str:
    """Return the IRI of an ISNI or an ORCID that is given with its source, or else "".

    The check digit is not tested: two records that have the same faulty number still agree.
    """
    if not (found := _STANDARD.fullmatch(text)):
        return ""
    source, *digits = found.groups()
    if source.lower() == "isni":
        return "http://isni.org/isni/" + "".join(digits).upper()
    return "https://orcid.org/" + "-".join(digits).upper()


def may_be_identifier(text: str) -> bool:
    """Tell whether free text is worth looking up as an identifier."""
    return any(map(str.isdigit, text)) or bool(_IRI.fullmatch(text.strip()))


def share_identifier(some: Collection[Identifier], others: Collection[Identifier]) -> bool:
    """Tell whether both have the same identifier. One without a scheme may be of any."""
    return any(
        a.value == b.value and (a.scheme == b.scheme or not a.scheme or not b.scheme)
        for a in some
        for b in others
    )


def identifiers_differ(some: Collection[Identifier], others: Collection[Identifier]) -> bool:
    """Tell whether both have an ORCID, an ISNI or a business id, and not the same one."""
    for scheme in ONE_FOR_EACH_AGENT if some and others else ():
        a, b = ({each.value for each in side if each.scheme == scheme} for side in (some, others))
        if a and b and a.isdisjoint(b):
            return True
    return False


def _compact(value: str) -> str:
    """Leave out case, spaces and hyphens, and give an ISBN of ten digits its thirteen."""
    compact = "".join(filter(str.isalnum, value.casefold()))
    if _ISBN_10.fullmatch(compact):
        from stdnum import isbn

        if isbn.is_valid(compact):
            return str(isbn.to_isbn13(compact))
    # Spreadsheets drop leading zeros. A number as short as a year keeps them.
    return compact.lstrip("0") if len(compact.lstrip("0")) > 4 else compact
