import sqlite3
from contextlib import closing

import pytest

from finrda.vocabularies import cache
from support import about, findings, said, triples, vocabularies, with_id

PERSON = "100 1# ‡a Koe, Kalle\n"
BODY = "110 2# ‡a Koe\n"
MTS = "http://urn.fi/URN:NBN:fi:au:mts:"
YSO = "http://www.yso.fi/onto/yso/"

SMALL_YSO = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix yso: <http://www.yso.fi/onto/yso/> .
yso:p1 a skos:Concept ; skos:prefLabel "kuorot"@fi ; skos:hiddenLabel "kuoro"@fi ;
    skos:altLabel "laulukunnat"@fi, "ryhmät"@fi, "yhtyeet"@fi .
yso:p2 a skos:Concept ; skos:prefLabel "yhtyeet"@fi ; skos:altLabel "ryhmät"@fi .
yso:p3 a skos:Collection ; skos:prefLabel "kokoonpanot"@fi ; skos:member yso:p1 .
"""


@pytest.mark.parametrize(
    ("marc", "element", "value"),
    [
        (PERSON + "374 ## ‡a kääntäjä", "P50104", "mts:m2522"),
        (PERSON + "374 ## ‡a professori ‡2 mts/fin", "P50104", "mts:m3368"),
        (PERSON + "368 ## ‡d professori ‡2 mts", "P50110", "mts:m3932"),
        (PERSON + "368 ## ‡d prinsessa", "P50110", "mts:m1544"),
        (PERSON + "374 ## ‡a översättare ‡2 mts/swe", "P50104", "mts:m2522"),
        (PERSON + "374 ## ‡a översättare ‡2 mts/fin", "P50104", '"översättare"@fi'),
        (PERSON + "374 ## ‡a kääntäjä (ammatti)", "P50104", "mts:m2522"),
        (PERSON + "374 ## ‡a ammatti tai tehtävä", "P50104", '"ammatti tai tehtävä"'),
        (PERSON + "374 ## ‡a prinsessa", "P50104", '"prinsessa"'),
        (PERSON + "372 ## ‡a lastenpsykiatria", "P50100", "yso:p4373"),
        (PERSON + "372 ## ‡a Politiikka.", "P50100", "yso:p454"),
        (PERSON + "372 ## ‡a politics ‡2 yso/eng", "P50100", "yso:p454"),
        (PERSON + "372 ## ‡a politiikka ‡2 lcsh", "P50100", '"politiikka"'),
        (PERSON + "372 ## ‡a Helsinki", "P50100", '"Helsinki"'),
        (PERSON + f"372 ## ‡a politiikka ‡0 {YSO}p4373", "P50100", "yso:p4373"),
        (PERSON + f"372 ## ‡a politiikka ‡0 {YSO}454", "P50100", "yso:p454"),
        (PERSON + f"372 ## ‡a politiikka ‡0 {YSO}p4373 ‡0 {YSO}p454", "P50100", "yso:p454"),
        (BODY + "368 ## ‡a levy-yhtiö ‡2 mts/fin", "P50237", "mts:m1881"),
    ],
)
def test_a_term_links_within_its_vocabulary_language_and_group(marc, element, value):
    assert said(marc, vocab=vocabularies())[f"rdaa:{element}"] == {value}


@pytest.mark.parametrize(
    ("field", "element", "value"),
    [
        ("372 ## ‡a yhtyeet", "P50022", "yso:p2"),  # preferred beats alternative
        ("372 ## ‡a laulukunnat", "P50022", "yso:p1"),
        ("372 ## ‡a ryhmät", "P50022", '"ryhmät"'),  # several matches
        ("372 ## ‡a kokoonpanot", "P50022", '"kokoonpanot"'),  # an array
        ("372 ## ‡a kuoro", "P50022", '"kuoro"'),
        ("368 ## ‡a kuoro ‡2 yso/fin", "P50237", "yso:p1"),  # 368 has the singular
    ],
)
def test_kinds_of_label(tmp_path, field, element, value):
    (tmp_path / "yso.ttl").write_text(SMALL_YSO)
    assert said(BODY + field, vocab=tmp_path / "yso.ttl")[f"rdaa:{element}"] == {value}


def test_a_uri_applies_to_the_value_that_it_follows():
    found = said(PERSON + f"374 ## ‡a laulaja ‡a muusikko ‡0 {MTS}m2356 ‡a tuottaja ‡2 mts/fin")
    assert found["rdaa:P50104"] == {'"laulaja"@fi', "mts:m2356", '"tuottaja"@fi'}


def test_without_a_vocabulary_the_records_term_is_the_label():
    found = said(PERSON + f"374 ## ‡a muusikko ‡2 mts/fin ‡0 {MTS}m2356", "mts:m2356")
    assert found == {"rdfs:label": {'"muusikko"@fi'}}


def test_with_a_vocabulary_the_labels_are_its_own():
    found = triples(with_id(PERSON + f"374 ## ‡a tulkkaaja ‡0 {MTS}m2522"), vocab=vocabularies())
    assert about(found, "mts:m2522") == {
        "skos:prefLabel": {'"kääntäjä"@fi', '"översättare"@sv', '"translator"@en'}
    }


def test_a_table_without_a_header(tmp_path):
    (tmp_path / "yso.tsv").write_text(f"<{YSO}p454>\tpolitiikka\n")
    found = said(PERSON + "372 ## ‡a politiikka", vocab=tmp_path / "yso.tsv")
    assert found["rdaa:P50100"] == {"yso:p454"}


@pytest.mark.parametrize("is_from_first_release", [False, True])
def test_the_kind_of_dash_or_apostrophe_does_not_matter(
    empty_home, tmp_path, is_from_first_release
):
    (tmp_path / "a.tsv").write_text(f"{YSO}p1\trock\u2019n\u2019roll\n{YSO}p2\tK-pop\n")
    (path,) = cache.load([tmp_path / "a.tsv"])
    if is_from_first_release:
        with closing(sqlite3.connect(path)) as database, database:
            database.execute("DELETE FROM about WHERE key = 'marks'")
            database.execute("UPDATE label SET key = replace(key, '''', '\u2019')")
    found = said(PERSON + "372 ## ‡a rock'n\u00b4roll ‡a K\u2013pop")
    assert found["rdaa:P50100"] == {"yso:p1", "yso:p2"}


@pytest.mark.parametrize("is_from_second_release", [False, True])
def test_a_no_break_space_does_not_matter(empty_home, tmp_path, is_from_second_release):
    (tmp_path / "a.tsv").write_text(f"{YSO}p1\tvapaa\xa0tahto\n{YSO}p2\tvanha musiikki\n")
    (path,) = cache.load([tmp_path / "a.tsv"])
    if is_from_second_release:
        with closing(sqlite3.connect(path)) as database, database:
            database.execute("UPDATE about SET value = 'plain' WHERE key = 'marks'")
            database.execute("UPDATE label SET key = 'vapaa\xa0tahto' WHERE key = 'vapaa tahto'")
    found = said(PERSON + "372 ## ‡a vapaa tahto ‡a vanha\xa0musiikki")
    assert found["rdaa:P50100"] == {"yso:p1", "yso:p2"}


@pytest.mark.parametrize(
    ("field", "number"),
    [
        ("372 ## ‡a politiikka ‡2 ysa", "p454"),
        ("372 ## ‡a politik ‡2 allars", "p454"),
        ("372 ## ‡a politiikka ‡2 ysa ‡0 http://www.yso.fi/onto/ysa/Y1", "p454"),
        ("370 ## ‡a Järvenpää, Suomi ‡2 ysa", "p94177"),
    ],
)
def test_a_term_of_ysos_forerunners_is_suggested_and_not_linked(field, number):
    found = findings(PERSON + field, vocab=vocabularies())
    (suggestion,) = [f.suggestion for f in found if f.rule == "L-old-vocabulary"]
    assert YSO + number in suggestion
    assert all(
        f"yso:{number}" not in v for v in said(PERSON + field, vocab=vocabularies()).values()
    )
