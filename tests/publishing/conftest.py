import itertools
import json
from functools import cache, partial
from typing import NamedTuple

import pyoxigraph
import pytest
import stores
from typer import testing
from typer.main import get_command

from finrda.cli import app
from finrda.errors import FinrdaError
from finrda.publishing import connection
from support import dedented

_numbers = itertools.count()
_command_of = cache(get_command)
FEED_URL = "https://example.org/changes/"


class Outcome(NamedTuple):
    status: int
    stdout: str
    stderr: str


def _finrda(*arguments):
    result = testing.CliRunner().invoke(app, list(map(str, arguments)))
    if isinstance(result.exception, FinrdaError):
        return Outcome(2, result.stdout, f"{result.stderr}{result.exception}")
    if not isinstance(result.exception, SystemExit | None):
        raise result.exception
    return Outcome(result.exit_code, result.stdout, result.stderr)


class Library:
    """A catalogue and a graph of its own, in a real store behind a proxy."""

    def __init__(self, server, proxy, folder):
        self.server, self.proxy = server, proxy
        self.file, self.state = folder / "catalogue.txt", folder / "state.db"
        self.inputs = [self.file]
        self.feed = folder / "feed"
        self.with_feed = "--feed", self.feed, "--feed-url", FEED_URL
        self.start_afresh()

    def start_afresh(self):
        self.graph = f"https://example.org/graph/{next(_numbers)}"
        self.state.unlink(missing_ok=True)

    def holds(self, *records):
        self.file.write_text("\n".join(map(dedented, records)), encoding="utf-8")

    def holds_persons(self, numbers, note="Ensimmäinen"):
        self.holds(*(f"001 p{n}\n100 1# ‡a Koe, Henkilö {n}\n678 ## ‡a {note}" for n in numbers))

    def arguments(self, *options):
        target = ["--store", self.proxy.url, "--graph", self.graph]
        scope = [] if "--public" in options else ["--all-data"]
        return ["publish", *self.inputs, *scope, "--jobs", 1, *target, *options]

    def publish(self, *options, status=0):
        self.proxy.requests.clear()
        outcome = _finrda(*self.arguments(*options))
        assert outcome.status == status, outcome.stderr
        return outcome

    def update(self, *options, status=0):
        return self.publish("--incremental", "--state", self.state, *options, status=status)

    def roll_back(self, number, *options, status=0):
        self.proxy.requests.clear()
        target = "--state", self.state, "--store", self.proxy.url, "--graph", self.graph
        outcome = _finrda("rollback", number, *target, *options)
        assert outcome.status == status, outcome.stderr
        return outcome

    def history(self, *arguments):
        outcome = _finrda("history", "--state", self.state, *arguments)
        assert outcome.status == 0, outcome.stderr
        return outcome.stdout

    def runs(self):
        return json.loads(self.history("--format", "json"))

    def activities(self):
        """The feed's activities, found by its links as a consumer finds them."""

        def fetch(url):
            document = json.loads((self.feed / url.removeprefix(FEED_URL)).read_bytes())
            assert document["id"] == url
            return document

        found, link = [], fetch(f"{FEED_URL}index.json").get("first")
        while link:
            page = fetch(link["id"])
            found += [(item["type"], item["object"]["id"]) for item in page["orderedItems"]]
            link = page.get("next")
        return found

    def triples(self):
        return self.server.triples(self.graph)

    def values(self):
        return {value for _, _, value, _ in self.triples()}

    def staged(self):
        return self.server.triples(f"urn:finrda:staging:{self.graph}")

    def converted(self, *options, inputs=None):
        inputs = inputs or self.inputs
        ntriples = _finrda("convert", *inputs, "--format", "nt", "--jobs", 1, *options).stdout
        parsed = pyoxigraph.parse(ntriples, pyoxigraph.RdfFormat.N_TRIPLES)
        return {(s.value, p.value, o.value, _kind(o)) for s, p, o, _ in parsed}

    def is_published(self, *options, inputs=None):
        """The graph is what `convert` writes and a description, and nothing is left in staging."""
        triples = self.triples()
        content = {triple for triple in triples if triple[0] != self.graph}
        assert content == self.converted(*options, inputs=inputs)
        sizes = [value for _, predicate, value, _ in triples if predicate.endswith("void#triples")]
        return sizes == [str(len(triples))] and not self.staged()


def _kind(term):
    if isinstance(term, pyoxigraph.NamedNode):
        return "uri"
    return term.language or ("literal" if "#string" in term.datatype.value else term.datatype.value)


@pytest.fixture(scope="session")
def oxigraph():
    with stores.oxigraph() as server:
        yield server


@pytest.fixture(scope="session")
def virtuoso():
    with stores.virtuoso() as server:
        yield server


@pytest.fixture(autouse=True)
def _commands_built_once(monkeypatch):
    """Building them takes longer than a small run."""
    monkeypatch.setattr(testing, "_get_command", _command_of)


@pytest.fixture
def finrda():
    return _finrda


@pytest.fixture
def library(request, tmp_path, monkeypatch):
    """In Oxigraph, unless the test is marked `stores.in_each`."""
    server = request.getfixturevalue(getattr(request, "param", "oxigraph"))
    for name in ("USER", "PASSWORD", "TOKEN"):
        monkeypatch.delenv(f"FINRDA_STORE_{name}", raising=False)
    for name, value in {**server.environment, "NETRC": str(tmp_path / "netrc")}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(connection, "Client", partial(connection.Client, retries=1, first_wait=0))
    with stores.Proxy(server.url) as proxy:
        yield Library(server, proxy, tmp_path)
