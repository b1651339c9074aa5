"""Describe the published graph in VoID.

The description depends on the content alone, and has no time of publishing. So the same records
always give the same graph.
"""

import hashlib
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from finrda.errors import FinrdaError
from finrda_mappings.model.namespaces import DCT, OWL, RDF, XSD, Namespace
from finrda_mappings.model.terms import Term, Triple, integer, named_node, text

VOID = Namespace("http://rdfs.org/ns/void#")
VERSION = OWL.versionInfo
_COMPUTED = (VERSION, VOID.triples, VOID.entities)
TERMS = (RDF.type, VOID.Dataset, VOID.vocabulary, DCT.modified, *_COMPUTED)


class VoidDataset(NamedTuple):
    """The triples that describe the graph as a void:Dataset, and the version that they give."""

    version: str
    lines: list[str]  # the last one gives the version


def refuse_own_facts(graph: Term, path: Path, triples: Iterable[Triple]) -> None:
    """Raise if an included file gives the graph a version or a size, which are computed."""
    for subject, predicate, _ in triples:
        if subject == graph and predicate in _COMPUTED:
            raise FinrdaError("{}: publish sets {} of the graph itself; remove it", path, predicate)


def describe(graph: Term, lines: Iterable[str], entities: int) -> VoidDataset:
    """Describe a graph. `lines` are all its other triples, sorted."""
    digest, count, predicates, modified = hashlib.sha256(), 0, set(), ""
    included: dict[Term, list[Term]] = {}  # what the lines already say of the graph
    for line in lines:
        digest.update(f"{line}\n".encode())
        count += 1
        subject, predicate, value = line[:-2].split(" ", 2)
        predicates.add(predicate)
        if subject == graph:
            included.setdefault(predicate, []).append(value)
        if predicate == DCT.modified and value.endswith(XSD.date):
            modified = max(modified, value)
    namespaces = {re.sub(r"[^/#:]*$", "", predicate[1:-1]) for predicate in predicates}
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
    facts += [(VOID.triples, integer(count + len(facts) + 2)), (VERSION, text(version))]
    return VoidDataset(version, [f"{graph} {predicate} {value} ." for predicate, value in facts])


def version_line(graph: Term, version: str) -> str:
    """Return the N-Triples line that gives the graph this version."""
    return f"{graph} {VERSION} {text(version)} ."
