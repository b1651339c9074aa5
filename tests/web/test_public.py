"""Under --public, nothing that is served has what is withheld."""

import json
import random
import re
import signal
import string

import pytest
from store.helpers import command, loaded, rows, written
from web.serving import HTML, served, shown

from finrda.errors import FinrdaError
from support import triples_of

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


# The subfields in which a plain word may go out, by the manual's list.
NAME = "abcegijqw024"
BODY_NAME = "abcdegiknqw024"
MAY_HOLD_A_WORD = {
    **dict.fromkeys(("100", "400", "500", "700"), NAME),
    **dict.fromkeys(("410", "411", "510", "511", "710", "711"), BODY_NAME),
    **dict.fromkeys(("368", "370", "372", "373", "374", "376"), "abcdefg02"),
    **{
        "024": "aqz2",
        "035": "az",
        "040": "abcde",
        "043": "c",
        "046": "2",
        "377": "al2",
        "378": "q",
    },
}
NEVER = "010 371 375 548 550 667 670 672 675 678 680 682 856 880 901 999 CAT LOW SID".split()
DAYS = ["17.5.1971", "17 maj 1971", "1971-05-17", "19710517", "17/5/71", "May 17th", "17 мая 1971"]
DAY = re.compile(r"zzq|17\.5\.|17 ma[jy]|1971-?05|17/5|May 17|мая", re.IGNORECASE)


def marked_person(choices, id, with_days):
    """A living person with a marker in every subfield. `zzq` marks what must stay in."""

    def value(tag, code):
        if with_days:
            return f"{choices.choice(DAYS)} zzq{tag}{code}"
        return "sallittu" if code in MAY_HOLD_A_WORD.get(tag, "") else f"zzq{tag.lower()}x{code}"

    lines = [f"001 {id}", "046 ## ‡f 19710517 ‡g 9999"]
    for tag in [*MAY_HOLD_A_WORD, *NEVER]:
        codes = [code for code in string.ascii_lowercase + string.digits if code not in "a6"]
        is_name = MAY_HOLD_A_WORD.get(tag) in (NAME, BODY_NAME)
        # These would make the field a work's or a subject's, and so withhold it whole.
        codes = [code for code in codes if not (is_name and code in "tvxyz")]
        choices.shuffle(codes)
        first = f"Oja {id}" if is_name else value(tag, "a")
        for group in [codes] if tag == "100" else [codes, *choices.sample(codes, 4)]:
            subfields = " ".join(f"‡{code} {value(tag, code)}" for code in group)
            lines.append(f"{tag} 1# ‡a {first} {subfields}")
    return "\n".join(lines)


def test_a_marker_in_any_subfield_goes_out_only_if_the_list_allows_it(tmp_path):
    choices, ids = random.Random(12), ["a", "b", "c", "d"]
    marc = "\n\n".join(marked_person(choices, id, with_days=id < "c") for id in ids)
    path = written(tmp_path / "marked.txt", marc)
    for profile in ("full", "kanto"):
        assert DAY.search(str(triples_of(path, profile=profile)))
        public = str(triples_of(path, profile=profile, public=True))
        assert "sallittu" in public
        assert not DAY.findall(public)
    with served(path, "--public", "--jobs", 1) as site:
        pages = [site.entity(id, format=format) for id in ids for format in ("html", "ttl")]
        pages += [site.get(page, headers=HTML) for page in ("/", "/search", "/search?q=oja")]
        for response in [*pages, site.ask("SELECT * { ?s ?p ?o }", "text/csv")]:
            assert response.ok
            assert not DAY.findall(response.text), response.url
        assert "4 results" in shown(site.get("/search?q=oja"))
        assert "0 results" in shown(site.get("/search?q=zzq"))


def test_a_store_remembers_public_and_keep_until_told_otherwise(records, tmp_path):
    def after_loading(*options):
        db = loaded(tmp_path / "db", records, "--only", "A043-code", *options)
        values = str(rows(db, "SELECT ?o { ?s ?p ?o }"))
        return {word for word in ("Kysely", "Salakatu") if word in values}

    assert after_loading("--public", "--keep", "670") == {"Kysely"}
    assert after_loading() == {"Kysely"}
    with pytest.raises(FinrdaError, match="not loaded with this --keep"):
        rows(tmp_path / "db", "ASK {}", "--public", "--keep", "678")
    assert after_loading("--keep", "none") == set()
    assert after_loading("--all-data") == {"Kysely", "Salakatu"}


def test_a_public_store_of_the_first_format_warns(records, tmp_path):
    db = loaded(tmp_path / "db", records, "--public", "--only", "A043-code")
    assert "Load it again" not in command("query", db, "ASK {}").stderr
    manifest = json.loads((db / "finrda-store.json").read_text())
    del manifest["keep"]
    (db / "finrda-store.json").write_text(json.dumps(manifest | {"format": 1}))
    assert "Load it again" in command("query", db, "ASK {}", "--quiet").stderr


def test_the_summary_counts_what_is_withheld(tmp_path):
    path = written(tmp_path / "in.txt", RECORDS + "STA ## ‡a SUPPRESSED")
    summary = command("convert", path, "--public", "--jobs", 1).stderr
    assert "Skipped: suppressed (1)" in summary
    assert "Withheld: 371 (1), 375 (1), 667 (1), 670 (1)" in summary
