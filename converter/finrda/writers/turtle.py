"""Write Turtle from N-Triples terms, which are valid Turtle already and need only prefixes.

pyoxigraph would have to parse the terms first. `benchmarks/libraries.py` measures the gain.
"""

import re
from collections.abc import Iterable

from finrda_mappings.model.namespaces import PREFIXES, RDF, XSD
from finrda_mappings.model.terms import Term, Triple

_PREFIX_OF = {iri: name for name, iri in PREFIXES.items()}
# Escapes in a local name are valid, but older parsers refuse them.
_SHORTENABLE = re.compile(
    rf"<({'|'.join(map(re.escape, _PREFIX_OF))})((?:\w(?:[\w.-]*[\w-])?)?)>", re.ASCII
)
_INTEGER = re.compile(r'"(-?[0-9]+)"')
_REMEMBERED = 30_000


class _ShortForms(dict[Term, str]):
    """IRIs and typed literals as Turtle writes them. It is quicker to read than an LRU cache."""

    def __missing__(self, term: Term) -> str:
        if len(self) > _REMEMBERED:
            self.clear()
        if term[0] != '"':
            found = _SHORTENABLE.fullmatch(term)
            short = f"{_PREFIX_OF[found[1]]}:{found[2]}" if found else term
        else:
            quoted, _, datatype = term.rpartition("^^")
            number = _INTEGER.fullmatch(quoted) if datatype == XSD.integer else None
            short = number[1] if number else f"{quoted}^^{self[datatype]}"
        self[term] = short
        return short


_SHORT = _ShortForms()
_VERBS = {RDF.type: " ;\n\ta "}


def _verb(predicate: Term) -> str:
    """Return a predicate, with the punctuation that separates it from the one before."""
    return _VERBS.setdefault(predicate, f" ;\n\t{_SHORT[predicate]} ")


def turtle(triples: Iterable[Triple]) -> str:
    """Serialize triples, with one paragraph for each run that has the same subject."""
    parts: list[str] = []
    last_subject = last_verb = ""
    short, verbs = _SHORT, _VERBS
    for subject, predicate, value in triples:
        try:
            verb = verbs[predicate]
        except KeyError:
            verb = _verb(predicate)
        if subject != last_subject:
            parts.append(f" .\n\n{short[subject]} {verb[4:]}")
            last_subject = subject
        else:
            parts.append(" , " if verb is last_verb else verb)
        parts.append(short[value] if value[-1] == ">" else value)
        last_verb = verb
    parts.append(" .\n\n")
    parts[0] = parts[0][4:]
    return "".join(parts)
