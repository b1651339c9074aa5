"""A description is one subject's triples, as sorted lines of N-Triples in one text.

The target graph, the state and the history have a row for each description, and not for each
triple. So there are few rows, and an unchanged subject takes one comparison.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from finrda_mappings.agents.names import CLASS
from finrda_mappings.model.namespaces import DCT, RDF, RDFS, SKOS
from finrda_mappings.model.rda import RDAC
from finrda_mappings.model.terms import Term, triples_in, value_of

ENTITIES: dict[str, Sequence[Term]] = {"agents": CLASS, "titles": [RDAC.manifestation]}
GROUP_OF = {kind: group for group, classes in ENTITIES.items() for kind in classes}
REPLACED = DCT.isReplacedBy  # the kind of a subject that is only a redirect
COLUMNS = "subject TEXT NOT NULL, kind TEXT NOT NULL, lines TEXT NOT NULL"

PREDICATES = re.compile(r"> (<[^>]*>) .*\n")
_CLASS = re.compile(f"{re.escape(RDF.type)} ({'|'.join(map(re.escape, GROUP_OF))}) .\n")


class Difference(NamedTuple):
    """A subject's description before and after. One of them may be empty."""

    subject: Term
    old: str
    new: str

    @property
    def deleted(self) -> list[str]:
        """The lines that only the old description has."""
        return _without(self.old, self.new)

    @property
    def added(self) -> list[str]:
        """The lines that only the new description has."""
        return _without(self.new, self.old)


def _without(description: str, other: str) -> list[str]:
    if not (description and other):
        return lines_of(description)
    return sorted(set(lines_of(description)).difference(lines_of(other)))


def lines_of(ntriples: str) -> list[str]:
    """Split N-Triples into lines. `str.splitlines` would also cut a literal at U+2028."""
    return ntriples.split("\n")[:-1]


def text_of(lines: Iterable[str]) -> str:
    """Undo `lines_of`."""
    return "\n".join([*lines, ""])


def kind_of(description: str) -> Term:
    """Return an entity's class, `REPLACED` for a redirect, and "" for any other subject."""
    if found := _CLASS.search(description):
        return found[1]
    return REPLACED if f"> {REPLACED} <" in description else ""


def record_of(subject: Term, kind: Term) -> Term:
    """Return the entity that a helper node such as `<IRI#record>` is part of, or the subject."""
    start, is_part, _ = subject.partition("#")
    return f"{start}>" if is_part and not kind else subject


def values_in(description: str, *predicates: Term) -> list[str]:
    """Return the values of these properties, as plain text."""
    return [value_of(o) for _, p, o in triples_in(description) if p in predicates]


def heading_in(description: str) -> str:
    """Return an agent's heading or a publication's title, or ""."""
    return next(iter(values_in(description, SKOS.prefLabel, RDFS.label)), "")
