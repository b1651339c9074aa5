"""The lookups that a mapping can make: the concept for a term, and the agent for a name."""

from collections.abc import Iterator
from typing import Protocol

from msgspec import Struct

from finrda_mappings.model.headings import AgentKind, access_point, kind_of
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import Term


class Scope(Struct, frozen=True, cache_hash=True, gc=False):
    """Where the terms of a subfield are looked up."""

    vocabulary: str  # for a term without $2: the vocabulary that the guideline names
    groups: tuple[tuple[str, ...], ...] = ()  # MTS groups; an earlier tier is tried first
    singular: bool = False  # YSO's plural terms are written in the singular here
    also: tuple[str, ...] = ()  # MTS concepts that the guideline allows from outside the groups


TOPICS = Scope("yso")
PLACES = Scope("yso-paikat")


class Value(Struct, frozen=True, gc=False):
    """A term as a field gives it, with its $0 and $2."""

    text: str
    uris: tuple[str, ...]
    source: str
    code: str = ""  # its subfield, if the term is the whole of one


class Name(Struct, frozen=True, array_like=True, gc=False):
    """An agent's name as a field gives it, with its $0."""

    text: str
    uris: tuple[str, ...]
    kind: AgentKind


class Link(Struct, frozen=True, gc=False):
    """The result of a lookup: the object to write in the triple."""

    term: Term  # an IRI, or the text as a literal
    renamed: bool = False  # the place is written under another name than today's
    in_input: bool = False  # the agent has a record in this run


class Lookups(Protocol):
    """The linking that the converter provides, so that mappings need no I/O."""

    def concept(self, field: Field, value: Value, scope: Scope) -> Link:
        """Link a term or a place to its concept, or leave it as text."""

    def agent(self, field: Field, name: Name) -> Link:
        """Link a name to its agent, or leave it as text."""

    def agent_with_heading(self, name: Name) -> Term | None:
        """Return the one known agent that has exactly this heading. Having none is no fault."""


def values(field: Field, codes: str) -> Iterator[Value]:
    """Yield the field's terms. A $0 belongs to the term before it, or else to the only term."""
    source = ""
    uris: list[list[str]] = [[]]  # before the first term, and after each
    for code, value in field.subfields:
        if code == "0":
            uris[-1].append(value)
        elif code == "2":
            source = source or trim_code(value)
        elif code in codes:
            uris.append([])
    if len(uris) == 2:
        uris[1][:0] = uris[0]
    number = 0
    for code, value in field.subfields:
        if code in codes:
            number += 1
            if term := trim(value):
                yield Value(term, tuple(uris[number]), source, code)


def name_in(field: Field) -> Name:
    """Return the name in an X00, X10 or X11 field."""
    uris = tuple([value for code, value in field.subfields if code == "0"])
    return Name(access_point(field), uris, kind_of(field))


def names_in(field: Field, code: str, kind: AgentKind) -> Iterator[Name]:
    """Yield the names in a field that has one name in each subfield, such as 373 $a."""
    for value in values(field, code):
        yield Name(value.text, value.uris, kind)
