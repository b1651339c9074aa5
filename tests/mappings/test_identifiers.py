import pytest

from support import said, triples

PERSON = "100 0# ‡a Nimi"
ORCID = "<https://orcid.org/0000-0002-9402-2440>"
ISNI = "<http://isni.org/isni/0000000294022440>"


@pytest.mark.parametrize(
    ("field", "identifier"),
    [
        ("024 7# ‡a https://orcid.org/0000-0002-9402-2440 ‡2 orcid", ORCID),
        ("024 7# ‡a 0000-0002-9402-2440 ‡2 orcid", ORCID),
        ("024 7# ‡a 0000-0002-9402-2441 ‡2 orcid", '"orcid: 0000-0002-9402-2441"'),
        ("024 7# ‡a 0000 0002 9402 2440 ‡2 isni", ISNI),
        ("024 7# ‡a https://isni.org/isni/0000000294022440 ‡2 isni", ISNI),
        ("024 7# ‡a https://viaf.org/viaf/1234/ ‡2 viaf", "<http://viaf.org/viaf/1234>"),
        ("024 7# ‡a Q45682 ‡2 wikidata", "<http://www.wikidata.org/entity/Q45682>"),
        ("024 8# ‡q Yritys- ja yhteisötunnus: ‡a 2539542-4", '"Y-tunnus: 2539542-4"'),
    ],
)
def test_identifier(added, field, identifier):
    same = {"schema:sameAs": {identifier}} if identifier[0] == "<" else {}
    assert added(PERSON, field) == {"rdaa:P50094": {identifier}, **same}


@pytest.mark.parametrize(
    ("field", "same"),
    [
        (
            "024 7# ‡a https://www.wikidata.org/wiki/Q1 ‡2 uri",
            "<http://www.wikidata.org/entity/Q1>",
        ),
        ("‡0 https://isni.org/isni/0000000294022440", ISNI),
        ("024 7# ‡a https://orcid.org/0000-0002-9402-2441 ‡2 uri", None),
        ("024 7# ‡a https://example.org/viaf.org/viaf/1 ‡2 uri", None),
        ("024 7# ‡z 0000 0002 9402 2440 ‡2 isni", None),
    ],
)
def test_an_agent_is_the_same_as_only_a_valid_iri_of_the_four_schemes(field, same):
    marc = PERSON + (" " if field[0] == "‡" else "\n") + field
    assert [o for _, p, o in triples(marc) if p == "schema:sameAs"] == ([same] if same else [])


def test_a_cancelled_id_is_a_redirect_and_no_identifier():
    graph = triples(
        f"035 ## ‡a (FI-ASTERI-N)000182963\n035 ## ‡z (FI-ASTERI-N)000121322\n{PERSON}\n"
        "024 7# ‡z 0000 0002 9402 2440 ‡2 isni"
    )
    assert {t for t in graph if t[1] in ("rdaa:P50094", "dct:isReplacedBy")} == {
        ("finaf:000182963", "rdaa:P50094", '"Asteri ID: 000182963"'),
        ("finaf:000121322", "dct:isReplacedBy", "finaf:000182963"),
        (ISNI, "dct:isReplacedBy", "finaf:000182963"),
    }


def test_the_id_in_the_heading_is_given_once():
    marc = "100 1# ‡a Kuusi, Aarne, ‡d 1881-1968 ‡0 (FIN11)000075152"
    assert said(marc, "finaf:000075152")["rdaa:P50094"] == {'"Asteri ID: 000075152"'}


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("‡0 (FIN11)000182963", {("id:x", "dct:isReplacedBy", "finaf:000182963")}),
        ("‡0 (FIN11)000182963 ‡0 (FIN11)000013706", set()),
        ("‡i Poistettu", set()),
    ],
)
def test_a_deleted_record_yields_only_its_redirect(note, expected):
    assert triples(f"LDR 00000dz##a2200000ni#4500\n001 x\n{PERSON}\n682 ## {note}") == expected
