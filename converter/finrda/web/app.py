"""The routes."""

from collections.abc import Collection

from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from finrda.web.checker import checker
from finrda.web.endpoint import sparql
from finrda.web.entity import entity
from finrda.web.guard import Guard
from finrda.web.incoming import RefusalError, acceptable
from finrda.web.overview import overview
from finrda.web.searching import search
from finrda.web.site import VARY, Site, site_of


def app_for(site: Site, hosts: Collection[str]) -> ASGIApp:
    app = Starlette(
        routes=[
            Route("/", overview),
            Route("/search", search),
            Route("/entity", entity),
            Route("/check", checker, methods=["GET", "POST"]),
            Route("/sparql", sparql, methods=["GET", "POST"]),
            Mount("/static", StaticFiles(packages=[("finrda.web", "static")])),
        ],
        exception_handlers={RefusalError: _refused, 404: _refused, ClientDisconnect: _gone},
    )
    app.state.site = site
    return Guard(app, hosts)


def _refused(request: Request, error: Exception) -> Response:
    """A page for a browser, and a line of text for any other client."""
    site = site_of(request)
    refusal = error if isinstance(error, RefusalError) else RefusalError(404, "no_page")
    problem = site.words(request)(refusal.cause, *refusal.details)
    if acceptable(request, {"text": "text/plain", "html": "text/html"})[:1] == ["html"]:
        return site.page(request, "refusal", refusal.status, problem=problem, code=refusal.status)
    return PlainTextResponse(f"{problem}\n", refusal.status, VARY)


def _gone(request: Request, error: Exception) -> Response:
    return Response(status_code=400)
