"""Show what the fixes change in a record, in cataloguers' notation."""

from difflib import SequenceMatcher

from finrda.fixing.drafts import Draft


def diff(draft: Draft, title: str) -> str:
    """Return a paragraph with the title, the rules that were applied, and the changed fields."""
    rules = ", ".join(dict.fromkeys(fix.rule for fix in draft.applied))
    lines = [title, f"  {rules}"]
    before, after = str(draft.before).split("\n"), str(draft.record).split("\n")
    for change, *ends in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if change != "equal":
            lines += [f"- {line}" for line in before[ends[0] : ends[1]]]
            lines += [f"+ {line}" for line in after[ends[2] : ends[3]]]
    return "\n".join([*lines, "\n"])
