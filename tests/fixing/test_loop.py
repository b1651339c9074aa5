"""Which fixes the loop makes, and which records it leaves alone."""

import pytest
from fixing.runs import fixed, fixed_records
from rules.records import BODY, MTS, PERSON, YSO, edited

from support import run, vocabularies

TYPOS = edited(PERSON, "040 ## ‡a fi-nl ‡b fin ‡e rda // 377 ## ‡a fra")
RIGHT = edited(PERSON, "377 ## ‡a fre")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("040 ## ‡a fi-nl ‡e RDA ‡b fi", "040 ## ‡a FI-NL ‡b fin ‡e rda"),
        ("377 1# ‡a fra ‡a ‡a deu", "377 ## ‡a fre ‡a ger"),
        (
            "100 1# ‡a Mäki, J.M. ‡d 1964- ‡q Jukka Markus",
            "100 1# ‡a Mäki, J. M. ‡q (Jukka Markus), ‡d 1964-",
        ),
        (
            "372 ## ‡a rock ‡a politiikka ‡2 YSO/fin",
            f"372 ## ‡a rock ‡2 yso/fin ‡0 {YSO}p1882"
            f" // 372 ## ‡a politiikka ‡2 yso/fin ‡0 {YSO}p454",
        ),
        (
            "374 ## ‡a muusikko ‡s 1990- ‡2 MTS/fin",
            f"374 ## ‡a muusikko ‡s 1990 ‡2 mts/fin ‡0 {MTS}m2356",
        ),
        (
            f"374 1# ‡a muusikko ‡2 mts/fin ‡0 {MTS}m2356 ‡s 1990-luku",
            f"374 ## ‡a muusikko ‡2 mts/fin ‡0 {MTS}m2356 ‡s 199X",
        ),
    ],
)
def test_edits_that_meet_in_one_field_are_all_made(before, after):
    assert fixed(edited(PERSON, before), vocab=vocabularies()) == [edited(PERSON, after)]


def test_equal_fields_are_each_fixed():
    record = edited(PERSON, "377 ## ‡a fra // 377 ## ‡a fra")
    assert fixed(record) == [edited(PERSON, "377 ## ‡a fre // 377 ## ‡a fre")]


def test_only_and_skip_choose_the_rules():
    assert fixed(TYPOS) == [RIGHT]
    assert fixed(TYPOS, only=("A377-*",)) == [TYPOS.replace("‡a fra", "‡a fre")]
    assert fixed(TYPOS, skip=("A377-*",)) == [TYPOS.replace("fi-nl", "FI-NL")]


def test_a_headings_words_change_only_with_unsafe():
    record = edited(BODY, "110 2# ‡a The Agents")
    assert fixed(record) == [record]
    assert "\n110 2# ‡a Agents\n" in fixed(record, unsafe=True)[0]


def test_a_choice_is_never_made():
    record = edited(PERSON, "374 ## ‡a muusiko")
    assert fixed(record, vocab=vocabularies(), unsafe=True) == [record]


def test_deleted_skipped_and_replaced_records_pass_through():
    deleted = edited(TYPOS, "001 deleted // LDR/05=d")
    work = edited(TYPOS, "001 work // 100 1# ‡a Kivi, A.B. ‡t Kullervo")
    subject = edited(TYPOS, "001 subject // 100 // 150 ## ‡a rock")
    passing = [deleted, work, subject, TYPOS]
    assert fixed(*passing, TYPOS, unsafe=True, batch_size=2) == [*passing, RIGHT]


def test_changed_only_leaves_out_the_rest():
    records = [edited(BODY, "001 clean"), TYPOS, edited(TYPOS, "001 deleted // LDR/05=d")]
    assert [str(each.record) for each in fixed_records(records, changed_only=True)] == [RIGHT]


@pytest.mark.slow
def test_diff_shows_the_changed_fields_and_writes_nothing(tmp_path):
    path = tmp_path / "in.txt"
    path.write_text(f"{edited(BODY, '001 clean')}\n\n{TYPOS}\n", encoding="utf-8")
    title, *lines = run("fix", path, "--diff").stdout.strip().split("\n")
    assert title.endswith("record 2, line 9: Kuula, Toivo")
    assert lines == [
        "  A040-isil (safe)",
        "- 040 ## ‡a fi-nl ‡b fin ‡e rda",
        "+ 040 ## ‡a FI-NL ‡b fin ‡e rda",
        "  A377-code (safe)",
        "- 377 ## ‡a fra",
        "+ 377 ## ‡a fre",
    ]
    assert list(tmp_path.iterdir()) == [path]


def test_two_records_with_one_id_do_not_pass_their_faults_to_others():
    def person(id, *codes):
        return edited(PERSON, f"001 {id}") + "".join(f"\n377 ## ‡a {code}" for code in codes)

    records = person("a", "fi"), person("b", "fin", "xx2"), person("a", "fin", "xx1")
    _, other, _ = fixed_records(records, only=("A377-code",))
    assert (str(other.record), other.applied) == (records[1], [])
