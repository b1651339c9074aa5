"""The fixes of the linking rules, as whole fields."""
# ruff: noqa: E501

import pytest

import finrda
from finrda.linking.plurals import is_finnish_plural, is_singular_of, singular_of
from finrda.rules.linking.term_fixes import fix_linking
from finrda.vocabularies import cache
from finrda.vocabularies.index import Vocabularies
from finrda_mappings.model.record import Field
from support import findings, marc_file, said, vocabularies

PERSON = "001 x\n100 1# ‡a Koe, Kalle\n"
MTS = "http://urn.fi/URN:NBN:fi:au:mts:"
YSO = "http://www.yso.fi/onto/yso/"
QUALIFIED = f"""
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
<{MTS}m1> skos:prefLabel "ohjaaja (opastus)"@fi . <{MTS}m2> skos:prefLabel "ohjaaja (taide)"@fi .
<{MTS}m3> skos:prefLabel "kaupunki"@fi . <{MTS}m358> skos:prefLabel "kunta"@fi .
<{MTS}m2332> skos:member <{MTS}m1>, <{MTS}m2> . <{MTS}m196> skos:member <{MTS}m3>, <{MTS}m358> .
"""


def short(text):
    return text.replace(YSO, "yso:").replace(MTS, "mts:")


def long(text):
    return text.replace("yso:", YSO).replace("mts:", MTS)


def linking(marc, vocab=None):
    found = findings(long(marc), vocab=vocab or vocabularies())
    return [f for f in found if f.rule[0] == "L" or f.rule == "A368-singular"]


def fixes(marc, vocab=None):
    """Return each fix as its kind and the fields that it leaves."""
    return [
        short(f"{fix.kind}: " + " + ".join(map(str, fix.apply(finding.marc_field))))
        for finding in linking(marc, vocab)
        for fix in finding.fixes
    ]


# fmt: off
@pytest.mark.parametrize(
    ("field", "fixed"),
    [
        ("372 ## ‡a politikka", "choice: 372 ## ‡a politiikka ‡2 yso/fin ‡0 yso:p454"),
        ("372 ## ‡a oplitiikka ‡2 yso/fin", "choice: 372 ## ‡a politiikka ‡2 yso/fin ‡0 yso:p454"),
        ("372 ## ‡a jaakiekko ‡s 1990", "choice: 372 ## ‡a jääkiekko ‡s 1990 ‡2 yso/fin ‡0 yso:p12697"),
        ("372 ## ‡a yhtye", "choice: 372 ## ‡a yhtyeet ‡2 yso/fin ‡0 yso:p5072"),
        ("372 ## ‡a museum ‡2 yso/swe", "choice: 372 ## ‡a museer ‡2 yso/swe ‡0 yso:p4934"),
        ("372 ## ‡a politics ‡2 yso/fin", "choice: 372 ## ‡a politiikka ‡2 yso/fin ‡0 yso:p454"),
        ("372 ## ‡a lastenkirjalisus ‡2 yso/fin", "choice: 372 ## ‡a lastenkirjallisuus ‡2 yso/fin ‡0 yso:p4742"),
        ("368 ## ‡a museo ‡2 yso/fin", "choice: 368 ## ‡a museo ‡2 yso/fin ‡0 yso:p4934"),
        ("368 ## ‡a Kuorot ‡2 yso/fin ‡0 yso:p2170", "unsafe: 368 ## ‡a kuoro ‡2 yso/fin ‡0 yso:p2170"),
        ("368 ## ‡a Museo ‡2 yso/fin ‡0 yso:p4934", "safe: 368 ## ‡a museo ‡2 yso/fin ‡0 yso:p4934"),
        ("374 ## ‡a muusikko ‡0", "unsafe: 374 ## ‡a muusikko ‡2 mts/fin ‡0 mts:m2356"),
        ("374 ## ‡a muusikko ‡2 mts/fin ‡9 x", "safe: 374 ## ‡a muusikko ‡2 mts/fin ‡0 mts:m2356 ‡9 x"),
        ("372 ## ‡a rock ‡2 yso/fin ‡0 yso:p7 ‡0 (X)1", "choice: 372 ## ‡a rock ‡2 yso/fin ‡0 (X)1 ‡0 yso:p1882"),
        ("372 ## ‡a rock ‡a öö ‡s 1990 ‡2 ysa", "choice: 372 ## ‡a öö ‡s 1990 ‡2 ysa + 372 ## ‡a rock ‡s 1990 ‡2 yso/fin ‡0 yso:p1882"),
        ("372 ## ‡a politikka ‡a öö", "choice: 372 ## ‡a öö + 372 ## ‡a politiikka ‡2 yso/fin ‡0 yso:p454"),
        ("370 ## ‡a Helsinki, Suomi ‡b Helsinkki, Suomi", "choice: 370 ## ‡a Helsinki, Suomi ‡b Helsinki, Suomi"),
    ],
)
def test_a_fix_writes_the_whole_field(field, fixed):
    assert fixes("001 x\n110 2# ‡a Koe\n" + field if field < "369" else PERSON + field) == [fixed]
# fmt: on


