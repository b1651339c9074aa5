"""Show the findings by rule in the terminal, on one screen however many there are."""

import textwrap
from collections.abc import Iterator
from itertools import accumulate

from typer import style

from finrda.core.findings import SEVERITIES, Finding
from finrda.core.tally import Tally
from finrda.translations import Translator

_MAX_LINES = 39
_COLOURS = {"violation": "red", "warning": "yellow", "info": "blue"}


def printable(text: str) -> str:
    """Replace line breaks and control characters, which a terminal would obey, with spaces."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def lines(tally: Tally, language: str, width: int) -> list[str]:
    """Return each rule's count, message and examples, and then a line of totals."""
    translator, rules = Translator("terminal", language), tally.rules()
    # Show fewer examples, and then put each message beside its rule, until the list fits.
    for examples, compact in ((3, False), (2, False), (1, False), (1, True), (0, True)):
        blocks = [list(_rule(tally, id, examples, compact, width, translator)) for id in rules]
        shown = sum(end <= _MAX_LINES for end in accumulate(map(len, blocks)))
        if shown == len(blocks):
            break
    body = [line for block in blocks[:shown] for line in block]
    if shown < len(blocks):
        body += _wrapped(translator("more_rules", len(blocks) - shown), width)
    if body:
        body += _wrapped(Translator("rules", language)("see_rule"), width)
    counts = [
        translator(severity, n) for severity in SEVERITIES if (n := tally.by_severity[severity])
    ]
    total = ", ".join(counts) or translator("no_findings")
    if tally.in_baseline:
        total += f" ({translator('in_baseline', tally.in_baseline)})"
    body.append(style(total, bold=True))
    if tally.fixed is not None:
        rest = translator("not_checked", tally.not_checked) if tally.not_checked else ""
        body.append(translator("since_baseline", tally.by_rule.total(), tally.fixed) + rest)
    return body


def _rule(
    tally: Tally, id: str, examples: int, compact: bool, width: int, translator: Translator
) -> Iterator[str]:
    first = tally.examples[id][0]
    count = translator.number(tally.by_rule[id]).rjust(7)
    severity = style(translator(f"is_{first.severity}").ljust(9), _COLOURS[first.severity])
    title = f"{count}  {severity}  {style(id, bold=True)}"
    indent = " " * (len(count) + 2)
    message = printable(first.message)
    if compact:
        taken = len(indent) + len(id) + 13
        start, *rest = _wrapped(message, width, " " * taken, indent) or [""]
        if len(start) <= width:
            yield from (f"{title}  {start.lstrip()}", *rest)
        else:  # not even the first word has room
            compact = False
    if not compact:
        yield from (title, *_wrapped(message, width, indent, indent))
    for finding in tally.examples[id][:examples]:
        for line in _example(finding, width - len(indent)):
            yield indent + style(line, dim=True)


def _example(finding: Finding, width: int) -> list[str]:
    """Return a finding's line, and a second one if the suggestion has no room on the first."""
    who = _cut(printable(finding.heading), 32) if finding.heading else printable(finding.source)
    advice = f"  → {printable(finding.suggestion)}" if finding.suggestion else ""
    what, room = f"{finding.field} {finding.value}".strip(), width - len(who) - 2
    is_in_field = "/" not in finding.field and finding.value in finding.marc
    if is_in_field and 0 < len(finding.marc) <= room - len(advice):
        what = finding.marc
    line = _cut(f"{who}: {printable(what)}", width)
    return [line + advice] if len(line + advice) <= width else [line, _cut(advice, width)]


def _wrapped(text: str, width: int, first: str = "", later: str = "") -> list[str]:
    """Wrap a text between words, with these indents."""
    wrapper = textwrap.TextWrapper(width, first, later)
    wrapper.break_long_words = wrapper.break_on_hyphens = False
    return wrapper.wrap(text)


def _cut(text: str, width: int) -> str:
    return text if len(text) <= width else text[: max(width - 1, 0)] + "…"
