"""Find the rules that apply to a field or a position, as `finrda rules 046` lists them."""

import re
from typing import NamedTuple

from finrda.rules.reading.definitions import may_be_local
from finrda.validation.rule_book import Rule

_FIELD_RANGE = re.compile(r"(LDR|[\dX]{3})(?:/(\d\d?)(?:-(\d\d?))?)?")
_TAG = re.compile(r"\d[\dX]{2}")
_ALL_POSITIONS = range(100)


class FieldRange(NamedTuple):
    """A tag, in which X is any digit, and some or all of its positions."""

    tag: str
    positions: range

    def overlaps(self, other: "FieldRange") -> bool:
        """Whether the two have a field, and a position of it, in common."""
        return _tags_overlap(self.tag, other.tag) and bool({*self.positions} & {*other.positions})


def _tags_overlap(one: str, other: str) -> bool:
    if "XXX" in (one, other):  # any field with subfields, but for a library's local fields
        tag = other if one == "XXX" else one
        return not tag.startswith("00") and not may_be_local(tag.replace("X", "1"))
    return all(a == b or "X" in (a, b) for a, b in zip(one, other, strict=True))


def field_range(text: str) -> FieldRange | None:
    """Parse `046`, `37X`, `LDR`, `008/39` or `008/07-10`. Anything else gives None."""
    if not (found := _FIELD_RANGE.fullmatch(text.upper())):
        return None
    tag, first, last = found.groups()
    return FieldRange(tag, range(int(first), int(last or first) + 1) if first else _ALL_POSITIONS)


def applies_to(rule: Rule, wanted: FieldRange) -> bool:
    """Whether the rule checks this field or position.

    Unless it lists its fields, they are its own and any other in its id: 374 in `A100-374`.
    """
    in_id = [tag for tag in _TAG.findall(rule.id) if not rule.field.startswith(tag)]
    ranges = map(field_range, rule.applies_to or [rule.field, *in_id])
    return any(found and found.overlaps(wanted) for found in ranges)
