"""How a rule's case is written and checked."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import pytest
from fixing.runs import fixed_records

from finrda.validation.rule_book import built_in
from finrda.validation.rule_fields import applies_to, field_range
from finrda_mappings.model.record import Field
from rules.records import edited
from support import FIXTURES, findings, vocabularies

RULES = built_in().rules
VOCABULARIES = [
    *vocabularies(),
    *(FIXTURES / "vocabularies" / n for n in ("deprecated.ttl", "ykl.ttl")),
]


class ExpectedFix(NamedTuple):
    """A kind of fix, and the fields that each alternative leaves, as edits to the faulty record."""

    kind: str | None
    alternatives: tuple[str, ...] = ()


def safe(fields):
    return ExpectedFix("safe", (fields,))


def unsafe(fields):
    return ExpectedFix("unsafe", (fields,))


def choice(*alternatives):
    return ExpectedFix("choice", alternatives)


NO_FIX = ExpectedFix(None)


@dataclass(frozen=True)
class Case:
    """A fault, its fix and the correct form, each written as `records.edited` reads it."""

    rule: str
    record: str  # a clean one
    wrong: str
    fix: ExpectedFix = NO_FIX
    _: KW_ONLY
    right: str | None = None  # correct, and much like the fault; by default what the fix gives
    suggestion: str | None = None  # baselines and decisions depend on its wording
    beside: Sequence[str] = ()  # other records of the input
    on_both_records: bool = False  # the record beside gets the finding too
    also: Sequence[str] = ()  # other rules that the fault cannot help breaking
    twin_can_mend: bool = False  # a second field can give what is missing, or what the fix would

    def marc(self, *edits):
        """Return the whole input, with each set of edits applied in turn."""
        record = self.record
        for each in edits:
            record = edited(record, each)
        return "\n\n".join([*self.beside, record])

    def faulty(self):
        return self.marc(self.wrong)

    def fixed(self):
        """Return the input as each alternative of the fix leaves it."""
        return [self.marc(self.wrong, fields) for fields in self.fix.alternatives]

    def correct(self):
        return self.fixed()[0] if self.right is None else self.marc(self.right)


def each_case(cases):
    """Run a test once for each case, under the id of its rule."""
    return pytest.mark.parametrize("case", cases, ids=lambda case: case.rule)


def all_cases():
    """Return the `CASES` of every test file in this folder."""
    texts = {path.stem: path.read_text("utf-8") for path in Path(__file__).parent.glob("test_*.py")}
    names = sorted(name for name, text in texts.items() if "\nCASES = " in text)
    return [case for name in names for case in import_module(f"rules.{name}").CASES]


def vocabularies_for(rule):
    """Only the linking rules get vocabularies, so the others' cases can use any term."""
    return VOCABULARIES if RULES[rule].section == "linking" else []


def check(case):
    """Check a case: its one finding, its fix, and that its correct form has no finding."""
    vocab, faulty = vocabularies_for(case.rule), case.faulty()
    found = findings(faulty, vocab=vocab)
    expected = [case.rule] * (2 if case.on_both_records else 1) + list(case.also)
    assert sorted(finding.rule for finding in found) == sorted(expected)
    assert findings(case.correct(), vocab=vocab) == []

    for finding in (f for f in found if f.rule == case.rule):
        assert (finding.fix_kind, offered(faulty, finding)) == (case.fix.kind, case.fixed())
        assert bool(finding.suggestion) == bool(case.fix.alternatives)
        assert case.suggestion in (None, finding.suggestion)
        assert_listed_for_its_field(finding)
        assert_each_fix_works(faulty, finding, found)

    # `finrda fix` makes a safe fix, and leaves the other kinds.
    if case.fix.alternatives:
        *_, result = fixed_records([faulty], vocab=vocab)
        if case.fix.kind == "safe":
            assert str(result.record) == last(case.fixed()[0])
        else:
            assert not result.applied


def last(marc):
    """Return the last record of an input."""
    return marc.rpartition("\n\n")[2]


def offered(marc, finding):
    """Return the input as each of a finding's fixes leaves it."""
    return [_fixed(marc, finding, fix) for fix in finding.fixes]


def assert_each_fix_works(marc, finding, found):
    """Each fix removes its finding, and adds no warning or violation to those that were found."""
    others = Counter(f.rule for f in found if f is not finding)
    for fixed in offered(marc, finding):
        after = findings(fixed, vocab=vocabularies_for(finding.rule))
        left = Counter(f.rule for f in after if f.rule == finding.rule or f.severity != "info")
        assert not left - others, fixed


def assert_listed_for_its_field(finding):
    """`finrda rules --field` lists the rule for the field of its finding."""
    if not finding.rule.startswith("R-") and (field := field_range(finding.field)):
        assert applies_to(RULES[finding.rule], field), finding.field


def _fixed(marc, finding, fix):
    """Apply a fix to the last line that is its field."""
    lines = marc.split("\n")
    if field := fix.field or finding.marc_field:
        text = str(field).replace(" ", "")
        at = max(n for n, line in enumerate(lines) if line.replace(" ", "") == text)
        lines[at : at + 1] = map(str, fix.apply(field))
    else:
        lines += map(str, fix.apply(Field.control("LDR", ""))[1:])
    *beside, record = "\n".join(lines).split("\n\n")
    return "\n\n".join([*beside, edited(record, "")])  # which sorts the fields by tag
