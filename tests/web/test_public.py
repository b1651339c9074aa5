"""Under --public, nothing that is served has what is withheld."""

import re
import signal

import pytest
from store.helpers import loaded, written
from web.serving import HTML, served, shown

# Faults on purpose: findings quote a withheld field, a withheld date, and another record's heading.
RECORDS = """\
001 living
046 ## ‡f 19601112 ‡f 12.11.1960
100 1# ‡a Elävä, Eeva, ‡d 1960 marraskuu 12-
371 9# ‡a Salakatu 1 ‡m sala@example.org
375 9# ‡a salasukupuoli
400 1# ‡a Toinen, Eeva, ‡d 1960 marraskuu 12-
667 9# ‡a Salahuomautus
670 ## ‡a Kysely (syntynyt 12.11.1960)

001 dead
043 ## ‡c fi
046 ## ‡f 18500304 ‡g 1900
100 1# ‡a Kuollut, Kalle
500 1# ‡a Elävä, Eeva, ‡d 1960 marraskuu 12-
667 ## ‡a Salahuomautus
"""
SECRET = re.compile(r"sala|marraskuu|1960-?11|12\.11", re.IGNORECASE)


def everything_from(site):
    for id in ("living", "dead"):
        for format in ("html", "ttl", "jsonld"):
            yield site.entity(id, format=format)
    for path in ("/", "/search", "/search?q=eeva", "/search?q=toinen"):
        yield site.get(path, headers=HTML)
    yield site.ask("SELECT * { ?s ?p ?o }", "text/csv")


@pytest.fixture
def records(tmp_path):
    return written(tmp_path / "records.txt", RECORDS)


def test_public_holds_everywhere(records):
    with served(records, "--public") as site:
        for response in everything_from(site):
            assert response.ok
            assert not SECRET.findall(response.text), response.url
        assert "0 results" in shown(site.get("/search?q=marraskuu"))
        dead = shown(site.entity("dead"))
        assert "A043-code" in dead
        assert "18500304" in dead
        checked = site.post("/check", data={"record": RECORDS}).text.partition("</textarea>")[2]
        assert "A043-code" in checked
        assert not SECRET.findall(checked)


def test_a_public_store_stays_so_and_holds_nothing_withheld(records, tmp_path):
    def stored_in(folder):
        return next(folder.glob("data-*/index.sqlite")).read_bytes().decode(errors="replace")

    assert len(set(SECRET.findall(stored_in(loaded(tmp_path / "all", records)).lower()))) >= 4
    assert not SECRET.findall(stored_in(loaded(tmp_path / "public", records, "--public")))
    with served(tmp_path / "public") as site:
        assert "Public data" in shown(site.get("/"))
        site.process.send_signal(signal.SIGINT)
        assert site.process.wait(30) == 0
