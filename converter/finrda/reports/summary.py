"""The summary of a run, as the terminal shows it."""

from collections import Counter
from collections.abc import Iterator

from finrda.core.edits import FixKind
from finrda.core.results import Summary
from finrda.core.tally import Tally
from finrda.translations import Translator
from finrda.translations.messages import Message, worded

_MAX_ITEMS = 12


def lines(summary: Summary, language: str = "en") -> Iterator[str]:
    """Yield the counts of records, triples and links, and the first notes."""
    words = Translator("terminal", language)
    fates = summary.converted, summary.deleted, summary.skipped.total(), summary.rejected
    yield words("read", summary.read, *fates)
    yield from (f"  {line}" for line in _details(summary, words))


def fixable_lines(tally: Tally, language: str) -> Iterator[str]:
    """Yield how many of the findings `finrda fix` can correct, if it can correct any."""
    words = Translator("terminal", language)
    if counts := [words(f"fixable_{kind}", n) for kind in FixKind if (n := tally.by_fix[kind])]:
        yield words("fixable", tally.by_fix.total(), tally.by_rule.total(), ", ".join(counts))


def fix_lines(summary: Summary, language: str) -> Iterator[str]:
    """Yield the counts of records, of the fixes that were made, by rule, and of those left."""
    words, fixes = Translator("terminal", language), summary.fixes
    rejected = summary.rejected + fixes.unwritten
    unchanged = summary.read - fixes.changed - rejected
    yield words("fix_read", summary.read, fixes.changed, unchanged, rejected)
    if passed := summary.passed_over():
        yield "  " + words("passed", _items(passed, words))
    yield from (f"  {line}" for line in _notes(summary, words))
    for what, count in fixes.adapted.items():
        first = worded(fixes.first_adapted[what], language)
        yield "  " + words("adapted", count, worded(what, language), first)
    if fixes.unwritten:
        yield "  " + words("unwritten", fixes.unwritten)
    yield words("fixes", fixes.applied.total()) if fixes.applied else words("no_fixes")
    for rule, count in sorted(fixes.applied.items(), key=lambda item: (-item[1], item[0])):
        yield f"{words.number(count):>9}  {worded(Message(rule), language)}"
    for kind in (FixKind.UNSAFE, FixKind.CHOICE):
        if fixes.left[kind]:
            yield words(f"left_{kind}", fixes.left[kind])
    if fixes.refused:
        yield "  " + words("left_refused", fixes.refused)


def _details(summary: Summary, words: Translator) -> Iterator[str]:
    if summary.skipped:
        yield words("skipped", _items(summary.skipped, words))
    if summary.repaired:
        yield words("repaired", summary.repaired, _items(summary.repairs, words, "; "))
    if summary.triples:
        linked, text = summary.linked.total(), summary.left_as_text.total()
        yield words("triples", summary.triples, linked, text)
    subfields = Counter({name: count for name, count in summary.unused.items() if "‡" in name})
    if fields := summary.unused - subfields:
        yield words("unused_fields", _items(fields, words))
    if subfields:
        yield words("unused_subfields", _items(subfields, words))
    if summary.withheld:
        yield words("withheld", _items(summary.withheld, words))
    yield from _notes(summary, words)


def _notes(summary: Summary, words: Translator) -> Iterator[str]:
    yield from summary.notes[:_MAX_ITEMS]
    if len(summary.notes) > _MAX_ITEMS:
        yield words("more_notes", len(summary.notes) - _MAX_ITEMS)


def _items(counts: Counter[str], words: Translator, separator: str = ", ") -> str:
    """List the commonest names with their counts."""
    ordered = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    shown = [
        f"{worded(name, words.language)} ({words.number(count)})"
        for name, count in ordered[:_MAX_ITEMS]
    ]
    if rest := ordered[_MAX_ITEMS:]:
        shown.append(words("others", len(rest), sum(count for _, count in rest)))
    return separator.join(shown)
