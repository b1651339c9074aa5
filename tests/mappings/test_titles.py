"""245: titles in one or several languages."""

import pytest

from support import about, triples

ELEMENTS = ("rdam:P30156", "rdam:P30203", "rdam:P30142", "rdam:P30105")


@pytest.mark.parametrize(
    ("subfields", "expected"),  # title proper | parallel titles | other titles | responsibility
    [
        ("Vesi = ‡b Vatten = Water.", "Vesi|Vatten+Water||"),
        ("Vesi ‡h [mikrofilmi] = ‡b Vatten", "Vesi|Vatten||"),
        ("Vesi = Vatten.", "Vesi|Vatten||"),
        ("Vesi : ‡b opas = Vatten : en guide / ‡c Seura.", "Vesi|Vatten|opas+en guide|Seura"),
        ("Vesi : ‡b opas = en guide.", "Vesi||opas+en guide|"),
        ("Vesi / ‡c Seura = Vatten / Förbundet.", "Vesi|Vatten||Seura+Förbundet"),
        ("Vesi / ‡c Seura = Förbundet.", "Vesi|||Seura+Förbundet"),
        ("Vesi. ‡p Joet = ‡b Vatten. ‡p Älvar.", "Vesi. Joet|Vatten. Älvar||"),
        ("Vesi ‡b = Vatten ‡p Joet = Älvar", "Vesi. Joet|Vatten. Älvar||"),
        ("E = mc2 : ‡b miksi E = mc2.", "E = mc2||miksi E = mc2|"),
        ("Silence = death.", "Silence = death|||"),
        ("<<The>> Times = ‡b <<Die>> Zeit", "The Times|Die Zeit||"),
        ("Tehdas <<Punainen lokakuu>>", "Tehdas <<Punainen lokakuu>>|||"),
        ("Apollo 13.", "Apollo 13|||"),
        ("Vesi. ‡n Osa 2.", "Vesi. Osa 2|||"),
        ("Sinfonia, op. 55. ‡h [äänite]", "Sinfonia, op. 55|||"),
        ("Pending MDLs.", "Pending MDLs|||"),
        ("Vitamin C.", "Vitamin C|||"),
        ("Books in print.", "Books in print|||"),
        ("Verein e. V.", "Verein e. V.|||"),
        ("Novello & Co.", "Novello & Co.|||"),
        ("Kertomus ...", "Kertomus ...|||"),
        ("Vesi / ‡c Matti H.", "Vesi|||Matti H."),
    ],
)
def test_245(subfields, expected):
    found = about(triples(f"001 x\n245 00 ‡a {subfields}"), "id:bib/x")
    assert [found.get(element, set()) for element in ELEMENTS] == [
        {f'"{value}"' for value in values.split("+") if value} for values in expected.split("|")
    ]
