"""The SPARQL 1.1 Protocol, and the limits of the server."""

import json
import shutil
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from rdflib import SKOS, Graph, Literal, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from web.serving import HTML, served, shown

from finrda.web import limits
from support import EXAMPLES, missing, run

KIVI, HEADING = URIRef("urn:finrda:id:kivi"), Literal("Kivi, Aleksis, 1834-1872")
SELECT = f"SELECT ?name {{ <{KIVI}> skos:prefLabel ?name }}"
CONSTRUCT = f"CONSTRUCT WHERE {{ <{KIVI}> skos:prefLabel ?name }}"
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
DIRECT = {"Content-Type": "application/sparql-query"}


def test_get_and_both_kinds_of_post(site):
    for response in (
        site.get("/sparql", params={"query": SELECT}),
        site.post("/sparql", data={"query": SELECT}),
        site.post("/sparql", data=SELECT, headers=DIRECT),
    ):
        assert response.headers["Content-Type"] == "application/sparql-results+json"
        assert response.json()["results"]["bindings"][0]["name"]["value"] == str(HEADING)


def test_rdflib_is_a_client(site):
    graph = Graph(SPARQLStore(f"{site.url}/sparql"))
    assert [row.name for row in graph.query(SELECT)] == [HEADING]
    assert list(graph.objects(KIVI, SKOS.prefLabel)) == [HEADING]
    assert set(graph.query(CONSTRUCT)) == {(KIVI, SKOS.prefLabel, HEADING)}


def test_curl_is_a_client(site):
    if not shutil.which("curl"):
        missing("needs curl")
    curl = ["curl", "-sS", "--noproxy", "*", "--data-urlencode", f"query={SELECT}"]
    output = subprocess.check_output([*curl, f"{site.url}/sparql"])
    assert json.loads(output)["head"]["vars"] == ["name"]


@pytest.mark.parametrize(
    ("query", "accept", "given"),
    [
        (SELECT, "text/csv", "text/csv"),
        (SELECT, "text/csv;q=0.5, text/tab-separated-values", "text/tab-separated-values"),
        (SELECT, "application/json", "application/sparql-results+json"),
        (SELECT, "application/sparql-results+json;q=0, */*", "application/sparql-results+xml"),
        (SELECT, "text/html, application/xml;q=0.9, */*;q=0.8", "text/html"),
        (CONSTRUCT, "*/*", "text/turtle"),
        (CONSTRUCT, "text/csv, application/n-triples;q=0.1", "application/n-triples"),
        (CONSTRUCT, "application/ld+json", "application/ld+json"),
    ],
)
def test_content_negotiation(site, query, accept, given):
    response = site.ask(query, accept)
    assert response.headers["Content-Type"].partition(";")[0] == given
    assert str(HEADING) in response.text


def test_the_protocol_may_name_the_dataset(site):
    assert site.ask("ASK { ?s ?p ?o }").json()["boolean"]
    assert not site.ask("ASK { ?s ?p ?o }", **{"default-graph-uri": "urn:none"}).json()["boolean"]
    assert site.ask("ASK {}", **{"named-graph-uri": "no iri"}).status_code == 400


def test_a_bad_request_is_told_why(site):
    assert site.post("/sparql", data={"other": ""}).status_code == 400
    assert site.ask([SELECT, SELECT]).status_code == 400
    assert site.ask(SELECT, "image/png").status_code == 406
    assert site.post("/sparql", json={"query": SELECT}).status_code == 415
    assert site.post("/sparql", data=b"\xff", headers=DIRECT).status_code == 400
    assert site.put("/sparql", data=SELECT).status_code == 405
    response = site.ask("SELECT * { ?s ?p }")
    assert (response.status_code, response.text.splitlines()[0]) == (
        400,
        "Syntax error at line 1, column 18: did not expect }",
    )


def test_updates_are_refused(site):
    update = {"Content-Type": "application/sparql-update"}
    assert site.post("/sparql", data={"update": "CLEAR ALL"}).status_code == 403
    assert site.post("/sparql", data="CLEAR ALL", headers=update).status_code == 403
    assert site.ask("CLEAR ALL").status_code == 403
    assert site.ask(f"{SELECT} ; CLEAR ALL").status_code == 400
    assert site.ask("ASK { ?s ?p ?o }").json()["boolean"]


def test_service_is_refused_and_calls_nobody(site):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        query = f"ASK {{ SERVICE <http://127.0.0.1:{listener.getsockname()[1]}/> {{}} }}"
        for response in (
            site.ask(query),
            site.ask(query, "text/html"),
            site.ask(query, download=1),
        ):
            assert response.status_code == 403
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_a_runaway_query_is_stopped_while_other_requests_go_on():
    with served(EXAMPLES / "agents.txt", "--timeout", 3) as site, ThreadPoolExecutor() as threads:
        runaway = threads.submit(site.ask, ENDLESS)
        assert site.entity("kivi").ok
        assert not runaway.done()
        assert site.ask(SELECT).ok
        assert runaway.result().status_code == 503
        assert runaway.result().text == "Stopped at the time limit of 3 s.\n"
        assert site.ask(SELECT).ok


def test_a_query_that_brings_its_worker_down_harms_nothing_else(site):
    nested = "ASK " + "{" * 90_000 + "}" * 90_000
    assert site.post("/sparql", data=nested, headers=DIRECT).status_code == 503
    assert site.ask(SELECT).ok


def test_sizes_are_limited(site):
    long = "ASK {} #" + "x" * limits.REQUEST_BYTES
    assert site.ask(long).status_code == 413
    assert site.post("/sparql", data=iter([long.encode()]), headers=DIRECT).status_code == 413
    assert site.get("/sparql", params={"query": long}).status_code == 414
    wide = f"SELECT ('{'x' * 100_000}' AS ?x) {{ ?s ?p ?o }}"
    for response in (site.ask(wide), site.ask(wide, "text/html"), site.ask(wide, download=1)):
        assert response.status_code == 400
        assert "over the limit of 20,000,000 bytes" in response.text


def test_a_page_shows_the_first_rows_and_the_download_has_all(site):
    query = "SELECT * { ?s ?p ?o } LIMIT 1500"
    assert "1,000 rows There are more" in shown(site.ask(query, HTML["Accept"]))
    assert len(site.ask(query, download=1).content.split(b"\r\n")) == 1 + 1500 + 1


def test_only_the_download_is_made_safe_for_a_spreadsheet(site):
    query = "SELECT ?job (-1 AS ?n) { ?s rdaa:P50104 '=1+1', ?job FILTER(STRLEN(?job) = 4) }"
    assert site.ask(query, "text/csv").text == "job,n\r\n=1+1,-1\r\n"
    assert site.ask(query, download=1).content.decode() == "\ufeffjob,n\r\n'=1+1,-1\r\n"


@pytest.mark.parametrize("path", ["/", "/sparql?query=ASK{}", "/static/base.css"])
def test_a_foreign_host_is_refused(site, path):
    assert site.url.startswith("http://127.0.0.1:")
    for host in ("example.org", "localhost.example.org:80", "example.org:localhost", ""):
        assert site.get(path, headers={"Host": host}).status_code == 421
    for host in ("localhost:8000", "LOCALHOST", "[::1]:1", "[::1]"):
        assert site.get(path, headers={"Host": host}).ok


def test_a_port_in_use_is_one_clear_line(site, monkeypatch):
    monkeypatch.delenv("FINRDA_DEBUG", raising=False)
    done = run("serve", EXAMPLES / "agents.txt", "--port", site.url.rpartition(":")[2])
    assert done.returncode == 2
    assert "choose another --port" in done.stderr
