"""Put labels beside the IRIs in a query's results, for the page and for its download."""

import re
from collections.abc import Iterator
from functools import cache

from finrda.core.labels import label
from finrda.store.dataset import Dataset
from finrda.store.graph import named
from finrda.store.results import Cell, ResultTable, shortened
from finrda.web.display.links import Labels, PageLink
from finrda_mappings.model.namespaces import PREFIXES

# A string, an IRI or a prefixed name.
_TURTLE_TERM = re.compile(r'"(?:[^"\\]|\\.)*+"|<([^<>\s]*)>|\b(\w+):([\w.-]*\w)')


class ResultLabels:
    """Finds the labels of elements, concepts and entities in one language."""

    def __init__(self, dataset: Dataset, language: str) -> None:
        self._labels, self._language = Labels(dataset, language), language
        self.link = cache(self._link)

    def _link(self, iri: str) -> PageLink:
        """Return the URL and the label of an IRI. The text is empty if it has no label."""
        if not (node := named(iri)):
            return PageLink("")
        link = self._labels.link(node)
        text = label(str(node), self._language) or link.text
        return link._replace(text="" if text in (iri, shortened(iri)) else text)

    def beside(self, cell: Cell, row: list[Cell]) -> str:
        """Return a cell's label, unless its row has that text already."""
        text = self.link(cell.iri).text
        return "" if any(other.text == text for other in row) else text

    def added_to(self, table: ResultTable) -> ResultTable:
        """Return the table with a column `x_label` after each column `x` that has labels to add."""
        columns, rows = table
        labelled = [any(self.beside(row[n], row) for row in rows) for n in range(len(columns))]

        def widened(cells: list[Cell], labels: list[str]) -> list[Cell]:
            pairs = zip(cells, map(Cell, labels), labelled, strict=True)
            return [
                cell for own, added, is_wanted in pairs for cell in (own, added)[: 1 + is_wanted]
            ]

        head = widened(list(map(Cell, columns)), [f"{name}_label" for name in columns])
        body = [widened(row, [self.link(cell.iri).text for cell in row]) for row in rows]
        return ResultTable([cell.text for cell in head], body)

    def lines(self, turtle: str) -> Iterator[tuple[str, str]]:
        """Yield each line of Turtle, with the labels of the IRIs on it."""
        for line in turtle.split("\n"):
            terms = [] if line.startswith("@prefix") else _TURTLE_TERM.findall(line)
            iris = (iri or PREFIXES.get(prefix, "") + name for iri, prefix, name in terms)
            texts = (self.link(iri).text for iri in iris)
            yield line, " · ".join(" ".join(text.split()) for text in texts if text)
