"""Turtle from N-Triples terms, which are valid Turtle already and need only be shortened."""

import re
from collections.abc import Iterable

from finrda.mappings.namespaces import PREFIXES, RDF, XSD
from finrda.mappings.rdf import Term, Triple

_PREFIX_OF = {address: name for name, address in PREFIXES.items()}
# Escapes in a local name are valid, but older parsers refuse them.
_SHORTENABLE = re.compile(
    rf"<({'|'.join(map(re.escape, _PREFIX_OF))})((?:\w(?:[\w.-]*[\w-])?)?)>", re.ASCII
)
_INTEGER = re.compile(r'"-?[0-9]+"')


class _ShortForms(dict[Term, str]):
    def __missing__(self, term: Term) -> str:
        if term[0] != '"':
            found = _SHORTENABLE.fullmatch(term)
            short = f"{_PREFIX_OF[found[1]]}:{found[2]}" if found else term
        else:
            quoted, _, datatype = term.rpartition("^^")
            is_number = datatype == XSD.integer and _INTEGER.fullmatch(quoted)
            short = quoted[1:-1] if is_number else f"{quoted}^^{self[datatype]}"
        self[term] = short
        return short


def turtle(triples: Iterable[Triple]) -> str:
    """One paragraph for each run of triples with the same subject."""
    short, verbs = _ShortForms(), _ShortForms({RDF.type: "a"})
    parts = []
    last_subject = last_predicate = ""
    for subject, predicate, value in triples:
        if value[-1] == ">":
            value = short[value]
        if subject != last_subject:
            parts.append(f" .\n\n{short[subject]} {verbs[predicate]} {value}")
            last_subject = subject
        elif predicate != last_predicate:
            parts.append(f" ;\n\t{verbs[predicate]} {value}")
        else:
            parts.append(f" , {value}")
        last_predicate = predicate
    return "".join(parts).removeprefix(" .\n\n") + " .\n\n" if parts else ""
