"""Find the fixes of one record that would each make something else of the same subfield."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from finrda.core.edits import Fix
from finrda.core.fixing import DecisionKey
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field

_Text = tuple[str, str, str]  # a subfield's tag, code and text


class OfferedFix(NamedTuple):
    """A fix, with the key and the field of its finding."""

    key: DecisionKey
    field: Field | None
    fix: Fix


def clashes(offered: Sequence[OfferedFix]) -> set[tuple[int, int]]:
    """Return the pairs of fixes that cannot both be made, by their places in the list."""
    by_field = defaultdict(list)
    for place, (_, field, fix) in enumerate(offered):
        if (target := fix.field or field) and not target.tag.startswith(("00", "LDR")):
            by_field[str(target)].append((place, target))
    rivals = defaultdict(list)
    for name, fixes in by_field.items():
        for place, target in fixes if len(fixes) > 1 else ():
            for claim, result in _claims(offered[place], target):
                rivals[name, claim].append((place, result))
    return {
        (one, other)
        for claimed in rivals.values()
        for (one, made), (other, made_too) in combinations(claimed, 2)
        if offered[one].key != offered[other].key and not _is_alike(made, made_too)
    }


def _claims(offered: OfferedFix, field: Field) -> Iterator[tuple[tuple[_Text, str], set[_Text]]]:
    """Yield each subfield whose text or place the fix settles, and what it puts there.

    A link settles only the text and a move only the place, so those two go together.
    """
    before, after = _texts([field]), _texts(offered.fix.apply(field))
    for old in before:
        is_rewritten = all(text != old[2] for _, _, text in after)
        is_linked = offered.fix.candidate and old[2] == offered.key[2]
        result = (after - before) | (after & {old})
        if is_rewritten or is_linked:
            yield (old, "text"), result
        if old not in after and not offered.fix.candidate:
            yield (old, "place"), result


def _texts(fields: list[Field]) -> set[_Text]:
    return {
        (field.tag, code, trim(text))
        for field in fields
        for code, text in field.subfields
        if not code.isdigit()
    }


def _is_alike(one: set[_Text], other: set[_Text]) -> bool:
    """Tell whether one fix does just what the other does, or a part of it."""
    return one == other or bool(one and other and (one < other or other < one))
