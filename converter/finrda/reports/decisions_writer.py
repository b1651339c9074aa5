"""Write the decisions file: one row for each rule, field and value that needs a choice."""

import csv
import io
import pickle
import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import BinaryIO

from finrda.core.edits import FixKind
from finrda.core.findings import Finding
from finrda.errors import FinrdaError
from finrda.fixing.choices import link_in, offer
from finrda.reports.cells import as_text_cell
from finrda.reports.decisions import (
    COLUMNS,
    VERSION,
    DecisionRow,
    DecisionsFile,
    has_content,
    open_table,
    positions,
)
from finrda.system.files import whole_file
from finrda.system.scratch import scratch_database

_MAX_CANDIDATES = 20
# What a spreadsheet may take for a date or a number, and then save in another form.
NOT_KEPT_AS_TEXT = re.compile(
    r"(?![1-9][0-9]{0,10}$|[0-9]{4}-([0-9]{4})?$)[ (]*[0-9][-0-9 .,/:%()eE]*"
)
_SCHEMA = """
CREATE TABLE choice (rule, field, value, count, PRIMARY KEY (rule, field, value));
CREATE TABLE offer (rule, field, value, name, text, count, PRIMARY KEY (rule, field, value, name));
CREATE TABLE old (rule, field, value, row, is_kept, is_matched DEFAULT 0);
CREATE INDEX old_key ON old (rule, field, value);
"""
_OR_COUNT = "ON CONFLICT DO UPDATE SET count = count + 1"
_HAS_KEY = "(rule, field, value) = (?, ?, ?)"


