"""Read a user's own table whole, and write it back with more columns."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import count, islice
from typing import TextIO
from unicodedata import normalize

from finrda.system.tables import TableError, every_row, stated_delimiter

_DELIMITERS = ",;\t|"
_MOST_TITLE_ROWS = 100
_SAMPLE_ROWS = 1000


@dataclass(frozen=True)
class Sheet:
    """All the rows of a table, also its titles and empty rows. A row's index is from 0."""

    rows: list[list[str]]
    header: int
    delimiter: str

    @property
    def names(self) -> list[str]:
        """The header's cells, in the form that is compared."""
        return _plain(self.rows[self.header])

    def column(self, name: str) -> int:
        """Return the index of the one column that has this name."""
        (plain,) = _plain([name])
        if self.names.count(plain) > 1:
            raise TableError("two columns have the name {}; rename one", name)
        if plain not in self.names:
            known = ", ".join(filter(None, map(str.strip, self.rows[self.header])))
            raise TableError("it has no column {}; row {} has {}", name, self.header + 1, known)
        return self.names.index(plain)

    def data_rows(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the index and the cells of each row under the header, except a repeated header."""
        names = _trimmed(self.names)
        for index in range(self.header + 1, len(self.rows)):
            if _trimmed(_plain(self.rows[index])) != names:
                yield index, self.rows[index]

    def is_too_wide(self, cells: list[str]) -> bool:
        """Tell whether a row goes on after the header ends, as when a delimiter is not quoted."""
        return len(_trimmed(cells)) > len(self.names)

    def with_columns(self, names: Sequence[str], added: Mapping[int, Sequence[str]]) -> str:
        """Return the table with new columns last. They get a number if the table has such names."""
        suffixes = (f" {number}" if number > 1 else "" for number in count(1))
        suffix = next(s for s in suffixes if not any(name + s in self.names for name in names))
        added = {**added, self.header: [name + suffix for name in names]}
        width, text = max(map(len, self.rows[self.header :])), io.StringIO()
        writer = csv.writer(text, delimiter=self.delimiter)
        for index, cells in enumerate(self.rows):
            if cells and index >= self.header:
                cells = [*cells, *[""] * (width - len(cells)), *added.get(index, [""] * len(names))]
            writer.writerow(cells)
        return text.getvalue()


def read_sheet(text: TextIO, wanted: Sequence[str]) -> Sheet:
    """Read a table that `decoded` opened. Its header is the first row with the most wanted names.

    The delimiter is the one that gives the best header, and then the fewest rows that are wider.
    """
    names = set(_plain(wanted))

    def sample(delimiter: str) -> Sheet:
        rows = list(islice(every_row(text, delimiter, strict=False), _SAMPLE_ROWS))
        if not any(map(_trimmed, rows)):
            raise TableError("it is empty")
        starts = range(min(len(rows), _MOST_TITLE_ROWS))
        return Sheet(rows, max(starts, key=lambda at: _likeness(rows[at], names)), delimiter)

    def fitness(sheet: Sheet) -> tuple[int, bool, int]:
        too_wide = sum(map(sheet.is_too_wide, sheet.rows[sheet.header :]))
        return len(names.intersection(sheet.names)), len(sheet.names) > 1, -too_wide

    best = max(map(sample, stated_delimiter(text) or _DELIMITERS), key=fitness)
    if names.isdisjoint(best.names):
        cells = [cell for row in best.rows[:_MOST_TITLE_ROWS] for cell in _plain(row)]
        if near := get_close_matches(_plain(wanted)[0], cells, 1):
            raise TableError("no row names the column {}; did you mean {}?", wanted[0], near[0])
        raise TableError("no row names the column {}; the table needs a header row", wanted[0])
    return Sheet(list(every_row(text, best.delimiter)), best.header, best.delimiter)


def _likeness(cells: list[str], names: set[str]) -> tuple[int, bool]:
    """Tell how like the header a row is. A title that is just a column's name has one cell."""
    plain = _plain(cells)
    return len(names.intersection(plain)), sum(map(bool, plain)) > 1


def _plain(cells: Sequence[str]) -> list[str]:
    """Leave out case, and the differences of spaces, line breaks and Unicode forms."""
    return [" ".join(normalize("NFKC", cell).casefold().strip("\ufeff").split()) for cell in cells]


def _trimmed(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1].strip():
        end -= 1
    return cells[:end]
