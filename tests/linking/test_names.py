import pytest

from support import findings, said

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


@pytest.mark.parametrize("variant", ["‡w a", "‡a ."])
def test_a_name_of_only_punctuation_does_not_link_to_an_empty_variant(variant):
    other = f"001 other\n100 0# ‡a Stig\n400 0# {variant}"
    found = said(f"001 x\n100 1# ‡a Koe, Kalle\n500 0# ‡a ...\n\n{other}")
    assert found["rdaa:P50316"] == {'"..."'}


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


def group(written, *others):
    (found,) = said("\n\n".join([f"001 x\n100 0# ‡a A\n373 ## ‡a {written}", *others]))[
        "rdaa:P50095"
    ]
    return found


@pytest.mark.parametrize(
    "mark", "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u2018\u2019\u02bc\u02bb\u00b4`"
)
def test_the_kind_of_dash_or_apostrophe_does_not_matter(mark):
    plain, other = (
        ("A-b" if mark in "\u2010\u2011\u2012\u2013\u2014\u2015\u2212" else "A'b"),
        f"A{mark}b",
    )
    assert group(plain, f"001 b\n110 2# ‡a {other}") == "id:b"
    assert group(f"{other} ry", f"001 b\n110 2# ‡a B\n410 2# ‡a {plain}") == "id:b"
    assert group(other, f"001 b\n110 2# ‡a {plain}", f"001 c\n110 2# ‡a {other}") == "id:c"


@pytest.mark.parametrize(
    ("written", "heading", "is_suggested"),
    [
        ("Aho, Eero", "Aho, Eero, ‡d 1901-1980", True),
        ("Aho, Eero, ‡d 1901-", "Aho, Eero, ‡d 1901\u20131980", True),
        ("Aho, Eero, ‡d 1901-1980", "Aho, Eero", True),
        ("Aho, E.", "Aho, E., ‡d noin 1500-luku", True),
        ("Aho, E. ‡q (Eero)", "Aho, E. ‡q (Eero), ‡d -1980", True),
        ("Aho, Eero ‡c (muusikko)", "Aho, Eero, ‡d 1978- ‡c (muusikko)", True),
        ("Aho, Eero", "Aho, Eero Juhani, ‡d 1901-1980", False),
        ("Aho, Eero", "Aho, Eero, ‡c pappi, ‡d 1901-1980", False),
        ("Aho, Eero, ‡c pappi", "Aho, Eero ‡c (pappi)", False),
    ],
)
def test_a_heading_with_other_dates_is_suggested_and_never_linked(written, heading, is_suggested):
    marc = f"001 x\n100 0# ‡a A\n500 1# ‡a {written}\n\n001 b\n100 1# ‡a {heading}"
    (related,) = said(marc)["rdaa:P50316"]
    assert related.startswith('"')
    found = [f for f in findings(marc) if f.rule == "L-other-dates"]
    assert [f.fixes[0].candidate for f in found] == ["urn:finrda:id:b"] * is_suggested


def body(number, *cancelled):
    ids = "".join(f"\n035 ## ‡z (FIN11){old}" for old in cancelled)
    return f"001 {number}\n003 FIN11\n110 2# ‡a Seura {number}{ids}"


def deleted(number, *successors):
    ids = "".join(f"\n682 ## ‡0 (FIN11){new}" for new in successors)
    return f"{body(number)}\nSTA ## ‡a DELETED{ids}"


@pytest.mark.parametrize(
    ("records", "end"),
    [
        ([body(2, 1)], 2),
        ([deleted(1, 2), deleted(2, 3), body(4, 3)], 4),
        ([deleted(1, 2), deleted(2, 3), body(3, 1, 2)], 3),  # two ways to one end
        ([deleted(1, 2), deleted(2, 9)], 9),  # the end has no record here
        ([deleted(1, 2), deleted(2, 1)], 1),  # a loop
        ([deleted(1, 2, 3), body(2), body(3)], 1),  # a split
        ([body(2, 1), body(3, 1)], 1),
        ([body(1), body(2, 1)], 1),  # still in use
        ([body(2, 1), body(2)], 1),  # a later record takes it back
    ],
)
def test_a_cancelled_id_leads_to_the_end_of_its_chain(records, end):
    assert group("B ‡0 (FIN11)1", *records) == f"finaf:00000000{end}"


def test_a_crowd_of_namesakes_neither_hides_a_match_nor_leaves_a_false_one():
    crowd = [f"001 {n}\n110 2# ‡a Seura {n}\n410 2# ‡a Tähti (kuoro)" for n in range(210)]
    band = "001 {0}\n110 2# ‡a {0}\n410 2# ‡a Tähti (yhtye)"
    wanted = "Tähti Oy (yhtye)"
    assert group(wanted, *crowd, band.format("z")) == "id:z"
    assert group(wanted, band.format("0a"), *crowd, band.format("z")) == f'"{wanted}"'
