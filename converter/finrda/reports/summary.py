"""The summary of a run, as the terminal shows it."""

from collections import Counter
from collections.abc import Iterator

from finrda.core.results import Summary

_MAX_ITEMS = 12


def lines(summary: Summary) -> Iterator[str]:
    """Yield the counts of records, triples and links, and the first notes."""
    records = "record" if summary.read == 1 else "records"
    yield (
        f"{summary.read:,} {records} read: {summary.converted:,} converted, "
        f"{summary.deleted:,} deleted, {summary.skipped.total():,} skipped, "
        f"{summary.rejected:,} rejected"
    )
    if summary.skipped:
        yield f"  Skipped: {_items(summary.skipped)}"
    if summary.repaired:
        yield f"  Repaired: {summary.repaired:,}: {_items(summary.repairs, '; ')}"
    if summary.triples:
        linked, text = summary.linked.total(), summary.left_as_text.total()
        yield f"  {summary.triples:,} triples; {linked:,} values linked, {text:,} left as text"
    subfields = Counter({name: count for name, count in summary.unused.items() if "‡" in name})
    if fields := summary.unused - subfields:
        yield f"  Not mapped: {_items(fields)}"
    if subfields:
        yield f"  Subfields not mapped: {_items(subfields)}"
    if summary.withheld:
        yield f"  Withheld: {_items(summary.withheld)}"
    for note in summary.notes[:_MAX_ITEMS]:
        yield f"  {note}"
    if len(summary.notes) > _MAX_ITEMS:
        yield f"  and {len(summary.notes) - _MAX_ITEMS:,} more notes"


def _items(counts: Counter[str], separator: str = ", ") -> str:
    ordered = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    shown = [f"{name} ({count:,})" for name, count in ordered[:_MAX_ITEMS]]
    if rest := ordered[_MAX_ITEMS:]:
        shown.append(f"{len(rest):,} others ({sum(count for _, count in rest):,})")
    return separator.join(shown)
