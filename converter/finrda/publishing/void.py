"""Describe the published graph in VoID.

The description depends on the content alone, and has no time of publishing. So the same records
always give the same graph.
"""

import hashlib
import re
from collections.abc import Iterable
from typing import NamedTuple

from finrda_mappings.model.namespaces import DCT, OWL, RDF, Namespace
from finrda_mappings.model.terms import Term, integer, named_node, text

VOID = Namespace("http://rdfs.org/ns/void#")
VERSION = OWL.versionInfo


class VoidDataset(NamedTuple):
    """The triples that describe the graph as a void:Dataset, and the version that they give."""

    version: str
    lines: list[str]  # the last one gives the version


def describe(graph: Term, lines: Iterable[str], entities: int) -> VoidDataset:
    """Describe a graph. `lines` are all its other triples, sorted."""
    digest, count, predicates, modified = hashlib.sha256(), 0, set(), ""
    for line in lines:
        digest.update(f"{line}\n".encode())
        count += 1
        _, predicate, rest = line.split(" ", 2)
        predicates.add(predicate)
        if predicate == DCT.modified:
            modified = max(modified, rest.removesuffix(" ."))
    namespaces = {re.sub(r"[^/#:]*$", "", predicate[1:-1]) for predicate in predicates}
    version = f"sha256:{digest.hexdigest()}"
    facts = [
        (RDF.type, VOID.Dataset),
        (VOID.entities, integer(entities)),
        *(
            (VOID.vocabulary, named_node(namespace.removesuffix("#")))
            for namespace in sorted(namespaces)
        ),
        *([(DCT.modified, modified)] if modified else []),
    ]
    facts += [(VOID.triples, integer(count + len(facts) + 2)), (VERSION, text(version))]
    return VoidDataset(version, [f"{graph} {predicate} {value} ." for predicate, value in facts])


def version_line(graph: Term, version: str) -> str:
    """Return the N-Triples line that gives the graph this version."""
    return f"{graph} {VERSION} {text(version)} ."
