"""Each main job, from start to end. `make lowest` runs these on the oldest libraries allowed."""

import json

import pytest
import requests
import stores
from web.serving import served, shown

from finrda.rdf.writing import SYNTAXES
from support import EXAMPLES, STARTER, run

pytestmark = pytest.mark.slow
RECORDS = EXAMPLES / "agents.txt", EXAMPLES / "publications.txt", "--vocab", STARTER
FAULTS = EXAMPLES / "faults.txt", "--vocab", STARTER
NAME = "Sibelius, Jean, 1865-1957"


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_convert(syntax):
    done = run("convert", *RECORDS, "--format", syntax)
    assert (done.returncode, NAME in done.stdout) == (0, True)


def test_validate(tmp_path):
    reports = [tmp_path / f"report.{extension}" for extension in ("csv", "html", "json", "ttl")]
    assert run("validate", *FAULTS, *(f"--report={path}" for path in reports)).returncode == 1
    assert all("A043-code" in path.read_text("utf-8") for path in reports)
    assert run("validate", *FAULTS, "--baseline", reports[2]).returncode == 0


@pytest.mark.parametrize("format", ["iso2709", "marcxml", "aleph", "json", "mrk"])
def test_fix(tmp_path, format):
    assert run("fix", *FAULTS, "--to", format, "-o", tmp_path / "fixed").returncode == 0
    assert run("validate", tmp_path / "fixed", "--only", "A043-code").returncode == 0


def test_load_query_reconcile_and_serve(tmp_path):
    assert run("load", *RECORDS, "--db", tmp_path / "db").returncode == 0
    assert NAME in run("query", tmp_path / "db", "SELECT * { ?agent skos:prefLabel ?name }").stdout
    (tmp_path / "names.csv").write_text("nimi\nJean Sibelius\n")
    assert (
        NAME
        in run(
            "reconcile", tmp_path / "names.csv", "--db", tmp_path / "db", "--name", "nimi"
        ).stdout
    )
    with served(tmp_path / "db") as site:
        assert NAME in shown(site.get("/search", params={"q": "sibelius"}))
        assert "A043-code" in site.post("/check", {"record": FAULTS[0].read_text("utf-8")}).text
        queries = {"queries": json.dumps({"q": {"query": "Jean Sibelius"}})}
        assert site.post("/reconcile", queries).json()["q"]["result"][0]["name"] == NAME


def test_publish(tmp_path):
    with stores.oxigraph() as server:
        target = "--store", server.url, "--graph", "urn:x:g", "--state", tmp_path / "state"
        assert run("publish", *RECORDS, "--all-data", *target).returncode == 0
        query = {"query": "SELECT ?o { GRAPH <urn:x:g> { ?s ?p ?o } }"}
        assert NAME in requests.get(server.query_url, query, timeout=60).text
