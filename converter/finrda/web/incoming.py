"""Reading a request: its parameters, and the formats and language that it would like."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from starlette.datastructures import MultiDict
from starlette.requests import Request

from finrda.core.job import LANGUAGES
from finrda.web import limits

FORM = "application/x-www-form-urlencoded"
LANGUAGE_COOKIE = "finrda-lang"

_ALIASES = {
    "application/json": ("application/sparql-results+json", "application/ld+json"),
    "application/xml": ("application/sparql-results+xml", "application/rdf+xml"),
    "text/xml": ("application/sparql-results+xml", "application/rdf+xml"),
    "application/x-turtle": ("text/turtle",),
    "text/plain": ("application/n-triples",),
}


class RefusalError(Exception):
    """A request that is not served. The cause is a key of the words, and may have blanks."""

    def __init__(self, status: int, cause: str, *details: object) -> None:
        super().__init__(cause)
        self.status, self.cause, self.details = status, cause, details


def media_type_of(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


async def text_of(request: Request) -> str:
    body = b""
    async for block in request.stream():
        body += block
        if len(body) > limits.REQUEST_BYTES:
            raise RefusalError(413, "request_too_large", limits.REQUEST_BYTES)
    try:
        return body.decode()
    except UnicodeDecodeError:
        raise RefusalError(400, "not_utf8") from None


async def parameters_of(request: Request) -> MultiDict:
    """Those in the address, and those of a posted form."""
    pairs = request.query_params.multi_items()
    if request.method == "POST" and media_type_of(request) == FORM:
        try:
            pairs += parse_qsl(await text_of(request), keep_blank_values=True, errors="strict")
        except UnicodeDecodeError:
            raise RefusalError(400, "not_utf8") from None
    return MultiDict(pairs)


def _weights(header: str) -> dict[str, float]:
    weights = {}
    for item in header.lower().replace(" ", "").split(","):
        name, *options = item.split(";")
        try:
            weights[name] = next((float(own[2:]) for own in options if own[:2] == "q="), 1.0)
        except ValueError:
            continue
    return weights


def acceptable(request: Request, offered: Mapping[str, str]) -> list[str]:
    """The names of the offered media types that will do, best first. A tie keeps their order."""
    weights = _weights(request.headers.get("accept") or "*/*")

    def rank(name: str) -> tuple[float, int]:
        own = offered[name].partition(";")[0]
        aliases = [alias for alias, meant in _ALIASES.items() if own in meant]
        for vagueness, pattern in enumerate([own, *aliases, f"{own.split('/')[0]}/*", "*/*"]):
            if pattern in weights:
                return -weights[pattern], 2 if "*" in pattern else min(vagueness, 1)
        return 0, 0

    return sorted((name for name in offered if rank(name)[0] < 0), key=rank)


def language_of(request: Request, default: str | None) -> str:
    """The reader's choice, else the server's, else the browser's."""
    weights = _weights(request.headers.get("accept-language", ""))
    wishes = [tag.partition("-")[0] for tag in sorted(weights, key=lambda tag: -weights[tag])]
    chosen = request.query_params.get("lang"), request.cookies.get(LANGUAGE_COOKIE), default
    return next((own for own in (*chosen, *wishes) if own and own in LANGUAGES), "en")
