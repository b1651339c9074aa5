import random
import sqlite3
from collections import Counter

import pytest
from pyoxigraph import RdfFormat, Store
from store.helpers import dataset_in

from finrda.matching.folding import sort_key, words_of
from finrda.store import indexing, records
from finrda.store.search import SearchIndex
from finrda_mappings.model.rda import RDAA, RDAC

UUSIMAA, COMPOSER = "http://www.yso.fi/onto/yso/p94465", "http://urn.fi/URN:NBN:fi:au:mts:m2589"


@pytest.fixture(scope="module")
def index(catalogue):
    with dataset_in(catalogue) as dataset:
        yield dataset.index


def ids(index, text, **chosen):
    return [hit.entry.iri.rpartition(":")[2] for hit in index.search(text, chosen.items()).hits]


@pytest.mark.parametrize(
    "text", ["Södergran, Edith", "edith sodergran", "SÖDERGR", "so\u0308dergran 1892", "ed söd"]
)
def test_case_accents_and_order_do_not_matter(index, text):
    assert ids(index, text) == ["sodergran"]


def test_a_variant_is_found_and_named(index):
    (hit,) = index.search("algot untola", []).hits
    assert (hit.entry.heading, hit.variant) == ("Lassila, Maiju, 1868-1918", "Untola, Algot")
    assert ids(index, "000075152") == ["000075152"]


def test_whole_words_and_first_words_come_first(index):
    assert ids(index, "aalto")[0] == "aalto"
    assert ids(index, "aalto")[-1] == "bib/aaltodoc"
    assert ids(index, "mu")[:2] == ["bib/mannerheimin-muistelmat", "bib/museum"]
    assert ids(index, "j")[:3] == ["jansson", "jarvinen", "vatanen"]  # Vatanen, J. I.
    assert ids(index, "sa")[:2] == ["saariaho", "saarikoski"]


@pytest.mark.parametrize("text", ['"', "*", "%", "_", "kivi OR canth", "') --", "\0", "\U0010ffff"])
def test_search_text_is_only_text(index, text):
    assert ids(index, text) == []


def test_facets_narrow_and_a_region_includes_its_places(index):
    assert ids(index, "", kind="family") == ["mannerheim-suku"]
    assert ids(index, "", occupation=COMPOSER, place=UUSIMAA) == [
        "madetoja",
        "saariaho",
        "sibelius",
    ]
    assert ids(index, "", occupation="Suomen presidentti", decade="1900") == ["kekkonen"]
    assert ids(index, "", place="nowhere") == []
    kinds = index.search("mannerheim", []).facets["kind"]
    assert kinds == [("family", 1), ("person", 1), ("title", 1)]  # his memoirs


def test_letters_without_a_decomposition_are_folded_too():
    assert words_of("Łódź Ørsted Þór O’Brien Groß İz") == "lodz orsted thor obrien gross iz".split()


def test_headings_are_in_the_finnish_alphabet():
    names = ["Aho", "Aho Oy", "Ahola", "Édith", "Zeta", "Åbo", "Ähtäri", "Öhman"]
    assert sorted(set(names), key=sort_key) == names


def test_many_matches_are_counted_and_paged_exactly():
    """Enough for the stored sets and the sample, against a plain scan."""
    chance = random.Random(1)
    people = [
        (" ".join("".join(chance.choices("ab", k=4)) for _ in "12"), f"job{chance.randrange(30)}")
        for _ in range(1500)
    ]
    graph, database = Store(), sqlite3.connect(":memory:")
    for n, (name, job) in enumerate(people):
        about = f'a {RDAC.person}; s:prefLabel "{name}"; {RDAA.professionOrOccupation} "{job}"'
        prefix = "@prefix s: <http://www.w3.org/2004/02/skos/core#> ."
        graph.load(f"{prefix} <urn:x:{n}> {about} .", RdfFormat.TURTLE)
    database.executescript(records.SCHEMA + indexing.SCHEMA)
    indexing.build(graph, database, len(graph))
    index = SearchIndex(database)
    for text in ("", "a", "ab", "abba", "b aab", "abab baba"):
        expected = {
            f"urn:x:{n}": job
            for n, (name, job) in enumerate(people)
            if all(f" {word}" in f" {name}" for word in text.split())
        }
        found = index.search(text, [])
        assert found.total == len(expected)
        assert len(found.facets["occupation"]) == min(8, len(set(expected.values())))
        assert dict(found.facets["occupation"]).items() <= Counter(expected.values()).items()
        pages = (index.search(text, [], page).hits for page in range(1, found.total // 20 + 3))
        assert sorted(hit.entry.iri for hits in pages for hit in hits) == sorted(expected)
