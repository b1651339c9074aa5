"""The `finrda serve` command."""

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from typing import Annotated, Literal

import typer

from finrda.cli.options import Data, Options, OutputOptions, RuleOptions, RunOptions, shared_options
from finrda.cli.output import set_language, tell_when
from finrda.translations import Translator


@shared_options(
    OutputOptions, RuleOptions, RunOptions, without=["profile", "language", "engine", "cluster"]
)
def serve(
    options: Options,
    data: Data,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")
    ] = 8000,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Where to listen; 0.0.0.0 serves the network.")
    ] = "127.0.0.1",
    url: Annotated[
        str,
        typer.Option(
            "--url", metavar="URL", help="The public address, behind a proxy. IRIs under it answer."
        ),
    ] = "",
    timeout: Annotated[
        float, typer.Option(min=0.1, max=86400, metavar="SECONDS", help="A query's time limit.")
    ] = 20,
    cors: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ORIGIN",
            help="Let this site's pages use /sparql and /reconcile; * is any site. Repeatable.",
        ),
    ] = None,
    language: Annotated[
        Literal["en", "fi"] | None,
        typer.Option(
            "--lang",
            help="The first language shown.  [default: the browser's]",
            callback=set_language,
        ),
    ] = None,
) -> None:
    """Browse, search, check and query records in a browser.

    Prints the site's address, and serves until Ctrl-C. /sparql is a read-only SPARQL 1.1 endpoint.
    With a folder that load filled, --vocab, --only, --skip and --shapes apply to the checker alone,
    and each new load is served as soon as it is ready.
    """
    from finrda.cli.stores import StoreInput
    from finrda.web.address import origin_of, public_address
    from finrda.web.loads import Loads
    from finrda.web.server import Server, is_local, listening, site_for, url_of
    from finrda.web.site import Site

    origins = list(map(origin_of, cors or []))
    address = public_address(url) if url else None
    checks = options.checks()  # in English, as a store keeps its findings
    options = replace(options, language=language or "en")
    words = Translator("terminal", options.language)

    @contextmanager
    def open_site() -> Iterator[Site]:
        set_language(language)  # another thread opens the later loads
        with (
            StoreInput(data, options, checks).open() as generation,
            closing(site_for(generation, options.vocab, checks, language, timeout)) as site,
        ):
            yield site

    with listening(host, port) as listener, closing(Loads(open_site, tell_when)) as loads:
        server, is_public = Server(loads, listener, origins, address), loads.current.job.public
        if (address or not is_local(listener)) and not is_public:
            typer.echo(words("all_data_served"), err=True)
        if "*" in origins and not is_public:
            typer.echo(words("all_data_shared"), err=True)
        if not options.quiet:
            typer.echo(words("serving"), err=True)
        typer.echo(url_of(listener))
        with suppress(KeyboardInterrupt):
            server.serve_until_stopped()
