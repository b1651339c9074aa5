import pytest

from support import findings, said, triples

PERSON = "100 0# ‡a Nimi"
BODY = "110 2# ‡a Nimi"
BIRTH, DEATH, ACTIVE = "rdaa:P50121", "rdaa:P50120", "rdaa:P50098"


def year(value):
    return f'"{value}"^^xsd:gYear'


def day(value):
    return f'"{value}"^^xsd:date'


def edtf(value):
    return f'"{value}"^^edtf:EDTF'


def dates(marc):
    return {p: values for p, values in said(marc).items() if p in (BIRTH, DEATH, ACTIVE)}


def one_each(expected):
    return {element: {value} for element, value in expected.items()}


@pytest.mark.parametrize(
    ("subfields", "expected"),
    [
        ("‡f 1946", {BIRTH: year(1946)}),
        ("‡f 1937 ‡g 1983", {BIRTH: year(1937), DEATH: year(1983)}),
        ("‡f 186512", {BIRTH: '"1865-12"^^xsd:gYearMonth'}),
        ("‡f 18651208 ‡g 19570920", {BIRTH: day("1865-12-08"), DEATH: day("1957-09-20")}),
        ("‡f 1865-12-08, ‡2 edtf", {BIRTH: day("1865-12-08")}),
        ("‡f 1888? ‡g 1954? ‡2 edtf", {BIRTH: edtf("1888?"), DEATH: edtf("1954?")}),
        ("‡f 1946 ‡g 1989? ‡2 edtf", {BIRTH: year(1946), DEATH: edtf("1989?")}),
        ("‡f 1620~ ‡g 1701 ‡2 edtf", {BIRTH: edtf("1620~"), DEATH: year(1701)}),
        ("‡f 184u ‡g 1880 ‡2 edtf", {BIRTH: edtf("184X"), DEATH: year(1880)}),
        ("‡f [1675,1676] ‡g 1728 ‡2 edtf", {BIRTH: edtf("[1675,1676]"), DEATH: year(1728)}),
        ("‡f 18 ‡2 edtf", {BIRTH: edtf("18XX")}),
        ("‡f 1920 ‡g 98", {BIRTH: year(1920), DEATH: '"98"'}),
        ("‡f 1920 ‡g 9999", {BIRTH: year(1920)}),
        ("‡s 1980 ‡t 9999", {ACTIVE: edtf("1980/..")}),
        ("‡f 18980229", {BIRTH: '"18980229"'}),
        ("‡s 1917 ‡t 1918", {ACTIVE: edtf("1917/1918")}),
        ("‡s 1917", {ACTIVE: edtf("1917/")}),
        ("‡t 1918", {ACTIVE: edtf("/1918")}),
        ("‡s 19 ‡t 20 ‡2 edtf", {ACTIVE: edtf("19XX/20XX")}),
        ("‡s [1675,1676] ‡t 1728 ‡2 edtf", {ACTIVE: edtf("167X/1728")}),
        ("‡s [1880-03-18..] ‡2 edtf", {ACTIVE: edtf("[1880-03-18..]")}),
        ("‡s 1990/1995 ‡2 edtf", {ACTIVE: edtf("1990/1995")}),
        ("‡s 1990/.. ‡2 edtf", {ACTIVE: edtf("1990/..")}),
        ("‡s keväällä", {ACTIVE: '"keväällä"'}),
    ],
)
def test_046_of_a_person(added, subfields, expected):
    assert added(PERSON, f"046 ## {subfields}") == one_each(expected)


