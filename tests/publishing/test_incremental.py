"""Sending only the difference, and the state that it is taken from."""

import random
import re
import sqlite3
from contextlib import closing
from xml.sax.saxutils import escape

import pytest
from stores import in_each

from finrda.publishing import plans
from support import STARTER

NOTES = ['"Lainaus" ja \\kenoviiva\\', "\\u0041 } ; # '''", "Ääkköset, 日本語 😀", "pitkä " * 500]
DATES = ["1865", "1865-01", "1865-01-01", "1865-12-08", "0865", "1582-10-10", "186X", "-0043"]
PLACES = ["Helsinki", "Hämeenlinna", "Ei missään"]


def random_record(choices, number):
    """Few names, so that an edit makes and breaks the links of other records."""
    finaf = "(FI-ASTERI-N){:09}".format
    start = f"001 {number:09}\n003 FI-ASTERI-N\n"
    name, other = choices.choices(["Alfa", "Beeta", "Gamma", "Delta"], k=2)
    kind = choices.choice(["person", "person", "body", "body", "deleted", "merged"])
    if kind in ("deleted", "merged"):
        redirect = f"\n682 ## ‡0 {finaf(choices.randint(1, 8))}" if kind == "merged" else ""
        return f"LDR 00000dz##a2200000ni#4500\n{start}110 2# ‡a {name}{redirect}"
    if kind == "body":
        return f"{start}110 2# ‡a {name}\n510 2# ‡w a ‡a {other}"
    return (
        f"{start}046 ## ‡f {choices.choice(DATES)} ‡2 edtf\n100 1# ‡a {name}, Aino\n"
        f"370 ## ‡a {choices.choice(PLACES)}\n373 ## ‡a {other} ‡s {choices.randint(1900, 1902)}\n"
        f"678 ## ‡a {choices.choice(NOTES)}"
    )


@in_each
@pytest.mark.parametrize("seed", range(2))
def test_any_edits_give_the_graph_of_a_full_publish(library, monkeypatch, seed):
    monkeypatch.setattr(plans, "UPDATE_TRIPLES", 40)
    choices = random.Random(seed)
    records = {number: random_record(choices, number) for number in range(1, 7)}
    options = "--allow-removals", "--vocab", STARTER
    for night in range(8):
        for number in choices.sample(range(1, 9), choices.randint(1, 3)):
            records[number] = random_record(choices, number)
            if choices.random() < 0.2 and len(records) > 1:
                del records[number]
        library.holds(*choices.sample(list(records.values()), len(records)))
        library.update(*options)
        assert any(request.is_upload for request in library.proxy.requests) == (night == 0)
        assert library.is_published("--vocab", STARTER)
        # The next night goes on from a full publish only if that changed nothing.
        incremental = library.triples()
        library.publish(*options)
        assert library.triples() == incremental


@in_each
def test_awkward_text_is_inserted_and_deleted(library):
    for note in ["Alku", "rivi\ntoinen\tsarake\u2028loppu", *NOTES, "Loppu"]:
        library.file.write_text(
            '<record xmlns="http://www.loc.gov/MARC21/slim">'
            '<controlfield tag="001">ä"1</controlfield>'
            '<datafield tag="110" ind1="2" ind2=" "><subfield code="a">Koe</subfield></datafield>'
            f'<datafield tag="678" ind1=" " ind2=" "><subfield code="a">{escape(note)}</subfield>'
            "</datafield></record>",
            encoding="utf-8",
        )
        library.update()
        assert note.strip() in {value for _, _, value, _ in library.triples()}
        assert library.is_published()


@in_each
@pytest.mark.parametrize("kind", ["publish", "update"])
def test_dates_that_virtuoso_takes_for_one(library, kind):
    year, month, day = DATES[:3]
    for dates in ([year, month, day], [year], [day], [year, month], [month], [year, day], [year]):
        fields = "".join(f"046 ## ‡f {date} ‡2 edtf\n" for date in dates)
        library.holds(f"001 a\n{fields}100 1# ‡a Aho, Aino")
        outcome = getattr(library, kind)()
        born = {value for _, p, value, _ in library.triples() if p.endswith("P50121")}
        is_merged = library.server.kind == "virtuoso" and len(dates) > 1
        assert born == set(dates[-1:] if is_merged else dates)
        assert ("Dates left out" in outcome.stderr) == is_merged


def test_language_tags_that_differ_in_case_are_one(library, tmp_path):
    labels = tmp_path / "labels.tsv"
    labels.write_text("uri\tlabel\tlanguage\nhttp://www.yso.fi/onto/yso/p4\tfiction\ten-GB\n")
    library.holds("001 a\n100 1# ‡a Aho\n372 ## ‡a x ‡0 http://www.yso.fi/onto/yso/p4")
    library.update("--vocab", labels)
    assert library.is_published("--vocab", labels)


def sent(library):
    """The triples of each update, without the graph's description."""
    assert not any(request.is_upload for request in library.proxy.requests)
    updates = [re.findall(r"^<urn:.*", r.update, re.MULTILINE) for r in library.proxy.writes]
    return [lines for lines in updates if lines]


