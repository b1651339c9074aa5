"""Convert between finrda's terms, which are N-Triples text, and rdflib's nodes."""

from functools import lru_cache

from rdflib import BNode, Literal, URIRef
from rdflib.term import Node

from finrda_mappings.model import terms


@lru_cache(maxsize=4096)
def to_node(term: terms.Term) -> Node:
    """Convert a term to an rdflib node. A literal keeps its lexical form."""
    if term[0] == "<":
        return URIRef(term[1:-1])
    if term[0] == "_":
        return BNode(term[2:])
    suffix = term[term.rindex('"') + 1 :]
    if suffix[:1] == "^":
        return Literal(terms.value_of(term), datatype=URIRef(suffix[3:-1]), normalize=False)
    return Literal(terms.value_of(term), lang=suffix[1:] or None)


def to_term(node: Node) -> terms.Term:
    """Convert an rdflib node to a term."""
    if isinstance(node, Literal):
        plain = terms.text(str(node), node.language or "")
        return f"{plain}^^<{node.datatype}>" if node.datatype else plain
    return f"_:{node}" if isinstance(node, BNode) else terms.named_node(str(node))
