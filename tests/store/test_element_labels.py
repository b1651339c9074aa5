"""The labels of classes and properties in the embedded store."""

from store.helpers import rows, written

LABELS = "SELECT ?label (LANG(?label) AS ?tag) {{ {} rdfs:label ?label }} ORDER BY ?tag"


def test_a_store_labels_its_elements(catalogue):
    assert rows(catalogue, LABELS.format("rdaa:P50121")) == [
        ("date of birth", "en"),
        ("syntymäaika", "fi"),
    ]


def test_a_plain_file_gets_the_labels_of_the_elements_that_it_uses(tmp_path):
    path = written(tmp_path / "one.txt", "001 a\n046 ## ‡f 1900\n100 1# ‡a Oma, Olli")
    labelled = {row[0] for row in rows(path, "SELECT ?element { ?element rdfs:label ?label }")}
    assert "http://rdaregistry.info/Elements/a/P50121" in labelled
    assert "http://rdaregistry.info/Elements/a/P50120" not in labelled  # nobody has died


def test_the_labels_in_the_data_win(tmp_path):
    turtle = """
        @prefix rdaa: <http://rdaregistry.info/Elements/a/> .
        <urn:x:a> rdaa:P50121 "1900" .
        rdaa:P50121 <http://www.w3.org/2000/01/rdf-schema#label> "born"@en .
    """
    found = rows(written(tmp_path / "own.ttl", turtle), LABELS.format("rdaa:P50121"))
    assert found == [("born", "en"), ("syntymäaika", "fi")]
