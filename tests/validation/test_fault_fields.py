"""A shape's finding is in the field that its triples came from."""

import pytest

import finrda
from finrda.core.findings import quoted
from finrda_mappings.model.record import Field
from tests.support import findings, marc_file, run

PERSON = "001 x\n100 1# ‡a Aho, Juhani\n"
BODY = "001 x\n110 2# ‡a Otava\n"
SERIAL = "LDR 00000nas#a2200000#i#4500\n001 x\n245 00 ‡a Lehti\n"
TWINS = [
    ("A377-code", PERSON, "377 #7 ‡a deu ‡2 iso639-3", "377 ## ‡a deu"),
    ("A046-edtf", PERSON, "046 ## ‡s 1920~ ‡2 edtf", "046 ## ‡s 1920~"),
    ("A046-kind", PERSON, "046 ## ‡s 1920", "046 ## ‡q 1920"),
    ("A046-order", PERSON, "046 ## ‡s 1980 ‡t 1990", "046 ## ‡s 1990 ‡t 1980"),
    ("A046-order", PERSON, "046 ## ‡s 1980 ‡t 1990", "046 ## ‡f 1990 ‡g 1980"),
    ("A046-order", PERSON, "046 ## ‡f 1990 ‡g 2020", "046 ## ‡f 1990 ‡g 1980"),
    ("A368-kind", PERSON, "368 ## ‡c pyhimys", "368 ## ‡a pyhimys"),
    ("A370-form", PERSON, "370 ## ‡e Iisalmi", "370 ## ‡a Iisalmi"),
    ("A374-case", PERSON, "374 ## ‡a Kirjailija ‡2 lcsh", "374 ## ‡a Kirjailija"),
    ("A37X-period", BODY, "373 ## ‡a Yle ‡s 1980 ‡t 1990", "373 ## ‡a Yle ‡s 1990 ‡t 1980"),
    ("A4XX-same", BODY, "410 2# ‡a Otava ‡9 swe", "410 2# ‡a Otava."),
    ("A4XX-same", BODY, "410 2# ‡a Otavan kirjapaino", "411 2# ‡a Otava"),
    ("B084-ykl", SERIAL, "084 ## ‡a 84,2 ‡2 ssb", "084 ## ‡a 84,2 ‡2 ykl"),
]
OWN = """
    @prefix sh: <http://www.w3.org/ns/shacl#> .
    @prefix finrda: <urn:finrda:terms:> .
    @prefix rdaa: <http://rdaregistry.info/Elements/a/> .
    @prefix rdaw: <http://rdaregistry.info/Elements/w/> .
    <urn:own:Own> %s .
"""


def fields(marc, rule, **options):
    return [finding.marc for finding in findings(marc, only=[rule], **options)]


@pytest.mark.parametrize(("rule", "record", "right", "wrong"), TWINS)
def test_a_correct_twin_has_no_finding(rule, record, right, wrong):
    both = f"{record}{right}\n{wrong}\n\n{record.replace('001 x', '001 y')}{wrong}\n{right}"
    assert fields(both, rule) == [wrong, wrong]


@pytest.mark.parametrize(
    "options", [{"engine": "native"}, {"engine": "pyshacl"}], ids=lambda options: options["engine"]
)
def test_each_field_that_gives_a_faulty_triple_has_a_finding(options):
    marc = PERSON + "377 ## ‡a deu ‡a deu\n377 #7 ‡a deu ‡2 iso639-3\n377 ## ‡a fin ‡a deu"
    assert fields(marc, "A377-code", **options) == ["377 ## ‡a deu ‡a deu", "377 ## ‡a fin ‡a deu"]


def test_the_fix_goes_to_each_faulty_field():
    marc = PERSON + "377 #7 ‡a deu ‡2 iso639-3\n377 ## ‡a deu\n377 ## ‡a fin ‡a deu\n377 ## ‡a deu"
    with marc_file(marc) as path:
        (fixed,) = finrda.fix(path, only=["A377-code"])
    codes = [field.get_subfields("a") for field in fixed.get_fields("377")]
    assert codes == [["deu"], ["ger"], ["fin", "ger"], ["ger"]]


def test_the_fix_goes_to_the_faulty_subfield():
    with marc_file(PERSON + "375 ## ‡a mieshenkilö, MIES ‡a MIES.") as path:
        (fixed,) = finrda.fix(path, only=["A375-value"])
    assert fixed["375"].get_subfields("a") == ["mieshenkilö, MIES", "mies."]


@pytest.mark.parametrize("option", ["--public", "--profile=rda", "--profile=kanto"])
def test_a_finding_knows_its_field_whatever_the_output_has(tmp_path, option):
    with marc_file(PERSON + "377 #7 ‡a deu ‡2 iso639-3\n377 ## ‡a deu ‡l saksa") as path:
        done = run("convert", path, "-o", tmp_path / "out.nt", "--fail-on=never", option)
    assert "377 ## ‡a deu ‡l saksa" in done.stdout + done.stderr


def test_a_rule_across_records_knows_its_field():
    marc = """
        100 1# ‡a Aho, Juhani
        035 ## ‡a (FIN11)000000001
        035 ## ‡z (XX)000000002
        035 ## ‡z (FIN11)000000002

        100 1# ‡a Kivi, Aleksis
        035 ## ‡a (FIN11)000000002
    """
    assert fields(marc, "C-cancelled-live") == ["035 ## ‡z (FIN11)000000002"]


@pytest.mark.parametrize(
    ("shape", "marc", "expected"),
    [
        (
            'sh:targetSubjectsOf rdaa:P50118 ; sh:path rdaa:P50118 ; sh:in ( "Helsinki" )',
            PERSON + "370 ## ‡a Xyz\n370 ## ‡b Xyz",
            "370 ## ‡b Xyz",
        ),
        (
            'sh:targetObjectsOf rdaa:P50118 ; sh:in ( "Helsinki" ) ; finrda:field "370"',
            PERSON + "370 ## ‡a Xyz\n370 ## ‡b Xyz",
            "370 ## ‡b Xyz",
        ),
        (
            "sh:targetSubjectsOf rdaa:P50118 ; sh:path rdaa:P50118 ; sh:maxCount 0 ;"
            ' finrda:field "3XX"',
            PERSON + "370 ## ‡a Xyz\n370 ## ‡b Xyz",
            "370 ## ‡b Xyz",
        ),
        (
            'sh:targetObjectsOf rdaw:P10256 ; sh:in ( "kissat" ) ; finrda:field "650"',
            SERIAL + "650 #4 ‡a kissat\n650 #4 ‡a koirat ‡x hoito ‡0 http://example.org/1",
            "650 #4 ‡a koirat ‡x hoito ‡0 http://example.org/1",
        ),
    ],
)
def test_a_librarys_own_shape_knows_its_field(tmp_path, shape, marc, expected):
    (path := tmp_path / "own.ttl").write_text(OWN % shape)
    assert fields(marc, "Own", shapes=[path]) == [expected]


def test_a_huge_field_is_quoted_only_in_part():
    assert quoted(Field("043", "  ", [("c", "fi")] * 5000)) == f"043 ## {'‡c fi ' * 50}…"
    assert quoted(Field("678", "  ", [("a", "x" * 9999)])) == f"678 ## ‡a {'x' * 9999}"
