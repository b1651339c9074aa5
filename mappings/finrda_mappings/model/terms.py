"""RDF terms, held as their N-Triples text.

Plain strings are several times cheaper than rdflib's terms to make, compare and pass between
processes, and joining them is already a serialization.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

Term = str
Triple = tuple[Term, Term, Term]

EMPTY = '""'  # a mapping may yield this, and the triple is then left out

_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_UNESCAPES = {"n": "\n", "r": "\r", "t": "\t", "b": "\b", "f": "\f"}
_SPECIAL = re.compile(r'[\\"\n\r\t]')
_TRIPLE = re.compile(r"([^ ]++) ([^ ]++) (.*) \.\n")
_ESCAPED = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|(.))")

_CHARS = r"(?:[A-Za-z0-9._~!$&'()*+,;=-]++|%[0-9A-Fa-f]{2})"
_ABSOLUTE_IRI = re.compile(
    rf"(?:(?:https?|ftp)://{_CHARS}+(?::\d+)?(?:/(?:{_CHARS}|[:@/])*)?"
    rf"|(?:urn|info|tag):{_CHARS}(?:{_CHARS}|[:@/])*)"
    rf"(?:\?(?:{_CHARS}|[:@/?])*)?(?:#(?:{_CHARS}|[:@/?])*)?",
    re.IGNORECASE | re.ASCII,
)
_SEARCH = re.compile(
    r"[^/]/(?:search|haku|find|sru|results?)(?:\.\w+)?(?:[/?]|$)"
    r"|[?&;](?:q|query|lookfor\d*|keywords?|\w{0,20}search\w{0,20}|request|queryString)="
    r"|[?&;](?:func|method|action|operation)=(?:\w{0,20}search|find)",
    re.IGNORECASE,
)


def named_node(iri: str) -> Term:
    """Make the term for an IRI."""
    return f"<{iri}>"


def text(value: str, language: str = "") -> Term:
    """Make a string literal, with a language tag if one is given."""
    if '"' in value or "\\" in value or not value.isprintable():
        value = _SPECIAL.sub(lambda found: _ESCAPES[found[0]], value)
    return f'"{value}"@{language}' if language and value else f'"{value}"'


def typed(value: str, datatype: Term) -> Term:
    """Make a typed literal. The value must need no escaping."""
    return f'"{value}"^^{datatype}'


@lru_cache(maxsize=4096)
def integer(number: int) -> Term:
    """Make an `xsd:integer` literal."""
    return f'"{number}"^^<http://www.w3.org/2001/XMLSchema#integer>'


def is_iri(term: Term) -> bool:
    """Tell whether a term is an IRI."""
    return term[0] == "<"


def value_of(term: Term) -> str:
    """Return an IRI without its angle brackets, or the text of a literal."""
    if term[0] != '"':
        return term[1:-1] if term[0] == "<" else term
    value = term[1 : term.rindex('"')]
    return _ESCAPED.sub(_unescape, value) if "\\" in value else value


def _unescape(found: re.Match[str]) -> str:
    return chr(int(found[1], 16)) if found[1] else _UNESCAPES.get(found[2], found[2])


def is_well_formed(iri: str) -> bool:
    """Tell whether the text is an absolute IRI with a scheme that catalogues use."""
    if not iri.isascii():
        iri = "".join("x" if c.isalnum() and c < "\U0001fffe" else c for c in iri)
    return _ABSOLUTE_IRI.fullmatch(iri) is not None


def is_identifier(iri: str) -> bool:
    """Tell whether the text is an IRI that can name one thing, which a search address cannot."""
    return is_well_formed(iri) and not _SEARCH.search(iri)


def ntriples(triples: Iterable[Triple]) -> str:
    """Serialize triples as N-Triples."""
    return "".join([f"{s} {p} {o} .\n" for s, p, o in triples])


def triples_in(lines: str) -> list[Triple]:
    """Undo `ntriples`."""
    return _TRIPLE.findall(lines)
