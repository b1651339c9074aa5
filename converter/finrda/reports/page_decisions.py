"""The rows of an earlier decisions file, which the HTML report shows as chosen and saves again."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from finrda.core.edits import Fix
from finrda.core.findings import Finding
from finrda.core.fixing import DecisionKey, Fixing
from finrda.fixing.choices import chosen, offer
from finrda.reports.cells import from_text_cell
from finrda.reports.decisions import COLUMNS, DecisionRow, has_content, open_table, positions


class EarlierDecisions:
    """Matches the file's rows with findings, as `finrda fix` would."""

    def __init__(self, path: Path | None) -> None:
        self._header: list[str] = []
        self._rows: dict[DecisionKey, list[DecisionRow]] = defaultdict(list)
        self._fixing = Fixing()
        self._matched: dict[int, tuple[DecisionKey, set[str]]] = {}  # by row: the key, fixes' names
        if path and has_content(path):
            with open_table(path) as table:
                self._header, self._fixing = table.header, Fixing(saved_forms=table.saved_forms)
                for row in table.rows:
                    self._rows[row.key].append(row)

    def match(self, finding: Finding) -> None:
        """Find the finding's rows, whose value a spreadsheet may have changed."""
        if not self._rows or not finding.fixes:
            return
        key = finding.rule, finding.field, finding.value
        forms = ((*key[:2], form) for form in self._fixing.saved_forms(finding.value))
        for row in next((self._rows[form] for form in forms if form in self._rows), []):
            # The finding that has the row's very value takes it from one that only resembles it.
            if row.number not in self._matched or row.key == key != self._matched[row.number][0]:
                self._matched[row.number] = key, set()
            matched_key, names = self._matched[row.number]
            if matched_key == key and (fix := chosen(finding.fixes, _meant(row), self._fixing)):
                names.add(name_of(fix, finding.fixes))

    def for_page(self) -> dict[str, object]:
        """Return the rows that have a decision or a note, and the names of the notes' columns."""
        places = positions(self._header)
        rows = sorted(row for rows in self._rows.values() for row in rows)
        width = max([len(self._header), *(len(row.cells) for row in rows)])
        others = [n for n in range(width) if n not in places.values()]
        kept = []
        for row in rows:
            cells = dict(enumerate(map(from_text_cell, row.cells)))
            own = {name: cells.get(places.get(name, -1), "") for name in COLUMNS}
            notes = [cells.get(n, "") for n in others]
            if own["decision"].strip() or "".join(notes).strip() or row.key[0].startswith("#"):
                key, names = self._matched.get(row.number, (row.key, set()))
                meant = "\n".join(sorted(names)) or _meant(row)
                kept.append([key, meant, own["candidates"], own["decision"], notes])
        return {"notes": ["".join(self._header[n : n + 1]) for n in others], "rows": kept}


def name_of(fix: Fix, fixes: Sequence[Fix]) -> str:
    """Return the decision that picks this fix: its candidate, unless another fix has that too."""
    is_unique = sum(other.candidate == fix.candidate for other in fixes) == 1
    return fix.candidate if fix.candidate and is_unique else offer(fix)


def _meant(row: DecisionRow) -> str:
    """Return `leave`, the candidates that the row names by number, or the decision as it is."""
    if row.is_left:
        return "leave"
    offers = [offer for number in row.numbers if (offer := row.candidates.get(number))]
    return "\n".join(offers) or row.text
