"""Whatever is spoiled in a safely fixable way is restored, and fixing comes to an end."""

import random
import re

import pytest
from fixing.runs import fixed, fixed_records
from fixing.spoilers import CLEAN, SPOILERS
from rule_cases import CASES

from finrda.validation.rule_book import built_in
from support import findings, vocabularies

VOCAB = vocabularies()


def numbered(records):
    """Give each record ids and a name of its own, so that none replaces or repeats another."""

    def own(n, record):
        letters = "".join("abcdefghij"[int(digit)] for digit in str(n))
        record = re.sub("Mäki|Airola|Anastasia|Annalan|Kielitieteen", rf"\g<0>{letters}", record)
        return record.replace("\n001 x\n", f"\n001 x{n}\n").replace("13706", f"1{n:04}")

    return [own(*pair) for pair in enumerate(records)]


def test_every_safe_fix_has_a_spoiler():
    kinds = {rule.id: rule.fix_kinds for rule in built_in().rules.values()}
    assert {rule for rule in kinds if "safe" in kinds[rule]} == {s.rule for s in SPOILERS}


def test_clean_records_have_no_findings_and_stay_as_they_are():
    clean = numbered(CLEAN)
    found = findings("\n\n".join(clean), vocab=VOCAB)
    assert [(f.rule, f.value) for f in found if f.severity != "info" or f.suggestion] == []
    assert fixed(*clean, vocab=VOCAB, unsafe=True) == clean


@pytest.mark.parametrize("spoiler", SPOILERS, ids=lambda spoiler: spoiler.rule)
def test_a_slip_is_undone_by_its_rule(spoiler):
    clean = next(filter(spoiler.fits, CLEAN))
    (result,) = fixed_records([spoiler.spoiled(clean)], vocab=VOCAB)
    assert str(result.record) == clean
    assert spoiler.rule in {fix.rule for fix in result.applied}


def spoiled(record, chance):
    share = chance.choice([0.2, 0.5, 1])
    for spoiler in chance.sample(SPOILERS, len(SPOILERS)):
        if chance.random() < share:
            record = spoiler.spoiled(record)
    return record


@pytest.mark.parametrize("unsafe", [False, True])
def test_many_slips_at_once_are_all_undone(unsafe):
    chance, clean = random.Random(1), CLEAN * 30
    slips = numbered([spoiled(record, chance) for record in clean])
    restored = fixed(*slips, vocab=VOCAB, unsafe=unsafe)
    for before, after, right in zip(slips, restored, numbered(clean), strict=True):
        assert after == right, before


@pytest.mark.parametrize("unsafe", [False, True])
def test_no_fix_undoes_another(unsafe):
    """Each rule's failing case is fixed without coming back to an earlier state."""
    records = numbered([case.marc(case.breaks).strip() for case in CASES if not case.beside])
    results = fixed_records(records, vocab=VOCAB, unsafe=unsafe)
    for result in results:
        changes = [(fix.rule, str(fix.before)) for fix in result.applied if fix.before]
        assert len(changes) == len(set(changes)), result.record
    again = fixed_records([str(result.record) for result in results], vocab=VOCAB, unsafe=unsafe)
    assert [fix for result in again for fix in result.applied] == []
