"""Write the decisions file: one row for each rule, field and value that needs a choice."""

import csv
import io
import pickle
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from finrda.core.edits import Fix, FixKind
from finrda.core.findings import Finding
from finrda.core.fixing import DecisionKey, Fixing
from finrda.errors import FinrdaError
from finrda.fixing.choices import LEFT, chosen, is_left, link_in, name_of, offer, offers
from finrda.reports.cells import as_text_cell, as_value_cell
from finrda.reports.decisions import (
    COLUMNS,
    VERSION,
    DecisionRow,
    DecisionsFile,
    open_table,
    positions,
)
from finrda.system.files import whole_file
from finrda.system.scratch import scratch_database

MAX_CANDIDATES = 20  # besides the chosen ones, so that a spreadsheet's cell can hold them
_SCHEMA = """
CREATE TABLE alike (rule, field, value, kind, fixes, takes_concept, count,
    PRIMARY KEY (rule, field, value, kind, fixes, takes_concept));
CREATE TABLE old (rule, field, value, row, is_kept, is_matched DEFAULT 0);
CREATE INDEX old_key ON old (rule, field, value);
"""
_KEYS = """
SELECT rule, field, value, sum(count * (kind = 'choice')) AS choices, sum(count) AS findings
FROM alike GROUP BY 1, 2, 3 ORDER BY iif(choices, choices, findings) DESC, 1, 2, 3
"""
_HAS_KEY = "(rule, field, value) = (?, ?, ?)"
_NEW_ROW = DecisionRow(0, [], ("", "", ""), {}, "")


class _Alike(NamedTuple):
    """The findings of one value that have the same fixes."""

    kind: str
    fixes: tuple[Fix, ...]
    takes_concept: bool
    findings: int


class DecidableValue(NamedTuple):
    """What the file has on one rule, field and value."""

    key: DecisionKey
    rows: list[list[str]]
    candidates: list[tuple[int, str, str]]  # the number, the fix's name and its offer
    decision: str  # with a fix's name for each number, a line each
    is_choice: bool = False
    is_open: bool = False  # one of its findings still waits for a decision


