"""What a release stored is whole, and the work can go on from it."""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest
import requests
import stores
from pyoxigraph import RdfFormat, parse
from released.interface import output
from released.services import GRAPH, repository_of
from released.versions import after_the_first
from stand_ins import Finto, dump, kanto_agent
from web.serving import HTML, served, shown

import finrda
from support import run, said, triples, triples_of

NEWCOMER = "001 newcomer\n043 ## ‡c se\n100 1# ‡a Tulokas, Tuuli\n"
UNLINKED = """
    100 1# ‡a Koe, Kaisa
    370 ## ‡a Hämeenlinna, Suomi
    372 ## ‡a taidemusiikki ‡2 yso/fin
    374 ## ‡a kääntäjä ‡2 mts/fin
"""
BOOK = """
    LDR 00000cam#a2200000#i#4500
    001 x
    100 1# ‡a Kianto, Ilmari, ‡d 1874-1970
    245 10 ‡a Punainen viiva.
"""
FAULTY = "faults.txt", "hard-cases.txt"

pytestmark = pytest.mark.usefixtures("release")


def add_newcomer(name):
    with Path(name).open("a", encoding="utf-8") as file:
        file.write(f"\n\n{NEWCOMER}")


def group(name):
    return said(f"100 1# ‡a Koe, Kaisa\n373 ## ‡a {name}")["rdaa:P50095"]


def all_triples(folder):
    return set(parse(output("query", folder, "CONSTRUCT WHERE { ?s ?p ?o }"), RdfFormat.TURTLE))


def rows_of(table):
    with Path(table).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def search(site, **parameters):
    return shown(site.get("/search", params=parameters, headers=HTML))


@pytest.mark.parametrize("home", ["home", "table-home"])
def test_a_vocabulary_index_links(home, monkeypatch):
    examples = ["agents.txt", "publications.txt"]
    from_the_table = triples_of(examples, vocab="starter.tsv")
    monkeypatch.setenv("FINRDA_HOME", str(Path(home).resolve()))
    agent = said(UNLINKED)
    assert agent["rdaa:P50119"] == {"yso:p94148"}
    assert agent["rdaa:P50100"] == {"yso:p18434"}
    assert agent["rdaa:P50104"] == {"mts:m2522"}  # its group tells it from the role, m23
    assert triples_of(examples) >= from_the_table
    assert "licence" in output("vocab", "status")


def test_the_kanto_index_links_and_can_be_updated(monkeypatch):
    monkeypatch.setenv("FINRDA_HOME", str(Path("home").resolve()))
    for name in ("Fiskars (yhtiö)", "Fiskars-konserni", "Vanha ruukki", "Ruukki ‡0 (FIN11)3"):
        assert group(name) == {"finaf:000000001"}
    book = triples(BOOK)
    assert ("id:bib/x#work", "rdaw:P10437", "finaf:000000002") in book
    assert ("finaf:000000002", "rdfs:label", '"Kianto, Ilmari, 1874-1970"') in book
    with Finto() as finto:
        finto.put("finaf", dump("finaf", [kanto_agent(n, f"Seura {n}") for n in range(4, 9)]))
        output("vocab", "update", "--finto", finto.url)
    assert group("Seura 4") == {"finaf:000000004"}
    assert said(UNLINKED)["rdaa:P50119"] == {"yso:p94148"}


def test_a_harvest_folder_is_read_and_harvested_incrementally():
    def headings(source):
        return {value for _, element, value in triples_of(source) if element == "skos:prefLabel"}

    harvested = headings("harvest")
    assert triples_of("harvest") == triples_of("agents.txt")
    with repository_of(Path("agents.txt")) as repository:
        repository.wait(days=5)
        repository.put(100, NEWCOMER)
        repository.delete(1)
        output("harvest", repository.url, "-o", "harvest")
    (listing,) = [r.query for r in repository.requests if r.query["verb"] == "ListRecords"]
    assert listing["from"] == "2024-05-03"  # the day of the release's harvest
    assert headings("harvest") == harvested - {'"Sibelius, Jean, 1865-1957"'} | {'"Tulokas, Tuuli"'}


