"""The `finrda rollback` command."""

from typing import Annotated

from typer import Argument, Option

from finrda.cli import store_options as shared
from finrda.cli.options import Language, Quiet
from finrda.cli.output import STDOUT, tell
from finrda.errors import FinrdaError
from finrda.system.files import refuse_overwriting
from finrda.translations.messages import Message


def rollback(
    number: Annotated[
        int, Argument(min=0, metavar="RUN", help="The run to go back to, as history lists it.")
    ],
    state: shared.StateFile,
    graph: shared.Graph,
    store: shared.Store = "",
    dry_run: shared.DryRun = False,
    full: Annotated[
        bool, Option("--full", help="Replace the whole graph, whatever the store has now.")
    ] = False,
    in_place: shared.InPlace = False,
    store_type: shared.StoreType = None,
    query_url: shared.QueryUrl = "",
    update_url: shared.UpdateUrl = "",
    graph_store_url: shared.GraphStoreUrl = "",
    feed: shared.FeedFolder = None,
    feed_url: shared.FeedUrl = "",
    language: Language = "en",
    quiet: Quiet = False,
) -> None:
    """Make the published graph what it was after an earlier run.

    The rollback is itself a run, and can be rolled back. It names the agents and titles that it
    brings back, since some may have been removed on purpose: try --dry-run first. The next publish
    follows the records again.
    """
    from finrda.cli.store_runs import StoreRun
    from finrda.publishing.endpoints import StoreUrls
    from finrda.publishing.history import History
    from finrda.publishing.plans import make_plan
    from finrda.publishing.runs import is_public_enough
    from finrda.publishing.state import refuse_missing, state_files

    urls = StoreUrls(store, store_type or "", query_url, update_url, graph_store_url)
    refuse_missing(state)
    with StoreRun(urls, graph, dry_run, quiet) as run:
        run.use_feed(feed, feed_url)
        refuse_overwriting([], [*state_files(state), STDOUT, *run.feed_files([state])])
        published = run.use_state(state)
        kept_notes = History(published).restore(number)
        if not run.target.version(f"<{graph}>"):
            raise FinrdaError("{}: knows of no published graph after run {}", state, number)
        run.record.restored = number
        run.begin(keep_runs=None)
        plan = make_plan(
            run.graph,
            run.target,
            published,
            incremental=not full,
            in_place=in_place,
            remedy=Message("give --full to replace the graph"),
            note=run.note,
        )
        returning = published.new_entities()
        if not is_public_enough(kept_notes, published.fact("kept_notes")):
            tell(
                Message(
                    "Warning: run {} let out more than the last run's --public and --keep.", number
                )
                if number
                else Message(
                    "Warning: the state does not say which --public and --keep that graph was"
                    " published with."
                )
            )
        if dry_run:
            run.preview(plan)
            tell("Would roll {} back to run {}: {}", graph, number, plan.summary())
        else:
            run.apply(plan, kept_notes, [])
            run.note(Message("Rolled {} back to run {}: {}", graph, number, plan.summary()))
        if returning:
            tell("Would bring back: {:,}" if dry_run else "Brought back: {:,}", len(returning))
        for iri, heading in returning:
            tell("  {}  {}", iri, heading)
        if not dry_run:
            run.update_feed()
