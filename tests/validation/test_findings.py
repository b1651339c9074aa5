"""What a finding shows, with finrda's shapes and with a library's own."""

import pytest
from rules.records import BOOK, MEETING, PERSON, SERIAL, edited

import finrda
from support import findings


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
