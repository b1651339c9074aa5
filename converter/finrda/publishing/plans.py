"""The ways to publish: swap in a whole graph, fill it in place, or send only the differences."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, groupby, islice
from operator import attrgetter

from finrda.core.results import Progress
from finrda.errors import FinrdaError
from finrda.publishing.descriptions import lines_of
from finrda.publishing.graph import StoreGraph
from finrda.publishing.guards import Before, before_in_state, before_in_store
from finrda.publishing.state import Change, State
from finrda.publishing.target_graph import TargetGraph
from finrda.publishing.void import VERSION
from finrda.translations.messages import Message

UPLOAD_BYTES = 900_000  # under the megabyte that nginx allows by default
BULK_BYTES = 64_000_000  # Oxigraph's bulk loader writes new files for each request
UPDATE_TRIPLES = 500  # Virtuoso refuses a few thousand
LARGE_GRAPH = 250_000  # triples


@dataclass
class Plan(ABC):
    """A way to make the store's graph equal to the target. Only `apply` changes anything."""

    graph: StoreGraph
    target: TargetGraph

    @abstractmethod
    def summary(self) -> str:
        """Say how many triples would change."""

    @abstractmethod
    def apply(self, progress: Progress) -> None:
        """Make the store's graph equal to the target. The state then only has to record that."""

    def patch(self) -> Iterator[bytes] | None:
        """Return the changes as RDF Patch. Only an incremental publish can list them."""
        return None

    def is_done(self) -> bool:
        """Whether the store's graph has the target's version and number of triples."""
        has_version = self.graph.versions() == [self.target.version(self.graph.term)]
        return has_version and self.graph.size() == self.target.size()

    @abstractmethod
    def before(self) -> Before:
        """Count what the graph had, for the guards."""

    def _drop_staging(self) -> None:
        if self.graph.staging.size():  # left by a full publish that died
            self.graph.staging.drop()


@dataclass
class FullPublish(Plan):
    """Uploads the target to a staging graph, and then swaps that in."""

    state: State | None
    size_before: int

    def summary(self) -> str:
        """Give the number of triples after and before."""
        return Message("{:,} triples in place of {:,}", self.target.size(), self.size_before)

    def before(self) -> Before:
        """Ask the store, unless a killed run left a graph that is only partly filled."""
        state = self.state
        if (
            state
            and state.fact("size")
            and not state.fact("is_known")
            and not self.graph.versions()
        ):
            return before_in_state(state, self.target)
        return before_in_store(self.graph, self.target)

    def apply(self, progress: Progress) -> None:
        """Upload, count and swap. A failure before the swap leaves the graph as it was."""
        staging, size = self.graph.staging, self.target.size()
        staging.drop()
        try:
            self._upload(staging, chain(self._content(), self._void()), progress)
            if (found := staging.size()) != size:
                raise FinrdaError(
                    "{}: has {:,} triples, but {:,} were sent", staging.iri, found, size
                )
        except FinrdaError as error:
            with suppress(FinrdaError):  # the first error is the one to report
                staging.drop({"retries": 0})
            raise FinrdaError("{}. The graph is as it was", error) from None
        if self.state:
            self.state.mark_graph_unknown()  # a run that dies in the swap may leave either graph
        progress(Message("Swapping"), 0, None)
        self.graph.swap_in_staging(self.target.version(self.graph.term))
        if not self.is_done():
            raise FinrdaError(
                "{}: after the swap, the graph is not what was uploaded; is another job writing"
                " to it?",
                self.graph.iri,
            )
        staging.drop()

    def _content(self) -> Iterator[str]:
        return (lines for s, lines in self.target.descriptions() if s != self.graph.term)

    def _void(self) -> list[str]:
        """List the lines about the graph itself. The version is last, and shows that all came."""
        lines = [f"{line}\n" for line in lines_of(self.target.description(self.graph.term))]
        return sorted(lines, key=lambda line: line.split(" ")[1] == VERSION)

    def _upload(
        self, graph: StoreGraph, texts: Iterable[str], progress: Progress, bulk: bool = False
    ) -> None:
        sent = 0
        for chunk in _chunks(texts, BULK_BYTES if bulk else UPLOAD_BYTES):
            graph.append(chunk, bulk)
            sent += chunk.count(b"\n")
            progress(Message("Uploading"), sent, self.target.size())