@pytest.mark.parametrize("library", ["virtuoso"], indirect=True)  # it loads the faster
def test_one_changed_record_among_20000_sends_only_its_changes(library):
    records = [f"001 p{number}\n110 2# ‡a Seura {number}" for number in range(20_000)]
    library.holds(*records)
    library.update("--profile", "kanto")
    records[12_345] += "\n678 ## ‡a Uusi tieto"
    library.holds(*records)
    outcome = library.update("--profile", "kanto")
    ((line,),) = sent(library)
    assert re.fullmatch(r'<urn:finrda:id:p12345> <\S+> "Uusi tieto"@fi \.', line)
    assert sum(len(request.body) for request in library.proxy.requests) < 3000
    # The rest is the description's size and version.
    assert "3 triples added and 2 deleted" in outcome.stderr


@in_each
def test_a_night_without_changes_sends_nothing(library):
    library.holds_persons(range(3))
    library.update()
    library.holds_persons(reversed(range(3)))
    assert "no changes" in library.update().stderr
    assert not library.proxy.writes


def test_a_link_follows_the_record_that_it_names(library):
    person = "001 a\n100 1# ‡a Aho, Aino\n373 ## ‡a Koeseura"
    library.holds(person)
    library.update()
    library.holds(person, "001 b\n110 2# ‡a Koeseura")
    library.update()
    assert ("urn:finrda:id:a", "urn:finrda:id:b") in {(s, o) for s, _, o, _ in library.triples()}
    assert library.is_published()


def test_the_changes_of_a_record_go_together_unless_too_many(library, monkeypatch):
    monkeypatch.setattr(plans, "UPDATE_TRIPLES", 12)
    ids = ["a", "a-1", "a1", "b"]
    record = "001 {0}\n040 ## ‡a {1}\n100 1# ‡a Aho {0}\n678 ## ‡a {1}".format
    library.holds(*(record(id, "vanha") for id in ids))
    library.update()
    library.holds(*(record(id, "uusi") for id in ids))
    library.update()
    updates = [{re.split("[#>]", line)[0] for line in lines} for lines in sent(library)]
    assert len(updates) > 1
    assert sum(map(len, updates)) == len(ids)
    variants = "".join(f"\n400 1# ‡a Aho {number}" for number in range(20))
    library.holds(*(record(id, "uusi") + variants for id in ids))
    library.update()
    assert max(map(len, sent(library))) == 12
    assert library.is_published()


def test_a_dry_run_lists_the_changes(library):
    library.holds_persons([1], "Vanha")
    library.update()
    state = library.state.read_bytes()
    library.holds_persons([1], "Uusi")
    outcome = library.update("--dry-run")
    note = "<urn:finrda:id:p1> <http://rdaregistry.info/Elements/a/P50113>"
    assert outcome.stdout.splitlines()[:2] == [f'D {note} "Vanha" .', f'A {note} "Uusi" .']
    assert (library.proxy.writes, library.state.read_bytes()) == ([], state)


@in_each
@pytest.mark.parametrize("meddling", ["cleared", "added to", "republished"])
def test_a_store_that_no_longer_matches_is_noticed(library, meddling):
    library.holds_persons(range(3))
    library.update()
    if meddling == "cleared":
        library.server.update(f"CLEAR GRAPH <{library.graph}>")
    elif meddling == "added to":
        library.server.update(f"INSERT DATA {{ GRAPH <{library.graph}> {{ <urn:a> <urn:b> 1 }} }}")
    else:
        library.holds_persons(range(3), "Yhtä monta kolmikkoa")
        library.publish()
    library.holds_persons(range(4))
    assert "no longer matches" in library.update(status=2).stderr
    assert not library.proxy.writes
    library.publish("--state", library.state)
    assert library.is_published()
    assert "no changes" in library.update().stderr


def test_an_update_that_is_lost_in_silence_is_noticed_and_sent_again(library):
    library.holds_persons(range(3))
    library.update()
    library.holds_persons(range(4))
    proxy = library.proxy
    proxy.handle = lambda request: (204, {}, b"") if request.is_write else proxy.forward(request)
    assert "not as it should be" in library.update(status=2).stderr
    proxy.handle = proxy.forward
    library.update()
    assert library.is_published()


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("PRAGMA user_version = 3", "made by a newer finrda (format 3)"),
        ("PRAGMA application_id = 0", "is not a state file"),
        ("UPDATE about SET graph = 'urn:x:other'", "another graph, urn:x:other"),
        ("", "cannot be used as the state"),
    ],
)
def test_a_file_that_is_not_our_state_is_refused_and_kept(library, statement, message):
    library.holds_persons([1])
    library.update()
    with closing(sqlite3.connect(library.state)) as database, database:
        assert database.execute("PRAGMA user_version").fetchone() == (2,)
        database.execute(statement)
    if not statement:
        library.state.write_text("Someone's notes")
    content = library.state.read_bytes()
    assert message in library.update(status=2).stderr
    assert message in library.publish("--state", library.state, status=2).stderr
    assert library.state.read_bytes() == content


def test_the_state_must_be_a_file_of_its_own(library, tmp_path):
    library.holds_persons([1])
    assert "needs --state" in library.publish("--incremental", status=2).stderr
    assert "is an input" in library.publish("--state", library.file, status=2).stderr
    for path in (tmp_path, tmp_path / "no" / "state.db"):
        assert "name a file" in library.publish("--state", path, status=2).stderr


def test_a_change_of_keep_is_published(library):
    library.holds_persons(range(2), note="Tarkistettu")
    for keep in ([], ["--keep", "678"], []):
        library.update("--public", *keep)
        assert any("Tarkistettu" in triple for triple in library.triples()) == bool(keep)
        assert library.is_published("--public", *keep)
