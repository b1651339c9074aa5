"""Who was born, or died, within a region, where the vocabulary's tree does not tell."""

import pytest
from store.helpers import dataset_in, loaded, rows, written

from support import shared

# By name, the places of birth and death.
LIVES = {
    "Orpo": ("Helsinki, Suomi", "Anjalankoski, Suomi"),  # no parent in YSO
    "Paljas": ("Anjalankoski", "Pariisi, Ranska"),
    "Kotkalainen": ("Kotka, Suomi", "Anjalankoski, Suomi"),
    "Muuttaja": ("Kotka, Suomi", "Tampere, Suomi"),
    "Einstein": ("Ulm, Saksa", "Princeton, NJ"),
    "Evakko": ("Viipuri, Suomi", "Sortavala, Suomi"),  # the border has moved
    "Tulija": ("Viipuri, Venäjä", "Helsinki, Suomi"),
    "Palaaja": ("Turku, Suomi", "Viipuri, Venäjä"),
    "Epäselvä": ("Turku, Suomi", "Viipuri"),
    "Teksti": ("Perähikiä, Suomi", "Kleinkleckersdorf, Saksa"),  # in no vocabulary
    "Tuntematon": ("Oulu, Suomi", "Perähikiä"),
    "Merimies": ("Oulu, Suomi", "Atlantin valtameri"),
}
FINNS = set(LIVES) - {"Einstein", "Tulija"}


def store_of(folder, *options):
    records = (f"100 0# ‡a {n}\n370 ## ‡a {born} ‡b {died}\n" for n, (born, died) in LIVES.items())
    return loaded(folder / "db", written(folder / "a.txt", "\n".join(records)), *options)


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    return store_of(tmp_path_factory.mktemp("places"), "--vocab", shared("vocab/yso-paikat.ttl"))


def names(store, query, region):
    return sorted(row[0] for row in rows(store, query, f"--set=region={region}"))


@pytest.mark.parametrize(
    ("query", "region", "expected"),
    [
        ("born-in-region", "Suomi", FINNS),
        ("born-in-region", "Pohjoismaat", FINNS),
        ("born-in-region", "Germany", {"Einstein"}),
        ("born-in-region", "Venäjä", {"Tulija"}),
        ("born-in-region", "Viipuri", {"Evakko", "Tulija"}),
        ("born-in-region", "Perähikiä, Suomi", {"Teksti"}),
        ("died-abroad", "Suomi", {"Paljas", "Palaaja", "Teksti"}),
        ("died-abroad", "Pohjoismaat", {"Paljas", "Palaaja", "Teksti"}),
        ("died-abroad", "Saksa", {"Einstein"}),
        ("died-abroad", "Venäjä", {"Tulija"}),
        ("died-abroad", "Anjalankoski", {"Paljas"}),
        ("died-abroad", "Kymenlaakso", {"Muuttaja"}),  # Anjalankoski may be, and is, in it
    ],
)
def test_a_place_is_within_outside_or_unknown(store, query, region, expected):
    assert names(store, query, region) == sorted(expected)


def test_the_records_tell_the_country_without_a_vocabulary(tmp_path):
    store = store_of(tmp_path)
    assert names(store, "born-in-region", "Finland") == sorted(FINNS - {"Paljas"})
    assert names(store, "died-abroad", "Suomi") == ["Palaaja", "Teksti"]


def test_the_search_has_the_same_areas(store):
    with dataset_in(store) as dataset:
        found = dataset.index.search("", [("place", "http://www.yso.fi/onto/yso/p105087")])
    assert [hit.entry.heading for hit in found.hits] == ["Einstein", "Teksti"]  # Germany


def test_public_tells_no_area_of_a_place_that_it_withholds(tmp_path):
    marc = "046 ## ‡f 1980\n100 0# ‡a Elävä\n370 ## ‡a Ulm, Saksa ‡e Koivukuja 5, Oulu, Suomi"
    path = written(tmp_path / "a.txt", marc)
    query = "SELECT ?a { [] schema:containedInPlace/skos:prefLabel ?a FILTER(LANG(?a) = 'fi') }"
    assert sorted(rows(path, query)) == [("Saksa",), ("Suomi",)]
    assert rows(path, query, "--public") == [("Saksa",)]
