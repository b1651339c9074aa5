import sqlite3
from contextlib import closing

import pytest
from stand_ins import dump, kanto_agent

from finrda.vocabularies import cache
from support import about, findings, said, triples

PERSON = "C10004"
REPLACED = "owl:deprecated true ; dct:isReplacedBy {} ;"
RDA, ISNI = "<http://rdaregistry.info/Elements/a/", "http://isni.org/isni/0000000121021001"
AGENTS = [
    kanto_agent(1, "Fiskars (yhtiö)", "Fiskars-konserni"),
    kanto_agent(2, "Adastra (kuoro)"),
    kanto_agent(3, "Adastra (yhtye)"),
    kanto_agent(4, "Kivi, Aleksis, 1834-1872,", "Stenvall, Alexis, 1834-1872", kind=PERSON),
    kanto_agent(5, "Kuusi (suku)", kind=PERSON),
    kanto_agent(6, "Lakkautettu", more="owl:deprecated true ;"),
    kanto_agent(7, "Vanha ruukki", more=REPLACED.format("finaf:000000008")),
    "finaf:000000008 dct:isReplacedBy finaf:000000001 .",
    kanto_agent(9, "Jaettu", more=REPLACED.format("finaf:000000002, finaf:000000003")),
    kanto_agent(10, "Kehä", more=REPLACED.format("finaf:000000011")),
    "finaf:000000011 dct:isReplacedBy finaf:000000010 .",
    "<http://urn.fi/URN:NBN:fi:au:cn:146806A> dct:isReplacedBy finaf:000000001 .",
    'finaf:000000001 skos:altLabel "Fiskarsin ruukki"@fi .',
    kanto_agent(12, "Koottu", more=REPLACED.format("finaf:000000007, finaf:000000008")),
    kanto_agent(13, "Eero\u2019s Band"),
    kanto_agent(14, "Zeiss GmbH", "Linssi Oy Ltd"),
    kanto_agent(15, "Bosch LLC (yhtiö)"),
    kanto_agent(16, "Tähti", more=f'{RDA}P50037> "1998" ; {RDA}P50006> <{ISNI}> ;'),
    'yso:p1 skos:prefLabel "mainittu aihe"@fi .',
]


@pytest.fixture(scope="module")
def kanto(tmp_path_factory):
    path = tmp_path_factory.mktemp("kanto") / "finaf-skos.ttl"
    path.write_bytes(dump("finaf", AGENTS))
    return path


def group(written, kanto, others=""):
    (found,) = said(f"001 x\n100 0# ‡a A\n373 ## ‡a {written}\n\n{others}", vocab=kanto)[
        "rdaa:P50095"
    ]
    return found


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Fiskars Oyj", "finaf:000000001"),
        ("Fiskars-konserni", "finaf:000000001"),
        ("Fiskarsin ruukki", "finaf:000000001"),  # said far from the rest
        ("Adastra (yhtye)", "finaf:000000003"),
        ("Adastra", '"Adastra"'),
        ("Kivi, Aleksis, 1834-1872", '"Kivi, Aleksis, 1834-1872"'),  # a person is no group
        ("Lakkautettu", '"Lakkautettu"'),
        ("Vanha ruukki", "finaf:000000001"),
        ("Jaettu", '"Jaettu"'),
        ("Koottu", "finaf:000000001"),  # its two successors were merged later
        ("Fiskars\u2013konserni", "finaf:000000001"),
        ("Eero's Band", "finaf:000000013"),
        ("Kehä", '"Kehä"'),
        ("B ‡0 (FIN11)7", "finaf:000000001"),
        ("B ‡0 http://urn.fi/URN:NBN:fi:au:cn:146806A", "finaf:000000001"),
        ("Fiskars ‡0 (FIN11)99", "finaf:000000099"),  # newer than the dump
    ],
)
def test_a_name_links_to_an_agent_outside_the_input(kanto, written, expected):
    assert group(written, kanto) == expected


def test_related_agents_link_and_are_labelled(kanto):
    marc = "001 x\n100 0# ‡a A\n500 1# ‡a Stenvall, Alexis, ‡d 1834-1872\n500 3# ‡a Kuusi (suku)"
    found = triples(marc, vocab=kanto)
    assert about(found, "id:x")["rdaa:P50316"] == {"finaf:000000004"}
    assert about(found, "finaf:000000004") == {"rdfs:label": {'"Kivi, Aleksis, 1834-1872"'}}
    assert about(found, "finaf:000000005") == {"rdfs:label": {'"Kuusi (suku)"'}}


