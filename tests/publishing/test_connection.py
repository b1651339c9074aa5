"""Finding a store's endpoints, signing in, and keeping secrets."""

import html
import json
from base64 import b64encode
from urllib.parse import quote

import pytest
from stores import in_each

PASSWORD = 'sa/la"sana <&> ö€'
BASIC = "Basic " + b64encode(f"aino:{PASSWORD}".encode()).decode()
TOKEN = "tok-3n.s3cret"


@pytest.fixture(autouse=True)
def _one_record(library):
    library.holds_persons([1])


def disguise(proxy, query, update, graph_store):
    """Oxigraph's services, at another store's paths and nowhere else."""

    def handle(request):
        path, mark, parameters = request.path.partition("?")
        is_graph = request.is_upload or parameters == "default"
        expected, real = (
            (graph_store, "/store")
            if is_graph
            else ((update, "/update") if request.update else (query, "/query"))
        )
        if path != expected:
            return 404, {}, b""
        return proxy.forward(request._replace(path=real + mark + parameters))

    proxy.handle = handle


@pytest.mark.parametrize(
    ("base", "paths"),
    [
        ("/ox/", ["/ox/query", "/ox/update", "/ox/store"]),
        ("/ds", ["/ds/query", "/ds/update", "/ds/data"]),
        ("/ds", ["/ds/sparql", "/ds/update", "/ds/data"]),
        ("/ds/sparql", ["/ds/sparql", "/ds/update", "/ds/data"]),
        (
            "/repositories/r",
            ["/repositories/r", "/repositories/r/statements", "/repositories/r/rdf-graphs/service"],
        ),
        ("", ["/", "/", "/"]),
    ],
    ids=["oxigraph", "fuseki", "fuseki-sparql", "fuseki-endpoint", "graphdb", "qlever"],
)
def test_the_url_conventions(library, base, paths):
    disguise(library.proxy, *paths)
    library.publish("--store", library.proxy.url + base)
    assert library.is_published()


@in_each
def test_the_query_endpoint_stands_for_the_base(library):
    library.publish("--store", library.server.query_url)
    assert library.is_published()


def test_a_dataset_that_only_answers_queries_is_explained(library):
    disguise(library.proxy, "/ds/sparql", None, None)
    said = library.publish("--store", f"{library.proxy.url}/ds", status=2).stderr
    assert "/ds/sparql: answers queries, but no Graph Store endpoint" in said


def test_one_endpoint_is_given(library):
    disguise(library.proxy, "/ask", "/update", "/data")
    library.publish("--store-type", "fuseki", "--query-url", f"{library.proxy.url}/ask")
    assert library.is_published()


@in_each
def test_every_endpoint_is_given(library):
    server = library.server
    path = "/sparql-graph-crud-auth" if server.kind == "virtuoso" else "/store"
    urls = "--query-url", server.query_url, "--update-url", server.update_url
    library.publish("--store", "", *urls, "--graph-store-url", server.url + path)
    assert library.is_published()


def guard(proxy, expected, challenge):
    proxy.handle = lambda request: (
        proxy.forward(request)
        if request.headers.get("Authorization") == expected
        else (401, {"WWW-Authenticate": challenge}, b"")
    )


@pytest.mark.parametrize(
    ("environment", "netrc", "expected"),
    [
        ({"USER": "aino", "PASSWORD": PASSWORD}, "login other password other", BASIC),
        ({"TOKEN": TOKEN + "\n"}, "login other password other", f"Bearer {TOKEN}"),
        ({}, "login aino password sana", "Basic YWlubzpzYW5h"),
        ({}, f"login bearer password {TOKEN}", f"Bearer {TOKEN}"),
    ],
)
def test_basic_and_bearer(library, monkeypatch, tmp_path, environment, netrc, expected):
    guard(library.proxy, expected, expected.split()[0] + ' realm="store"')
    assert "HTTP 401 Unauthorized; give credentials in" in library.publish(status=2).stderr
    for name, value in environment.items():
        monkeypatch.setenv(f"FINRDA_STORE_{name}", value)
    (tmp_path / "netrc").write_text(f"machine 127.0.0.1 {netrc}\n")
    library.publish()
    assert library.is_published()


@pytest.mark.parametrize("library", ["virtuoso"], indirect=True)
def test_digest_never_sends_the_password(library, monkeypatch, tmp_path):
    monkeypatch.setenv("FINRDA_STORE_PASSWORD", PASSWORD)
    assert "check the credentials" in library.publish(status=2).stderr
    monkeypatch.delenv("FINRDA_STORE_USER")
    (tmp_path / "netrc").write_text("machine 127.0.0.1 login dba password dba\n")
    proxy, schemes = library.proxy, set()

    def handle(request):
        schemes.add(request.headers.get("Authorization", "none").split()[0])
        return proxy.forward(request)

    proxy.handle = handle
    library.publish()
    assert schemes == {"none", "Digest"}
    assert library.is_published()


@pytest.mark.parametrize("status", [400, 403, 500])
@pytest.mark.parametrize("kind", ["PASSWORD", "TOKEN", "parameter"])
def test_a_secret_that_the_store_echoes_is_not_shown(library, monkeypatch, status, kind):
    secret = PASSWORD if kind == "PASSWORD" else TOKEN
    monkeypatch.setenv("FINRDA_STORE_USER", "aino")
    monkeypatch.setenv(f"FINRDA_STORE_{kind}", secret)
    forms = ["It failed", secret, quote(secret), html.escape(secret), json.dumps(secret)]
    echo = " ".join([*forms, BASIC, BASIC.split()[1] if kind == "PASSWORD" else ""])
    library.proxy.handle = lambda request: (status, {}, echo.encode())
    url = f"{library.proxy.url}/query" + (f"?key={secret}" if kind == "parameter" else "")
    said = library.publish("--store-type", "oxigraph", "--query-url", url, status=2).stderr
    assert f"HTTP {status}" in said
    assert ("It failed" in said) == (status != 403)
    assert not any(part in said for part in ("sana", "s3cret", BASIC[-12:]))


@pytest.mark.parametrize("option", ["--store", "--update-url"])
@pytest.mark.parametrize("start", ["http://aino:sana@", "http://aino:sa/na#sana@", "aino:sana@"])
def test_a_password_in_a_url_is_refused_unquoted(library, option, start):
    url = start + library.proxy.url.removeprefix("http://")
    said = library.publish(option, url, status=2).stderr
    assert "credentials do not go in the URL" in said
    assert "sana" not in said


def test_a_token_that_cannot_be_sent_is_not_shown(library, monkeypatch):
    monkeypatch.setenv("FINRDA_STORE_TOKEN", "s3cret\nmore")
    said = library.publish(status=2).stderr
    assert "characters that HTTP does not allow" in said
    assert "s3cret" not in said


@pytest.mark.parametrize(
    ("answer", "options", "message"),
    [
        ((200, {"Content-Type": "text/html"}, b"<p>Hello"), [], "no known store answers here"),
        ((200, {}, b"<p>Hello"), ["--store-type", "fuseki"], "not a SPARQL result"),
        ((301, {"Location": "/new"}, b""), [], "use the address that it leads to, /new"),
        ((500, {}, b"Virtuoso 40005 Error SR325"), ["--store-type", "virtuoso"], "virtuoso.ini"),
        (None, ["--store", ""], "give --store"),
        (None, ["--store", "localhost"], "--store: not an http"),
        (None, ["--graph", "agents> } ;"], "give an IRI"),
    ],
)
def test_mistakes_are_explained(library, answer, options, message):
    library.proxy.handle = lambda request: answer
    assert message in library.publish(*options, status=2).stderr
