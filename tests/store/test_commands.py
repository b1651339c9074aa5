"""`finrda load` and `finrda query`."""

import json
import shutil

import pytest
from rdflib import SKOS, Graph, Literal, URIRef
from store.helpers import CATALOGUE, command, dataset_in, loaded, rows, written

from finrda.errors import FinrdaError
from finrda.store.folder import MANIFEST
from support import EXAMPLES, STARTER, run

NAMES = "SELECT ?name { ?agent rdaa:P50117 ?name } ORDER BY ?name"
KIVI = "SELECT ?name ?n { <urn:finrda:id:kivi> rdaa:P50117 ?name BIND(7 AS ?n) }"
LIVING = "001 a\n046 ## ‡f 19601112\n100 1# ‡a Elävä, Eeva"
BORN = "SELECT ?born { ?person rdaa:P50121 ?born }"


@pytest.fixture
def records(tmp_path):
    return written(tmp_path / "records.txt", LIVING)


@pytest.fixture
def db(tmp_path, records):
    return loaded(tmp_path / "db", records)


def test_the_formats(catalogue):
    def printed(*options):
        return command("query", catalogue, *options).stdout_bytes.decode()

    assert printed(KIVI) == "name           n\n─────────────  ─\nKivi, Aleksis  7\n"
    assert printed(KIVI, "--format", "csv") == 'name,n\r\n"Kivi, Aleksis",7\r\n'
    answer = json.loads(printed(KIVI, "--format", "json"))
    assert answer["head"] == {"vars": ["name", "n"]}
    assert answer["results"]["bindings"][0]["name"] == {"type": "literal", "value": "Kivi, Aleksis"}
    assert json.loads(printed("ASK { ?s ?p 'none' }", "--format", "json"))["boolean"] is False
    assert printed("ASK { ?s ?p ?o }").split()[-1] == "true"
    turtle = printed("CONSTRUCT WHERE { <urn:finrda:id:kivi> skos:prefLabel ?name }")
    assert set(Graph().parse(data=turtle, format="turtle")) == {
        (URIRef("urn:finrda:id:kivi"), SKOS.prefLabel, Literal("Kivi, Aleksis, 1834-1872"))
    }


def test_a_table_has_nothing_that_a_terminal_would_obey(catalogue):
    assert "\x1b" not in command("query", catalogue, r'SELECT ("\u001B[2J" AS ?x) {}').stdout


def test_a_query_may_be_in_a_file(catalogue, tmp_path):
    assert rows(catalogue, written(tmp_path / "own.rq", KIVI)) == [("Kivi, Aleksis", "7")]


def test_a_syntax_error_is_shown_under_its_line(catalogue):
    done = run("query", catalogue, "SELECT * {\n  ?s ?p }")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.splitlines() == [
        "finrda: syntax error at line 2, column 9: did not expect }",
        "  ?s ?p }",
        "        ^",
    ]


def test_a_query_that_cannot_be_worked_out_says_why(catalogue):
    with pytest.raises(FinrdaError, match="urn:unknown"):
        rows(catalogue, "SELECT * { BIND(<urn:unknown>(1) AS ?x) }")


@pytest.mark.parametrize("name", ["a.ttl", "a.nq", "a.jsonld", "a.rdf.gz"])
def test_rdf_gives_the_answers_of_its_records(catalogue, tmp_path, name):
    command("convert", *CATALOGUE, "-o", tmp_path / name)
    # Not all the triples: only the MARC tells whether `Viipuri` was in Suomi.
    count = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o FILTER(STRSTARTS(STR(?s), 'urn:finrda:')) }"
    for query in (count, "born-in-region", "died-abroad"):
        assert rows(tmp_path / name, query, "--vocab", STARTER) == rows(catalogue, query)


