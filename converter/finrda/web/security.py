"""The security headers, and the checks of every request's host name and length."""

from collections.abc import Collection

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from finrda.core.translations import Translator
from finrda.web import limits
from finrda.web.request_parsing import language_of

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; "
        "img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",  # the next server on this port may have other data
}


class SecurityMiddleware:
    """Adds security headers, and refuses unknown host names and URLs that are too long.

    Any web page can point its own host name at 127.0.0.1 and read what is served there (DNS
    rebinding). So only the names in `hosts` are served. If `hosts` is empty, any name is.
    """

    def __init__(self, app: ASGIApp, hosts: Collection[str], language: str | None) -> None:
        self._app = app
        self._hosts = hosts
        self._language = language

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        """Refuse the request or pass it on, and add the headers to the response."""

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = self._refusal(scope) if scope["type"] == "http" else None
        await (refusal or self._app)(scope, receive, send_with_headers)

    def _refusal(self, scope: Scope) -> PlainTextResponse | None:
        host = Headers(scope=scope).get("host", "").lower()
        name, _, port = host.rpartition(":")
        if self._hosts and (name if port.isdigit() else host) not in self._hosts:
            return self._response(scope, 421, "other_host")
        if len(scope["query_string"]) > limits.REQUEST_BYTES:
            return self._response(scope, 414, "long_address", limits.REQUEST_BYTES)
        return None

    def _response(self, scope: Scope, status: int, key: str, *values: object) -> PlainTextResponse:
        words = Translator("site", language_of(Request(scope), self._language))
        return PlainTextResponse(f"{words(key, *values)}\n", status)
