"""The endpoint as other programs meet it: SPARQLWrapper, the service description and CORS."""

import pytest
from rdflib import RDF, SKOS, Graph, Literal, Namespace, URIRef
from SPARQLWrapper import SPARQLWrapper
from web.serving import served

from finrda.errors import FinrdaError
from finrda.web.address import origin_of
from support import EXAMPLES

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")  # SPARQLWrapper's complaints

KIVI, HEADING = URIRef("urn:finrda:id:kivi"), Literal("Kivi, Aleksis, 1834-1872")
PATTERN = f"{{ <{KIVI}> skos:prefLabel ?name }}"
SD = Namespace("http://www.w3.org/ns/sparql-service-description#")
FRIEND, STRANGER = "http://localhost:3333", "https://example.org"


@pytest.fixture(params=["GET", "POST urlencoded", "POST postdirectly"])
def ask(site, request, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")

    def converted(query, format):
        client = SPARQLWrapper(f"{site.url}/sparql")
        method, _, encoding = request.param.partition(" ")
        client.setMethod(method)
        if encoding:
            client.setRequestMethod(encoding)
        if format:
            client.setReturnFormat(format)
        client.setQuery(query)
        return client.queryAndConvert()

    return converted


def test_sparqlwrapper_selects(ask):
    query = f"SELECT ?name {PATTERN}"
    assert ask(query, None).getElementsByTagName("literal")[0].firstChild.data == str(HEADING)
    assert ask(query, "json")["results"]["bindings"][0]["name"]["value"] == str(HEADING)
    assert ask(query, "csv").decode() == f'name\r\n"{HEADING}"\r\n'
    assert ask(query, "tsv").decode() == f'?name\n"{HEADING}"\n'


def test_sparqlwrapper_asks(ask):
    query = f"ASK {PATTERN}"
    assert ask(query, None).getElementsByTagName("boolean")[0].firstChild.data == "true"
    assert ask(query, "json")["boolean"] is True
    assert ask(query, "csv") == ask(query, "tsv") == b"true"


@pytest.mark.parametrize("query", [f"CONSTRUCT WHERE {PATTERN}", f"DESCRIBE <{KIVI}>"])
def test_sparqlwrapper_gets_graphs(ask, query):
    graphs = [ask(query, format) for format in (None, "rdf+xml", "json-ld")]
    graphs += [Graph().parse(ask(query, format), format=format) for format in ("turtle", "n3")]
    for graph in graphs:
        assert list(graph.objects(KIVI, SKOS.prefLabel)) == [HEADING]


def test_json_for_a_graph_is_json_ld(site):
    response = site.ask(f"CONSTRUCT WHERE {PATTERN}", format="json")
    assert response.headers["Content-Type"] == "application/ld+json"


@pytest.mark.parametrize(
    "accept", ["*/*", "application/rdf+xml", "application/ld+json", "application/n-triples"]
)
def test_the_service_describes_itself(site, accept):
    response = site.get("/sparql", headers={"Accept": accept})
    media_type = response.headers["Content-Type"].partition(";")[0]
    assert media_type == accept.replace("*/*", "text/turtle")
    graph = Graph().parse(data=response.content, format=media_type)
    (service,) = graph.subjects(RDF.type, SD.Service)
    assert graph.value(service, SD.endpoint) == URIRef(f"{site.url}/sparql")
    assert list(graph.objects(service, SD.supportedLanguage)) == [SD.SPARQL11Query]
    for name in ("SPARQL_Results_JSON", "SPARQL_Results_CSV", "Turtle", "RDF_XML"):
        assert (service, SD.resultFormat, URIRef(f"http://www.w3.org/ns/formats/{name}")) in graph
    (size,) = graph.objects(None, URIRef("http://rdfs.org/ns/void#triples"))
    counted = site.ask("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", "text/csv").text.split()[1]
    assert str(size) == counted


@pytest.fixture(scope="module")
def shared():
    origins = "--cors", f"{FRIEND}/", "--cors", "https://finna.example.org"
    with served(EXAMPLES / "agents.txt", *origins, "--jobs", 1) as client:
        yield client


def allowed(response):
    return response.headers.get("Access-Control-Allow-Origin")


def preflight(site, path, origin):
    asked = {
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "content-type",
    }
    return site.options(path, headers={"Origin": origin, **asked})


def test_cors_is_off_by_default(site):
    assert not allowed(site.get("/sparql?query=ASK{}", headers={"Origin": FRIEND}))
    assert not allowed(preflight(site, "/sparql", FRIEND))


@pytest.mark.parametrize(
    "path", ["/sparql?query=ASK{}", "/sparql?query=ASK", "/reconcile", "/reconcile/suggest/entity"]
)
def test_cors_opens_the_endpoints_and_their_errors_to_the_named_origins(shared, path):
    for origin in (FRIEND, "https://finna.example.org"):
        response = shared.get(path, headers={"Origin": origin})
        assert allowed(response) == origin
        assert "Origin" in response.headers["Vary"]
        assert "Access-Control-Allow-Credentials" not in response.headers
        response = preflight(shared, path, origin)
        assert (response.status_code, allowed(response)) == (200, origin)
        assert "content-type" in response.headers["Access-Control-Allow-Headers"]
    for origin in (STRANGER, f"{FRIEND}3", "null"):
        assert not allowed(shared.get(path, headers={"Origin": origin}))
        assert not allowed(preflight(shared, path, origin))


@pytest.mark.parametrize(
    "path", ["/", "/search?q=a", "/entity?iri=urn:finrda:id:kivi", "/check", "/sparql/terms?q=a"]
)
def test_cors_opens_nothing_else(shared, path):
    assert not allowed(shared.get(path, headers={"Origin": FRIEND}))
    assert not allowed(preflight(shared, path, FRIEND))


def test_cors_does_not_lift_the_check_of_the_host(shared):
    assert shared.get("/sparql", headers={"Origin": FRIEND, "Host": "a.example"}).status_code == 421


def test_an_origin_is_written_as_browsers_send_it():
    assert origin_of("HTTPS://Example.org:443/") == "https://example.org"
    assert origin_of("http://[::1]:3333") == "http://[::1]:3333"
    assert origin_of("*") == "*"
    for text in ("example.org", "https://example.org/page", "null", "https://*.example.org", ""):
        with pytest.raises(FinrdaError, match="write an origin"):
            origin_of(text)
