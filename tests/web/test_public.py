"""Under --public, nothing that is served has what is withheld."""

import json
import random
import re
import signal
import sqlite3
import string
from contextlib import closing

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
NAME = "abcgjqw2"
BODY_NAME = "abcdegknqw2"
MAY_HOLD_A_WORD = {
    **dict.fromkeys(("100", "400", "500", "700"), NAME),
    **dict.fromkeys(("410", "411", "510", "511", "710", "711"), BODY_NAME),
    **dict.fromkeys(("368", "370", "372", "373", "374", "376"), "abcdefg2"),
    **{"024": "2", "035": "", "040": "abcde", "043": "c", "046": "2", "377": "al2", "378": "q"},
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


# What a cataloguer may type where it does not belong. Each has `zzq` or `170571`.
PLANTED = {
    "code": ["170571-123X", "170571A123X", "(VRK)170571-123X", "(FI-ASTERI-N)170571-123X"],
    "address": ["Zzqkuja 5, Oulu", "PL 12 Zzqla", "mailto:zzq%40example.org", "http://zzq.fi/1"],
    "remark": ["zzq: salainen", "ei saa zzq", "zzq kertoi tämän asian meille täysin salaa"],
}
# The fields of identifiers, terms and relation wordings, with a gap for the planted value.
GAPS = [
    *(f"024 7# ‡{code} {{}} ‡2 {source}" for code in "az" for source in ("uri", "isni", "urn")),
    "024 7# ‡a 123 ‡q {} ‡2 viaf",
    *(f"035 ## ‡{code} {{}}" for code in "az"),
    *(
        f"{tag} ## ‡{code} {{}}"
        for tag, codes in {"368": "cd", "370": "ae"}.items()
        for code in codes
    ),
    *(f"{tag} ## ‡a {{}}" for tag in ("372", "373", "374", "376")),
    *(f"{tag} ## ‡a Sallittu ‡{code} {{}}" for tag in ("370", "373", "374") for code in "02"),
    "377 ## ‡a fin ‡l {}",
    "378 ## ‡q {}",
    *(f"400 1# ‡a Sallittu ‡{code} {{}}" for code in "bcq"),
    *(f"{tag} 1# ‡{code} {{}} ‡a Sallittu" for tag in ("400", "500", "510") for code in "i40"),
]


def test_identity_codes_addresses_and_remarks_are_in_no_output(tmp_path):
    found = re.compile("zzq|170571", re.IGNORECASE).findall
    records = []
    for id, values in PLANTED.items():
        fields = [gap.format(value) for gap in GAPS for value in values]
        records.append("\n".join([f"001 {id}", f"100 1# ‡a Oja, {id}, ‡d 1971-", *fields]))
        naming = [f"500 1# ‡{c} {value} ‡a Oja, Aino" for c in "i40" for value in values]
        records.append("\n".join([f"001 {id}-band", f"110 2# ‡a Yhtye {id}", *naming]))
        roles = [f"700 1# ‡a Oja, Aino ‡{c} {value}" for c in "e40" for value in values]
        records.append("\n".join([f"001 {id}-book", "245 00 ‡a Teos", *roles]))
    path = written(tmp_path / "planted.txt", "\n\n".join(records))

    def stored_in(db):
        """The MARC that is shown, the findings and the search index, and the graph."""
        index = next(db.glob("data-*/index.sqlite"))
        with closing(sqlite3.connect(index)) as database:
            tables = [database.execute(f"SELECT * FROM {t}") for t in ("record", "finding")]
            parts = [str(table.fetchall()) for table in tables]
        whole_file = index.read_bytes().decode(errors="replace")
        return [*parts, whole_file, str(rows(db, "SELECT * { ?s ?p ?o }"))]

    assert all(map(found, stored_in(loaded(tmp_path / "all", path))))
    for part in stored_in(loaded(tmp_path / "public", path, "--public")):
        assert "Oja" in part
        assert not found(part)
    for profile in ("rda", "kanto"):
        assert not found(str(triples_of(path, profile=profile, public=True)))
    with served(tmp_path / "public") as site:
        for id in PLANTED:
            assert "Sallittu" in site.entity(id).text
            assert not found(site.entity(id).text + site.entity(f"{id}-band").text)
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


@pytest.mark.parametrize("format", [1, 2])
def test_a_public_store_of_an_earlier_format_warns(records, tmp_path, format):
    db = loaded(tmp_path / "db", records, "--public", "--only", "A043-code")
    assert "Load it again" not in command("query", db, "ASK {}").stderr
    manifest = json.loads((db / "finrda-store.json").read_text())
    del manifest["keep"]
    (db / "finrda-store.json").write_text(json.dumps(manifest | {"format": format}))
    assert "Load it again" in command("query", db, "ASK {}", "--quiet").stderr


def test_the_summary_counts_what_is_withheld(tmp_path):
    path = written(tmp_path / "in.txt", RECORDS + "STA ## ‡a SUPPRESSED")
    summary = command("convert", path, "--public", "--jobs", 1).stderr
    assert "Skipped: suppressed (1)" in summary
    assert "Withheld: 371 (1), 375 (1), 667 (1), 670 (1)" in summary
