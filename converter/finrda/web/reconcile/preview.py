"""The small page about an agent that a client shows in a frame."""

from collections.abc import Collection

from pyoxigraph import NamedNode
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from finrda.web.pages.entity_facts import entity_facts, replacement_of
from finrda.web.request_parsing import RefusedRequestError
from finrda.web.site import site_of

PREVIEW_PATH = "/reconcile/preview"

_POLICY = "Content-Security-Policy"


def preview(request: Request) -> Response:
    """Show the heading and the facts that the agent's page begins with."""
    site, iri = site_of(request), request.query_params.get("id", "")
    entry = replacement_of(site.dataset, iri)
    if entry is None:
        raise RefusedRequestError(404, "no_entity", iri)
    details = entity_facts(site.dataset, NamedNode(entry.iri), site.translator(request))
    return site.page(request, "preview", entry=entry, rows=details.facts)


def with_framed_preview(app: ASGIApp, origins: Collection[str]) -> ASGIApp:
    """Let pages from `origins` show the preview in a frame. No other page may be framed."""
    allowed = "frame-ancestors " + (" ".join(origins) or "'none'")

    async def framed(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_allowing(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers[_POLICY] = headers[_POLICY].replace("frame-ancestors 'none'", allowed)
            await send(message)

        await app(scope, receive, send_allowing if scope.get("path") == PREVIEW_PATH else send)

    return framed