@pytest.mark.parametrize(
    ("subfields", "expected"),
    [
        ("‡q 1916", {"rdaa:P50037": year(1916)}),
        ("‡q 1929 ‡r 1981", {"rdaa:P50037": year(1929), "rdaa:P50038": year(1981)}),
    ],
)
def test_046_of_a_body(added, subfields, expected):
    assert added(BODY, f"046 ## {subfields}") == one_each(expected)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("1950-2006", {BIRTH: year(1950), DEATH: year(2006)}),
        ("1881-1968.", {BIRTH: year(1881), DEATH: year(1968)}),
        ("1932-", {BIRTH: year(1932)}),
        ("1837?-1896", {BIRTH: edtf("1837?"), DEATH: year(1896)}),
        ("noin 1887-1896", {BIRTH: edtf("1887~"), DEATH: year(1896)}),
        ("kuollut 1859", {DEATH: year(1859)}),
        ("1600-luku", {ACTIVE: edtf("16XX")}),
        ("toiminta-aika 1893-1940", {ACTIVE: edtf("1893/1940")}),
        ("-1908", {DEATH: year(1908)}),
        ("död 1859", {DEATH: year(1859)}),
        ("approximately 1680-", {BIRTH: edtf("1680~")}),
        ("1977 or 1978-", {BIRTH: edtf("[1977,1978]")}),
        ("1956 November 3-", {BIRTH: day("1956-11-03")}),
        ("active 19th century", {ACTIVE: edtf("18XX")}),
        ("active 1973-", {ACTIVE: edtf("1973/")}),
        ("384-322 eaa.", {BIRTH: edtf("-0383"), DEATH: edtf("-0321")}),
        ("kuollut 20 e.Kr.", {DEATH: edtf("-0019")}),
        ("65-8 e.Kr.", {BIRTH: edtf("-0064"), DEATH: edtf("-0007")}),
        ("20 e.Kr.-50", {BIRTH: edtf("-0019"), DEATH: year("0050")}),
        ("noin 25 e.Kr.-30 j.Kr.", {BIRTH: edtf("-0024~"), DEATH: year("0030")}),
        ("63 f.Kr.-14 e.Kr.", {BIRTH: edtf("-0062"), DEATH: year("0014")}),
        ("död 79 e.Kr.", {DEATH: year("0079")}),
        ("23-79 e.Kr.", {BIRTH: year("0023"), DEATH: year("0079")}),
        ("1920-98", {BIRTH: year(1920), DEATH: year(1998)}),
        ("1920-8?", {BIRTH: year(1920), DEATH: edtf("1928?")}),
        ("1880–45", {BIRTH: year(1880), DEATH: year(1945)}),
        ("toiminta-aika 1920-35", {ACTIVE: edtf("1920/1935")}),
        ("35-98", {BIRTH: year("0035"), DEATH: year("0098")}),
        ("63 B.C.-14 A.D.", {BIRTH: edtf("-0062"), DEATH: year("0014")}),
        ("1950-03", {BIRTH: year(1950)}),
        ("1920-19", {BIRTH: year(1920)}),
        ("1920-198", {BIRTH: year(1920)}),
        ("1920-9999", {BIRTH: year(1920)}),
        ("18??-1920", {BIRTH: edtf("18XX"), DEATH: year(1920)}),
        ("192?-1980", {DEATH: year(1980)}),
        ("192?-", {}),
        ("1699/00-1750", {BIRTH: edtf("[1699,1700]"), DEATH: year(1750)}),
        ("1875-1918 jälkeen", {BIRTH: year(1875)}),
        ("ennen 1850-1918", {DEATH: year(1918)}),
        ("?-1918", {DEATH: year(1918)}),
        ("1875-1900-luku", {BIRTH: year(1875)}),
        ("(1875\u05be1918)", {BIRTH: year(1875), DEATH: year(1918)}),
        ("b. 1790, d. 1859", {BIRTH: year(1790), DEATH: year(1859)}),
        ("1956 Nov. 3-", {BIRTH: day("1956-11-03")}),
        ("3.11.1956-", {BIRTH: day("1956-11-03")}),
        ("1500-1600-luku", {ACTIVE: edtf("15XX/16XX")}),
        ("1800-luvun alku", {}),
        ("hallitsi 1520-1560", {}),
        ("1350-1420 A.H.", {}),
        ("1950", {}),
        ("keskiaika", {}),
    ],
)
def test_100_d(written, expected):
    assert dates(f"{PERSON}, ‡d {written}") == one_each(expected)


def test_046_wins_and_the_heading_fills_in():
    marc = f"046 ## ‡f 18651208\n{PERSON}, ‡d 1865-1957"
    assert dates(marc) == {BIRTH: {day("1865-12-08")}, DEATH: {year(1957)}}


def test_every_046_is_read():
    marc = f"046 ## ‡f 1865\n046 ## ‡g 1957\n046 ## ‡s 1890 ‡t 1900\n046 ## ‡s 1910\n{PERSON}"
    assert dates(marc) == {
        BIRTH: {year(1865)},
        DEATH: {year(1957)},
        ACTIVE: {edtf("1890/1900"), edtf("1910/")},
    }


def test_an_interval_never_runs_backwards():
    assert dates(f"046 ## ‡s 1918 ‡t 1917\n{PERSON}") == {ACTIVE: {edtf("1918/"), edtf("/1917")}}


def test_many_births_and_deaths_give_one_span_and_a_wrong_order_is_still_found():
    fields = "".join(f"046 ## ‡f {1500 + n} ‡g {1700 + n}\n" for n in range(300))
    assert len(triples(f"001 x\n{fields}{PERSON}")) < 300 * 5
    assert "A046-order" in str(findings(f"001 x\n{fields}{PERSON}"))
