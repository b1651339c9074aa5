"""Show what the fixes change in a record, in cataloguers' notation."""

from collections.abc import Iterator
from itertools import zip_longest
from string import ascii_lowercase

from finrda.core.edits import FixKind
from finrda.core.fixing import AppliedFix
from finrda.fixing.drafts import Draft
from finrda.translations.messages import Message, worded
from finrda_mappings.model.record import MAIN_TAGS, POSITIONAL_TAGS, Field

_KINDS = {
    FixKind.SAFE: Message("safe"),
    FixKind.UNSAFE: Message("unsafe"),
    FixKind.CHOICE: Message("choice"),
}


def diff(draft: Draft, source: str, heading: str, language: str) -> str:
    """Return a paragraph that names the record, and has each edit under its rule and kind."""
    if not heading and draft.record.heading:  # a record that is not converted
        heading = " ".join(draft.record.heading.all(ascii_lowercase))
    lines = [f"{worded(source, language)}: {heading}"]
    for fix in sorted(draft.applied, key=_rank):
        lines.append(f"  {worded(fix.rule, language)} ({worded(_KINDS[fix.kind], language)})")
        lines += _changed_lines(fix.before, fix.after)
    return "\n".join([*lines, "\n"])


def _rank(fix: AppliedFix) -> tuple[bool, bool, str]:
    """The heading goes first, and coded positions last."""
    tag = (fix.before or fix.after[0]).tag
    return tag not in MAIN_TAGS, tag in POSITIONAL_TAGS, tag[0]


def _changed_lines(before: Field | None, after: tuple[Field, ...]) -> Iterator[str]:
    if before and before.tag in POSITIONAL_TAGS and [field.tag for field in after] == [before.tag]:
        old, new = (field.first("").replace(" ", "#") for field in (before, *after))
        changed = [n for n, (was, now) in enumerate(zip_longest(old, new)) if was != now]
        first, last = min(changed, default=0), max(changed, default=0)
        place = f"{before.tag}/{first:02}" + (f"-{last:02}" if last > first else "")
        yield f"- {place} {old[first : last + 1]}"
        yield f"+ {place} {new[first : last + 1]}"
        return
    if before and before not in after:
        yield f"- {before}"
    yield from (f"+ {field}" for field in after if field != before)
