"""The two ways to bring a graph to an edition: replacing it, and sending the difference."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, groupby, islice
from operator import attrgetter
from typing import NamedTuple

from finrda.core.results import Progress
from finrda.errors import FinrdaError
from finrda.publishing.graph import Graph
from finrda.publishing.state import Change, State
from finrda.publishing.target_graph import ENTITIES, TargetGraph
from finrda.publishing.virtuoso_dates import keep_most_precise
from finrda.publishing.void import Description
from finrda_mappings.model.terms import Term

UPLOAD_BYTES = 900_000  # under the megabyte that nginx allows by default
UPDATE_TRIPLES = 500  # Virtuoso refuses a few thousand

_WAY_ON = "run once without --incremental, with the same --state, to replace the graph"


class Loss(NamedTuple):
    kind: str
    removed: int
    before: int

    def __str__(self) -> str:
        return f"{self.removed:,} of {self.before:,} {self.kind}"

    @property
    def is_alarming(self) -> bool:
        return self.removed * 10 > self.before


@dataclass
class Plan(ABC):
    """Making one and asking about it changes nothing, in the store or in the state."""

    graph: Graph
    edition: TargetGraph
    description: Description

    def losses(self) -> list[Loss]:
        return [Loss(kind, *self._removed(classes)) for kind, classes in ENTITIES.items()]

    @abstractmethod
    def _removed(self, classes: Sequence[Term]) -> tuple[int, int]:
        """How many entities of these classes would go, and of how many."""

    def is_done(self) -> bool:
        graph = self.graph
        return (
            graph.versions() == [self.description.version] and graph.size() == self.edition.size()
        )


@dataclass
class Replacement(Plan):
    state: State | None

    def account(self) -> str:
        return f"{self.edition.size():,} triples in place of {self.graph.size():,}"

    def _removed(self, classes: Sequence[Term]) -> tuple[int, int]:
        before = self.graph.count_of(classes)
        kept = self.graph.count_among(self.edition.members(classes), classes) if before else 0
        return before - kept, before

    def carry_out(self, progress: Progress) -> None:
        staging = self.graph.staging
        staging.drop()
        try:
            self._upload(staging, progress)
        except FinrdaError as error:
            staging.try_dropping()
            raise FinrdaError(f"{error}. The graph is as it was") from None
        if self.state:
            # If we die now, nobody knows which graph is live, and the next run must be a full one.
            self.state.forget()
        progress("Swapping", 0, None)
        self.graph.take_over_from_staging(self.description.version)
        if not self.is_done():
            raise FinrdaError(
                f"{self.graph.address}: after the swap, the graph is not what was uploaded; "
                "is another job writing to it?"
            )
        staging.drop()
        if self.state:
            self.state.remember_edition()

    def _upload(self, staging: Graph, progress: Progress) -> None:
        last, sent, size = self.description.lines[-1], 0, self.edition.size()
        for chunk in _chunks(
            chain((line for line in self.edition.lines() if line != last), [last])
        ):
            staging.append(chunk)
            sent += len(chunk)
            progress("Uploading", sent, size)
        if (found := staging.size()) != size:
            raise FinrdaError(f"{staging.address}: has {found:,} triples, but {size:,} were sent")


@dataclass
class Difference(Plan):
    state: State

    def __post_init__(self) -> None:
        self.state.compare()
        self._counts = Counter(bool(change.is_insertion) for change in self.state.changes())

    def account(self) -> str:
        if not self._counts:
            return "no changes"
        return f"{self._counts[True]:,} triples added and {self._counts[False]:,} deleted"

    def patch(self) -> Iterator[bytes]:
        """The changes as RDF Patch."""
        for change in self.state.changes():
            yield f"{'A' if change.is_insertion else 'D'} {change.line}\n".encode()

    def _removed(self, classes: Sequence[Term]) -> tuple[int, int]:
        edition = self.edition
        deleted = edition.members(classes, "(SELECT line FROM changes WHERE NOT is_insertion)")
        removed = sum(not edition.has_member(subject, classes) for subject in deleted)
        return removed, self.graph.count_of(classes) if removed else 0

    def carry_out(self, progress: Progress) -> None:
        if self.graph.staging.size():  # of a full publish that died
            self.graph.staging.drop()
        if not self._counts:
            return
        self.state.doubt_changes()
        sent = 0
        for changes in _updates(self.state.changes()):
            self.graph.change(
                [change.line for change in changes if not change.is_insertion],
                [change.line for change in changes if change.is_insertion],
            )
            sent += len(changes)
            progress("Updating", sent, self._counts.total())
        if not self.is_done():
            raise FinrdaError(
                f"{self.graph.address}: after the changes, the graph is not as it should be; "
                + _WAY_ON
            )
        self.state.settle_changes()


def make_plan(
    graph: Graph,
    edition: TargetGraph,
    state: State | None,
    incremental: bool,
    note: Callable[[str], None],
) -> Replacement | Difference:
    if graph.endpoints.is_virtuoso and (merged := keep_most_precise(edition.database)):
        note(f"Dates left out, since Virtuoso cannot tell them from a more precise one: {merged:,}")
    description = edition.finish(graph.term)
    if not (incremental and state):
        return Replacement(graph, edition, description, state)
    if state.is_blank:
        note(f"{state.path} records no finished run, so this is a full publish.")
        return Replacement(graph, edition, description, state)
    size, sizes = graph.size(), state.sizes()
    if size in sizes and state.allows(graph.versions()):
        return Difference(graph, edition, description, state)
    replacement = Replacement(graph, edition, description, state)
    if replacement.is_done():  # so a full publish can do no harm
        note(f"These records were published without {state.path}, so this is a full publish.")
        return replacement
    cause = "another version" if size in sizes else f"{size:,} triples, not {sizes[0]:,}"
    raise FinrdaError(f"the store no longer matches {state.path}: the graph has {cause}; {_WAY_ON}")


def _chunks(lines: Iterable[str]) -> Iterator[list[str]]:
    chunk: list[str] = []
    weight = 0
    for line in lines:
        chunk.append(line)
        weight += len(line.encode()) + 1
        if weight >= UPLOAD_BYTES:
            yield chunk
            chunk, weight = [], 0
    if chunk:
        yield chunk


def _updates(changes: Iterable[Change]) -> Iterator[list[Change]]:
    """A record's changes go in one update, unless they are too many for one."""
    update: list[Change] = []
    for _, of_record in groupby(changes, attrgetter("record")):
        while part := list(islice(of_record, UPDATE_TRIPLES)):
            if len(update) + len(part) > UPDATE_TRIPLES:
                yield update
                update = []
            update += part
    if update:
        yield update
