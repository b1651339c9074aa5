"""`finrda publish`"""

from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, NoReturn

import typer
from typer import Option

from finrda.cli import options
from finrda.cli.messages import tell
from finrda.errors import FinrdaError

if TYPE_CHECKING:
    from finrda.cli.session import Session
    from finrda.publishing.plans import Difference, Replacement

StoreType = Literal["oxigraph", "virtuoso", "fuseki", "graphdb", "qlever"]


def publish(
    inputs: options.Inputs,
    graph: Annotated[str, Option(metavar="IRI", help="The named graph to replace.")],
    store: Annotated[str, Option(metavar="URL", help="The store's base URL.")] = "",
    public: options.Public = False,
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
        StoreType | None, Option(help="By default, the store's answers decide.")
    ] = None,
    query_url: Annotated[str, Option(metavar="URL", help="The SPARQL query endpoint.")] = "",
    update_url: Annotated[str, Option(metavar="URL", help="The SPARQL update endpoint.")] = "",
    graph_store_url: Annotated[str, Option(metavar="URL", help="The Graph Store endpoint.")] = "",
    profile: options.Profile = "full",
    base: options.Base = options.DEFAULT_BASE,
    vocab: options.Vocab = None,
    report: options.Reports = None,
    fail_on: options.FailOn = None,
    only: options.Only = None,
    skip: options.Skip = None,
    baseline: options.Baseline = None,
    shapes: options.Shapes = None,
    engine: options.Engine = "pyshacl",
    language: options.Language = "en",
    rejects: options.Rejects = None,
    from_format: options.From = "",
    encoding: options.Encoding = "",
    jobs: options.Jobs = None,
    cluster: options.Cluster = "",
    quiet: options.Quiet = False,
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
    from finrda.core.job import Job, checks_of
    from finrda.publishing.connection import Connection
    from finrda.publishing.endpoints import Address
    from finrda.publishing.graph import Graph, check_name
    from finrda.publishing.plans import make_plan
    from finrda.publishing.state import open_state
    from finrda.publishing.target_graph import TargetGraph
    from finrda.readers.sources import input_files
    from finrda.vocabularies.cache import indexes_for

    if public == all_data:
        raise FinrdaError("give either --public, which withholds personal data, or --all-data")
    if incremental and not state:
        raise FinrdaError("--incremental needs --state FILE")
    check_name(graph)
    address = Address(store, store_type or "", query_url, update_url, graph_store_url)
    files = input_files(inputs, from_format, encoding)
    checks = None
    if report or fail_on or only or skip or baseline or shapes:
        checks = checks_of(only or (), skip or (), shapes or (), language, engine)
    job = Job("nt", base, profile, public, indexes_for(vocab or ()), checks)
    session = Session(
        files, job, jobs, report or (), rejects, fail_on or "never", baseline, quiet, cluster
    )
    session.guard([state], [*(vocab or ()), *(shapes or ())])
    with ExitStack() as stack:
        edition = stack.enter_context(closing(TargetGraph()))
        known = stack.enter_context(open_state(state, graph, edition, dry_run)) if state else None
        for batch in stack.enter_context(closing(session.batches())):
            edition.add(batch.rdf.decode())
        session.tell()
        _gate(session, allow_rejects)
        connection = stack.enter_context(closing(Connection(tell)))
        live = Graph(connection, address.endpoints(connection), graph)
        plan = make_plan(live, edition, known, incremental, (lambda note: None) if quiet else tell)
        _follow(plan, dry_run, allow_removals, quiet)


def _gate(session: "Session", allow_rejects: bool) -> None:
    if session.tally.reaches(session.fail_on):
        _stop(f"a finding reached --fail-on {session.fail_on}.")
    if (rejected := session.summary.rejected) and not allow_rejects:
        records = "1 record was" if rejected == 1 else f"{rejected:,} records were"
        _stop(f"{records} rejected. Use --allow-rejects to publish the rest.")


def _follow(
    plan: "Replacement | Difference", dry_run: bool, allow_removals: bool, quiet: bool
) -> None:
    from finrda.cli.output import write
    from finrda.cli.progress import progress_bar
    from finrda.publishing.plans import Difference

    losses = [loss for loss in plan.losses() if loss.removed]
    account = "; ".join([plan.account(), *(f"{loss} removed" for loss in losses)])
    if dry_run:
        if isinstance(plan, Difference):
            write(plan.patch(), None)
        tell(f"Would publish to {plan.graph.address}: {account}")
    alarming = " and ".join(str(loss) for loss in losses if loss.is_alarming)
    if alarming and not allow_removals:
        _stop(f"{alarming} would be removed. If the input is whole, use --allow-removals.")
    if dry_run:
        return
    with progress_bar(quiet) as progress:
        plan.carry_out(progress)
    if not quiet:
        tell(f"Published to {plan.graph.address}: {account}")


def _stop(cause: str) -> NoReturn:
    tell(f"Not published: {cause}")
    raise typer.Exit(1)
