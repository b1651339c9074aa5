import pytest
from pyoxigraph import parse
from rdflib import Dataset

from finrda.rdf.writing import SYNTAXES, document, piece

NOTE = "<http://www.w3.org/2004/02/skos/core#note>"
AGENT = "<http://urn.fi/URN:NBN:fi:au:finaf:000013706>"
BATCHES = [
    [
        (AGENT, NOTE, r'"a \"b\" \\ <&> ä .\n\tfinaf:1\\#x"@fi'),
        (AGENT[:-1] + "#record>", NOTE, AGENT),
    ],
    [],
    [("<urn:finrda:id:a%20b>", "<urn:finrda:terms:marc040a>", '"FI-NL"')],
]
RDFLIB_NAMES = {"ttl": "turtle", "nt": "nt", "nq": "nquads", "jsonld": "json-ld", "rdfxml": "xml"}


def written(batches, syntax):
    return b"".join(document((piece(batch, syntax, "urn:g:") for batch in batches), syntax))


@pytest.mark.parametrize("syntax", SYNTAXES)
@pytest.mark.parametrize("batches", [BATCHES, []])
def test_the_pieces_make_one_document(syntax, batches):
    quads = parse(written(batches, syntax), SYNTAXES[syntax].rdf_format)
    found = {(str(q.subject), str(q.predicate), str(q.object)) for q in quads}
    assert found == {triple for batch in batches for triple in batch}


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("syntax", SYNTAXES)
def test_rdflib_reads_it_too(syntax):
    dataset = Dataset()
    dataset.parse(data=written(BATCHES, syntax), format=RDFLIB_NAMES[syntax])
    assert len(list(dataset.quads())) == 3
