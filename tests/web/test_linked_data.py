"""IRIs that answer, behind a real nginx; `/health`; and the switch to a new load."""

import re
import shutil
from contextlib import contextmanager
from datetime import UTC, datetime

import pytest
from pyoxigraph import RdfFormat, parse
from store.helpers import loaded, written
from web.servers import eventually, nginx
from web.serving import HTML, served, shown

from finrda.core.job import Checks
from finrda.errors import FinrdaError
from finrda.store.folder import reading
from finrda.web.address import public_address
from finrda.web.loads import Loads
from finrda.web.server import site_for
from finrda_mappings.model.namespaces import FINRDA, SKOS

URL = "https://agents.example.org/"
TURTLE = {"Accept": "text/turtle"}
RECORDS = """
    001 17
    003 FI-Esim
    035 ## ‡z (FI-Esim)9
    046 ## ‡f 19710517
    100 1# ‡a Oja, Aino, ‡d 1971-
    678 ## ‡a Salainen elämäkerta.

    001 ä/1 ?#%
    100 1# ‡a Outo, Olli

    001 hidden
    035 ## ‡z (FI-Esim)8
    100 1# ‡a Piilo, Pekka
    STA ## ‡a SUPPRESSED

    LDR 00000nam#a2200000#i#4500
    001 1
    080 ## ‡a 821
    245 10 ‡a Runoja
"""
ODD = "%C3%A4%2F1%20%3F%23%25"


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    return written(tmp_path_factory.mktemp("linked") / "records.txt", RECORDS)


@pytest.fixture(scope="module")
def proxy(records):
    options = "--public", "--url", URL, "--base", f"{URL}id/", "--jobs", 1
    with served(records, *options) as site, nginx(site.url) as client:
        yield client


def subjects(response, format=RdfFormat.TURTLE):
    return {quad.subject.value for quad in parse(response.content, format)}


@pytest.mark.parametrize(
    ("path", "heading"),
    [
        ("id/FI-Esim:17", "Oja, Aino, 1971-"),
        (f"id/{ODD}", "Outo, Olli"),
        ("id/bib/1", "Runoja"),
        ("id/class/udc/821", "UDC 821"),
    ],
)
def test_an_iri_answers_as_a_page_or_as_rdf(proxy, path, heading):
    page = proxy.get(f"/{path}", headers=HTML, allow_redirects=False)
    assert f"<h1>{heading}</h1>" in page.text and "Accept" in page.headers["vary"]
    for format in (RdfFormat.TURTLE, RdfFormat.JSON_LD, RdfFormat.N_TRIPLES, RdfFormat.RDF_XML):
        answer = proxy.get(f"/{path}", headers={"Accept": format.media_type}, allow_redirects=False)
        assert URL + path in subjects(answer, format)
    assert proxy.get(f"/{path}", headers={"Accept": "image/png"}).status_code == 406


@pytest.mark.parametrize(
    ("path", "status", "location"),
    [
        ("/id/FI-Esim:9", 301, f"{URL}id/FI-Esim:17"),
        ("/id/FI-Esim:9?format=ttl&x=1", 301, f"{URL}id/FI-Esim:17?format=ttl"),
        ("/id/", 303, URL),
        ("/search/", 307, f"{URL}search"),
    ],
)
def test_redirects_lead_to_the_public_address(proxy, path, status, location):
    response = proxy.get(path, allow_redirects=False)
    assert (response.status_code, response.headers["location"]) == (status, location)


def test_the_services_give_the_public_address(proxy):
    manifest = proxy.get("/reconcile").text
    assert set(re.findall(r"https?://[^/]*/", manifest)) == {URL, "http://rdaregistry.info/"}
    assert f"sd:endpoint <{URL}sparql>" in proxy.get("/sparql", headers=TURTLE).text
    assert f"{URL}sparql" in shown(proxy.get("/sparql", headers=HTML))


@pytest.mark.parametrize(("length", "status"), [(190_000, 200), (210_000, 414)])
def test_the_proxy_leaves_the_length_of_a_query_to_the_site(proxy, length, status):
    response = proxy.get("/sparql", params={"query": "ASK {}" + " " * length})
    assert response.status_code == status and "nginx" not in response.text


def test_an_iri_shows_nothing_that_is_withheld(proxy):
    for headers in (HTML, TURTLE):
        text = proxy.get("/id/FI-Esim:17", headers=headers).text
        assert "1971" in text and not re.search("05-?17|Salainen", text)
    paths = "/id/hidden", "/id/FI-Esim:8", "/id/nobody", "/id/%ff%20", "/id/FI-Esim:17/x"
    answers = [proxy.get(path, allow_redirects=False) for path in paths]
    assert {(a.status_code, a.text) for a in answers} == {(404, answers[2].text)}