def test_the_names_of_a_publication_link(kanto):
    marc = """
        001 x
        100 1# ‡a Kivi, Aleksis, ‡d 1834-1872, ‡e kirjoittaja.
        245 10 ‡a Nummisuutarit.
        610 24 ‡a Fiskars (yhtiö)
        710 2# ‡a Adastra (kuoro)
    """
    agents = {value for _, _, value in triples(marc, vocab=kanto) if value.startswith("finaf:")}
    assert agents == {"finaf:000000004", "finaf:000000001", "finaf:000000002"}


OWN_FISKARS = "001 000000001\n003 FI-ASTERI-N\n110 2# ‡a Uusi nimi"


@pytest.mark.parametrize(
    ("written", "others", "expected"),
    [
        ("Fiskars (yhtiö)", "001 own\n110 2# ‡a Fiskars (yhtiö)", "id:own"),
        ("Fiskars (yhtiö)", OWN_FISKARS, '"Fiskars (yhtiö)"'),
        ("Fiskars (yhtiö)", OWN_FISKARS + "\nSTA ## ‡a DELETED", '"Fiskars (yhtiö)"'),
        ("B ‡0 (FIN11)7", OWN_FISKARS, "finaf:000000001"),
    ],
)
def test_the_input_is_believed_before_kanto(kanto, written, others, expected):
    assert group(written, kanto, others) == expected


def test_kanto_loads_from_several_files_and_is_no_copy_of_yso(empty_home, tmp_path):
    parts = [tmp_path / "1.ttl", tmp_path / "2.ttl"]
    parts[0].write_bytes(dump("finaf", AGENTS[:7]))
    parts[1].write_bytes(dump("finaf", AGENTS[7:]))
    assert [path.stem for path in cache.load(parts)] == ["finaf"]
    assert group("Vanha ruukki", ()) == "finaf:000000001"


@pytest.mark.parametrize(
    ("number", "others"),
    [
        (50, "001 50\n003 FIN11\n110 2# ‡a B\nSTA ## ‡a DELETED\n682 ## ‡0 (FIN11)7"),
        (7, ""),
    ],
)
def test_a_chain_of_cancelled_ids_runs_through_both_the_input_and_kanto(kanto, number, others):
    merged = "001 60\n003 FIN11\n110 2# ‡a C\n035 ## ‡z (FIN11)1"
    assert group(f"B ‡0 (FIN11){number}", kanto, f"{merged}\n\n{others}") == "finaf:000000060"


def test_keys_that_the_first_release_stored_still_match(empty_home, kanto):
    (path,) = cache.load([kanto])
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("DELETE FROM about WHERE key IN ('marks', 'name_keys')")
        database.execute("UPDATE name SET key = replace(key, '''', '\u2019')")
    for name in ("Eero's Band", "Eero\u2019s Band", "Eero\u02bcs Band ry"):
        assert group(name, ()) == "finaf:000000013"


def test_an_index_from_before_a_company_form_was_known_matches_without_it(empty_home, kanto):
    (path,) = cache.load([kanto])
    with closing(sqlite3.connect(path)) as database, database:
        database.executescript("""
            DELETE FROM about WHERE key = 'name_keys';
            DELETE FROM name WHERE key = 'zeiss';
            UPDATE name SET key = 'linssi oy' WHERE key = 'linssi';
            UPDATE name SET key = 'bosch llc' WHERE key = 'bosch';
        """)
    for written in ("Zeiss", "Zeiss GmbH", "Zeiss GmbH (yhtiö)", "Linssi", "Linssi Oy Ltd (yhtiö)"):
        assert group(written, ()) == "finaf:000000014"
    assert group("Bosch", ()) == group("Bosch LLC", ()) == "finaf:000000015"
    assert group("Bosch (yhtye)", ()) == '"Bosch (yhtye)"'


@pytest.mark.parametrize(
    ("field", "rules"),
    [
        ("373 ## ‡a Tähti ‡t 1950", ["L-other-time"]),
        ("373 ## ‡a Tähti ‡t 2000", []),
        ("373 ## ‡a Adastra ‡0 (isni)0000000121021001", ["L-other-agent"]),
        ("500 1# ‡a Stenvall, Alexis ‡0 (FIN11)000000004", ["L-not-heading"]),
        ("500 1# ‡a Oja, Aino ‡0 (FIN11)000000004", ["L-other-agent"]),
        ("500 3# ‡a Kuusi (suku) ‡0 (FIN11)000000005", []),
    ],
)
def test_a_name_is_weighed_against_what_kanto_knows(kanto, field, rules):
    found = findings(f"001 x\n100 0# ‡a A\n{field}", vocab=kanto, only=["L-*"])
    assert [finding.rule for finding in found] == rules