def test_a_publish_state_gives_an_incremental_publish():
    with stores.oxigraph() as server, stores.Proxy(server.url) as proxy:
        requests.put(
            f"{server.url}/store",
            Path("published.nt").read_bytes(),
            params={"graph": GRAPH},
            headers={"Content-Type": "application/n-triples"},
            timeout=60,
        ).raise_for_status()
        released = server.triples(GRAPH)
        records = Path("agents.txt").read_text(encoding="utf-8")
        Path("agents.txt").write_text(records.replace("Janne,", "Jan,"), encoding="utf-8")
        add_newcomer("agents.txt")
        publish = "publish", "agents.txt", "--all-data", "--vocab", "starter.tsv", "--jobs", 1
        publish += "--store", proxy.url, "--graph", GRAPH

        output(*publish, "--incremental", "--state", "published.db")
        assert not any(request.is_upload for request in proxy.writes)
        sent = "".join(request.update for request in proxy.writes)
        assert "Tulokas, Tuuli" in sent
        assert "Sibelius, Janne" in sent
        assert "viulukonsertto" not in sent  # a note that has not changed

        incremental = server.triples(GRAPH)
        output(*publish)
        assert incremental == server.triples(GRAPH)

        assert "Tulokas, Tuuli" in output("history", 1, "--state", "published.db")
        output("rollback", 0, "--state", "published.db", "--store", proxy.url, "--graph", GRAPH)
        assert released == server.triples(GRAPH)


@pytest.mark.parametrize("folder", ["db", "public-db"])
def test_a_db_folder_is_queried_searched_and_loaded_again(folder):
    assert all_triples(folder) >= set(parse(path=f"{folder}.ttl"))
    assert "Saariaho, Kaija" in output("query", folder, "born-in-region", "--format", "csv")
    with served(folder) as site:
        assert "Sibelius, Jean" in search(site, q="janne sib")  # a variant name
        assert "Södergran, Edith" in search(site, q="soderg")
        assert "Seitsemän veljestä" in search(site, q="veljest")
        for facet in ({"rule": "A043-code"}, {"decade": "1910"}):
            assert "Kärki, Toivo" in search(site, **facet)
            assert "Kivi, Aleksis" not in search(site, **facet)
        assert "Sibelius, Jean" in search(site, q="sibeluis")
        found = site.post("/reconcile", data={"queries": '{"q": {"query": "Toivo Kärki"}}'})
        assert found.json()["q"]["result"][0]["id"] == "urn:finrda:id:karki"
        page = shown(site.entity("karki"))
        assert "A043-code" in page  # its finding
        assert "250115" in page  # its MARC record

    Path("new.txt").write_text(NEWCOMER, encoding="utf-8")
    output("load", "new.txt", "--db", folder, "--jobs", 1)
    names = output("query", folder, "SELECT ?name { ?agent rdaa:P50117 ?name }", "--format", "csv")
    assert names.splitlines() == ["name", '"Tulokas, Tuuli"']


@pytest.mark.parametrize(("folder", "is_public"), [("db", False), ("public-db", True)])
def test_a_db_folder_remembers_whether_it_is_public(folder, is_public):
    with served(folder) as site:
        assert ("Public data" in shown(site.get("/", headers=HTML))) == is_public
        assert ("19601112" not in shown(site.entity("alanko"))) == is_public
    assert run("query", folder, "ASK {}", "--public").returncode == (0 if is_public else 2)


@pytest.mark.parametrize("baseline", ["baseline.csv", "baseline.json"])
def test_a_report_is_a_baseline(baseline):
    def broken_rules(report):
        return {(row["record"], row["rule"]) for row in rows_of(report)}

    add_newcomer(shutil.copy("faults.txt", "later.txt"))
    options = "--vocab", "starter.tsv", "--fail-on", "never", "--jobs", 1
    output("validate", "later.txt", *options, "--baseline", baseline, "--report", "new.csv")
    known, new = broken_rules("baseline.csv"), broken_rules("new.csv")
    assert ("urn:finrda:id:karki", "A043-code") in known
    assert ("urn:finrda:id:newcomer", "A043-code") in new
    assert known & new == set()


@after_the_first
@pytest.mark.parametrize("language", ["en", "fi"])
@pytest.mark.parametrize("baseline", ["baseline", "baseline-fi"])
@pytest.mark.parametrize("extension", ["csv", "json"])
def test_a_baseline_matches_in_either_language(baseline, extension, language):
    options = "--vocab=starter.tsv", "--fail-on=never", "--report=new.csv", f"--lang={language}"
    output("validate", *FAULTY, *options, f"--baseline={baseline}.{extension}")
    known, new = (
        {(row["record"], row["rule"]) for row in rows_of(report)}
        for report in ("baseline.csv", "new.csv")
    )
    assert ("urn:finrda:id:kjaer", "R-repaired") in known  # its value is in the report's language
    assert known & new == set()


@after_the_first
def test_the_kanto_index_has_names_with_other_letters_and_company_forms(monkeypatch):
    monkeypatch.setenv("FINRDA_HOME", str(Path("home").resolve()))
    assert group("Kjær & Møller") == {"finaf:000000004"}
    assert group("Großmann GmbH") == {"finaf:000000005"}


