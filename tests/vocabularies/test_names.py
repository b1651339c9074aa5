import pytest

from support import said

BODIES = """
    001 fiskars
    110 2# ‡a Fiskars (yhtiö)

    001 pankki
    110 2# ‡a Suomen Pankki
    035 ## ‡a (FI-X)77

    001 sak
    110 2# ‡a Suomen ammattiliittojen keskusjärjestö
    410 2# ‡a SAK
    410 2# ‡a Suomen Pankki

    001 hangovers
    110 2# ‡a Hangovers

    001 lapset
    110 2# ‡a Pelastakaa Lapset

    001 kuoro
    110 2# ‡a Adastra (kuoro)

    001 yhtye
    110 2# ‡a Adastra (yhtye)

    001 laitos
    110 2# ‡a Helsingin yliopisto. ‡b Valtio-opin laitos

    001 stig
    100 0# ‡a Stig
"""


@pytest.mark.parametrize(
    ("written", "group"),
    [
        ("Fiskars Oyj", "id:fiskars"),
        ("Fiskars", "id:fiskars"),
        ("Suomen pankki", "id:pankki"),  # a heading beats another's variant
        ("SAK", "id:sak"),
        ("The Hangovers", "id:hangovers"),
        ("Hangovers (yhtye)", "id:hangovers"),
        ("Pelastakaa Lapset ry.", "id:lapset"),
        ("Helsingin yliopisto. Valtio-opin laitos.", "id:laitos"),
        ("Adastra (yhtye)", "id:yhtye"),
        ("Adastra", '"Adastra"'),  # several
        ("Fiskars (yhtye)", '"Fiskars (yhtye)"'),  # another kind of body
        ("Stig", '"Stig"'),  # a person is no group
        ("SAK ‡0 (FI-X)77", "id:pankki"),
        ("SAK ‡0 (FI-X)78", "id:sak"),  # an id that leads nowhere
        ("SAK ‡0 (FIN11)13706", "finaf:000013706"),
        ("SAK ‡0 https://example.org/sak", "<https://example.org/sak>"),
    ],
)
@pytest.mark.parametrize("layout", ["{person}\n{bodies}", "{bodies}\n{person}"])
def test_a_name_links_wherever_its_record_stands(written, group, layout):
    person = f"001 x\n100 1# ‡a Koe, Kalle\n373 ## ‡a {written}\n"
    assert said(layout.format(person=person, bodies=BODIES))["rdaa:P50095"] == {group}


def test_an_agents_own_variant_is_not_its_predecessor():
    found = said("110 2# ‡a HAM\n410 2# ‡a Taidemuseo\n510 2# ‡w a ‡a Taidemuseo")
    assert found["rdaa:P50012"] == {'"Taidemuseo"'}


def test_an_agent_outside_the_input_keeps_its_name():
    marc = "100 0# ‡a Stig\n500 1# ‡a Kuusi, Aarne, ‡d 1881-1968 ‡0 (FIN11)000075152"
    assert said(marc, "finaf:000075152") == {"rdfs:label": {'"Kuusi, Aarne, 1881-1968"'}}


def test_a_replaced_record_no_longer_answers_to_its_old_name():
    marc = "001 x\n100 0# ‡a A\n373 ## ‡a Vanha\n\n001 b\n110 2# ‡a Vanha\n\n001 b\n110 2# ‡a Uusi"
    assert said(marc)["rdaa:P50095"] == {'"Vanha"'}


def test_a_public_name_without_its_birthday_links_as_before():
    marc = """
        001 x
        100 0# ‡a A
        500 1# ‡a Smith, Ann, ‡d 1990 May 1-

        001 may
        100 1# ‡a Smith, Ann, ‡d 1990 May 1-

        001 june
        100 1# ‡a Smith, Ann, ‡d 1990 June 2-
    """
    assert said(marc, public=True)["rdaa:P50316"] == {"id:may"}