@pytest.mark.parametrize("term", ["politikka ‡2 lcsh", "rack", "kuoro ‡2 local", "puutarhanhoito"])
def test_a_free_term_or_one_of_another_vocabulary_gets_no_finding(term):
    assert linking(f"{PERSON}372 ## ‡a {term}") == []


def test_a_near_match_is_never_a_link():
    found = said(PERSON + "372 ## ‡a politikka", vocab=vocabularies())
    assert found["rdaa:P50100"] == {'"politikka"'}


def test_a_conversion_without_checks_looks_for_no_near_match(monkeypatch):
    monkeypatch.setattr("finrda.pipeline.converting.link_faults", None)
    with marc_file(PERSON + "372 ## ‡a politikka") as path:
        assert "politikka" in finrda.convert(path, vocab=vocabularies()).serialize(format="nt")


def test_labels_that_have_a_qualifier_are_choices(tmp_path):
    (tmp_path / "mts.ttl").write_text(QUALIFIED)
    assert fixes(PERSON + "374 ## ‡a ohjaaja", tmp_path / "mts.ttl") == [
        "choice: 374 ## ‡a ohjaaja (opastus) ‡2 mts/fin ‡0 mts:m1",
        "choice: 374 ## ‡a ohjaaja (taide) ‡2 mts/fin ‡0 mts:m2",
    ]


@pytest.mark.parametrize(
    ("term", "rules"), [("kunta ‡0 mts:m358", []), ("kaupunki ‡0 mts:m3", ["L-group"])]
)
def test_368_b_allows_the_types_that_the_guideline_names(tmp_path, term, rules):
    (tmp_path / "mts.ttl").write_text(QUALIFIED)
    found = linking(f"001 x\n110 1# ‡a Koe\n368 ## ‡b {term}", tmp_path / "mts.ttl")
    assert [f.rule for f in found] == rules


def test_each_uri_follows_its_own_term():
    found = linking(PERSON + "372 ## ‡a rock ‡a rap ‡2 yso/fin")
    for order in (found, found[::-1]):
        field = found[0].marc_field
        for finding in order * 2:  # a second run changes nothing
            (field,) = finding.fixes[0].apply(field)
        assert short(field.content()) == "‡a rock ‡0 yso:p1882 ‡a rap ‡2 yso/fin ‡0 yso:p10871"


@pytest.mark.parametrize(
    ("own", "source"), [("", "FI-ASTERI-N"), (" ‡0 (FIN11)000000001", "FIN11")]
)
def test_a_name_gets_the_heading_and_its_id(own, source):
    marc = f"001 x\n100 0# ‡a A{own}\n500 1# ‡w r ‡a Aho, Eero, ‡d 1901-\n\n"
    marc += "001 000000002\n003 FIN11\n100 1# ‡a Aho, Eero, ‡d 1901-1980"
    assert fixes(marc) == [f"choice: 500 1# ‡w r ‡a Aho, Eero, ‡d 1901-1980 ‡0 ({source})000000002"]


def test_any_known_concept_can_be_chosen():
    loaded = Vocabularies(cache.indexes_for(vocabularies()))
    field = Field("368", "  ", [("a", "laulajat"), ("2", "mts/fin")])
    fix = fix_linking(loaded, field, "laulajat", YSO + "p2170")
    assert short(str(*fix.apply(field))) == "368 ## ‡a kuoro ‡2 yso/fin ‡0 yso:p2170"
    assert fix_linking(loaded, field, "laulajat", YSO + "p7") is None
    assert fix_linking(loaded, field, "muu", YSO + "p2170") is None


FINNISH = """museo museot; yhdistys yhdistykset; ammattiliitto ammattiliitot; puolue puolueet;
    seurakunta seurakunnat; osuuskauppa osuuskaupat; sanomalehti sanomalehdet; kirjasto kirjastot;
    teatteri teatterit; säätiö säätiöt; koulu koulut; kansanliike kansanliikkeet"""
IRREGULAR = "tehdas tehtaat; käsityö käsityöt; lapsi lapset; kieli kielet; soitin soittimet"
SWEDISH = "kör körer; skola skolor; teater teatrar; förening föreningar; bok böcker; parti partier"


@pytest.mark.parametrize(
    ("language", "pairs"), [("fi", f"{FINNISH}; {IRREGULAR}"), ("sv", SWEDISH)]
)
def test_a_singular_is_known_by_its_plural(language, pairs):
    for singular, plural in map(str.split, pairs.split(";")):
        assert is_singular_of(singular, plural, language), singular
        assert not is_singular_of(plural, singular, language)


def test_only_a_regular_singular_is_written():
    for singular, plural in map(str.split, FINNISH.split(";")):
        assert singular_of(plural, "fi", lambda term: False) == singular
    assert singular_of("tehtaat", "fi", lambda term: False) == ""
    assert singular_of("tehtaat", "fi", "tehdas".__eq__) == "tehdas"


@pytest.mark.parametrize("label", ["messut", "olut", "internet", "Yhdistyneet kansakunnat", "rock"])
def test_words_that_have_no_other_singular(label):
    assert not is_finnish_plural(label)
