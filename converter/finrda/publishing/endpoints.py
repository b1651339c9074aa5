"""Find a store's query, update and Graph Store endpoints, and detect the kind of store."""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import urlsplit

from finrda.errors import FinrdaError
from finrda.publishing.connection import Connection
from finrda.publishing.credentials import AUTH_SETTINGS
from finrda.system.http import without_secrets

RESULTS = {"Accept": "application/sparql-results+json"}


class Endpoints(NamedTuple):
    """The URLs of a store's three services."""

    query: str
    update: str
    graph_store: str
    kind: str = ""  # of store, if it is known

    @property
    def is_virtuoso(self) -> bool:
        """Whether the store is Virtuoso, which needs some requests of its own."""
        return self.kind == "virtuoso"


# The query, update and Graph Store paths under each kind of store's base URL.
PATHS = {
    "oxigraph": ("/query", "/update", "/store"),
    "virtuoso": ("/sparql", "/sparql-auth", "/sparql-graph-crud-auth"),
    "fuseki": ("/query", "/update", "/data"),
    "graphdb": ("", "/statements", "/rdf-graphs/service"),
    "qlever": ("/", "/", "/"),
}


@dataclass(frozen=True)
class StoreUrls:
    """The store as the user gave it: a base URL and a kind, or the URLs of the endpoints."""

    base: str = ""
    kind: str = ""
    query: str = ""
    update: str = ""
    graph_store: str = ""

    def __post_init__(self) -> None:
        if not self.base and not (self.query and self.update and self.graph_store):
            raise FinrdaError("give --store, or --query-url, --update-url and --graph-store-url")
        _check_url("--store", self.base)
        _check_url("--query-url", self.query)
        _check_url("--update-url", self.update)
        _check_url("--graph-store-url", self.graph_store)
        if "?" in self.base or "#" in self.base:
            raise FinrdaError("--store: give the store's base URL, without ? or #")

    def endpoints(self, connection: Connection) -> Endpoints:
        """Return all three endpoints. If the kind of store was not given, ask the store."""
        given = self.query, self.update, self.graph_store
        if all(given):
            kind = self.kind or ("virtuoso" if _is_virtuoso(connection, self.query) else "")
            return Endpoints(*given, kind)
        base = self.base.rstrip("/")
        kind, base = (self.kind, base) if self.kind else _detect_store(connection, base)
        query, update, graph_store = (
            url or base + path for url, path in zip(given, PATHS[kind], strict=True)
        )
        if kind == "fuseki" and not self.query:
            query = _first_to_answer(connection, query, base + "/sparql") or query
        return Endpoints(query, update, graph_store, kind)


def _check_url(option: str, url: str) -> None:
    """Refuse a bad URL without quoting it: a password could be anywhere in a malformed one."""
    if "@" in url:
        raise FinrdaError("{}: credentials do not go in the URL, but in {}", option, AUTH_SETTINGS)
    with suppress(ValueError):
        parts = urlsplit(url)
        if not url or (parts.scheme in ("http", "https") and parts.hostname and parts.port != 0):
            return
    raise FinrdaError("{}: not an http:// or https:// address", option)


def _detect_store(connection: Connection, url: str) -> tuple[str, str]:
    """Detect the kind of store and its base URL by requests: a proxy hides the Server header."""
    if repository := re.fullmatch(r"(.*/repositories/[^/]+)(?:/statements)?", url):
        return "graphdb", repository[1]
    # Users often give the query endpoint in place of the base.
    is_endpoint = urlsplit(url).path.endswith(("/sparql", "/query"))
    bases = [url.rpartition("/")[0], url] if is_endpoint else [url]
    for base in bases:
        for kind in ("oxigraph", "fuseki"):
            if _is_graph_store(connection, base + PATHS[kind][2]):
                return kind, base
        if _is_virtuoso(connection, base + PATHS["virtuoso"][0]):
            return "virtuoso", base
    if _first_to_answer(connection, url + "/"):
        return "qlever", url
    if query := _first_to_answer(connection, *(base + "/sparql" for base in bases)):
        raise FinrdaError(
            "{}: answers queries, but no Graph Store endpoint was found; allow writing to "
            "the dataset, or give --query-url, --update-url and --graph-store-url",
            without_secrets(query),
        )
    response = connection.probe("HEAD", url)
    if response.status_code in (401, 403) or response.is_redirect:
        raise connection.error_for(url, response)
    raise FinrdaError(
        "{}: no known store answers here; check --store, or give --store-type", without_secrets(url)
    )


def _is_graph_store(connection: Connection, url: str) -> bool:
    response = connection.probe("HEAD", f"{url}?default", headers={"Accept": "text/turtle"})
    content_type = response.headers.get("Content-Type", "turtle")
    return response.status_code == 200 and "turtle" in content_type


def _is_virtuoso(connection: Connection, url: str) -> bool:
    """Whether the endpoint accepts DEFINE, which only Virtuoso does."""
    return _answers(connection, url, 'DEFINE input:storage "" ASK {}')


def _first_to_answer(connection: Connection, *urls: str) -> str:
    """Return the first of the URLs that is a query endpoint, or ""."""
    return next((url for url in urls if _answers(connection, url, "ASK {}")), "")


def _answers(connection: Connection, url: str, query: str) -> bool:
    response = connection.probe("POST", url, data={"query": query}, headers=RESULTS)
    return response.status_code == 200 and "json" in response.headers.get("Content-Type", "")
