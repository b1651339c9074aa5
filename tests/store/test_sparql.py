"""What a query may not do, and how a syntax error in it is shown."""

import socket
import threading
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, Store

from finrda.store import sparql
from finrda.store.sparql import QueryError, checked, run

CALLS = [
    "SELECT * { SERVICE <URL> { ?s ?p ?o } }",
    "SELECT * { sErViCe SILENT <URL> { ?s ?p ?o } }",
    "SELECT * { SERVICESILENT<URL>{} }",
    "SELECT * { ?s ?p ?o.SERVICE<URL>{?a ?b ?c} }",
    "SELECT * { ?s ?p 1SERVICE<URL>{?a ?b ?c} }",
    "SELECT * { ?s ?p trueSERVICE<URL>{?a ?b ?c} }",
    "SELECT * { SERVICE # no\n <URL> # call\r {} }",
    r"SELECT * { \u0053ERVIC\U00000045 <URL> {} }",
    "PREFIX : <URL> SELECT * { SERVICE:x {} }",
    "PREFIX : <URL> PREFIX service: <urn:x> SELECT * { service:x {} }",
    "PREFIX : <URL> PREFIX trueseqaaae: <urn:x> SELECT * { ?s ?p trueservice:x {} }",
    "PREFIX : <URL> PREFIX trueſervice: <urn:x> SELECT * { ?s ?p trueservice:x {} }",
    "SELECT * { BIND(<URL> AS ?where) SERVICE?where{} }",
    "SELECT * { BIND('#' AS ?a) BIND(<urn:x#'> AS ?b) SERVICE <URL> {} } #'",
    "SELECT * { FILTER(1<2)SERVICE#>\n<URL>{} }",
    'SELECT * { BIND("""a"b""" AS ?a) SERVICE <URL> {} BIND("\\\\" AS ?b) }',
    "ASK { FILTER NOT EXISTS { { SELECT * { SERVICE <URL> {} } } } }",
]


@pytest.fixture(scope="module")
def graph():
    store = Store()
    store.load('<urn:service> <urn:x:service> 1, true, "SERVICE <urn:x> {}" .', RdfFormat.TURTLE)
    return store


@pytest.fixture(scope="module")
def listener():
    """The URL of a socket of our own, and the connections that it has had."""
    calls = []

    def listen():
        with suppress(OSError):
            while True:
                with server.accept()[0]:
                    calls.append(1)

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=listen, daemon=True).start()
        yield f"http://127.0.0.1:{server.getsockname()[1]}/", calls


def calls_made(listener, ask, query):
    url, calls = listener
    calls.clear()
    with suppress(QueryError, OSError, RuntimeError, SyntaxError):
        list(ask(query.replace("URL", url)))
    return len(calls)


def test_the_listener_hears_a_query_that_is_not_guarded(graph, listener):
    assert calls_made(listener, graph.query, CALLS[0]) == 1


@pytest.mark.parametrize("query", CALLS)
def test_service_is_refused_however_it_is_spelt(graph, listener, query):
    with pytest.raises(QueryError, match="SERVICE is refused"):
        run(graph, query.replace("URL", listener[0]))


@pytest.mark.parametrize("query", CALLS)
def test_the_second_guard_holds_alone(graph, listener, query):
    assert not calls_made(listener, lambda text: graph.query(sparql._defused(text)), query)


PIECES = ["#", "\n", " ", "'", '"', "'''", "\\", "<", ">", ".", "?s ?p ?o", "?s ?p 1", ":", "?"]
NOISE = st.lists(st.sampled_from(PIECES), max_size=3).map("".join)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(NOISE, NOISE, NOISE, st.sampled_from(["<URL>", ":x", "SILENT:x"]))
def test_no_query_makes_a_request(graph, listener, before, between, after, target):
    query = f"PREFIX : <URL> SELECT * {{ {before}SERVICE{between}{target}{{?a ?b ?c}}{after}\n}}"
    assert not calls_made(listener, lambda text: run(graph, text), query)


def test_from_fetches_nothing(graph, listener):
    assert not calls_made(listener, lambda text: run(graph, text), "SELECT * FROM <URL> {?s ?p ?o}")


@pytest.mark.parametrize(
    "query",
    [
        "ASK { ?service ?SERVICE ?services }",
        "ASK { <urn:service> <urn:x:service> ?o }",
        "ASK { ?s ?p 1 } # SERVICE <urn:x> {}",
        'ASK { ?s ?p "SERVICE <urn:x> {}" }',
        "PREFIX service: <urn:x:> ASK { ?s service:service ?o { ?s ?myservice ?x {} } }",
        "ASK { ?s ?p ?o FILTER NOT EXISTS { GRAPH <urn:x/service>{ ?s ?p ?o } } }",
        r'ASK { FILTER(STRLEN("\\u0041") = 6) ?insert ?delete ?load }',
    ],
)
def test_the_word_alone_is_no_reason_to_refuse(graph, query):
    assert run(graph, query)


@pytest.mark.parametrize(
    "update",
    [
        "INSERT DATA { <urn:a> <urn:b> <urn:c> }",
        "# SELECT\nPREFIX a: <urn:a#> delete where { ?s ?p ?o }",
        r"\u0044ROP ALL",
        "WITH <urn:g> DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }",
        "LOAD <URL>",
    ],
)
def test_updates_are_refused(graph, listener, update):
    with pytest.raises(QueryError, match="read-only"):
        run(graph, update.replace("URL", listener[0]))


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("SELEC * { ?s ?p ?o }", "line 1, column 1: did not expect SELEC"),
        ("SELECT * {\n ?s ?p ?o\n ?a ?b ?c }", "line 3, column 2: did not expect ?a"),
        ("SELECT * { ?s ?p }", "line 1, column 18: did not expect }"),
        ("SELECT * { ?s ?p 'ää' } LIMT 3", "line 1, column 25: did not expect LIMT"),
        ("SELECT * { ?s foaf:name ?o }", "line 1, column 15: the prefix foaf: is not declared"),
        ("SELECT * { ?service ?p ?o ?Service }", "line 1, column 27: did not expect ?Service"),
        ("SELECT * { ?s ?p ?o", "line 1, column 20: the query ends too soon"),
        ("", "line 1, column 1: the query ends too soon"),
        ("SELECT ?x { ?s ?p ?o } GROUP BY ?s", "contains a variable that is unbound"),
    ],
)
def test_a_syntax_error_says_where_it_is(query, message):
    with pytest.raises(QueryError) as error:
        checked(query)
    assert message in str(error.value)
