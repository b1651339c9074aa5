"""Forms that Finnish records have: distributors, frequencies, numbers, headings and links."""

import pytest

from finrda_mappings.codes.frequencies import frequency_codes
from support import said

TITLE = "245 00 ‡a Tiedote.\n"


@pytest.mark.parametrize(
    ("written", "publisher", "distributor"),
    [
        ("Kirjatukku [jakaja]", None, "Kirjatukku"),
        ("Kirjatukku, jakaja", None, "Kirjatukku"),
        ("jakelija: Kirjatukku", None, "Kirjatukku"),
        ("Bokhandeln [distributör]", None, "Bokhandeln"),
        ("Kirjatukku, distr.", None, "Kirjatukku"),
        ("Distributed by Acme", None, "Distributed by Acme"),
        ("For sale by Acme", None, "For sale by Acme"),
        ("Published and sold by Acme", *["Published and sold by Acme"] * 2),
        ("Kirjojen Jakelu Oy", "Kirjojen Jakelu Oy", None),
        ("Acme Distributors", "Acme Distributors", None),
        ("Sähkönjakelu", "Sähkönjakelu", None),
    ],
)
def test_a_distributor_is_no_publisher(written, publisher, distributor):
    found = said(f"{TITLE}260 ## ‡a Turku : ‡b {written}, ‡c 2020.", "id:bib/x")
    assert found.get("rdam:P30176") == (publisher and {f'"{publisher}"'})
    assert found.get("rdam:P30173") == (distributor and {f'"{distributor}"'})


@pytest.mark.parametrize(
    ("wording", "codes"),
    [
        ("Kerran kolmessa kuukaudessa", "q"),
        ("Kerran puolessa vuodessa", "f"),
        ("Joka 2. viikko", "e"),
        ("Every other month", "b"),
        ("Var tredje månad", "q"),
        ("Joka neljäs vuosi", "z"),
        ("Kerran päivässä", "d"),
        ("Viisi kertaa viikossa", "dz"),
        ("6-8 numeroa vuodessa", "b"),
        ("Kuudesta kahdeksaan kertaa vuodessa", "b"),
        ("4 nroa/v.", "q"),
        ("1-2 kertaa vuodessa", ""),
        ("Noin 4 kertaa vuodessa", ""),
    ],
)
def test_frequency(wording, codes):
    assert frequency_codes(wording) == codes


@pytest.mark.parametrize("written", ["0355161X", "0355-161x", "ISSN 0355–161X", "0355 161X."])
def test_an_issn_has_its_standard_form(written):
    assert said(f"{TITLE}022 ## ‡a {written}", "id:bib/x#work")["rdaw:P10366"] == {'"0355-161X"'}


@pytest.mark.parametrize("written", ["finswe", "fin/swe", "fin, swe", "fin swe"])
def test_joined_language_codes(written):
    found = said(f"{TITLE}041 0# ‡a {written}", "id:bib/x#expression")
    assert found["rdae:P20006"] == {"lexvo:fin", "lexvo:swe"}


def test_a_second_heading_is_a_variant(added):
    heading = "100 0# ‡a Paavali ‡b II, ‡c paavi ‡9 fin"
    assert added(heading, "100 0# ‡a Paulus ‡b II, ‡c påve ‡9 swe") == {
        "skos:altLabel": {'"Paulus II, påve"@sv'},
        "rdaa:P50412": {'"Paulus II, påve"@sv'},
        "rdaa:P50103": {'"Paulus II"@sv'},
    }
    assert added(heading, heading) == {}


@pytest.mark.parametrize(
    ("years", "field"),
    [
        ("1417-1471", "100 1# ‡a Udd, Agnes"),
        ("1970-", "100 1# ‡a Udd, Agnes"),
        ("1970-", "856 4# ‡u https://example.org/aune"),
    ],
)
def test_second_headings_and_pages_of_the_living_are_not_public(added, years, field):
    heading = f"100 1# ‡a Niemi, Aune, ‡d {years}"
    assert added(heading, field) != {}
    assert added(heading, field, public=True) == {}


def test_an_agents_web_pages(added, statements):
    heading = "100 1# ‡a Niemi, Aune"
    fields = "856 42 ‡u https://example.org/aune ‡z Elämäkerta\n856 4# ‡u www.example.org"
    assert added(heading, fields) == {
        "rdfs:seeAlso": {"<https://example.org/aune>", '"www.example.org"'}
    }
    assert [s["finrda:wording"] for s in statements(f"{heading}\n{fields}")] == ['"Elämäkerta"']
    assert added(heading, fields, profile="kanto") == {}
