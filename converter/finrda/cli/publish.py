"""The `finrda publish` command."""

from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

from finrda.cli import store_options as shared
from finrda.cli.options import Inputs, Options, shared_options
from finrda.cli.output import STDOUT, message_language, tell
from finrda.core.findings import SEVERITIES
from finrda.errors import FinrdaError
from finrda.translations.messages import Message, joined
from finrda_mappings.model.terms import named_node

if TYPE_CHECKING:
    from finrda.cli.session import Session
    from finrda.cli.store_runs import StoreRun
    from finrda.publishing.guards import Before
    from finrda.publishing.runs import HeldRecord

_HELD_BACK = 3  # the exit status
_HELD_SHOWN = 20
_LOSSES_NAMED = 5  # in the cause that the history keeps
_WARNING_LOSS = 10  # per cent
_REMEDY = Message("run once without --incremental, with the same --state, to replace the graph")


@shared_options(Options)
def publish(
    options: Options,
    inputs: Inputs,
    graph: shared.Graph,
    store: shared.Store = "",
    all_data: Annotated[
        bool, Option("--all-data", help="Publish also what --public withholds.")
    ] = False,
    incremental: Annotated[
        bool, Option("--incremental", help="Send only the difference from --state.")
    ] = False,
    in_place: shared.InPlace = False,
    state: Annotated[
        Path | None, Option(metavar="FILE", help="Where to remember what was published.")
    ] = None,
    keep_runs: Annotated[
        int, Option(min=1, metavar="N", help="Erase all but the last N runs from --state.")
    ] = 30,
    dry_run: shared.DryRun = False,
    hold_back: Annotated[
        bool, Option("--hold-back", help="Keep a bad record as it was, and publish the rest.")
    ] = False,
    max_loss: Annotated[
        float | None,
        Option(min=0, max=100, metavar="PERCENT", help="Stop if a common property loses more."),
    ] = None,
    allow_removals: Annotated[
        bool,
        Option("--allow-removals", help="Go on though over a tenth, or --max-loss, is removed."),
    ] = False,
    allow_rejects: Annotated[
        bool, Option("--allow-rejects", help="Go on without the records that were rejected.")
    ] = False,
    store_type: shared.StoreType = None,
    query_url: shared.QueryUrl = "",
    update_url: shared.UpdateUrl = "",
    graph_store_url: shared.GraphStoreUrl = "",
    feed: shared.FeedFolder = None,
    feed_url: shared.FeedUrl = "",
) -> None:
    """Make a named graph in a SPARQL store hold these records, and nothing else.

    The input is always the whole catalogue, and either --public or --all-data must be given. The
    graph is uploaded beside the live one, counted, and swapped in; --incremental sends only what
    has changed. After a failure or a kill, run the same command again.

    Exit status 1 means that the store was left alone: a record was rejected, a finding reached
    --fail-on, over a tenth of the agents or of the publications would be removed, or a property
    would lose over --max-loss. Status 3 means that all was published but what --hold-back held.

    Credentials come from FINRDA_STORE_USER and FINRDA_STORE_PASSWORD (Basic or Digest),
    FINRDA_STORE_TOKEN (Bearer), or .netrc.
    """
    from finrda.cli.store_runs import StoreRun
    from finrda.publishing.endpoints import StoreUrls
    from finrda.publishing.plans import make_plan

    if options.public == all_data:
        raise FinrdaError("give either --public, which withholds personal data, or --all-data")
    for name, given in {
        "--incremental": incremental,
        "--hold-back": hold_back,
        "--feed": feed,
    }.items():
        if given and not state:
            raise FinrdaError("{} needs --state FILE", name)
    urls = StoreUrls(store, store_type or "", query_url, update_url, graph_store_url)
    with StoreRun(urls, graph, dry_run, options.quiet) as run:
        run.use_feed(feed, feed_url)
        session = _start(run, inputs, options, state, keep_runs, dry_run)
        held = _convert(run, session, graph, hold_back, allow_rejects)
        _finish_target(run)
        plan = make_plan(
            run.graph,
            run.target,
            run.state,
            incremental=incremental,
            in_place=in_place,
            remedy=_REMEDY,
            note=run.note,
        )
        before = plan.before()
        removed = (Message("{} removed", each.share) for each in before.removals if each.removed)
        summary = joined("; ", [plan.summary(), *removed])
        if dry_run:
            run.preview(plan)
            tell("Would publish to {}: {}", graph, summary)
        _guard(run, before, max_loss, allow_removals)
        if not dry_run:
            run.apply(plan, " ".join(session.job.keep) if options.public else None, held)
            run.note(Message("Published to {}: {}", graph, summary))
            run.update_feed()
        if held:
            _name_held(held, run.record.run)
            raise typer.Exit(_HELD_BACK)


