"""Periods: a value with $s or $t gets its plain triple and a statement node."""

import pytest

PERSON = "100 1# ‡a Korhonen, Erkki"


@pytest.mark.parametrize(
    ("field", "element"),
    [
        ("368 ## ‡d", "rdaa:P50110"),
        ("370 ## ‡e", "rdaa:P50109"),
        ("371 ## ‡a", "rdaa:P50114"),
        ("372 ## ‡a", "rdaa:P50100"),
        ("373 ## ‡a", "rdaa:P50095"),
        ("374 ## ‡a", "rdaa:P50104"),
        ("375 ## ‡a", "rdaa:P50116"),
    ],
)
def test_period(added, statements, field, element):
    dated = f"{field} arvo ‡s 2001 ‡t 2007"
    assert added(PERSON, dated) == {element: {'"arvo"'}}
    assert statements(f"{PERSON}\n{dated}") == [
        {
            "rdf:subject": "id:x",
            "rdf:predicate": element,
            "rdf:object": '"arvo"',
            "finrda:field": f'"{field[:3]}"',
            "finrda:written": '"arvo"',
            "finrda:start": '"2001"^^xsd:gYear',
            "finrda:end": '"2007"^^xsd:gYear',
            "finrda:earliestStart": '"20010101"^^xsd:integer',
            "finrda:latestEnd": '"20071231"^^xsd:integer',
        }
    ]


def test_one_place_in_two_periods(statements):
    found = statements(
        "110 2# ‡a Viipurin kaupunginkirjasto\n"
        "370 ## ‡e Viipuri, Suomi ‡s 1935 ‡t 1944 ‡0 http://www.yso.fi/onto/yso/p94486\n"
        "370 ## ‡e Viipuri, Venäjä ‡s 1944 ‡0 http://www.yso.fi/onto/yso/p94486"
    )
    keys = "rdf:object", "finrda:written", "finrda:start", "finrda:end"
    assert {tuple(map(node.get, keys)) for node in found} == {
        ("yso:p94486", '"Viipuri, Suomi"', '"1935"^^xsd:gYear', '"1944"^^xsd:gYear'),
        ("yso:p94486", '"Viipuri, Venäjä"', '"1944"^^xsd:gYear', None),
    }


def test_a_period_covers_every_value_of_its_field(statements):
    found = statements(f"{PERSON}\n373 ## ‡a Hearthill ‡a The Tunes ‡s 1986")
    assert [node["rdf:object"] for node in found] == ['"Hearthill"', '"The Tunes"']


def test_no_period_no_statement(statements):
    assert statements(f"{PERSON}\n373 ## ‡a Sibelius-Akatemia") == []