class DecisionsWriter:
    """Counts the findings that have a fix on disk, and merges them with the file's earlier rows.

    The terminal, the file and the HTML report all take their rows and counts from here.
    """

    def __init__(self, language: str) -> None:
        self.choices = self.undecided = 0
        self.header = list(COLUMNS)
        self.table = DecisionsFile([], ",", lambda text: [text], iter(()))
        self._language = language
        self._database = scratch_database(_SCHEMA)
        self._places = positions(self.header)

    def add(self, findings: Sequence[Finding]) -> None:
        """Count the findings of one batch."""
        counts = Counter(
            (f.rule, f.field, f.value, f.fix_kind.value, pickle.dumps(f.fixes), f.takes_concept)
            for f in findings
            if f.fix_kind
        )
        self._database.executemany(
            "INSERT INTO alike VALUES (?, ?, ?, ?, ?, ?, ?)"
            " ON CONFLICT DO UPDATE SET count = count + excluded.count",
            ((*alike, count) for alike, count in counts.items()),
        )

    def counts(self, key: DecisionKey) -> dict[str, int]:
        """Count a value's findings by their kind of fix."""
        query = f"SELECT kind, sum(count) FROM alike WHERE {_HAS_KEY} GROUP BY kind"
        return dict(self._database.execute(query, key))

    def read_old(self, path: Path | None) -> None:
        """Take the rows of the file as it is now, if there is one."""
        self._database.execute("DELETE FROM old")
        if not path or not path.is_file() or not path.stat().st_size:
            return
        with open_table(path) as self.table:
            header = self.table.header
            own, width = positions(header), len(header)
            for row in self.table.rows:
                notes = [cell for n, cell in enumerate(row.cells) if n not in own.values()]
                is_kept = bool(row.decision or "".join(notes).strip() or row.is_remark)
                width = max(width, len(row.cells))
                self._database.execute(
                    "INSERT INTO old VALUES (?, ?, ?, ?, ?, 0)",
                    (*row.key, pickle.dumps(row), is_kept),
                )
        unnamed = [""] * (width - len(header))
        self.header = [*header, *unnamed, *(name for name in COLUMNS if name not in own)]
        self._places = positions(self.header)

    def values(self) -> Iterator[DecidableValue]:
        """Yield the choices and the old rows, commonest first. Those that match nothing go last."""
        for rule, field, value, choices, findings in self._database.execute(_KEYS):
            key = rule, field, value
            if (old_rows := self._old_rows(key)) or choices:
                yield self._current(key, choices or findings, old_rows or [_NEW_ROW])
        rest = "SELECT row FROM old WHERE is_kept AND NOT is_matched ORDER BY rowid"
        for old in (pickle.loads(row) for (row,) in self._database.execute(rest)):
            changes = {} if old.is_remark else {"field": old.key[1], "count": "0"}
            decision = old.meant(old.candidates)
            yield DecidableValue(old.key, [self._cells(old, **changes)], [], decision)

    def write(self, binary: BinaryIO) -> None:
        """Write the file, and count its choices."""
        stream = io.TextIOWrapper(binary, "utf-8-sig", errors="replace", newline="")
        # The separator stays the one that the cataloguer's spreadsheet uses.
        writer = csv.writer(stream, delimiter=self.table.delimiter)
        writer.writerow(self.header)
        for value in self.values():
            self.choices += value.is_choice
            self.undecided += value.is_open
            writer.writerows(value.rows)
        stream.detach()

    def close(self) -> None:
        """Remove the counts from the disk."""
        self._database.close()

    def _old_rows(self, key: DecisionKey) -> list[DecisionRow]:
        """Find the old rows of a value, or of a form that no other finding has as its value."""
        for form in self.table.saved_forms(key[2]) if self.table.header else ():
            saved = *key[:2], form
            if saved != key and self.counts(saved):
                continue
            query = f"SELECT row, is_kept FROM old WHERE {_HAS_KEY} ORDER BY rowid"
            if found := self._database.execute(query, saved).fetchall():
                self._database.execute(f"UPDATE old SET is_matched = 1 WHERE {_HAS_KEY}", saved)
                return [pickle.loads(row) for row, is_kept in found if is_kept]
        return []

    def _current(self, key: DecisionKey, count: int, old_rows: list[DecisionRow]) -> DecidableValue:
        """Bring a value's rows up to date. `all` becomes numbers, so it takes no new candidate."""
        query = (
            f"SELECT kind, fixes, takes_concept, count FROM alike WHERE {_HAS_KEY} ORDER BY rowid"
        )
        groups = [
            _Alike(kind, pickle.loads(fixes), *rest)
            for kind, fixes, *rest in self._database.execute(query, key)
        ]
        rows, candidates, decided = [], [], _NEW_ROW
        for old in old_rows:
            numbered = self._candidates(groups, old)
            if not decided.decision:
                candidates, decided = numbered, old
            cells = self._cells(
                old,
                rule=as_text_cell(key[0]),
                field=as_text_cell(key[1]),
                value=as_value_cell(key[2]),
                count=str(count),
                candidates=as_text_cell("\n".join(f"{n}. {text}" for n, _, text in numbered)),
                decision=as_text_cell(old.with_numbers),
                version=str(VERSION),
            )
            rows.append(cells)
        decision = decided.meant({number: name for number, name, _ in candidates})
        fixing = Fixing(saved_forms=self.table.saved_forms)
        if decision and not decided.parts:  # a fix's text or its link
            found = ((chosen(group.fixes, decision, fixing), group.fixes) for group in groups)
            names = {name_of(fix, fixes) for fix, fixes in found if fix}
            decision = "\n".join(sorted(names)) or decision
        choices = [group for group in groups if group.kind == FixKind.CHOICE]
        is_open = not all(_is_decided(group, decision, fixing) for group in choices)
        return DecidableValue(key, rows, candidates, decision, bool(choices), is_open)

    def _candidates(self, groups: list[_Alike], old: DecisionRow) -> list[tuple[int, str, str]]:
        """Number the commonest fixes. Those of a decided row keep their numbers."""
        counts: Counter[str] = Counter()
        fixes: dict[str, Fix] = {}
        for group in groups:
            for fix in group.fixes:
                fixes.setdefault(name := name_of(fix, group.fixes), fix)
                counts[name] += group.findings
        earlier = old.candidates if old.decision else {}
        numbered = {n: (n, text, text) for n, text in earlier.items()}
        last, texts = max([0, *earlier, *old.numbers]), list(earlier.values())
        unclaimed = {n: text for n, text in earlier.items() if texts.count(text) == 1}
        for place, (name, _) in enumerate(counts.most_common()):
            worded = offers(fixes[name]) if unclaimed else ()
            forms = {form for text in worded for form in self.table.saved_forms(text)}
            same = (n for n, was in unclaimed.items() if was in forms or link_in(was) == name)
            if (number := next(same, None)) is None:
                if place >= MAX_CANDIDATES:
                    continue
                number = last = last + 1
            unclaimed.pop(number, None)
            numbered[number] = number, name, offer(fixes[name], self._language)
        return list(numbered.values())

    def _cells(self, old: DecisionRow, **changes: str) -> list[str]:
        cells = old.cells + [""] * (len(self.header) - len(old.cells))
        for name, text in changes.items():
            cells[self._places[name]] = text
        return cells


def _is_decided(group: _Alike, decision: str, fixing: Fixing) -> bool:
    if not decision:
        return False
    if decision == LEFT or (group.takes_concept and link_in(decision) == decision):
        return True
    return bool(chosen(group.fixes, decision, fixing)) or is_left(group.fixes, decision, fixing)


@contextmanager
def writing_decisions(path: Path, language: str) -> Iterator[DecisionsWriter]:
    """Collect choices for a decisions file. It changes only if the block ends without an error."""
    if path.suffix.lower() not in (".csv", ".tsv", ".txt"):
        raise FinrdaError("{}: a decisions file is CSV; give it a name that ends in .csv", path)
    with closing(DecisionsWriter(language)) as writer, whole_file(path) as binary:
        writer.read_old(path)  # to refuse a wrong file before the run
        yield writer
        writer.read_old(path)  # it may have been saved during the run
        writer.write(binary)
