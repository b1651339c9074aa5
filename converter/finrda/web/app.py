"""The site's routes and error handlers."""

from collections.abc import Collection

from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Mount, Route, request_response
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Receive, Scope, Send

from finrda.web.address import Address
from finrda.web.checker.page import checker
from finrda.web.loads import Loads
from finrda.web.pages.entity import entity, own_iri
from finrda.web.pages.health import health
from finrda.web.pages.overview import overview
from finrda.web.pages.own_terms import own_terms_page
from finrda.web.pages.search import search
from finrda.web.reconcile.extension import proposals
from finrda.web.reconcile.preview import preview
from finrda.web.reconcile.service import reconcile
from finrda.web.reconcile.suggest import suggest
from finrda.web.request_parsing import RefusedRequestError, acceptable_formats
from finrda.web.security import SecurityMiddleware
from finrda.web.site import VARY, site_of
from finrda.web.sparql.completion import terms
from finrda.web.sparql.endpoint import sparql


def app_for(
    loads: Loads, hosts: Collection[str], origins: Collection[str], address: Address | None
) -> ASGIApp:
    """Build the ASGI application. If `hosts` is not empty, it answers only to those names.

    Pages from `origins` may use the endpoints. The site's URLs begin with `address`, if it has one.
    """
    app = Starlette(
        routes=[
            Route("/", overview),
            Route("/search", search),
            Route("/entity", entity),
            Route("/check", checker, methods=["GET", "POST"]),
            Route("/sparql", sparql, methods=["GET", "POST"]),
            Route("/sparql/terms", terms),
            Route("/reconcile", reconcile, methods=["GET", "POST"]),
            Route("/reconcile/suggest/{what}", suggest),
            Route("/reconcile/properties", proposals),
            Route("/reconcile/preview", preview),
            Route("/terms", own_terms_page),
            Route("/health", health),
            Mount("/static", StaticFiles(packages=[("finrda.web", "static")])),
        ],
        exception_handlers={
            RefusedRequestError: _error_response,
            404: _error_response,
            ClientDisconnect: _client_disconnected,
        },
    )
    app.router.default = request_response(own_iri)  # for a path that no route has
    app.state.loads = loads

    async def on_current_load(scope: Scope, receive: Receive, send: Send) -> None:
        with loads.for_request() as site:
            public = address.applied_to(scope) if address else scope
            await app({**public, "site": site}, receive, send)

    return SecurityMiddleware(on_current_load, hosts, origins, loads.current.language)


def _error_response(request: Request, error: Exception) -> Response:
    """Return an error page to a browser, and a line of text to any other client."""
    site = site_of(request)
    refusal = (
        error if isinstance(error, RefusedRequestError) else RefusedRequestError(404, "no_page")
    )
    error_message = refusal.message(site.translator(request))
    if acceptable_formats(request, {"text": "text/plain", "html": "text/html"})[:1] == ["html"]:
        return site.page(
            request, "refusal", refusal.status, error_message=error_message, code=refusal.status
        )
    return PlainTextResponse(f"{error_message}\n", refusal.status, VARY)


def _client_disconnected(request: Request, error: Exception) -> Response:
    return Response(status_code=400)
