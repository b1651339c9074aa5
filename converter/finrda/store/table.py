"""Format a query's results as a table for the terminal."""

from collections.abc import Iterable, Iterator

from rich.cells import cell_len

from finrda.reports.terminal import printable
from finrda.store.results import Cell

_WIDEST = 80  # a longer value is shown whole, but does not widen its column


def lines(columns: list[str], cells: Iterable[list[Cell]]) -> Iterator[str]:
    """Yield the table's lines: a header, a rule, and the rows, with numbers aligned right."""
    rows = [[cell._replace(text=printable(cell.text)) for cell in row] for row in cells]
    head = [
        Cell(name, is_number=bool(rows) and all(row[n].is_number for row in rows))
        for n, name in enumerate(columns)
    ]
    widths = [
        min(max(cell_len(row[n].text) for row in (head, *rows)), _WIDEST) for n in range(len(head))
    ]
    for row in (head, [Cell("─" * width) for width in widths], *rows):
        yield "  ".join(map(_padded, row, widths)).rstrip() + "\n"


def _padded(cell: Cell, width: int) -> str:
    padding = " " * (width - cell_len(cell.text))
    return padding + cell.text if cell.is_number else cell.text + padding
