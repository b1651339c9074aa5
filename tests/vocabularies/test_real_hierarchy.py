"""The whole of MTS, rewritten as the hierarchy that it is today."""

from collections import defaultdict

import pytest
from pyoxigraph import NamedNode, Quad, RdfFormat, parse, serialize

from finrda.linking.terms import TermLinker
from finrda.rules.linking.terms import term_faults
from finrda.vocabularies.cache import indexes_for
from finrda.vocabularies.concepts import PREFERRED
from finrda.vocabularies.index import Vocabularies
from finrda_mappings.agents.occupations import SCOPES
from finrda_mappings.model.lookups import Value
from support import shared

SKOS = "http://www.w3.org/2004/02/skos/core#"
TYPE = NamedNode("http://www.w3.org/1999/02/22-rdf-syntax-ns#type")
BROADER, MEMBER = NamedNode(SKOS + "broader"), NamedNode(SKOS + "member")
GROUP = NamedNode("http://urn.fi/URN:NBN:fi:au:mts-meta:Hierarchy")


def as_hierarchy(quads):
    """Make each group a concept. A member with a broader term in it gets no link of its own."""
    members, broader = defaultdict(set), defaultdict(set)
    for subject, predicate, value, _ in quads:
        if predicate in (MEMBER, BROADER):
            (members if predicate == MEMBER else broader)[subject].add(value)
    for quad in quads:
        subject, predicate, value, _ = quad
        if predicate == MEMBER:
            if members[subject].isdisjoint(broader[value]):
                yield Quad(value, BROADER, subject)
        elif predicate == TYPE and value == NamedNode(SKOS + "Collection"):
            yield Quad(subject, TYPE, NamedNode(SKOS + "Concept"))
            yield Quad(subject, TYPE, GROUP)
        elif predicate != TYPE or not value.value.endswith("ConceptGroup"):
            yield quad


@pytest.fixture(scope="module")
def linkers(tmp_path_factory):
    original, rewritten = shared("vocab/mts.ttl"), tmp_path_factory.mktemp("mts") / "mts.nt"
    quads = list(parse(path=original, lenient=True))
    serialize(as_hierarchy(quads), rewritten, RdfFormat.N_TRIPLES)
    return [TermLinker(Vocabularies(indexes_for([path])[:1])) for path in (original, rewritten)]


@pytest.mark.parametrize("subfield", [key for key in SCOPES if SCOPES[key].groups])
def test_every_concept_gives_the_same_link_and_findings(linkers, subfield):
    old, new = (linker.vocabularies.indexes[0].mts_terms for linker in linkers)
    assert old.keys() == new.keys() and len(old) > 4000
    scope, linked = SCOPES[subfield], 0
    for concept in old.values():
        for label in (
            text for rank, tag, text in concept.labels if (rank, tag) == (PREFERRED, "fi")
        ):
            # Without a subfield code there is no search for near matches, which is slow.
            by_label, by_uri = (Value(label, uris, "mts/fin") for uris in ((), (concept.uri,)))
            for value in (by_label, by_uri):
                before, after = (
                    (
                        linker.resolve(value, scope, "fi"),
                        term_faults(linker, subfield[:3], value, scope, "fi"),
                    )
                    for linker in linkers
                )
                assert before == after
            linked += linkers[1].resolve(by_label, scope, "fi").link.term == f"<{concept.uri}>"
    assert linked > (1290 if subfield == "374a" else 0)
