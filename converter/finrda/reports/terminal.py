"""Show the findings by rule in the terminal, on one screen however many there are."""

import textwrap
from collections.abc import Iterator

from typer import style

from finrda.core.findings import SEVERITIES, Finding
from finrda.core.translations import Translator
from finrda.reports.tally import Tally

_MAX_LINES = 39
_COLOURS = {"violation": "red", "warning": "yellow", "info": "blue"}


def printable(text: str) -> str:
    """Replace line breaks and control characters, which a terminal would obey, with spaces."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def lines(tally: Tally, language: str, width: int) -> list[str]:
    """Return each rule's count, message and examples, and then a line of totals."""
    translator, rules = Translator("terminal", language), tally.rules()
    body: list[str] = []
    # Show fewer examples, and then put each rule on one line, until the list fits.
    for examples, compact in ((3, False), (2, False), (1, False), (1, True), (0, True)):
        body = [
            line for id in rules for line in _rule(tally, id, examples, compact, width, translator)
        ]
        if len(body) <= _MAX_LINES:
            break
    if len(body) > _MAX_LINES:
        body[_MAX_LINES:] = [translator("more_rules", len(body) - _MAX_LINES)]
    if body:
        body.append(_cut(Translator("rules", language)("see_rule"), width))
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
        yield f"{title}  {_cut(message, width - len(indent) - len(id) - 13)}"
    else:
        yield title
        yield from textwrap.wrap(message, width, initial_indent=indent, subsequent_indent=indent)
    for finding in tally.examples[id][:examples]:
        yield indent + style(_example(finding, width - len(indent)), dim=True)


def _example(finding: Finding, width: int) -> str:
    who = _cut(printable(finding.heading), 32) if finding.heading else printable(finding.source)
    advice = f"  → {_cut(printable(finding.suggestion), 48)}" if finding.suggestion else ""
    what = f"{finding.field} {finding.value}".strip()
    room = max(width - len(who) - len(advice) - 2, width // 3)
    if "/" not in finding.field and finding.value in finding.marc and 0 < len(finding.marc) <= room:
        what = finding.marc
    return _cut(f"{who}: {_cut(printable(what), room)}{advice}", width)


def _cut(text: str, width: int) -> str:
    return text if len(text) <= width else text[: max(width - 1, 0)] + "…"