def test_a_site_under_a_path_whose_iris_kept_http(records):
    base = "http://agents.example.org/kanto/"
    options = "--url", f"{URL}kanto", "--base", base, "--jobs", 1
    with served(records, *options) as site, nginx(site.url, "/kanto/") as proxy:
        assert base + ODD in subjects(proxy.get(f"/kanto/{ODD}", headers=TURTLE))
        page = proxy.get("/kanto/FI-Esim:17", headers=HTML).text
        links = set(re.findall(r'(?:href|src|action)="(/[^"#]*)', page))
        assert {"/kanto/", "/kanto/static/base.css", "/kanto/check"} <= links
        assert all(proxy.get(link.replace("&amp;", "&")).ok for link in links)
        moved = proxy.get("/kanto/FI-Esim:9", allow_redirects=False).headers["location"]
        assert moved == f"/kanto/entity?iri={base}FI-Esim:17"
        assert proxy.get("/kanto/reconcile").json()["logo"] == f"{URL}kanto/static/icon.svg"
        assert site.get("/", headers={"Host": "agents.example.org"}).ok
        assert site.get("/", headers={"Host": "other.example.org"}).status_code == 421


@pytest.mark.parametrize("url", ["agents.example.org", "ftp://a/", f"{URL}?a", f"{URL}../", "/"])
def test_the_address_must_be_a_plain_url(url):
    with pytest.raises(FinrdaError, match="write an address"):
        public_address(url)


def catalogue(folder, name, *options):
    records = written(folder / "records.txt", f"001 1\n100 1# ‡a {name}")
    return loaded(folder / "db", records, *options)


def test_a_running_site_follows_the_loads_and_tells_its_health(tmp_path):
    def names():
        answer = site.ask("SELECT ?n { <urn:finrda:id:1> skos:prefLabel ?n }", "text/csv")
        return answer.text.splitlines()[1], site.get("/search?format=json").json()["results"][0]

    start = datetime.now(UTC).replace(microsecond=0)
    with served(catalogue(tmp_path, "Vanha", "--public")) as site:
        first = site.get("/health").json()
        assert (first["status"], first["public"], names()[0]) == ("ok", True, "Vanha")
        assert start <= datetime.fromisoformat(first["loaded"]) <= datetime.now(UTC)

        catalogue(tmp_path, "Uusi\n400 1# ‡a Toinen")
        eventually(lambda: site.get("/health").json()["triples"] > first["triples"])
        assert names()[0] == names()[1]["heading"] == "Uusi"

        catalogue(tmp_path, "Salainen", "--all-data")
        eventually(lambda: site.get("/health").json()["status"] == "behind")
        assert names()[0] == names()[1]["heading"] == "Uusi"

        shutil.rmtree(tmp_path / "db")
        gone = site.get("/health")
        assert (gone.status_code, gone.json()) == (503, {"status": "unavailable"})
        catalogue(tmp_path, "Kolmas", "--public")
        eventually(lambda: site.get("/health").json()["status"] == "ok")
        assert names()[0] == "Kolmas"


def test_a_request_keeps_its_load_and_a_damaged_load_is_not_taken(tmp_path):
    @contextmanager
    def open_site():
        with reading(db) as generation:
            yield site_for(generation, [], Checks(), None, 1)

    def heading(site):
        return site.dataset.index.entry("urn:finrda:id:1").heading

    db, told = catalogue(tmp_path, "Eka"), []
    loads = Loads(open_site, lambda key, *values: told.append(key.format(*values)))
    with loads.for_request() as site:
        catalogue(tmp_path, "Toka")
        loads.refresh()
        catalogue(tmp_path, "Kolmas")
        assert (heading(site), heading(loads.current)) == ("Eka", "Toka")
        assert site.dataset.generation.path.exists()
    loads.refresh()
    catalogue(tmp_path, "Rikki")
    assert len(list(db.glob("data-*"))) == 2
    with reading(db) as damaged:
        damaged.loaded_index.write_bytes(b"x" * 1000)
    loads.refresh()
    loads.refresh()
    assert (heading(loads.current), loads.is_behind, len(told)) == ("Kolmas", True, 3)
    assert "the store is damaged" in told[2]
    loads.close()


def test_every_own_term_in_the_store_is_defined_on_a_page_and_as_rdf(site):
    query = """SELECT DISTINCT ?term { { ?s ?term ?o } UNION { ?s ?p ?term }
        FILTER (isIRI(?term) && STRSTARTS(STR(?term), STR(finrda:))) }"""
    used = set(site.ask(query, "text/csv").text.split()[1:])
    assert {FINRDA.iri + name for name in ("record", "marc040a", "regularity-r")} <= used
    quads = parse(site.get("/terms", headers=TURTLE).content, RdfFormat.TURTLE)
    assert used <= {quad.subject.value for quad in quads if str(quad.predicate) == SKOS.definition}
    page = site.get("/terms?lang=fi", headers=HTML)
    assert all(f'id="{iri.removeprefix(FINRDA.iri)}"' in page.text for iri in used)
    assert "finrda:countryCode maakoodi Toimijaan liittyvän maan ISO 3166" in shown(page)
