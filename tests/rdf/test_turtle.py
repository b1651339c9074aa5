"""The Turtle writer also serves RDF that finrda did not make, such as a query's results."""

import pytest
from pyoxigraph import RdfFormat, parse

from finrda.rdf.writing import document, piece
from finrda_mappings.model.namespaces import FINAF, RDF, XSD, YKL, YSO
from finrda_mappings.model.terms import ntriples, text, typed

NODES = ["_:b1", RDF.type, FINAF[""], FINAF["1#record"], YKL["84.2"], YKL["84."], YSO["-a"]]
NODES += [YSO["a/b"], YSO["ä"], YSO["a%20b"], "<urn:x:y>"]
LITERALS = [typed(value, XSD.integer) for value in ("007", "-1", "", "1.5", "1 . <a> <b> 2")]
LITERALS += [text("a^^<b>"), text("<a>", "fi"), typed("a^^b", "<urn:x:type>")]


@pytest.mark.parametrize("term", NODES + LITERALS)
def test_a_term_reads_back_as_it_was(term):
    subject = term if term in NODES else "<urn:x:s>"
    triples = [(subject, RDF.type, term), (subject, RDF.type, YSO.p1), (subject, RDF.value, term)]
    turtle = b"".join(document([piece(triples, "ttl", "")], "ttl"))
    expected = parse(ntriples(triples), RdfFormat.N_TRIPLES)
    assert list(parse(turtle, RdfFormat.TURTLE)) == list(expected)
