import re

import pytest
from rule_cases import CASES
from rule_cases.general import STRUCTURE_CASES
from rule_cases.notation import edited
from rule_cases.publications import BOOK, SERIAL, WEBSITE
from rule_cases.records import BODY, FAMILY, MEETING, PERSON

import finrda
import finrda_shapes
from finrda.rdf.writing import document
from finrda.validation.rule_book import built_in
from support import findings, marc_file

RULES = built_in().rules
ON_BOTH_RECORDS = ("C-duplicate-heading", "C-shared-identifier", "C-likely-duplicate")


@pytest.mark.parametrize("record", [PERSON, FAMILY, BODY, MEETING, SERIAL, WEBSITE, BOOK])
def test_a_clean_record_has_no_findings(record, vocab):
    assert findings(record, vocab=vocab) == []


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.rule)
def test_one_fault_gives_one_finding(case, options_for):
    found = findings(case.marc(case.breaks), **options_for(case.rule))
    both_records = 2 if case.rule in ON_BOTH_RECORDS else 1
    assert [(f.rule, f.suggestion) for f in found] == [(case.rule, case.suggestion)] * both_records


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.rule)
def test_a_near_miss_gives_none(case, options_for):
    assert findings(case.marc(case.passes), **options_for(case.rule)) == []


@pytest.mark.parametrize(("rule", "breaks", "passes"), STRUCTURE_CASES)
def test_the_structure_of_the_output(tmp_path, rule, breaks, passes):
    with marc_file(f"{PERSON}\n\n{edited(BODY, '001 b')}\n\n{BOOK}") as path:
        clean = finrda.convert(path).serialize(format="nt")
    prefixes = b"".join(document([], "ttl")).decode() + "@prefix id: <urn:finrda:id:> .\n"
    for addition, expected in ((breaks, [rule]), (passes, [])):
        (tmp_path / "edited.ttl").write_text(prefixes + clean + addition)
        assert [f.rule for f in finrda.validate(tmp_path / "edited.ttl").findings] == expected


def test_every_rule_has_its_cases():
    assert {case[0] for case in CASES + STRUCTURE_CASES} == set(RULES)


@pytest.mark.parametrize("rule", RULES.values(), ids=list(RULES))
def test_a_rule_speaks_both_languages_in_marc_terms(rule):
    assert set(rule.messages) == {"en", "fi"}
    assert not re.search(r"finrda:|rdaa:|http|P\d{5}", " ".join(rule.messages.values()))


def test_the_shapes_are_shacl_core_and_their_terms_are_defined():
    text = "".join(map(finrda_shapes.source, finrda_shapes.SECTIONS))
    assert "sh:sparql" not in text
    defined = set(re.findall(r"^finrda:(\w+) ", text + finrda_shapes.source("terms"), re.MULTILINE))
    assert set(re.findall(r"finrda:(?!marc\d{3}|terms:|rule:)(\w+)", text)) <= defined


@pytest.mark.parametrize(
    ("record", "edits", "field", "value", "marc"),
    [
        (PERSON, "377 ## ‡a fin // 377 ## ‡a fra", "377", "fra", "377 ## ‡a fra"),
        (PERSON, "008/10=c", "008/10", "c", "008 200101|n|acznnaab|##########||#aaa####|#"),
        (PERSON, "LDR/18=#", "LDR/18", "#", "LDR 00000cz##a2200000n##4500"),
        (MEETING, "111 2# ‡a The Games", "111", "The Games", "111 2# ‡a The Games"),
        (
            PERSON,
            "373 ## ‡a A ‡s 1990 // 373 ## ‡a B ‡s 2001 ‡t 2000",
            "373",
            "2001; 2000",
            "373 ## ‡a B ‡s 2001 ‡t 2000",
        ),
    ],
)
def test_a_finding_shows_the_field_and_value(record, edits, field, value, marc):
    (finding,) = findings(edited(record, edits))
    assert (finding.field, finding.value, finding.marc) == (field, value, marc)
    assert (finding.record, finding.source[-18:]) == ("urn:finrda:id:x", ", record 1, line 1")


@pytest.mark.parametrize(
    ("edits", "field", "value", "marc"),
    [
        (
            "008/06=d20202019",
            "008/07-14",
            "20202019",
            "008 200430d20202019fi#fr#p|######0####0fin|#",
        ),
        ("084 ## ‡a 99.1 ‡2 ykl // 084 ## ‡a 99.1", "084", "99.1", "084 ## ‡a 99.1"),
        (
            "084 ## ‡a 99.1 ‡2 ykl // 084 ## ‡a 99.1* ‡2 ykl",
            "084",
            "99.1*",
            "084 ## ‡a 99.1* ‡2 ykl",
        ),
    ],
)
def test_a_finding_on_a_publication_shows_the_field_and_value(edits, field, value, marc):
    (finding,) = findings(edited(SERIAL, edits))
    assert (finding.field, finding.value, finding.marc) == (field, value, marc)
    assert (finding.record, finding.heading) == ("urn:finrda:id:bib/x", "Kuulumisia")


def test_a_publications_110_is_not_taken_for_a_heading(tmp_path):
    (tmp_path / "own.ttl").write_text("""
        @prefix sh: <http://www.w3.org/ns/shacl#> .
        <urn:own:linked> a sh:PropertyShape ; <urn:finrda:terms:field> "110" ;
            sh:targetClass <http://rdaregistry.info/Elements/c/C10001> ;
            sh:path <http://rdaregistry.info/Elements/w/P10531> ; sh:nodeKind sh:IRI .
    """)
    (finding,) = findings(edited(BOOK, "110 2# ‡a Unesco"), shapes=[tmp_path / "own.ttl"])
    assert (finding.field, finding.marc) == ("110", "110 2# ‡a Unesco")


@pytest.mark.parametrize("more", ["", '; finrda:fixKind "safe"'])
def test_an_own_shape_keeps_its_suggestion(tmp_path, more):
    (tmp_path / "own.ttl").write_text(f"""
        @prefix sh: <http://www.w3.org/ns/shacl#> .
        @prefix finrda: <urn:finrda:terms:> .
        <urn:own:source> a sh:PropertyShape ; sh:targetClass finrda:PersonRecord ;
            sh:path <urn:own:source> ; sh:minCount 1 ;
            finrda:field "670" ; finrda:suggestion "cite a source" {more} .
    """)
    (finding,) = findings(PERSON, shapes=[tmp_path / "own.ttl"])
    assert (finding.field, finding.suggestion) == ("670", "cite a source")


def test_absence_from_a_table_proves_nothing(tmp_path):
    (tmp_path / "few.tsv").write_text("http://www.yso.fi/onto/yso/p454\tpolitiikka\n")
    record = edited(PERSON, "372 ## ‡a rock ‡2 yso/fin ‡0 http://www.yso.fi/onto/yso/p1882")
    assert findings(record, vocab=tmp_path / "few.tsv") == []


def test_across_files_a_later_record_is_an_update(tmp_path):
    for name in ("1.txt", "2.txt"):
        (tmp_path / name).write_text(PERSON)
    assert finrda.validate(tmp_path).findings == []
