"""The `finrda publish` command."""

from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, NoReturn

import typer
from typer import Option

from finrda.cli.options import Inputs, Options, shared_options
from finrda.cli.output import STDOUT, tell, tell_when, write
from finrda.cli.progress import progress_bar
from finrda.errors import FinrdaError
from finrda.translations.messages import Message, joined
from finrda_mappings.model.terms import is_well_formed, named_node

if TYPE_CHECKING:
    from finrda.publishing.plans import Plan

_STORE = "The store"  # a group in the help
StoreType = Literal["oxigraph", "virtuoso", "fuseki", "graphdb", "qlever"]


@shared_options(Options)
def publish(
    options: Options,
    inputs: Inputs,
    graph: Annotated[
        str, Option(metavar="IRI", help="The named graph to replace.", rich_help_panel=_STORE)
    ],
    store: Annotated[
        str, Option(metavar="URL", help="The store's base URL.", rich_help_panel=_STORE)
    ] = "",
    all_data: Annotated[
        bool, Option("--all-data", help="Publish also what --public withholds.")
    ] = False,
    incremental: Annotated[
        bool, Option("--incremental", help="Send only the difference from --state.")
    ] = False,
    state: Annotated[
        Path | None, Option(metavar="FILE", help="Where to remember what was published.")
    ] = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="Say what would change, and change nothing.")
    ] = False,
    allow_removals: Annotated[
        bool, Option("--allow-removals", help="Go on though over a tenth would be removed.")
    ] = False,
    allow_rejects: Annotated[
        bool, Option("--allow-rejects", help="Go on without the records that were rejected.")
    ] = False,
    store_type: Annotated[
        StoreType | None,
        Option(help="By default, the store's answers decide.", rich_help_panel=_STORE),
    ] = None,
    query_url: Annotated[
        str, Option(metavar="URL", help="The SPARQL query endpoint.", rich_help_panel=_STORE)
    ] = "",
    update_url: Annotated[
        str, Option(metavar="URL", help="The SPARQL update endpoint.", rich_help_panel=_STORE)
    ] = "",
    graph_store_url: Annotated[
        str, Option(metavar="URL", help="The Graph Store endpoint.", rich_help_panel=_STORE)
    ] = "",
) -> None:
    """Make a named graph in a SPARQL store hold these records, and nothing else.

    The input is always the whole catalogue, and either --public or --all-data must be given. The
    graph is uploaded beside the live one, counted, and swapped in; --incremental sends only what
    has changed. After a failure or a kill, run the same command again.

    Exit status 1 means that the store was left alone: a record was rejected, a finding reached
    --fail-on, or over a tenth of the agents or of the publications would be removed.

    Credentials come from FINRDA_STORE_USER and FINRDA_STORE_PASSWORD (Basic or Digest),
    FINRDA_STORE_TOKEN (Bearer), or .netrc.
    """
    from finrda.cli.session import Session
    from finrda.publishing import void
    from finrda.publishing.additions import Additions
    from finrda.publishing.connection import Connection
    from finrda.publishing.endpoints import StoreUrls
    from finrda.publishing.graph import StoreGraph
    from finrda.publishing.plans import make_plan
    from finrda.publishing.state import open_state, state_files
    from finrda.publishing.target_graph import TargetGraph

    if options.public == all_data:
        raise FinrdaError("give either --public, which withholds personal data, or --all-data")
    if incremental and not state:
        raise FinrdaError("--incremental needs --state FILE")
    if not is_well_formed(graph):
        raise FinrdaError("--graph {}: give an IRI, such as https://example.org/agents", graph)
    urls = StoreUrls(store, store_type or "", query_url, update_url, graph_store_url)
    outputs = [*(state_files(state) if state else ()), *([STDOUT] if dry_run else ())]
    session = Session.prepare(inputs, options, "nt", outputs)
    additions = Additions(session.job, options.include, options.title)
    for path, triples in additions.included.items():
        void.refuse_own_facts(named_node(graph), path, triples)
    with ExitStack() as stack:
        target = stack.enter_context(closing(TargetGraph()))
        published = (
            stack.enter_context(open_state(state, graph, target, dry_run)) if state else None
        )
        for rdf in additions.after(stack.enter_context(closing(session.batches())), void.TERMS):
            target.add(rdf.decode())
        session.summary.triples += additions.count
        session.print_results()
        if session.tally.at_least(options.fail_on or "never"):
            _stop(Message("a finding reached --fail-on {}.", options.fail_on))
        if (rejected := session.summary.rejected) and not allow_rejects:
            count = Message("{:,} records were rejected", rejected)
            count = Message("1 record was rejected") if rejected == 1 else count
            _stop(Message("{}. Use --allow-rejects to publish the rest.", count))
        connection = stack.enter_context(closing(Connection(tell_when)))
        live = StoreGraph(connection, urls.endpoints(connection), graph)
        note = (lambda message: None) if options.quiet else tell
        plan = make_plan(live, target, published, incremental, note)
        _publish(plan, dry_run, allow_removals, options.quiet)


def _publish(plan: "Plan", dry_run: bool, allow_removals: bool, quiet: bool) -> None:
    """Apply the plan, unless this is a dry run or the plan would remove too much."""
    removals = [removal for removal in plan.removals() if removal.removed]
    summary = joined("; ", [plan.summary(), *(Message("{} removed", r.share) for r in removals)])
    if dry_run:
        if patch := plan.patch():
            write(patch, None)
        tell("Would publish to {}: {}", plan.graph.iri, summary)
    too_many = [removal.share for removal in removals if removal.is_too_large]
    if too_many and not allow_removals:
        share = Message("{} and {}", *too_many) if len(too_many) > 1 else too_many[0]
        _stop(Message("{} would be removed. If the input is whole, use --allow-removals.", share))
    if dry_run:
        return
    with progress_bar(quiet) as progress:
        plan.apply(progress)
    if not quiet:
        tell("Published to {}: {}", plan.graph.iri, summary)


def _stop(cause: str) -> NoReturn:
    tell("Not published: {}", cause)
    raise typer.Exit(1)
