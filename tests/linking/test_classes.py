"""With YKL or the UDC Summary, a class has its labels and the classes above it."""

import pytest
from store.helpers import rows, written

from support import FIXTURES, about, findings, shared, triples

YKL = FIXTURES / "vocabularies" / "ykl.ttl"
UDC = "id:class/udc/"
# A notation and its broader class. The Summary has a backtick for UDC's apostrophe.
SUMMARY = """----: 2:---- 22:2 6:---- 62:6 624:62 624.1:624 8:---- 81:8 81`1:81 9:---- 93/94:9
    94:93/94 (4): (480):(4)"""


@pytest.fixture
def summary(tmp_path):
    parents = dict(pair.split(":") for pair in SUMMARY.split())
    uris = {notation: f"<http://udcdata.info/{n}>" for n, notation in enumerate(parents)}
    lines = ["@prefix skos: <http://www.w3.org/2004/02/skos/core#> ."]
    for notation, parent in parents.items():
        lines.append(
            f'{uris[notation]} skos:notation "{notation}" ; skos:prefLabel "luokka {notation}"@fi .'
        )
        lines += [f"{uris[notation]} skos:broader {uris[parent]} ."] if parent else []
    return written(tmp_path / "udc.ttl", "\n".join(lines))


def book(field, id="x"):
    return f"001 {id}\n245 00 ‡a Teos {id}\n{field}\n\n"


def upwards(field, vocab):
    """Return the notations of the record's class and of those above it."""
    found, chain = triples(book(field), vocab=vocab), []
    nodes = about(found, "id:bib/x#work")["rdaw:P10256"]
    while nodes:
        (facts,) = (about(found, node) for node in nodes)
        chain += [notation.strip('"') for notation in facts["skos:notation"]]
        nodes = facts.get("skos:broader")
    return chain


def test_a_ykl_class_gets_its_labels_and_keeps_its_iri():
    found = triples(book("084 ## ‡a 84.2 ‡2 ykl"), vocab=YKL)
    assert about(found, "ykl:84.2") == {
        "rdf:type": {"skos:Concept"},
        "skos:notation": {'"84.2"'},
        "skos:inScheme": {"<http://id.loc.gov/vocabulary/classSchemes/ykl>"},
        "skos:prefLabel": {'"Suomenkielinen kertomakirjallisuus"@fi', '"Prosa på finska"@sv'},
        "skos:broader": {"ykl:84"},
    }
    assert about(found, "ykl:84")["skos:prefLabel"] == {'"KERTOMAKIRJALLISUUS"@fi'}
    assert found > triples(book("084 ## ‡a 84.2 ‡2 ykl"))


def test_a_built_number_has_only_the_labels_that_ykl_gives_it():
    found = triples(book("084 ## ‡a 14.09 ‡a 84.207 ‡2 ykl"), vocab=YKL)
    assert about(found, "ykl:14.09")["skos:altLabel"] == {'"Psykologia, historia (14.09)"@fi'}
    assert not {"skos:prefLabel", "skos:altLabel"} & about(found, "ykl:84.207").keys()


@pytest.mark.parametrize(
    "chain", ["84.2 84 8", "84.2174 84.2 84 8", "84.07 84 8", "14.09 14", "14.091 14", "842", "8.4"]
)
def test_the_classes_above_a_ykl_number(chain):
    assert upwards(f"084 ## ‡a {chain.split()[0]} ‡2 ykl", YKL) == chain.split()


@pytest.mark.parametrize(
    ("subfields", "chain"),
    [
        ("‡a 94", ["94", "93/94", "9"]),
        ("‡a 94 ‡x (480)", ["94(480)", "94", "93/94", "9"]),
        ("‡a 624.", ["624", "62", "6"]),
        ("‡a 624.157:9", ["624.157:9", "624.1", "624", "62", "6"]),
        ("‡a 624.13/.19", ["624.13/.19", "624.1", "624", "62", "6"]),
        ("‡a 624.13/19", ["624.13/19", "624.1", "624", "62", "6"]),
        ("‡a 624.131/628", ["624.131/628", "62", "6"]),
        ("‡a 624/628", ["624/628", "62", "6"]),
        ("‡a 93/94(480)", ["93/94(480)", "93/94", "9"]),
        ("‡a 81'1", ["81'1", "81", "8"]),
        ("‡a 929 Kivi.", ["929 Kivi", "9"]),
        ("‡a (480.1)", ["(480.1)", "(480)", "(4)"]),
        ("‡a 45", ["45"]),
        ("‡a 225", ["225", "22", "2"]),
        ("‡a 225 ‡2 1974/fin/fennica", ["225"]),  # the New Testament, before 2 was renumbered
        ("‡a 894.541 ‡2 1974/fin/fennica", ["894.541", "8"]),
    ],
)
def test_the_classes_above_a_udc_number(summary, subfields, chain):
    assert upwards(f"080 ## {subfields}", summary) == chain


def test_a_udc_class_keeps_its_iri_and_names_that_of_the_summary(summary):
    facts = about(triples(book("080 ## ‡a 22"), vocab=summary), UDC + "22")
    assert facts["skos:prefLabel"] == {'"luokka 22"@fi'}
    assert facts["skos:exactMatch"] == {"<http://udcdata.info/2>"}


def test_a_classification_is_no_vocabulary_of_terms():
    assert findings(book("650 #7 ‡a Psykologia ‡2 ykl"), vocab=YKL, only=["L-*"]) == []


def test_all_titles_under_a_class(tmp_path):
    numbers = ["84", "84.2", "84.2174", "8", "14", "842"]
    marc = "".join(book(f"084 ## ‡a {number} ‡2 ykl", number) for number in numbers)
    path = written(tmp_path / "books.txt", marc + book("080 ## ‡a 84"))
    assert [row[:3] for row in rows(path, "titles-under-class", "--vocab", YKL)] == [
        ("84", "KERTOMAKIRJALLISUUS", "Teos 84"),
        ("84.2", "Suomenkielinen kertomakirjallisuus", "Teos 84.2"),
        ("84.2174", "", "Teos 84.2174"),
    ]


def test_the_whole_classifications():
    vocab = [shared("finnish/ykl.ttl"), shared("finnish/udc-summary.rdf")]
    assert upwards("084 ## ‡a 36.2209 ‡2 ykl", vocab) == ["36.2209", "36.22", "36.2", "36", "3"]
    assert upwards("080 ## ‡a 616.", vocab) == ["616", "61", "6"]
