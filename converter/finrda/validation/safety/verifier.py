"""Check each safe fix on its record, by three conditions.

1. The parts of the fixed field do not disagree.
2. The field says what it said, and no link of the entity appears, goes or moves. A text may
   become the concept whose preferred label it is, and a mended code may get its IRI.
3. The record gets no new warning or violation.

An unsafe fix must meet the first. No fix is made unasked if it takes a stop from a name.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from finrda.core.editor import RecordEditor
from finrda.core.edits import Fix, FixKind, SetPositions, kind_of
from finrda.core.findings import Fault
from finrda.core.results import CheckableRecord
from finrda.rules.linking.agreement import parts_disagree
from finrda.validation.rule_book import Rule
from finrda.validation.safety.links import keeps_links, linker_of, mapped, with_faults
from finrda.validation.safety.meanings import says_the_same
from finrda.validation.safety.stops import takes_own_stop
from finrda_mappings.model.record import Field

RuledFaults = list[tuple[Rule, Fault]]
Check = Callable[[Sequence[CheckableRecord]], Iterable[RuledFaults]]

# A trial reads the whole record. So that a huge one takes linear time, it gets fewer trials, and
# the fixes that are still in doubt after them are left for a decision.
_SUBFIELDS_TO_READ = 10_000
_FEWEST_TRIALS = 4


@dataclass
class _Case:
    """A record whose safe fixes are being tried. Its faults are known by their places."""

    record: CheckableRecord
    faults: RuledFaults
    groups: list[list[int]]  # the fixes that wait for a trial together
    trials_left: int
    before: CheckableRecord  # mapped as a trial is

    def refuse(self, places: Iterable[int]) -> None:
        for place in places:
            _refuse(self.faults, place)


def verify(records: Sequence[CheckableRecord], faults: list[RuledFaults], check: Check) -> None:
    """Make a choice of each fix in the records' faults that fails. `check` applies every rule."""
    cases = []
    for record, ruled in zip(records, faults, strict=True):
        if record.tracer and record.marc and ruled and (to_try := _checked_alone(record, ruled)):
            trials = _trials_for(record.marc.fields)
            cases.append(_Case(record, ruled, [to_try], trials, mapped(record, record.marc)))
    while cases:
        _try_next(cases, check)
        cases = [case for case in cases if case.groups]


def _trials_for(fields: Iterable[Field]) -> int:
    size = 1 + sum(len(field.subfields) for field in fields)
    return max(_FEWEST_TRIALS, _SUBFIELDS_TO_READ // size)


def _refuse(faults: RuledFaults, place: int) -> None:
    rule, fault = faults[place]
    fix = replace(fault.fixes[0], kind=FixKind.CHOICE, is_refused=True)
    faults[place] = rule, replace(fault, fixes=(fix,))


def _checked_alone(record: CheckableRecord, faults: RuledFaults) -> list[int]:
    """Refuse the fixes that fail in their own field. Return the safe ones that need a trial."""
    to_try = []
    seen: Counter[int] = Counter()
    for place, (_, fault) in enumerate(faults):
        if kind_of(fault.fixes) not in (FixKind.SAFE, FixKind.UNSAFE):
            continue
        fix = fault.fixes[0]
        field = fix.field or fault.marc
        if fix.kind is FixKind.UNSAFE and not (field and field.indicators):
            continue
        seen[id(field)] += 1
        if not field or seen[id(field)] > _trials_for([field]) or not _holds(fix, field, record):
            _refuse(faults, place)
        elif fix.kind is FixKind.SAFE and not _is_inert(fault, field):
            to_try.append(place)
    return to_try


def _holds(fix: Fix, field: Field, record: CheckableRecord) -> bool:
    assert record.marc
    linker, after = linker_of(record), fix.apply(field)
    if any(parts_disagree(new, linker) for new in after):
        return False
    # A name that is taken from its agent's heading has the stops that it should have.
    if not fix.candidate and takes_own_stop(field, after, linker.terms.vocabularies):
        return False
    if fix.kind is FixKind.UNSAFE or says_the_same(field, after, linker):
        return True
    first, *later = record.marc[field.tag] or [field]
    return not after and field == first and field in later  # a copy goes


def _is_inert(fault: Fault, field: Field) -> bool:
    """Tell whether a fix can only mend its own fault. Most records have one, so it gets no trial.

    Such a fix sorts 040, or puts the fill character in the position that the fault is about.
    """
    fix = fault.fixes[0]
    if field.tag == "040":
        sorted_field = field.with_subfields(sorted(field.subfields))
        return [f.with_subfields(sorted(f.subfields)) for f in fix.apply(field)] == [sorted_field]
    position = fault.field.removeprefix("008/")
    return (
        field.tag == "008"
        and position.isdigit()
        and fix.edits == (SetPositions(int(position), "|"),)
    )


def _try_next(cases: list[_Case], check: Check) -> None:
    """Try one group of fixes in each record. A group that fails is halved."""
    tried, fixed = zip(*map(_next_trial, cases), strict=True)
    checked = zip(cases, fixed, check(list(map(with_faults, fixed))), strict=True)
    found = [_lasting(case.record, after, faults) for case, after, faults in checked]
    # The known faults may be those of only some rules. The others are looked for if they matter.
    doubts = [n for n, case in enumerate(cases) if _has_new(found[n], case.faults)]
    earlier = dict(zip(doubts, check([with_faults(cases[n].before) for n in doubts]), strict=True))
    for n, case in enumerate(cases):
        is_worse = n in earlier and _has_new(found[n], earlier[n])
        if is_worse or not keeps_links(case.before, fixed[n]):
            if half := len(tried[n]) // 2:
                case.groups += [tried[n][half:], tried[n][:half]]
            else:
                case.refuse(tried[n])
        case.trials_left -= 1
        while case.groups and not case.trials_left:
            case.refuse(case.groups.pop())


def _next_trial(case: _Case) -> tuple[list[int], CheckableRecord]:
    """Make the fixes of the next group. Those that meet another in one field wait."""
    assert case.record.marc
    editor = RecordEditor(case.record.marc)
    places: dict[bool, list[int]] = defaultdict(list)
    for place in case.groups.pop():
        fault = case.faults[place][1]
        fix = fault.fixes[0]
        places[bool(editor.apply(fix, fix.field or fault.marc))].append(place)
    if places[True] and places[False]:
        case.groups.append(places[False])
    return places[True], mapped(case.record, editor.record())


def _lasting(before: CheckableRecord, after: CheckableRecord, faults: RuledFaults) -> RuledFaults:
    """Leave out a variant that repeats the fixed heading, since it then takes the old heading."""
    assert before.marc and after.marc
    if before.marc.heading == after.marc.heading:
        return faults
    return [(rule, fault) for rule, fault in faults if rule.id != "A4XX-same"]


def _has_new(after: RuledFaults, before: RuledFaults) -> bool:
    """Tell whether a warning or violation has appeared.

    A fix may respell the value of an old one, or copy it to each part of a split field.
    """
    known = {fault.key for _, fault in before}
    more = Counter(_serious(after)) - Counter(_serious(before))
    return any(rule.id in more and fault.key not in known for rule, fault in after)


def _serious(faults: RuledFaults) -> Iterator[str]:
    return (rule.id for rule, _ in faults if rule.severity != "info")