class DecisionsWriter:
    """Counts the choices on disk, and merges them with the rows that the file already has."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.rows = self.undecided = 0
        self._database = scratch_database(_SCHEMA)
        self._table = DecisionsFile([], ",", lambda text: [text], iter(()))
        self._header = list(COLUMNS)
        self._places = positions(self._header)

    def add(self, findings: Sequence[Finding]) -> None:
        """Count the findings of one batch."""
        for finding in (finding for finding in findings if finding.fix_kind is FixKind.CHOICE):
            key = finding.rule, finding.field, finding.value
            self._database.execute(f"INSERT INTO choice VALUES (?, ?, ?, 1) {_OR_COUNT}", key)
            self._database.executemany(
                f"INSERT INTO offer VALUES (?, ?, ?, ?, ?, 1) {_OR_COUNT}",
                ((*key, fix.name, offer(fix)) for fix in finding.fixes),
            )

    def read_old(self) -> None:
        """Take the rows of the file as it is now, if there is one."""
        self._database.execute("DELETE FROM old")
        if not has_content(self.path):
            return
        with open_table(self.path) as self._table:
            header = self._table.header
            own, width = positions(header), len(header)
            for row in self._table.rows:
                notes = [cell for n, cell in enumerate(row.cells) if n not in own.values()]
                is_kept = bool(row.decision or "".join(notes).strip() or row.is_remark)
                width = max(width, len(row.cells))
                self._database.execute(
                    "INSERT INTO old VALUES (?, ?, ?, ?, ?, 0)",
                    (*row.key, pickle.dumps(row), is_kept),
                )
        unnamed = [""] * (width - len(header))
        self._header = [*header, *unnamed, *(name for name in COLUMNS if name not in own)]
        self._places = positions(self._header)

    def write(self, binary: BinaryIO) -> None:
        """Write the choices, commonest first, and then the old rows that match nothing now."""
        stream = io.TextIOWrapper(binary, "utf-8-sig", errors="replace", newline="")
        # The separator stays the one that the cataloguer's spreadsheet uses.
        writer = csv.writer(stream, delimiter=self._table.delimiter)
        writer.writerow(self._header)
        choices = "SELECT * FROM choice ORDER BY count DESC, rule, field, value"
        for *key, count in self._database.execute(choices):
            offers: list[tuple[str, str]] = self._database.execute(
                f"SELECT name, text FROM offer WHERE {_HAS_KEY} ORDER BY count DESC, rowid LIMIT ?",
                (*key, _MAX_CANDIDATES),
            ).fetchall()
            old_rows = self._old_rows(*key)
            self.rows += 1
            self.undecided += not any(row.decision for row in old_rows)
            for old in old_rows or [DecisionRow(0, [], ("", "", ""), {}, "")]:
                writer.writerow(self._current(key, count, offers, old))
        rest = "SELECT row FROM old WHERE is_kept AND NOT is_matched ORDER BY rowid"
        for old in (pickle.loads(row) for (row,) in self._database.execute(rest)):
            changes = {} if old.is_remark else {"field": old.key[1], "count": "0"}
            writer.writerow(self._cells(old, **changes))
        stream.detach()

    def close(self) -> None:
        """Remove the counts from the disk."""
        self._database.close()

    def _old_rows(self, rule: str, field: str, value: str) -> list[DecisionRow]:
        """Find the old rows of a value, or of a form that no other finding has as its value."""
        for form in self._table.saved_forms(value):
            key = rule, field, form
            is_taken = self._database.execute(f"SELECT 1 FROM choice WHERE {_HAS_KEY}", key)
            if form != value and is_taken.fetchone():
                continue
            query = f"SELECT row, is_kept FROM old WHERE {_HAS_KEY} ORDER BY rowid"
            if found := self._database.execute(query, key).fetchall():
                self._database.execute(f"UPDATE old SET is_matched = 1 WHERE {_HAS_KEY}", key)
                return [pickle.loads(row) for row, is_kept in found if is_kept]
        return []

    def _candidates(self, offers: list[tuple[str, str]], old: DecisionRow) -> str:
        """Number the fixes' offers. Those of a decided row keep their numbers."""
        numbered = dict(old.candidates) if old.decision else {}
        last, texts = max([0, *numbered, *old.numbers]), list(numbered.values())
        unclaimed = {n: text for n, text in numbered.items() if texts.count(text) == 1}
        for name, text in offers:
            forms = self._table.saved_forms(text)
            same = (n for n, was in unclaimed.items() if was in forms or link_in(was) == name)
            if (number := next(same, None)) is None:
                number = last = last + 1
            unclaimed.pop(number, None)
            numbered[number] = text
        return "\n".join(f"{number}. {text}" for number, text in numbered.items())

    def _current(
        self, key: Sequence[str], count: int, offers: list[tuple[str, str]], old: DecisionRow
    ) -> list[str]:
        """Bring a row up to date. `all` becomes numbers, so that it takes in no new candidate."""
        rule, field, value = map(as_text_cell, key)
        return self._cells(
            old,
            rule=rule,
            field=field,
            value=f"'{value}" if NOT_KEPT_AS_TEXT.fullmatch(value) else value,
            count=str(count),
            candidates=as_text_cell(self._candidates(offers, old)),
            decision="+".join(map(str, old.numbers)) or as_text_cell(old.decision),
            version=str(VERSION),
        )

    def _cells(self, old: DecisionRow, **changes: str) -> list[str]:
        cells = old.cells + [""] * (len(self._header) - len(old.cells))
        for name, text in changes.items():
            cells[self._places[name]] = text
        return cells


@contextmanager
def writing_decisions(path: Path) -> Iterator[DecisionsWriter]:
    """Collect choices for a decisions file. It changes only if the block ends without an error."""
    if path.suffix.lower() not in (".csv", ".tsv", ".txt"):
        raise FinrdaError("{}: a decisions file is CSV; give it a name that ends in .csv", path)
    with closing(DecisionsWriter(path)) as writer, whole_file(path) as binary:
        writer.read_old()  # to refuse a wrong file before the run
        yield writer
        writer.read_old()  # it may have been saved during the run
        writer.write(binary)
