"""MTS gives the same links and findings with collections as with a hierarchy."""

import sqlite3
from contextlib import closing

import pytest
from msgspec import json

from finrda.vocabularies import cache
from finrda.vocabularies.concepts import PREFERRED, Concept
from support import findings, marc_file, run, said, vocabularies

MTS = "http://urn.fi/URN:NBN:fi:au:mts:"
PERSON = "100 1# ‡a Koe, Kalle\n"
TERMS = f"""
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix mts: <{MTS}> .
@prefix meta: <http://urn.fi/URN:NBN:fi:au:mts-meta:> .
mts:m1 skos:prefLabel "muusikko"@fi .
mts:m2 skos:prefLabel "säveltäjä"@fi ; skos:broader mts:m1 .
mts:m3 skos:prefLabel "säveltäjä"@fi .
mts:m4 skos:prefLabel "alumiini"@fi .
mts:m5 skos:prefLabel "hallitsija"@fi .
mts:m6 skos:prefLabel "faarao"@fi ; skos:broader mts:m5 .
mts:m2332 skos:prefLabel "ammatti tai tehtävä"@fi .
mts:m121 skos:prefLabel "arvonimi"@fi .
mts:m3648 skos:prefLabel "aatelisarvo"@fi .
mts:m7 skos:prefLabel "muut"@fi .
"""
HIERARCHY = """
mts:m1 skos:broader mts:m2332 . mts:m5 skos:broader mts:m2332 .
mts:m3648 skos:broader mts:m121 . mts:m6 skos:broader mts:m3648 .
mts:m3 skos:broader mts:m7 . mts:m4 skos:broader mts:m7 .
"""
FORMS = {
    "collections": """
        mts:m2332 skos:member mts:m1, mts:m2, mts:m5 . mts:m7 skos:member mts:m3, mts:m4 .
        mts:m121 skos:member mts:m3648 . mts:m3648 skos:member mts:m6 .""",
    "hierarchy": HIERARCHY + "".join(f"mts:m{n} a meta:Hierarchy ." for n in (7, 121, 2332, 3648)),
    "unmarked hierarchy": HIERARCHY,
}


def written(tmp_path, groups):
    (tmp_path / "mts.ttl").write_text(TERMS + groups, encoding="utf-8")
    return tmp_path / "mts.ttl"


def notes(*vocabs):
    with marc_file(PERSON) as path:
        return " ".join(run("convert", path, *(f"--vocab={v}" for v in vocabs)).stderr.split())


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("field", "element", "value", "rules"),
    [
        ("374 ## ‡a muusikko", "P50104", "mts:m1", []),
        ("374 ## ‡a säveltäjä", "P50104", "mts:m2", []),
        ("374 ## ‡a alumiini", "P50104", '"alumiini"', []),
        (f"374 ## ‡a säveltäjä ‡2 mts/fin ‡0 {MTS}m3", "P50104", "mts:m3", ["L-group"]),
        ("374 ## ‡a ammatti tai tehtävä", "P50104", '"ammatti tai tehtävä"', []),
        ("374 ## ‡a faarao", "P50104", '"faarao"', []),
        ("368 ## ‡d faarao", "P50110", "mts:m6", []),
        ("368 ## ‡d aatelisarvo", "P50110", '"aatelisarvo"', []),
    ],
)
def test_each_form_gives_the_same(tmp_path, form, field, element, value, rules):
    vocab = written(tmp_path, FORMS[form])
    assert said(PERSON + field, vocab=vocab)[f"rdaa:{element}"] == {value}
    assert [f.rule for f in findings(PERSON + field, vocab=vocab, only=["L-*"])] == rules


def test_a_hierarchy_may_be_in_two_files(tmp_path, empty_home):
    more = tmp_path / "more.ttl"
    more.write_text(
        TERMS.split("mts:m1 ")[0] + 'mts:m9 skos:prefLabel "urkuri" ; skos:broader mts:m1 .'
    )
    cache.load([written(tmp_path, HIERARCHY), more])
    assert said(PERSON + "374 ## ‡a urkuri")["rdaa:P50104"] == {"mts:m9"}


def test_an_earlier_releases_index_of_a_hierarchy_gets_its_groups(tmp_path, empty_home):
    (path,) = cache.load([written(tmp_path, HIERARCHY)])
    as_released = [
        ("m1", "muusikko", ["m2332"]),
        ("m2", "säveltäjä", ["m1"]),
        ("m3", "säveltäjä", ["m7"]),
        ("m4", "alumiini", ["m7"]),
        ("m2332", "ammatti tai tehtävä", []),
    ]
    with closing(sqlite3.connect(path)) as database, database:
        database.executescript("DELETE FROM about WHERE key = 'groups'; DELETE FROM concept")
        for id, label, broader in as_released:
            concept = Concept(
                MTS + id, "mts", [(PREFERRED, "fi", label)], [MTS + b for b in broader]
            )
            database.execute(
                "INSERT INTO concept VALUES (?, ?)", (concept.uri, json.encode(concept))
            )
    found = said(PERSON + "374 ## ‡a säveltäjä ‡a alumiini")
    assert found["rdaa:P50104"] == {"mts:m2", '"alumiini"'}


def test_a_missing_group_is_told_and_its_limit_holds(tmp_path):
    vocab = written(tmp_path, "mts:m6 skos:broader mts:m121 .")
    assert said(PERSON + "374 ## ‡a alumiini", vocab=vocab)["rdaa:P50104"] == {'"alumiini"'}
    right = f"374 ## ‡a muusikko ‡2 mts/fin ‡0 {MTS}m1"
    assert findings(PERSON + right, vocab=vocab, only=["L-*"]) == []
    told = notes(vocab)
    assert "m2332 (374 ‡a)" in told
    assert "m121" not in told


def test_a_table_without_groups_is_told(tmp_path):
    (tmp_path / "mts.tsv").write_text(f"{MTS}m4\talumiini\n")
    assert "link in any field: 1." in notes(tmp_path / "mts.tsv")
    assert "groups" not in notes(*vocabularies())
