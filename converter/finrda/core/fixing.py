"""The settings and the results of `finrda fix`."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from finrda.core.edits import FixKind
from finrda_mappings.model.record import Field, Record

DecisionKey = tuple[str, str, str]  # a finding's rule, field and value
LEAVE = ""  # the decision to leave a value as it is

# What `Fixing.to` may be besides a MARC format.
DIFF = "diff"
OBJECTS = "objects"


def _unchanged(text: str) -> list[str]:
    return [text]


@dataclass(frozen=True)
class Fixing:
    """Which fixes to apply, and how to write the records."""

    to: str = ""  # by default, the format of the first input
    unsafe: bool = False
    changed_only: bool = False
    only: tuple[str, ...] = ()
    skip: tuple[str, ...] = ()
    # LEAVE, a `Fix.name`, lines of `choices.offer`, or None for no decision.
    decisions: Mapping[DecisionKey, str | None] = field(default_factory=dict)
    # What a spreadsheet may have made of a text in the decisions, the text itself first.
    saved_forms: Callable[[str], list[str]] = _unchanged
    accepted: frozenset[str] = frozenset()  # the rules whose only fix is made, whatever its kind
    modified_by: str = ""  # an ISIL, for 040 ‡d of the changed records
    language: str = "en"  # of a diff

    def decision_on(self, finding: DecisionKey) -> tuple[DecisionKey, str | None]:
        """Return the key that a finding has among the decisions, and its decision if it has one."""
        rule, field, value = finding
        for form in self.saved_forms(value) if self.decisions else ():
            if (key := (rule, field, form)) in self.decisions:
                return key, self.decisions[key]
        return finding, None


class AppliedFix(NamedTuple):
    """A fix that was made: the field before it, if there was one, and the fields after it."""

    key: DecisionKey
    kind: FixKind
    before: Field | None
    after: tuple[Field, ...]
    candidate: str = ""

    @property
    def rule(self) -> str:
        """The id of the rule whose fault it corrected."""
        return self.key[0]


class FixedRecord(NamedTuple):
    """A record as `finrda fix` would write it, with the fixes that were made in it."""

    source: str
    record: Record
    applied: list[AppliedFix]


@dataclass
class FixCounts:
    """What was fixed, and what was left."""

    changed: int = 0  # records
    applied: Counter[str] = field(default_factory=Counter)  # by rule
    left: Counter[FixKind] = field(default_factory=Counter)  # findings whose fix was not applied
    refused: int = 0  # of those left for a decision, the fixes that failed their verification
    decided: set[DecisionKey] = field(default_factory=set)  # the decisions that were used
    unwritten: int = 0  # records that the output's format cannot hold
    adapted: Counter[str] = field(default_factory=Counter)  # records, by what the format needed
    first_adapted: dict[str, str] = field(default_factory=dict)  # the first such record's source

    def note(self, adaptations: list[str], source: str) -> None:
        """Count what had to be done to a record so that it fits the output's format."""
        for adaptation in adaptations:
            self.adapted[adaptation] += 1
            self.first_adapted.setdefault(adaptation, source)

    def __iadd__(self, other: "FixCounts") -> "FixCounts":
        self.changed += other.changed
        self.applied.update(other.applied)
        self.left.update(other.left)
        self.refused += other.refused
        self.decided |= other.decided
        self.unwritten += other.unwritten
        self.adapted.update(other.adapted)
        self.first_adapted = other.first_adapted | self.first_adapted
        return self
