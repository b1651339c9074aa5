"""All that a release offered is still there. Additions are allowed."""

import csv
import json
import re
from itertools import chain
from pathlib import Path

import pytest
from released.interface import PARTS, output
from released.versions import HERE, RELEASES
from web.serving import HTML, served

import finrda
from finrda_mappings.codes import relation_domains, relators
from support import ROOT


def released(release):
    return json.loads((HERE / f"{release}.json").read_text(encoding="utf-8"))


def header(path):
    return next(csv.reader(Path(path).read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.parametrize(
    ("release", "part"),
    [(release, part) for release in RELEASES for part in released(release)],
    indirect=["release"],
)
def test_nothing_is_gone(release, part):
    facts = set(released(release)[part])
    assert facts
    assert sorted(facts.difference(PARTS[part]())) == []


def test_every_element_of_the_mapping_reference_is_still_mapped(release):
    """This covers the predicates that the sample records do not produce."""

    def elements(page):
        return set(re.findall(r"`([a-z]+:\w+)`", page.read_text(encoding="utf-8")))

    # The reference leaves the roles and the Registry's own wordings to their tables.
    in_tables = "".join(chain(*relators.BY_ELEMENT.values(), *relation_domains.BY_LABEL.values()))
    unlisted = elements(Path("mappings.md")) - elements(ROOT / "docs" / "mappings.md")
    assert {name for name in unlisted if f"/{name.partition(':')[2]}>" not in in_tables} == set()


def test_new_report_columns_come_last(release):
    output("validate", "faults.txt", "--fail-on=never", "--report=new.csv", "--report=new.json")
    old, new = (json.loads(Path(f"{name}.json").read_bytes()) for name in ("baseline", "new"))
    columns = header("baseline.csv")
    row = finrda.validate("faults.txt").findings[0].row()
    for names in (header("new.csv"), new["findings"][0], row):
        assert list(names)[: len(columns)] == columns
    assert new.keys() >= old.keys()
    assert new["summary"].keys() >= old["summary"].keys()
    assert new["counts"].keys() >= old["counts"].keys()


def test_the_routes_answer(release):
    query = "SELECT ?name { <urn:finrda:id:kivi> rdaa:P50117 ?name }"
    with served("db") as site:
        for page in ("/", "/search", "/check", "/sparql"):
            assert "<html" in site.get(page, headers=HTML).text
            assert site.get(page, headers=HTML).ok
        assert 'lang="fi"' in site.get("/?lang=fi", headers=HTML).text.partition("<head")[0]
        stylesheet = re.search(r'/static/[^"]+\.css', site.get("/", headers=HTML).text)[0]
        assert site.get(stylesheet).ok
        for format in ("ttl", "jsonld", "nt", "rdfxml"):
            answer = site.entity("kivi", format=format)
            assert "html" not in answer.headers["Content-Type"]
            assert "Kivi, Aleksis" in answer.text
        assert site.entity("FI-Esim:sibelius-janne", allow_redirects=False).is_redirect
        assert "Kivi, Aleksis" in site.get("/sparql", params={"query": query}).text
        assert "Kivi, Aleksis" in site.ask(query).text
        record = "001 x\n043 ## ‡c fi\n100 1# ‡a Kuula, Toivo"
        assert "A043-code" in site.post("/check", data={"record": record}).text
