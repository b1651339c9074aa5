"""Write Turtle from N-Triples terms, which are valid Turtle already and need only prefixes.

pyoxigraph would have to parse the terms first. `benchmarks/libraries.py` measures the gain.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from finrda_mappings.model.namespaces import PREFIXES, RDF, XSD
from finrda_mappings.model.terms import Term, Triple

_PREFIX_OF = {iri: name for name, iri in PREFIXES.items()}
# Escapes in a local name are valid, but older parsers refuse them.
_SHORTENABLE = re.compile(
    rf"<({'|'.join(map(re.escape, _PREFIX_OF))})((?:\w(?:[\w.-]*[\w-])?)?)>", re.ASCII
)
_INTEGER = re.compile(r'"-?[0-9]+"')


@lru_cache(maxsize=4096)
def _short(term: Term) -> str:
    if term[0] != '"':
        found = _SHORTENABLE.fullmatch(term)
        return f"{_PREFIX_OF[found[1]]}:{found[2]}" if found else term
    quoted, _, datatype = term.rpartition("^^")
    is_number = datatype == XSD.integer and _INTEGER.fullmatch(quoted)
    return quoted[1:-1] if is_number else f"{quoted}^^{_short(datatype)}"


@lru_cache(maxsize=1024)
def _verb(predicate: Term) -> str:
    return " a " if predicate == RDF.type else f" {_short(predicate)} "


@lru_cache(maxsize=1024)
def _next_verb(predicate: Term) -> str:
    return " ;\n\t" + _verb(predicate)[1:]


def turtle(triples: Iterable[Triple]) -> str:
    """Serialize triples, with one paragraph for each run that has the same subject."""
    parts: list[str] = []
    last_subject = last_predicate = ""
    for subject, predicate, value in triples:
        if subject != last_subject:
            parts += " .\n\n" if parts else "", _short(subject), _verb(predicate)
            last_subject = subject
        else:
            parts.append(" , " if predicate == last_predicate else _next_verb(predicate))
        parts.append(_short(value) if value[-1] == ">" else value)
        last_predicate = predicate
    return "".join(parts) + " .\n\n" if parts else ""
