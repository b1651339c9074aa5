"""Read a request's parameters, and the formats and language that the client prefers."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from starlette.datastructures import MultiDict
from starlette.requests import Request

from finrda.core.job import LANGUAGES
from finrda.translations import Translator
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


class RefusedRequestError(Exception):
    """An HTTP error. `key` names its text in `site.toml`, and `values` fill that in."""

    def __init__(self, status: int, key: str, *values: object) -> None:
        super().__init__(status, key, *values)
        self.status, self.key, self.values = status, key, values

    def message(self, translator: Translator) -> str:
        """Return the error's text in the translator's language."""
        return translator(self.key, *self.values)


def media_type_of(request: Request) -> str:
    """Return the request's Content-Type without its parameters."""
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


async def body_text(request: Request, limit: int = limits.REQUEST_BYTES) -> str:
    """Read the body as UTF-8, and refuse one that is too large."""
    body = b""
    async for block in request.stream():
        body += block
        if len(body) > limit:
            raise RefusedRequestError(413, "request_too_large", limit)
    try:
        return body.decode()
    except UnicodeDecodeError:
        raise RefusedRequestError(400, "not_utf8") from None


async def parameters_of(request: Request, limit: int = limits.REQUEST_BYTES) -> MultiDict:
    """Return the parameters in the URL, and those of a posted form."""
    pairs = request.query_params.multi_items()
    if request.method == "POST" and media_type_of(request) == FORM:
        try:
            body = await body_text(request, limit)
            pairs += parse_qsl(body, keep_blank_values=True, errors="strict")
        except UnicodeDecodeError:
            raise RefusedRequestError(400, "not_utf8") from None
    return MultiDict(pairs)


def _weights(header: str) -> dict[str, float]:
    weights = {}
    for item in header.lower().replace(" ", "").split(","):
        name, *options = item.split(";")
        try:
            weights[name] = next(
                (float(option[2:]) for option in options if option[:2] == "q="), 1.0
            )
        except ValueError:
            continue
    return weights


def acceptable_formats(request: Request, offered: Mapping[str, str]) -> list[str]:
    """Return the names of the offered media types that the client accepts, best first.

    Types that it likes equally keep the order of `offered`.
    """
    weights = _weights(request.headers.get("accept") or "*/*")

    def rank(name: str) -> tuple[float, int]:
        media_type = offered[name].partition(";")[0]
        aliases = [alias for alias, meant in _ALIASES.items() if media_type in meant]
        for vagueness, pattern in enumerate(
            [media_type, *aliases, f"{media_type.split('/')[0]}/*", "*/*"]
        ):
            if pattern in weights:
                return -weights[pattern], 2 if "*" in pattern else min(vagueness, 1)
        return 0, 0

    return sorted((name for name in offered if rank(name)[0] < 0), key=rank)


def language_of(request: Request, default: str | None) -> str:
    """Return the language that the user chose, or else the server's, or else the browser's."""
    weights = _weights(request.headers.get("accept-language", ""))
    preferred = [tag.partition("-")[0] for tag in sorted(weights, key=lambda tag: -weights[tag])]
    chosen = request.query_params.get("lang"), request.cookies.get(LANGUAGE_COOKIE), default
    return next((code for code in (*chosen, *preferred) if code and code in LANGUAGES), "en")
