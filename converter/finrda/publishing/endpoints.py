"""Where each kind of store keeps its three services, and telling the kinds apart."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import urlsplit

from finrda.errors import FinrdaError
from finrda.publishing.connection import Connection
from finrda.publishing.credentials import WHERE
from finrda.system.http import shown

RESULTS = {"Accept": "application/sparql-results+json"}


class Endpoints(NamedTuple):
    query: str
    update: str
    graph_store: str
    is_virtuoso: bool = False


CONVENTIONS = {
    "oxigraph": ("/query", "/update", "/store"),
    "virtuoso": ("/sparql", "/sparql-auth", "/sparql-graph-crud-auth"),
    "fuseki": ("/query", "/update", "/data"),
    "graphdb": ("", "/statements", "/rdf-graphs/service"),
    "qlever": ("/", "/", "/"),
}


@dataclass(frozen=True)
class Address:
    """What the user has said of the store."""

    base: str = ""
    kind: str = ""
    query: str = ""
    update: str = ""
    graph_store: str = ""

    def __post_init__(self) -> None:
        if not self.base and not (self.query and self.update and self.graph_store):
            raise FinrdaError("give --store, or --query-url, --update-url and --graph-store-url")
        _check("--store", self.base)
        _check("--query-url", self.query)
        _check("--update-url", self.update)
        _check("--graph-store-url", self.graph_store)
        if "?" in self.base or "#" in self.base:
            raise FinrdaError("--store: give the store's base URL, without ? or #")

    def endpoints(self, connection: Connection) -> Endpoints:
        given = self.query, self.update, self.graph_store
        if all(given):
            kind = self.kind or ("virtuoso" if _is_virtuoso(connection, self.query) else "")
            return Endpoints(*given, kind == "virtuoso")
        base = self.base.rstrip("/")
        kind, base = (self.kind, base) if self.kind else _recognised(connection, base)
        query, update, graph_store = (
            url or base + path for url, path in zip(given, CONVENTIONS[kind], strict=True)
        )
        return Endpoints(query, update, graph_store, kind == "virtuoso")


def _check(option: str, url: str) -> None:
    """The URL is not quoted: in a malformed one, a password could be anywhere."""
    if "@" in url:
        raise FinrdaError(f"{option}: credentials do not go in the URL, but in {WHERE}")
    with suppress(ValueError):
        parts = urlsplit(url)
        if not url or (parts.scheme in ("http", "https") and parts.hostname and parts.port != 0):
            return
    raise FinrdaError(f"{option}: not an http:// or https:// address")


def _recognised(connection: Connection, url: str) -> tuple[str, str]:
    """The kind of store and its base, from what it answers: a proxy hides the Server header."""
    if repository := re.fullmatch(r"(.*/repositories/[^/]+)(?:/statements)?", url):
        return "graphdb", repository[1]
    for base in _bases(url):
        for kind in ("oxigraph", "fuseki"):
            if _is_graph_store(connection, base + CONVENTIONS[kind][2]):
                return kind, base
        if _is_virtuoso(connection, base + CONVENTIONS["virtuoso"][0]):
            return "virtuoso", base
    if _answers(connection, url + "/", "ASK {}"):
        return "qlever", url
    response = connection.probe("HEAD", url)
    if response.status_code in (401, 403) or response.is_redirect:
        raise connection.refusal(url, response)
    raise FinrdaError(
        f"{shown(url)}: no known store answers here; check --store, or give --store-type"
    )


def _bases(url: str) -> Iterator[str]:
    """The query endpoint is the address that people know, so it may stand for the base."""
    if urlsplit(url).path.endswith(("/sparql", "/query")):
        yield url.rpartition("/")[0]
    yield url


def _is_graph_store(connection: Connection, url: str) -> bool:
    response = connection.probe("HEAD", f"{url}?default", headers={"Accept": "text/turtle"})
    return response.status_code == 200 and "turtle" in response.headers.get(
        "Content-Type", "turtle"
    )


def _is_virtuoso(connection: Connection, url: str) -> bool:
    """No other store knows DEFINE."""
    return _answers(connection, url, 'DEFINE input:storage "" ASK {}')


def _answers(connection: Connection, url: str, query: str) -> bool:
    response = connection.probe("POST", url, data={"query": query}, headers=RESULTS)
    return response.status_code == 200 and "json" in response.headers.get("Content-Type", "")