class InPlacePublish(FullPublish):
    """Uploads the target to the live graph, with no transaction as large as the graph."""

    def apply(self, progress: Progress) -> None:
        """Add the target's triples, and then remove all others. This can be begun again."""
        graph, kind = self.graph, self.graph.endpoints.kind
        self._drop_staging()
        if self.state:
            self.state.mark_graph_unknown()
        if self.size_before and kind == "virtuoso":
            graph.drop()  # it needs no transaction there, and an old date would mask a new one
        elif self.size_before:
            graph.remove([graph.term])  # the graph has no version until it is whole
        self._upload(graph, self._content(), progress, bulk=kind == "oxigraph")
        if self.size_before and graph.size() > self.target.size() - len(self._void()):
            self._remove_old_triples(progress)
        self._upload(graph, self._void(), lambda *_: None)
        if not self.is_done():
            raise FinrdaError(
                "{}: the graph is not what was uploaded; is another job writing to it?", graph.iri
            )

    def _remove_old_triples(self, progress: Progress) -> None:
        """Send again each subject that has more triples in the store than in the target."""
        counts = self.graph.counts_by("?s")
        if counts.pop("", 0):
            self.graph.remove_blank_nodes()
        description = self.target.description
        stale = [s for s, count in counts.items() if count > description(s).count("\n")]
        for start in range(0, len(stale), UPDATE_TRIPLES):
            subjects = stale[start : start + UPDATE_TRIPLES]
            self.graph.remove(subjects)
            self._upload(self.graph, map(description, subjects), lambda *_: None)
            progress(Message("Updating"), start + len(subjects), len(stale))


@dataclass
class IncrementalPublish(Plan):
    """Sends only the differences between the state file and the target."""

    state: State
    remedy: str

    def __post_init__(self) -> None:
        self.state.list_changes()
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

    def before(self) -> Before:
        """Count it in the state."""
        return before_in_state(self.state, self.target)

    def apply(self, progress: Progress) -> None:
        """Send the changes in small updates, and check the result."""
        self._drop_staging()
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
            raise FinrdaError("{}: {}; {}", self.graph.iri, cause, self.remedy)


def make_plan(
    graph: StoreGraph,
    target: TargetGraph,
    state: State | None,
    *,
    incremental: bool,
    in_place: bool,
    remedy: str,
    note: Callable[[str], None],
) -> Plan:
    """Choose how to publish. Raise, with the remedy, if the store no longer matches the state."""
    size = graph.size()
    full = (InPlacePublish if in_place else FullPublish)(graph, target, state, size)
    if state:
        state.compare()
    if state and incremental and not state.fact("is_known"):
        note(Message("{} records no finished run, so this is a full publish.", state.path))
    elif state and incremental:
        if size in (sizes := state.sizes()) and state.allows(graph.versions()):
            return IncrementalPublish(graph, target, state, remedy)
        if not full.is_done():  # or else a full publish can do no harm
            cause = Message("{:,} triples, not {:,}", size, sizes[0])
            cause = Message("another version") if size in sizes else cause
            raise FinrdaError(
                "the store no longer matches {}: the graph has {}; {}", state.path, cause, remedy
            )
        note(
            Message(
                "These records were published without {}, so this is a full publish.", state.path
            )
        )
    if not in_place and target.size() - size >= LARGE_GRAPH:
        note(
            Message(
                "The store must hold {:,} new triples in one transaction. If readers may see the"
                " graph being filled, --in-place is faster and needs far less of its memory.",
                target.size() - size,
            )
        )
    return full


def _chunks(texts: Iterable[str], limit: int) -> Iterator[bytes]:
    """Group the lines of some texts into uploads of at most `limit` bytes, or else of one line."""
    chunk: list[bytes] = []
    size = 0
    for text in map(str.encode, texts):
        for part in text.splitlines(keepends=True) if len(text) > limit else [text]:
            if chunk and size + len(part) > limit:
                yield b"".join(chunk)
                chunk, size = [], 0
            chunk.append(part)
            size += len(part)
    if size:
        yield b"".join(chunk)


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
