import pytest

from support import said

PERSON = "100 0# ‡a Nimi"
FIXED = "|n|azznnaab|##########||#aaa####|c"


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("005 20160320131505.0", {"dct:modified": {'"2016-03-20"^^xsd:date'}}),
        ("005 00000000000000.0", {}),
        (f"008 011001{FIXED}", {"dct:created": {'"2001-10-01"^^xsd:date'}}),
        (f"008 860211{FIXED}", {"dct:created": {'"1986-02-11"^^xsd:date'}}),
        (f"008 861311{FIXED}", {}),
    ],
)
def test_dates_of_the_record(added, field, expected):
    assert added(PERSON, field) == expected


def test_record_node():
    marc = (
        f"LDR 00000cz##a2200000ni#4500\n001 x\n008 011001{FIXED}\n040 ## ‡a FI-J ‡b fin\n{PERSON}"
    )
    assert said(marc, "id:x#record") == {
        "rdf:type": {"finrda:PersonRecord"},
        "finrda:describes": {"id:x"},
        "finrda:recordStatus": {'"c"'},
        "finrda:encodingLevel": {'"n"'},
        "finrda:punctuationPolicy": {'"i"'},
        "finrda:agent008": {f'"011001{FIXED}"'.replace("#", " ")},
        "finrda:marc040a": {'"FI-J"'},
        "finrda:marc040b": {'"fin"'},
    }
