"""A finding and its fix go to the faulty field, also beside a correct field that is much like it.

The twins are made from the cases, so a new rule needs nothing here.
"""

import random
import re

import pytest
from fixing.runs import fixed_records

from finrda.rules.reading.definitions import AGENT_FIELDS, PUBLICATION_FIELDS
from rules.cases import Case, all_cases, last, safe, vocabularies_for
from rules.records import PERSON, edited, numbered
from support import findings

# Fields that one rule may check alike, so that a twin can also have a neighbour's tag.
NEIGHBOURS = [{"368", "370", "372", "373", "374"}, {"082", "083"}, {"052", "072", "084", "086"}]
TRIED = 5  # variants of each sort


def definition(case, tag):
    is_authority = case.record.startswith("LDR 00000cz")
    return (AGENT_FIELDS if is_authority else PUBLICATION_FIELDS).get(tag)


def faulty_fields(case):
    """Return the fields that the fix or the correct form changes, if they may repeat."""
    kept = last([*case.fixed(), case.correct()][0]).split("\n")
    changed = [line for line in last(case.faulty()).split("\n") if line not in kept]
    changed = [line for line in changed if line[0] != "1"]  # a second heading is a fault itself
    defined = [line for line in changed if definition(case, line[:3])]
    return [line for line in defined if definition(case, line[:3]).repeatable]


def variants(case, field):
    """Yield sorts of fields that hold the same value, and may be correct."""
    tag, indicators, subfields = field[:3], field[4:6], field[6:]
    bare = re.sub(" ‡[02][^‡]*(?= ‡|$)", "", subfields)
    sources = "", " ‡2 iso639-3"  # any list but the one that the rule knows
    yield {f"{tag} {pair}{bare}{source}" for pair in (indicators, "#7") for source in sources}
    yield {f"{tag} {pair}{subfields}" for pair in ("##", "1#", "7#", "8#", "9#")}
    yield {other + field[3:] for tags in NEIGHBOURS if tag in tags for other in tags}
    found = list(re.finditer("‡(.) [^‡]+?(?= ‡|$)", field))
    codes = [code for code in definition(case, tag).codes if code.isalpha()]
    yield {field[: s.start(1)] + code + field[s.end(1) :] for s in found for code in codes}
    yield {field[: s.end()] + more + field[s.end() :] for s in found for more in ("01", ", Suomi")}


def each_alone(case, records, run):
    """Give many forms of a case's record to `run`: together, unless their 035 makes them one."""
    groups = [[r] for r in records] if "\n035 " in records[0] else [records]
    return [result for group in groups for result in run(case, numbered(group))]


def findings_of(case, records):
    marc = "\n\n".join([*case.beside, *records])
    found = findings(marc, vocab=vocabularies_for(case.rule), skip=["C-*"])
    return [[f for f in found if f.record_id == f"x{n}"] for n in range(len(records))]


def fields_after_fixing(case, records):
    vocab = vocabularies_for(case.rule)
    results = fixed_records([*case.beside, *records], vocab=vocab, unsafe=True)
    return [fields_of(str(result.record)) for result in results[len(case.beside) :]]


def fields_of(record):
    return sorted(line for line in record.split("\n") if line[:3] != "001")


def twins(case, field):
    """Return the correct forms and variants that have no finding in the faulty field's place."""
    faulty, chance = last(case.faulty()), random.Random(field)
    forms = "\n".join(map(last, [case.correct(), *case.fixed()])).split("\n")
    tried = {line for line in forms if line[:3] == field[:3]}
    for sort in variants(case, field):
        tried.update(chance.sample(sorted(sort), min(TRIED, len(sort))))
    tried = sorted(tried - set(faulty.split("\n")))
    found = each_alone(case, [faulty.replace(field, twin) for twin in tried], findings_of)
    return [twin for twin, its in zip(tried, found, strict=True) if not its]


FAULTS = [
    pytest.param(case, field, id=case.rule)
    for case in all_cases()
    if not case.rule.startswith(("R-", "C-")) and not case.also
    for field in faulty_fields(case)
]


@pytest.mark.parametrize(("case", "field"), FAULTS)
def test_the_finding_and_the_fix_go_to_the_faulty_field(case, field):
    faulty = last(case.faulty())
    pairs = [
        (twin, edited(faulty.replace(field, f"{first}\n{second}"), ""))
        for twin in twins(case, field)
        for first, second in ((field, twin), (twin, field))
    ]
    assert pairs, "no correct twin was found: give the case a `right` that has this field"
    records = [record for _, record in pairs]
    (alone,), *found = each_alone(case, [faulty, *records], findings_of)
    for (twin, record), its in zip(pairs, found, strict=True):
        told = [(f.marc, f.value, f.suggestion) for f in its if f.rule == case.rule]
        assert twin not in [marc for marc, *_ in told], record
        if not case.twin_can_mend:
            assert told == [(alone.marc, alone.value, alone.suggestion)], record

    if case.fix.kind in ("safe", "unsafe"):
        results = each_alone(case, records, fields_after_fixing)
        for (twin, record), after in zip(pairs, results, strict=True):
            assert twin in after, record
            if not case.twin_can_mend:
                assert after == sorted([*fields_of(last(case.fixed()[0])), twin]), record


def test_a_twin_can_hold_the_very_value_that_is_faulty():
    case = Case("A377-code", PERSON, "377 ## ‡a deu", safe("377 ## ‡a ger"))
    assert "377 #7 ‡a deu ‡2 iso639-3" in twins(case, case.wrong)
