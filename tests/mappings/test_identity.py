import pytest

from support import triples

PERSON = "100 0# ‡a Nimi"
KEPT = f"001 kept\n{PERSON}"


def agents(marc, **options):
    return {s for s, p, o in triples(marc, **options) if (p, o) == ("rdf:type", "rdac:C10004")}


@pytest.mark.parametrize(
    "marc",
    [
        f"001 1\n024 7# ‡a http://urn.fi/URN:NBN:fi:au:finaf:000013706 ‡2 finaf\n{PERSON}",
        f"001 1\n024 7# ‡a 13706 ‡2 finaf\n{PERSON}",
        f"001 1\n035 ## ‡a (FI-ASTERI-N)000013706\n{PERSON}",
        f"001 1\n035 ## ‡a (FIN11)13706\n{PERSON}",
        f"001 1\n{PERSON} ‡0 (FIN11)000013706",
        f"001 000013706\n003 FI-ASTERI-N\n{PERSON}",
        f"035 ## ‡a (FI-ASTERI-N)000013706\n{PERSON} ‡0 (FIN11)000075152",
    ],
)
def test_an_asteri_record_has_its_kanto_iri(marc):
    assert agents(marc) == {"finaf:000013706"}


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ("001 000013706", "000013706"),
        ("001 000013706\n003 FI-J", "FI-J:000013706"),
        ("001 n  82202838\n003 DLC", "DLC:n82202838"),
        ("035 ## ‡a (DE-101)123", "DE-101:123"),
        ("001 a/b", "a%2Fb"),
        ("001 1\n035 ## ‡z (FI-ASTERI-N)000013706", "1"),
    ],
)
def test_any_other_record_is_minted_under_the_base(fields, path):
    base = "https://example.org/"
    assert agents(f"{fields}\n{PERSON}", base=base) == {f"<{base}{path}>"}


def test_without_an_id_the_heading_decides():
    assert agents(PERSON) == agents(f"{PERSON}\n375 ## ‡a mies") != agents("100 0# ‡a Toinen")


@pytest.mark.parametrize(
    "record",
    [
        "001 y\n150 ## ‡a rock",
        "001 y\n151 ## ‡a Suomi",
        "001 y\n130 #0 ‡a Kalevala",
        "001 y\n100 1# ‡a Kivi, Aleksis. ‡t Kullervo",
        "001 y\n100 1# ‡a Kivi, Aleksis ‡x henkilöhistoria",
        f"001 y\n008 250115|n|bzznnaab|##########||#aaa####|c\n{PERSON}",
        *(f"LDR 00000{status}z##a2200000ni#4500\n001 y\n{PERSON}" for status in "dsx"),
        f"001 y\n{PERSON}\nSTA ## ‡a DELETED",
        f"001 y\n{PERSON}\nDEL ## ‡a Y",
    ],
)
def test_skipped_and_deleted_records_yield_nothing(record):
    assert triples(f"{record}\n\n{KEPT}") == triples(KEPT)
