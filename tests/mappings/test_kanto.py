import pytest

from support import triples

SIBELIUS = """\
035 ## ‡a (FI-ASTERI-N)000182963
035 ## ‡z (FI-ASTERI-N)000121322
043 ## ‡c FI
046 ## ‡f 18651208 ‡g 19570920
100 1# ‡a Sibelius, Jean
371 ## ‡a Ainola
374 ## ‡a säveltäjä ‡s 1892 ‡2 mts/fin ‡0 http://urn.fi/URN:NBN:fi:au:mts:m2589
375 ## ‡a mies
400 0# ‡a Janne
667 ## ‡a Tarkista.
"""


def test_an_identifier_gives_no_same_as():
    marc = "024 7# ‡a 1234 ‡2 viaf\n100 0# ‡a Nimi"
    found = [p for _, p, o in triples(marc, profile="kanto") if "viaf" in o]
    assert found == ["rdaa:P50094"]


def test_only_what_kanto_has_in_its_forms():
    agent = "finaf:000182963"
    graph = {t for t in triples(SIBELIUS, profile="kanto") if t[1] != "skos:inScheme"}
    assert graph == {
        ("finaf:000121322", "dct:isReplacedBy", agent),
        (agent, "rdf:type", "rdac:C10004"),
        (agent, "rdf:type", "skos:Concept"),
        (agent, "skos:prefLabel", '"Sibelius, Jean"@fi'),
        (agent, "skos:altLabel", '"Janne"@fi'),
        (agent, "rdaa:P50411", '"Sibelius, Jean"@fi'),
        (agent, "rdaa:P50117", '"Sibelius, Jean"@fi'),
        (agent, "rdaa:P50103", '"Janne"@fi'),
        (agent, "rdaa:P50094", '"Asteri ID: 000182963"'),
        (agent, "rdaa:P50121", '"1865"'),
        (agent, "rdaa:P50120", '"1957"'),
        (agent, "rdaa:P50104", "mts:m2589"),
    }


@pytest.mark.parametrize(
    ("heading", "field", "element", "value"),
    [
        ("100 0#", "368 ## ‡c pyhimys", "rdaa:P50108", '"pyhimys"@fi'),
        ("110 2#", "368 ## ‡c muu", "rdaa:P50033", '"muu"@fi'),
        ("100 0#", '678 ## ‡a Sanoi "hei"', "rdaa:P50113", r'"Sanoi \"hei\""@fi'),
        ("100 0#", "374 ## ‡a målare ‡2 mts/swe", "rdaa:P50104", '"målare"@fi'),
        ("100 0#", "400 0# ‡a Nimi ‡9 swe", "rdaa:P50103", '"Nimi"@fi'),
        ("100 0#", "024 7# ‡a 123 ‡2 local", "rdaa:P50094", '"local: 123"'),
        ("110 2#", "046 ## ‡q 191605", "rdaa:P50037", '"1916"'),
        ("100 0#", "046 ## ‡s 19170501 ‡t 191802", "rdaa:P50098", '"1917/1918"'),
    ],
)
def test_form(added, heading, field, element, value):
    assert added(f"{heading} ‡a Nimi", field, profile="kanto") == {element: {value}}
