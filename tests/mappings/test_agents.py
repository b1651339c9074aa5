"""The mapping table, row by row, for each kind of agent."""

import pytest

from support import triples

HEADINGS = {
    "person": "100 1# ‡a Kuula, Toivo",
    "family": "100 3# ‡a Mannerheim (suku)",
    "body": "110 2# ‡a Opetushallitus",
    "meeting": "111 2# ‡a Kalevan kisat",
}

# The field, its value, and the element for a person, a family and a body; "-" is none.
ROWS = [
    ("024 7# ‡a 1234 ‡2 gnd", '"gnd: 1234"', "P50094 P50052 P50006"),
    ("035 ## ‡a (OCoLC)123", '"(OCoLC)123"', "P50094 P50052 P50006"),
    ("046 ## ‡f 1883", '"1883"^^xsd:gYear', "P50121 - -"),
    ("046 ## ‡g 1918", '"1918"^^xsd:gYear', "P50120 - -"),
    ("046 ## ‡s 1917 ‡t 1918", '"1917/1918"^^edtf:EDTF', "P50098 P50432 P50236"),
    ("046 ## ‡q 1929", '"1929"^^xsd:gYear', "- P50355 P50037"),
    ("046 ## ‡r 1981", '"1981"^^xsd:gYear', "- P50355 P50038"),
    ("368 ## ‡a yhtye", '"yhtye"', "- - P50237"),
    ("368 ## ‡b maakunta", '"maakunta"', "- - P50238"),
    ("368 ## ‡c pyhimys", '"pyhimys"', "P50489 P50051 P50237"),
    ("368 ## ‡d prinsessa", '"prinsessa"', "P50110 - -"),
    ("370 ## ‡a Ivalo, Suomi", '"Ivalo, Suomi"', "P50119 - -"),
    ("370 ## ‡b Ivalo, Suomi", '"Ivalo, Suomi"', "P50118 - -"),
    ("370 ## ‡c Suomi", '"Suomi"', "P50097 P50354 P50350"),
    ("370 ## ‡e Vihti, Suomi", '"Vihti, Suomi"', "P50109 P50354 P50350 P50024"),
    ("370 ## ‡f Vaasa, Suomi", '"Vaasa, Suomi"', "P50346 P50354 P50350"),
    ("371 ## ‡a Katu 1 ‡b Vaasa", '"Katu 1, Vaasa"', "P50114 P50420 P50036"),
    ("372 ## ‡a rock", '"rock"', "P50100 P50389 P50022"),
    ("373 ## ‡a Sibelius-Akatemia", '"Sibelius-Akatemia"', "P50095 P50327 P50336"),
    ("374 ## ‡a säveltäjä", '"säveltäjä"', "P50104 - -"),
    ("375 ## ‡a mies", '"mies"', "P50116 - -"),
    ("376 ## ‡a suku", '"suku"', "- P50051 -"),
    ("376 ## ‡b Mannerheim, Sophie", '"Mannerheim, Sophie"', "- P50060 -"),
    ("376 ## ‡c kreivi", '"kreivi"', "- P50059 -"),
    ("377 ## ‡a fin", "lexvo:fin", "P50102 P50235 P50023"),
    ("378 ## ‡q Toivo Timoteus", '"Toivo Timoteus"', "P50115 - -"),
    ("500 1# ‡a Kuula, Alma", '"Kuula, Alma"', "P50316 P50325 P50334"),
    ("500 3# ‡a Creutz (suku)", '"Creutz (suku)"', "P50317 P50326 P50335"),
    ("510 2# ‡a Unesco", '"Unesco"', "P50318 P50327 P50336"),
    ("511 2# ‡a Jyväskylän kesä", '"Jyväskylän kesä"', "P50318 P50327 P50336"),
    ("510 2# ‡w a ‡a Unesco", '"Unesco"', "P50318 P50327 P50012"),
    ("510 2# ‡w b ‡a Unesco", '"Unesco"', "P50318 P50327 P50016"),
    ("510 2# ‡w t ‡a Unesco", '"Unesco"', "P50318 P50327 P50008"),
    ("500 3# ‡w a ‡a Creutz (suku)", '"Creutz (suku)"', "P50317 P50422 P50335"),
    ("500 3# ‡w b ‡a Creutz (suku)", '"Creutz (suku)"', "P50317 P50424 P50335"),
    ("500 1# ‡w a ‡a Kuula, Alma", '"Kuula, Alma"', "P50316 P50325 P50334"),
    ("678 ## ‡a Historiaa.", '"Historiaa."', "P50113 P50064 P50035"),
    ("680 ## ‡i Huomautus.", '"Huomautus."', "P50395 P50394 P50393"),
]


@pytest.mark.parametrize("kind", HEADINGS)
@pytest.mark.parametrize(("field", "value", "elements"), ROWS, ids=[row[0] for row in ROWS])
def test_row(added, kind, field, value, elements):
    row = elements.split()
    element = row[min(list(HEADINGS).index(kind), len(row) - 1)]  # a meeting is a body
    assert added(HEADINGS[kind], field) == ({} if element == "-" else {f"rdaa:{element}": {value}})


@pytest.mark.parametrize("heading", HEADINGS.values())
@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("043 ## ‡c AX ‡c FI", {"finrda:countryCode": {'"AX"', '"FI"'}}),
        ("667 ## ‡a Tarkista.", {"skos:editorialNote": {'"Tarkista."'}}),
        ("670 ## ‡a Harhama, 1909 ‡b (nimiö)", {"rdau:P61101": {'"Harhama, 1909 (nimiö)"'}}),
        ("400 1# ‡a Kivi, Aleksis. ‡t Kullervo", {}),
        ("500 1# ‡a Kivi, Aleksis. ‡t Kullervo", {}),
        ("953 ## ‡a xx00", {}),
    ],
)
def test_rows_that_are_the_same_for_all(added, heading, field, expected):
    assert added(heading, field) == expected


@pytest.mark.parametrize(
    ("kind", "field", "kept"),
    [
        ("body", "374 ## ‡a muusikko", {"finrda:marc374a": {'"muusikko"'}}),
        ("body", "375 ## ‡a mies", {"finrda:marc375a": {'"mies"'}}),
        ("body", "378 ## ‡q Toivo", {"finrda:marc378q": {'"Toivo"'}}),
        ("body", "370 ## ‡a Suomi", {"finrda:marc370a": {'"Suomi"'}}),
        ("person", "368 ## ‡a yhtye", {"finrda:marc368a": {'"yhtye"'}}),
        ("person", "376 ## ‡b Kuula, Alma", {"finrda:marc376b": {'"Kuula, Alma"'}}),
    ],
)
def test_a_field_on_the_wrong_kind_stays_on_the_record_node(added, kind, field, kept):
    assert added(HEADINGS[kind], field, "id:x#record") == kept


def test_the_order_of_fields_does_not_matter():
    fields = ["001 x", HEADINGS["person"], *(row[0] for row in ROWS)]
    assert triples("\n".join(fields)) == triples("\n".join(fields[:2] + fields[:1:-1]))
