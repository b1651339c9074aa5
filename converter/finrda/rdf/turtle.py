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
    rf"<({'|'.join(map(re.escape, _PREFIX_OF))})((?:\w[\w.-]*+(?<!\.))?)>", re.ASCII
)
_INTEGER = re.compile(r'"-?[0-9]+"')
_REMEMBERED = 2000

# These are read for each triple, and a dictionary is quicker than an LRU cache.
_short_forms: dict[Term, str] = {}
_verbs = {RDF.type: " ;\n\ta "}  # each with what separates it from the predicate before


def _short(term: Term) -> str:
    """Return an IRI or a typed literal as Turtle writes it, and remember that."""
    if len(_short_forms) > _REMEMBERED:
        _short_forms.clear()
    if term[0] != '"':
        found = _SHORTENABLE.fullmatch(term)
        short = f"{_PREFIX_OF[found[1]]}:{found[2]}" if found else term
    else:
        quoted, _, datatype = term.rpartition("^^")
        if datatype == XSD.integer and _INTEGER.fullmatch(quoted):
            short = quoted[1:-1]
        else:
            short = f"{quoted}^^{_short_forms.get(datatype) or _short(datatype)}"
    _short_forms[term] = short
    return short


def turtle(triples: Iterable[Triple]) -> str:
    """Serialize triples, with one paragraph for each run that has the same subject."""
    parts: list[str] = []
    last_subject = last_verb = ""
    known = _short_forms.get
    for subject, predicate, value in triples:
        try:
            verb = _verbs[predicate]
        except KeyError:
            verb = _verbs[predicate] = f" ;\n\t{_short(predicate)} "
        if subject != last_subject:
            parts.append(f" .\n\n{known(subject) or _short(subject)} {verb[4:]}")
            last_subject = subject
        else:
            parts.append(" , " if verb is last_verb else verb)
        parts.append(known(value) or _short(value) if value[-1] == ">" else value)
        last_verb = verb
    parts.append(" .\n\n")
    parts[0] = parts[0][4:]
    return "".join(parts)