def _start(
    run: "StoreRun",
    inputs: list[Path],
    options: Options,
    state: Path | None,
    keep_runs: int,
    dry_run: bool,
) -> "Session":
    """Check the files, which must come before the state is written, and begin the run."""
    from finrda.cli.session import Session
    from finrda.publishing.state import is_state, state_files

    outputs = [*(state_files(state) if state else ()), *([STDOUT] if dry_run else ())]
    outputs += run.feed_files([*outputs, *options.report, *filter(None, [options.rejects])])
    try:
        session = Session.prepare(inputs, options, "nt", outputs)
    except (FinrdaError, OSError):
        # A night whose input is missing belongs in the history, if this file has one.
        with suppress(FinrdaError):
            if state and is_state(state):
                run.use_state(state)
                run.begin(keep_runs)
        raise
    if state:
        run.use_state(state)
    run.begin(keep_runs)
    return session


def _convert(
    run: "StoreRun", session: "Session", graph: str, hold_back: bool, allow_rejects: bool
) -> list["HeldRecord"]:
    """Fill the target. A bad record stops the run, or is among the held ones that are returned."""
    from finrda.publishing import void
    from finrda.publishing.additions import Additions
    from finrda.publishing.holding import Holding

    options, holding = session.options, None
    additions = Additions(session.job, options.include, options.title)
    for path, triples in additions.included.items():
        void.refuse_own_facts(named_node(graph), path, triples)
    if hold_back and run.state:
        session.job = replace(session.job, lists_ids=True)
        holding = Holding(run.target, run.state, session.job, options.fail_on or "", allow_rejects)
    with closing(session.batches(with_findings=hold_back and bool(options.fail_on))) as batches:
        for rdf in additions.after(holding.watch(batches) if holding else batches, void.TERMS):
            run.target.add(rdf.decode())
    session.summary.triples += additions.count
    run.record.rejected = rejected = session.summary.rejected
    if session.job.checks:
        run.record.findings = {level: session.tally.by_severity[level] for level in SEVERITIES}
    session.print_results()
    if holding and run.state:
        if holding.held and run.state.fact("size") is None and holding.needs_state(run.graph):
            run.stop(
                Message(
                    "{} does not have the published versions that --hold-back would keep. Publish"
                    " once without that option.",
                    run.state.path,
                )
            )
        return holding.held
    if session.tally.at_least(options.fail_on or "never"):
        run.stop(Message("a finding reached --fail-on {}.", options.fail_on))
    if session.unreadable_files:
        run.stop(
            Message(
                "the records in {} would be missing. Mend the file, or take it out of the input.",
                session.unreadable_files[0],
            )
        )
    if rejected and not allow_rejects:
        count = Message("{:,} records were rejected", rejected)
        count = Message("1 record was rejected") if rejected == 1 else count
        run.stop(Message("{}. Use --allow-rejects to publish the rest.", count))
    return []


def _finish_target(run: "StoreRun") -> None:
    from finrda.publishing.virtuoso_dates import keep_most_precise

    if run.graph.endpoints.is_virtuoso and (merged := keep_most_precise(run.target)):
        run.note(
            Message(
                "Dates left out, since Virtuoso cannot tell them from a more precise one: {:,}",
                merged,
            )
        )
    run.target.finish(run.graph.term)


def _guard(run: "StoreRun", before: "Before", max_loss: float | None, allow: bool) -> None:
    """Stop the run if it would remove too much, or warn of that."""
    from finrda.publishing.guards import element_name

    found, language = before.losses(run.target.properties), message_language.get()
    if max_loss is None:
        large = [loss for loss in found if loss.percent() >= _WARNING_LOSS]
    else:
        large = [loss for loss in found if loss.percent() > max_loss]
    if large:
        tell("Warning: these properties lose much of their triples. Is the input whole?")
        for loss in large:
            tell("  {}", loss.text(language))
    causes = []
    if too_many := [removal.share for removal in before.removals if removal.is_too_large]:
        share = Message("{} and {}", *too_many) if len(too_many) > 1 else too_many[0]
        causes.append(Message("{} would be removed", share))
    if large and max_loss is not None:
        names: list[str] = [element_name(loss.property, language) for loss in large[:_LOSSES_NAMED]]
        if more := len(large) - len(names):
            names.append(Message("{:,} more", more))
        causes.append(
            Message("properties would lose over {:g}%: {}", max_loss, joined(", ", names))
        )
    if causes and not allow:
        run.stop(Message("{}. If the input is whole, use --allow-removals.", joined("; ", causes)))


def _name_held(held: list["HeldRecord"], number: int) -> None:
    """Name the held records. A dry run has no number, and no history to list the rest."""
    tell("Held back: {:,}", len(held))
    for record in held[:_HELD_SHOWN] if number else held:
        tell("  {}", record.text(message_language.get()))
    if number and len(held) > _HELD_SHOWN:
        tell("  `finrda history {}` names them all.", number)
