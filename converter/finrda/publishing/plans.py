"""The two ways to publish: replace the whole graph, or send only the differences."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, groupby, islice
from operator import attrgetter
from typing import NamedTuple

from finrda.core.results import Progress
from finrda.errors import FinrdaError
from finrda.publishing.graph import StoreGraph
from finrda.publishing.state import Change, State
from finrda.publishing.target_graph import ENTITIES, TargetGraph
from finrda.publishing.virtuoso_dates import keep_most_precise
from finrda.publishing.void import VoidDataset
from finrda.translations.messages import Message
from finrda_mappings.model.terms import Term

UPLOAD_BYTES = 900_000  # under the megabyte that nginx allows by default
UPDATE_TRIPLES = 500  # Virtuoso refuses a few thousand

_REMEDY = Message("run once without --incremental, with the same --state, to replace the graph")


class Removal(NamedTuple):
    """How many agents or publications a publish would remove, and how many there were before."""

    kind: str
    removed: int
    before: int

    @property
    def share(self) -> Message:
        """The two counts in words."""
        if self.kind == "agents":
            return Message("{:,} of {:,} agents", self.removed, self.before)
        return Message("{:,} of {:,} publications", self.removed, self.before)

    @property
    def is_too_large(self) -> bool:
        """Whether over a tenth would be removed, which suggests that the input is incomplete."""
        return self.removed * 10 > self.before


@dataclass
class Plan(ABC):
    """A way to make the store's graph equal to the target. Only `apply` changes anything."""

    graph: StoreGraph
    target: TargetGraph
    dataset: VoidDataset

    @abstractmethod
    def summary(self) -> str:
        """Say how many triples would change."""

    @abstractmethod
    def apply(self, progress: Progress) -> None:
        """Make the store's graph equal to the target, and update the state."""

    def patch(self) -> Iterator[bytes] | None:
        """Return the changes as RDF Patch. Only an incremental publish can list them."""
        return None

    def removals(self) -> list[Removal]:
        """Count the agents and the publications that would be removed."""
        return [Removal(kind, *self._removed(classes)) for kind, classes in ENTITIES.items()]

    @abstractmethod
    def _removed(self, classes: Sequence[Term]) -> tuple[int, int]:
        """Count the instances of these classes that would be removed, and all that there are."""

    def is_done(self) -> bool:
        """Whether the store's graph has the target's version and number of triples."""
        has_version = self.graph.versions() == [self.dataset.version]
        return has_version and self.graph.size() == self.target.size()


@dataclass
class FullPublish(Plan):
    """Uploads the target to a staging graph, and then swaps that in."""

    state: State | None

    def summary(self) -> str:
        """Give the number of triples after and before."""
        return Message("{:,} triples in place of {:,}", self.target.size(), self.graph.size())

    def _removed(self, classes: Sequence[Term]) -> tuple[int, int]:
        before = self.graph.count_of(classes)
        kept = self.graph.count_among(self.target.members(classes), classes) if before else 0
        return before - kept, before

    def apply(self, progress: Progress) -> None:
        """Upload, count and swap. A failure before the swap leaves the graph as it was."""
        staging = self.graph.staging
        staging.drop()
        try:
            self._upload(staging, progress)
        except FinrdaError as error:
            with suppress(FinrdaError):  # the first error is the one to report
                staging.drop({"retries": 0})
            raise FinrdaError("{}. The graph is as it was", error) from None
        if self.state:
            # A run that dies in the swap may leave either graph, so the next must be a full one.
            self.state.clear()
        progress(Message("Swapping"), 0, None)
        self.graph.swap_in_staging(self.dataset.version)
        if not self.is_done():
            raise FinrdaError(
                "{}: after the swap, the graph is not what was uploaded; is another job writing"
                " to it?",
                self.graph.iri,
            )
        staging.drop()
        if self.state:
            self.state.record_target()

    def _upload(self, staging: StoreGraph, progress: Progress) -> None:
        last, sent, size = self.dataset.lines[-1], 0, self.target.size()
        others = (line for line in self.target.lines() if line != last)
        for chunk in _chunks(chain(others, [last])):
            staging.append(chunk)
            sent += len(chunk)
            progress(Message("Uploading"), sent, size)
        if (found := staging.size()) != size:
            raise FinrdaError("{}: has {:,} triples, but {:,} were sent", staging.iri, found, size)