def test_marc_and_rdf_may_come_together_and_through_a_pipe(records):
    turtle = command("convert", records).stdout
    piped = "001 b\n100 1# ‡a Putki, Pia\n"
    assert rows("-", NAMES, stdin=turtle) == [("Elävä, Eeva",)]
    rdf = written(records.with_suffix(".ttl"), turtle)
    assert rows(rdf, "-", NAMES, stdin=piped.encode()) == [("Elävä, Eeva",), ("Putki, Pia",)]


def test_files_do_not_share_blank_nodes(tmp_path):
    files = [written(tmp_path / f"{n}.ttl", f"@prefix : <urn:x:> . _:a :p {n} .") for n in (1, 2)]
    assert rows(*files, "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o }") == [("2",)]


def test_a_load_replaces_the_data_but_not_under_a_reader(db, tmp_path):
    other = written(tmp_path / "other.txt", "001 b\n100 1# ‡a Uusi, Ulla")
    with dataset_in(db) as earlier:
        loaded(db, other)
        assert rows(db, NAMES) == [("Uusi, Ulla",)]
        assert earlier.generation.index.exists()
    loaded(db, other)
    assert len(list(db.glob("data-*"))) == 1


@pytest.mark.parametrize(
    "content", ["@prefix a: <urn:a> . a:b a:c", "no records", "001 x\n670 ## ‡a No heading"]
)
def test_a_failed_load_leaves_the_store_as_it_was(db, tmp_path, content):
    before = sorted(db.iterdir())
    for folder in (db, tmp_path / "new"):
        with pytest.raises(FinrdaError):
            loaded(folder, written(tmp_path / "bad.txt", content))
    assert sorted(db.iterdir()) == before
    assert not (tmp_path / "new").exists()
    assert rows(db, NAMES) == [("Elävä, Eeva",)]


def test_what_a_killed_load_left_is_ignored_and_then_removed(db, records):
    left = db / "data-000000000000"
    left.mkdir()
    assert rows(db, NAMES) == [("Elävä, Eeva",)]
    loaded(db, records)
    assert not left.exists()


def test_a_rejected_record_is_exit_status_1(tmp_path):
    path = written(tmp_path / "some.txt", f"{LIVING}\n\n001 b\nnot a field")
    assert command("load", path, "--db", tmp_path / "db").exit_code == 1
    assert command("query", path, NAMES).exit_code == 1
    assert rows(tmp_path / "db", NAMES) == [("Elävä, Eeva",)]


def test_a_folder_of_other_files_is_left_alone(records):
    with pytest.raises(FinrdaError, match="has other files"):
        loaded(records.parent, EXAMPLES / "agents.txt")


def test_a_store_inside_the_input_folder_is_not_input(db, tmp_path):
    assert "Passed over" not in command("load", tmp_path, "--db", db).stderr
    assert rows(db, NAMES) == [("Elävä, Eeva",)]


def test_a_newer_format_is_neither_read_nor_replaced(db, records):
    manifest = json.loads((db / MANIFEST).read_text())
    assert manifest["format"] == 3
    (db / MANIFEST).write_text(json.dumps({**manifest, "format": 4}))
    for attempt in (lambda: rows(db, NAMES), lambda: loaded(db, records)):
        with pytest.raises(FinrdaError, match="newer finrda"):
            attempt()


def test_a_damaged_store_says_so(db):
    shutil.rmtree(next(db.glob("data-*/graph")))
    with pytest.raises(FinrdaError, match="damaged"):
        rows(db, NAMES)
    (db / MANIFEST).write_text("[]")
    with pytest.raises(FinrdaError, match="damaged"):
        rows(db, NAMES)


def test_public_holds_or_is_refused(db, records):
    assert rows(db, BORN) == [("1960-11-12",)]
    assert rows(records, BORN, "--public") == [("1960",)]
    with pytest.raises(FinrdaError, match="loaded without --public"):
        rows(db, BORN, "--public")
    rdf = written(records.with_suffix(".ttl"), command("convert", records).stdout)
    with pytest.raises(FinrdaError, match="this is RDF"):
        rows(rdf, BORN, "--public")
    assert rows(loaded(db, records, "--public"), BORN, "--public") == [("1960",)]
