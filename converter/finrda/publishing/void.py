"""Describe the published graph in VoID.

The description depends on the content alone, and has no time of publishing. So the same records
always give the same graph.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from finrda.errors import FinrdaError
from finrda_mappings.model.namespaces import DCT, OWL, RDF, XSD, Namespace
from finrda_mappings.model.terms import (
    Term,
    Triple,
    integer,
    named_node,
    ntriples,
    text,
    triples_in,
)

VOID = Namespace("http://rdfs.org/ns/void#")
VERSION = OWL.versionInfo
_COMPUTED = (VERSION, VOID.triples, VOID.entities)
TERMS = (RDF.type, VOID.Dataset, VOID.vocabulary, DCT.modified, *_COMPUTED)
_MODIFIED = re.compile(rf'{re.escape(DCT.modified)} ("[^"\n]*"\^\^{re.escape(XSD.date)}) \.\n')


def refuse_own_facts(graph: Term, path: Path, triples: Iterable[Triple]) -> None:
    """Raise if an included file gives the graph a version or a size, which are computed."""
    for subject, predicate, _ in triples:
        if subject == graph and predicate in _COMPUTED:
            raise FinrdaError("{}: publish sets {} of the graph itself; remove it", path, predicate)


def describe(
    graph: Term, descriptions: Iterable[str], properties: Counter[Term], entities: int
) -> str:
    """Describe a graph in N-Triples. `descriptions` are all its other triples, in sorted order."""
    digest, dates = hashlib.sha256(), {""}
    included: dict[Term, list[Term]] = {}  # what the graph already says of itself
    for lines in descriptions:
        digest.update(lines.encode())
        dates.update(_MODIFIED.findall(lines))
        for _, predicate, value in triples_in(lines) if lines.startswith(graph) else ():
            included.setdefault(predicate, []).append(value)
    modified = max(dates)
    namespaces = {re.sub(r"[^/#:]*$", "", predicate[1:-1]) for predicate in properties}
    version = f"sha256:{digest.hexdigest()}"
    facts = [
        (RDF.type, VOID.Dataset),
        (VOID.entities, integer(entities)),
        *(
            (VOID.vocabulary, named_node(namespace.removesuffix("#")))
            for namespace in sorted(namespaces)
        ),
        *([(DCT.modified, modified)] if modified and DCT.modified not in included else []),
    ]
    facts = [fact for fact in facts if fact[1] not in included.get(fact[0], ())]
    facts += [
        (VOID.triples, integer(properties.total() + len(facts) + 2)),
        (VERSION, text(version)),
    ]
    return ntriples((graph, predicate, value) for predicate, value in facts)
