"""Reconcile the names in a table's rows, on all cores."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple

from finrda.core.job import Job
from finrda.pipeline.workers import Workers
from finrda.reports.cells import as_text_cell
from finrda.store.dataset import Dataset
from finrda.store.folder import Generation
from finrda.store.properties import (
    LONGEST_VALUE,
    Cell,
    has_value,
    is_rounded,
    name_in,
    says_who,
    year_in,
)
from finrda.store.reconciling import Reconciler, is_likely, verdict_of
from finrda.system.sheets import Sheet
from finrda.translations.messages import Message

_BATCH = 200  # rows
_MOST_LISTED = 5  # candidates in a cell
_reconcilers: dict[Path, Reconciler] = {}  # each process opens the store once


class NameRow(NamedTuple):
    """What a row says of an agent."""

    at: int  # the row's index in its sheet
    name: str
    cells: list[Cell]


class Answer(NamedTuple):
    """The columns that a row gets. Only a match has an IRI and a heading."""

    verdict: str
    iri: str
    heading: str
    candidates: str


def rows_in(
    sheet: Sheet,
    names: Sequence[str],
    properties: Sequence[tuple[str, str]],
    warn: Callable[[int, str], None],
) -> Iterator[NameRow]:
    """Yield the rows that have a name or an identifier, and warn of cells that cannot be used.

    `names` are the columns of the name's parts, and `properties` pairs of an id and a column.
    """
    name_columns = list(map(sheet.column, names))
    columns = [(id, sheet.column(name)) for id, name in properties]
    for index, row in sheet.data_rows():
        texts = [cell.strip() for cell in row] + [""] * len(sheet.names)
        name = ", ".join(filter(None, (name_in(texts[at]) for at in name_columns)))
        cells = [Cell(id, texts[at]) for id, at in columns if has_value(texts[at])]
        if max(map(len, [name, *(cell.text for cell in cells)])) > LONGEST_VALUE:
            warn(index, Message("not checked: a cell has over {:,} characters", LONGEST_VALUE))
            continue
        if sheet.is_too_wide(row):
            warn(index, Message("has more cells than the header; are its columns in place?"))
        for id, text in cells:
            if is_rounded(text):
                warn(index, Message("{} has lost its digits; format the column as text", text))
            elif id.endswith("_year") and not year_in(text):
                warn(index, Message("{} is not a year, or a date with a whole year", text))
        if says_who(name, cells):
            yield NameRow(index, name, cells)
        elif any(texts):
            warn(index, Message("not checked: it has no name"))


def answers(
    generation: Generation, rows: Sequence[NameRow], kinds: Sequence[str], workers: Workers
) -> Iterator[Answer]:
    """Yield each row's answer, in order."""
    batches = (rows[start : start + _BATCH] for start in range(0, len(rows), _BATCH))
    step = partial(_batch_answers, generation.for_worker(), kinds)
    try:
        with closing(workers):
            for batch in workers.map(step, Job(), batches):
                yield from batch
    finally:
        _reconcilers.clear()


def _batch_answers(
    generation: Generation, kinds: Sequence[str], job: Job, rows: Sequence[NameRow]
) -> list[Answer]:
    if generation.path not in _reconcilers:
        _reconcilers[generation.path] = Reconciler(Dataset(generation))
    return [_answer(_reconcilers[generation.path], row, kinds) for row in rows]


def _answer(reconciler: Reconciler, row: NameRow, kinds: Sequence[str]) -> Answer:
    found = reconciler.candidates(row.name, row.cells, kinds)
    verdict, iri, heading = verdict_of(found), "", ""
    if verdict == "match":
        iri, heading = found[0].agent.iri, found.pop(0).agent.heading
    others = [f"{each.agent.heading} <{each.agent.iri}>" for each in found if is_likely(each)]
    listed = " | ".join(others[:_MOST_LISTED] + ["…"] * (len(others) > _MOST_LISTED))
    return Answer(verdict, iri, as_text_cell(heading), as_text_cell(listed))
