"""A short way to write a rule's cases: as edits to a clean record."""

from typing import NamedTuple


def edited(record, edits):
    """Apply edits, separated by ` // `, to a record in the text form.

    A field replaces those with its tag, a tag alone removes them, and `008/07=x` or `LDR/18=x`
    overwrites positions.
    """
    lines, added = record.split("\n"), []
    for edit in filter(None, edits.split(" // ")):
        tag = edit[:3]
        if edit[3:4] == "/":
            at, new = 4 + int(edit[4:6]), edit[7:]
            lines = [x[:at] + new + x[at + len(new) :] if x[:3] == tag else x for x in lines]
        else:
            lines = [line for line in lines if line[:3] != tag]
            added += [edit] if len(edit) > 3 else []
    return "\n".join(sorted(lines + added, key=lambda line: line[:3].replace("LDR", "")))


class Case(NamedTuple):
    """Two sets of edits to a clean record: one that breaks the rule, and a near miss."""

    rule: str
    record: str
    breaks: str
    passes: str
    suggestion: str = ""
    beside: str = ""  # another record of the input

    def marc(self, edits):
        """Return the test's whole input, with the edits applied."""
        return f"{self.beside}\n\n{edited(self.record, edits)}"


def field(rule, record, template, breaks, passes, suggestion="", beside=""):
    """Build a case whose two edits differ only in the value put in the template's `{}`."""
    return Case(rule, record, template.format(breaks), template.format(passes), suggestion, beside)