@after_the_first
def test_the_search_index_has_names_with_other_letters_and_company_forms():
    with served("db") as site:
        for name, id in (("Søren Kjær", "kjaer"), ("Weiß & Großmann GmbH", "weiss")):
            results = site.get("/search", params={"q": name, "format": "json"}).json()
            assert [result["iri"] for result in results["results"]] == [f"urn:finrda:id:{id}"]
            assert not results["corrections"]
            queries = json.dumps({"q": {"query": name}})
            best = site.post("/reconcile", data={"queries": queries}).json()["q"]["result"][0]
            assert best["id"] == f"urn:finrda:id:{id}"
            assert {"id": "same_name", "value": True} in best["features"]
        record = "001 x\n100 1# ‡a Koe, Kaisa\n373 ## ‡a Weiß & Großmann GmbH"
        checked = site.post("/check", data={"record": record})
        assert re.search(r"rdaa:P50095\s+<urn:finrda:id:weiss>", shown(checked))


@after_the_first
@pytest.mark.parametrize(("language", "report"), [("en", "baseline"), ("fi", "baseline-fi")])
def test_stored_findings_show_as_the_release_reported_them(language, report):
    with served("db") as site:
        for row in rows_of(f"{report}.csv"):
            page = shown(site.entity(row["record"].removeprefix("urn:finrda:id:"), lang=language))
            for column in ("rule", "message", "value", "suggestion"):
                assert row[column] in page


@after_the_first
def test_a_db_folder_remembers_the_notes_that_it_keeps():
    def notes(folder):
        text = " ".join(map(str, all_triples(folder)))
        return {note for note in ("Tekijän haastattelu", "Asuu Lempäälässä") if note in text}

    assert all_triples("keep-db") >= set(parse(path="keep-db.ttl"))
    with served("keep-db") as site:
        page = shown(site.entity("oja"))
        assert "Tekijän haastattelu" in page
        assert "Lempäälässä" not in page
        assert "19710517" not in page
        assert "Oja, Aino" in search(site, q="aino oj")
    kept = {"public-db": set(), "keep-db": {"Tekijän haastattelu"}}
    for folder, expected in kept.items():
        assert notes(folder) == expected
        output("load", "hard-cases.txt", "--db", folder)
        assert notes(folder) == expected


@after_the_first
def test_decisions_are_applied_and_kept_by_an_update():
    decisions = "decisions.csv"

    def check_the_fixed_records():
        done = run("fix", *FAULTY, "--vocab=starter.tsv", "--decisions", decisions, "-o", "-")
        assert done.returncode == 0, done.stderr
        records = {re.search("001 (.+)", r)[1]: r for r in done.stdout.strip().split("\n\n")}
        for id, field in (
            ("mamba", "370 ## ‡e Suomi"),
            ("lonnrot", "100 1# ‡a Lönnrot, Elias, ‡d 1802-1884"),
            ("pso", "046 ## ‡q 1929 ‡r 1981"),
            ("rautatie", "084 ## ‡a 84.2 ‡2 ykl"),
            ("kjaer", "372 ## ‡a taidemusiikki ‡2 yso/fin ‡0 http://www.yso.fi/onto/yso/p18434"),
            ("lonnrot", "370 ## ‡a Sammatti ‡c Suomi"),  # left
            ("rousseau", "377 ## ‡a fra"),  # left, though its fix is safe
            ("hitchcock", "370 ## ‡a Lontoo, Iso-Britannia ‡c Yhdysvallat"),  # not decided
        ):
            assert field in records[id].splitlines()

    def decided():
        return {
            (row["rule"], row["field"], row["value"]): (row["decision"], row["note"])
            for row in rows_of(decisions)
            if row["decision"]
        }

    before = decided()
    assert len(before) == 7
    check_the_fixed_records()
    fixed = finrda.fix(FAULTY, vocab="starter.tsv", decisions=decisions, changed_only=True)
    assert "A046-order" in {edit.rule for record in fixed for edit in record.edits}
    output("validate", *FAULTY, "--vocab=starter.tsv", "--fail-on=never", "--decisions", decisions)
    # An update writes `all` as the numbers of the candidates.
    assert decided() == before | {("A046-order", "046", "1981 – 1929"): ("1", "")}
    check_the_fixed_records()


@after_the_first
def test_a_settings_file_and_variables_are_read(monkeypatch):
    Path("finrda.toml").write_text(
        'lang = "fi"\n[validate]\nonly = ["A043-code"]\nreport = ["new.csv"]\n', encoding="utf-8"
    )
    monkeypatch.setenv("FINRDA_FAIL_ON", "never")
    output("validate", "faults.txt")
    assert [row["suggestion"] for row in rows_of("new.csv")] == ["korvaa: ‡c FI"]
