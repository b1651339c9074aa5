"""Many faults with safe fixes are all corrected at once, and fixing comes to an end."""

import random

import pytest
from fixing.runs import fixed, fixed_records
from rules.cases import VOCABULARIES, all_cases
from rules.records import BODY, MTS, PERSON, YSO, edited, numbered

from support import findings

CASES = [case for case in all_cases() if not case.beside]
SAFE = [case for case in CASES if case.fix.kind == "safe" and not case.also]


def places(case):
    """Return the tags, and the positions of the leader and 008, that a case edits."""
    found = set()
    for edit in f"{case.wrong} // {case.fix.alternatives[0]}".split(" // "):
        if edit[3:4] == "/":
            found |= {(edit[:3], int(edit[4:6]) + n) for n in range(len(edit[7:]))}
        else:
            found.add(edit[:3])
    return found


def mixed(chance):
    """Return a record with the faults of several cases that agree, and with all their fixes."""
    record = chance.choice(SAFE).record
    faulty, correct, taken = record, record, set()
    for case in chance.sample(SAFE, len(SAFE)):
        if case.record == record and taken.isdisjoint(places(case)):
            with_case = edited(edited(correct, case.wrong), case.fix.alternatives[0])
            if not findings(with_case, vocab=VOCABULARIES):
                faulty, correct = edited(faulty, case.wrong), with_case
                taken |= places(case)
    return faulty, correct


@pytest.mark.parametrize("seed", range(12))
def test_many_faults_in_a_record_are_all_fixed(seed):
    faulty, correct = mixed(random.Random(seed))
    assert fixed(faulty, vocab=VOCABULARIES) == [correct], faulty


# The record, the other fields that the correct one needs, the faulty field and the correct one.
IN_ONE_FIELD = [
    (PERSON, "046 ## ‡f 1964 // 378 ## ‡q Jukka Markus",
     "100 1# ‡a Mäki,J.M. ‡q Jukka Markus ‡d 1964-",
     "100 1# ‡a Mäki, J. M. ‡q (Jukka Markus), ‡d 1964-"),
    (PERSON, "046 ## ‡f 1964 // 378 ## ‡q Jukka Markus",
     "100 1# ‡a Mäki, J.M., ‡d 1964- ‡q (Jukka Markus)",
     "100 1# ‡a Mäki, J. M. ‡q (Jukka Markus), ‡d 1964-"),
    (PERSON, "374 ## ‡a muusikko",
     "100 1# ‡a Airola,Laura, ‡c muusikko", "100 1# ‡a Airola, Laura ‡c (muusikko)"),
    (PERSON, "", "100 0# ‡a Anastasia ‡c sisar,", "100 0# ‡a Anastasia, ‡c sisar"),
    (PERSON, "", "100 0# ‡a Anastasia ‡c sisar.", "100 0# ‡a Anastasia, ‡c sisar"),
    (PERSON, "", "035 ## ‡a (FI-ASTERI-N)13706 ‡z (FI-ASTERI-N)000121322",
     "035 ## ‡a (FI-ASTERI-N)000013706 // 035 ## ‡z (FI-ASTERI-N)000121322"),
    (PERSON, "", "040 ## ‡a fi-nl ‡e RDA ‡b fi", "040 ## ‡a FI-NL ‡b fin ‡e rda"),
    (PERSON, "", "043 ## ‡c fi, SE", "043 ## ‡c FI ‡c SE"),
    (PERSON, "", "377 1# ‡a fin ‡a ‡a fra", "377 ## ‡a fin ‡a fre"),
    (PERSON, "", "372 ## ‡a Rock ‡2 yso/fi ‡0 https://finto.fi/yso/fi/page/p1882 ‡a politiikka"
                 " ‡2 yso/fin",
     f"372 ## ‡a rock ‡2 yso/fin ‡0 {YSO}p1882 // 372 ## ‡a politiikka ‡2 yso/fin ‡0 {YSO}p454"),
    (PERSON, "", "372 ## ‡a rock ‡a politiikka ‡2 yso/fin",
     f"372 ## ‡a rock ‡2 yso/fin ‡0 {YSO}p1882 // 372 ## ‡a politiikka ‡2 yso/fin ‡0 {YSO}p454"),
    (PERSON, "", "374 ## ‡a muusikko ‡2 MTS/fin", f"374 ## ‡a muusikko ‡2 mts/fin ‡0 {MTS}m2356"),
    (BODY, "", "110 2# ‡a J. G. Annalan säätiö ‡b Arkisto.",
     "110 2# ‡a J.G. Annalan säätiö. ‡b Arkisto"),
]  # fmt: skip


@pytest.mark.parametrize("unsafe", [False, True])
@pytest.mark.parametrize(("record", "others", "wrong", "right"), IN_ONE_FIELD, ids=lambda x: x[:3])
def test_many_faults_in_a_field_are_all_fixed(record, others, wrong, right, unsafe):
    record = edited(record, others)
    assert findings(edited(record, right), vocab=VOCABULARIES) == []
    after = fixed(edited(record, wrong), vocab=VOCABULARIES, unsafe=unsafe)
    assert after == [edited(record, right)]


@pytest.mark.parametrize("unsafe", [False, True])
def test_no_fix_undoes_another(unsafe):
    """Faulty records are fixed without coming back to an earlier state."""
    records = [case.faulty() for case in CASES]
    results = fixed_records(numbered(records), vocab=VOCABULARIES, unsafe=unsafe)
    for result in results:
        changes = [(fix.rule, str(fix.before)) for fix in result.applied if fix.before]
        assert len(changes) == len(set(changes)), result.record
    texts = [str(result.record) for result in results]
    again = fixed_records(texts, vocab=VOCABULARIES, unsafe=unsafe)
    assert [fix for result in again for fix in result.applied] == []