@dataclass
class IncrementalPublish(Plan):
    """Sends only the differences between the state file and the target."""

    state: State

    def __post_init__(self) -> None:
        self.state.compare()
        self._counts = Counter(bool(change.is_insertion) for change in self.state.changes())

    def summary(self) -> str:
        """Give the numbers of triples added and deleted."""
        if not self._counts:
            return Message("no changes")
        return Message(
            "{:,} triples added and {:,} deleted", self._counts[True], self._counts[False]
        )

    def patch(self) -> Iterator[bytes]:
        """Yield the changes as lines of RDF Patch."""
        for change in self.state.changes():
            yield f"{'A' if change.is_insertion else 'D'} {change.line}\n".encode()

    def _removed(self, classes: Sequence[Term]) -> tuple[int, int]:
        target = self.target
        deleted = target.members(classes, "(SELECT line FROM changes WHERE NOT is_insertion)")
        removed = sum(not target.has_member(subject, classes) for subject in deleted)
        return removed, self.graph.count_of(classes) if removed else 0

    def apply(self, progress: Progress) -> None:
        """Send the changes in small updates, and check the result."""
        if self.graph.staging.size():  # left by a full publish that died
            self.graph.staging.drop()
        if not self._counts:
            return
        self.state.mark_changes_doubtful()
        sent = 0
        for changes in _updates(self.state.changes()):
            self.graph.change(
                [change.line for change in changes if not change.is_insertion],
                [change.line for change in changes if change.is_insertion],
            )
            sent += len(changes)
            progress(Message("Updating"), sent, self._counts.total())
        if not self.is_done():
            cause = Message("after the changes, the graph is not as it should be")
            raise FinrdaError("{}: {}; {}", self.graph.iri, cause, _REMEDY)
        self.state.mark_changes_certain()


def make_plan(
    graph: StoreGraph,
    target: TargetGraph,
    state: State | None,
    incremental: bool,
    note: Callable[[str], None],
) -> Plan:
    """Choose a full or an incremental publish. Raise if the store no longer matches the state."""
    if graph.endpoints.is_virtuoso and (merged := keep_most_precise(target.database)):
        note(
            Message(
                "Dates left out, since Virtuoso cannot tell them from a more precise one: {:,}",
                merged,
            )
        )
    dataset = target.finish(graph.term)
    full = FullPublish(graph, target, dataset, state)
    if not (incremental and state):
        return full
    if state.is_empty:
        note(Message("{} records no finished run, so this is a full publish.", state.path))
        return full
    size, sizes = graph.size(), state.sizes()
    if size in sizes and state.allows(graph.versions()):
        return IncrementalPublish(graph, target, dataset, state)
    if full.is_done():  # so a full publish can do no harm
        note(
            Message(
                "These records were published without {}, so this is a full publish.", state.path
            )
        )
        return full
    cause = Message("{:,} triples, not {:,}", size, sizes[0])
    cause = Message("another version") if size in sizes else cause
    raise FinrdaError(
        "the store no longer matches {}: the graph has {}; {}", state.path, cause, _REMEDY
    )


def _chunks(lines: Iterable[str]) -> Iterator[list[str]]:
    """Group the lines into uploads of about UPLOAD_BYTES."""
    chunk: list[str] = []
    size = 0
    for line in lines:
        chunk.append(line)
        size += len(line.encode()) + 1
        if size >= UPLOAD_BYTES:
            yield chunk
            chunk, size = [], 0
    if chunk:
        yield chunk


def _updates(changes: Iterable[Change]) -> Iterator[list[Change]]:
    """Group the changes into updates. A record's changes stay together if they fit in one."""
    update: list[Change] = []
    for _, of_record in groupby(changes, attrgetter("record")):
        while part := list(islice(of_record, UPDATE_TRIPLES)):
            if len(update) + len(part) > UPDATE_TRIPLES:
                yield update
                update = []
            update += part
    if update:
        yield update
