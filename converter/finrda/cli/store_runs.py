"""The steps of a run, which publish and rollback share."""

from contextlib import ExitStack, closing
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import typer

from finrda.cli.output import tell, tell_when, write
from finrda.cli.progress import progress_bar
from finrda.errors import FinrdaError
from finrda.publishing.connection import Connection
from finrda.publishing.endpoints import StoreUrls
from finrda.publishing.feed import Feed
from finrda.publishing.graph import StoreGraph
from finrda.publishing.history import History
from finrda.publishing.runs import HeldRecord, Outcome, PastRun
from finrda.publishing.state import State, open_state
from finrda.publishing.target_graph import TargetGraph
from finrda_mappings.model.terms import is_well_formed

if TYPE_CHECKING:
    from finrda.publishing.plans import Plan


class StoreRun(ExitStack):
    """One run that changes a store's graph, with its place in the history if it has a state."""

    def __init__(self, urls: StoreUrls, graph: str, dry_run: bool, quiet: bool) -> None:
        if not is_well_formed(graph):
            raise FinrdaError("--graph {}: give an IRI, such as https://example.org/agents", graph)
        super().__init__()
        self._urls, self._iri, self._dry_run, self._quiet = urls, graph, dry_run, quiet
        self.target = self.enter_context(closing(TargetGraph()))
        self.record = PastRun()
        self.state: State | None = None
        self._history: History | None = None
        self._feed: Feed | None = None

    def use_feed(self, folder: Path | None, url: str) -> None:
        """Check --feed and --feed-url, before there is anything to tell."""
        if bool(folder) != bool(url):
            raise FinrdaError("give both --feed FOLDER and --feed-url URL, or neither")
        self._feed = Feed(folder, url) if folder else None

    def feed_files(self, others: list[Path]) -> list[Path]:
        """List the files that the feed may write, as `Feed.files` does."""
        return self._feed.files(others) if self._feed else []

    def use_state(self, path: Path) -> State:
        """Lock and open the state."""
        self.state = self.enter_context(open_state(path, self._iri, self.target, self._dry_run))
        return self.state

    def begin(self, keep_runs: int | None) -> None:
        """Add the run to the history, if there is one. From here on, an error is its failure."""
        if self.state and not self._dry_run:
            self._history = History(self.state)
            self.enter_context(self._history.recording(self.record, keep_runs))

    @cached_property
    def graph(self) -> StoreGraph:
        """The live graph. This is where the store is first asked."""
        connection = self.enter_context(closing(Connection(tell_when)))
        return StoreGraph(connection, self._urls.endpoints(connection), self._iri)

    def note(self, message: str) -> None:
        """Print a message, unless --quiet was given."""
        if not self._quiet:
            tell(message)

    def stop(self, cause: str) -> NoReturn:
        """End with status 1, and leave the store alone."""
        if self._history:
            self._history.end(self.record, Outcome.STOPPED, cause)
        tell("Not published: {}", cause)
        raise typer.Exit(1)

    def preview(self, plan: "Plan") -> None:
        """Write the changes to standard output, if the plan can list them."""
        if patch := plan.patch():
            write(patch, None)

    def apply(self, plan: "Plan", kept_notes: str | None, held: list[HeldRecord]) -> None:
        """Change the graph, and then record that in the state."""
        with progress_bar(self._quiet) as progress:
            plan.apply(progress)
        if self._history:
            self._history.finish(self.record, self.target.size(), kept_notes, held)

    def update_feed(self) -> None:
        """Tell the feed's consumers of what the store has got."""
        if self.state and self._feed:
            count = self._feed.update(self.state)
            if not self._quiet:
                tell("New activities in {}: {:,}", self._feed.entry_point, count)
        elif self.state and self.state.fact("has_feed") and not self._quiet:
            tell("The feed was not written. The next run with --feed tells of these changes.")
