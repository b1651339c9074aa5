"""Each saved query's rows, as read from the example records."""

import pytest
from store.helpers import command, rows, written

from finrda.errors import FinrdaError
from finrda.store.saved import saved_queries

ALANKO, KIVI = "Alanko, Ismo, 1960-", "Kivi, Aleksis, 1834-1872"
MANNERHEIM = "Mannerheim, Carl Gustaf Emil, 1867-1951"
SAARIAHO, SIBELIUS = "Saariaho, Kaija, 1952-2023", "Sibelius, Jean, 1865-1957"
UNTOLA = [
    f"{name}, 1868-1918" for name in ("Lassila, Maiju", "Rantamala, Irmari", "Vatanen, J. I.")
]
IN_UUSIMAA = [
    ("Jansson, Tove, 1914-2001", "Helsinki"),
    (KIVI, "Nurmijärvi"),
    (SAARIAHO, "Helsinki"),
]

# A query with its options, and the first columns of all its rows.
ANSWERS = {
    "born-in-region": IN_UUSIMAA,
    "born-in-region|region=Nyland": IN_UUSIMAA,
    "born-in-region|region=Nurmijärvi": [(KIVI, "Nurmijärvi")],
    "band-members": [
        ("Hassisen Kone", ALANKO, "1979", "1982"),
        ("Hurriganes (yhtye)", "Järvinen, Albert, 1950-1991", "1972", "1975"),
        ("Sielun Veljet", ALANKO, "1982", "1991"),
    ],
    "band-members|name=sielun": [("Sielun Veljet", ALANKO, "1982", "1991")],
    "pseudonyms": [(a, "alternate identity", b) for a in UNTOLA for b in UNTOLA if a != b],
    "predecessors": [
        ("Teknillinen korkeakoulu", "1908", "2009"),
        ("Polyteknillinen opisto", "1879", "1908"),
    ],
    "predecessors|heading=Hockey-Reipas (urheiluseura)": [
        ("Kiekkoreipas (urheiluseura)", "1975", "1989")
    ],
    "serials-by-frequency": [
        ("epäsäännöllinen", "", "", "1"),
        ("jatkuvasti", "", "", "1"),
        ("neljännesvuosittain", "ddc", "069.05", "1"),
        ("neljännesvuosittain", "udc", "069(05)", "1"),
        ("päivittäin", "", "", "1"),
        ("viikoittain", "", "", "1"),
        ("vuosittain", "udc", "31(058)", "1"),
    ],
    "unlinked-terms": [
        ("372", "suomenkielinen rock", "3"),
        ("374", "Suomen presidentti", "3"),
        ("368", "Ruotsin kuningas", "1"),
    ],
    "holders-of-a-post": [
        ("1944", "1946", MANNERHEIM),
        ("1956", "1982", "Kekkonen, Urho, 1900-1986"),
        ("1994", "2000", "Ahtisaari, Martti, 1937-2023"),
    ],
    "anniversaries|year=2057": [
        ("100", "death", SIBELIUS),
        ("500", "death", "Agricola, Mikael, noin 1510-1557"),
    ],
    "anniversaries|year=2010": [("50", "birth", ALANKO)],  # but not Agricola's "noin 1510"
    "died-abroad": [
        ("Crusell, Bernhard Henrik, 1775-1838", "Tukholma"),
        (MANNERHEIM, "Sveitsi"),
        (SAARIAHO, "Pariisi"),
    ],
    "titles-by-birthplace|region=Uusimaa": [(KIVI, "Seitsemän veljestä", "1870")],
    "commonest-subjects": [("Suomi", "4"), ("politiikka", "3"), ("maaseutu", "2")]
    + [(one, "1") for one in ("Helsinki", MANNERHEIM, "Pohjois-Karjala")]
    + [(one, "1") for one in ("avioliitto", "koulutus", "museot")],
    "titles-under-class|number=31(058)|scheme=udc": [("31(058)", "")],
    "cancelled-ids": [("urn:finrda:id:FI-Esim:sibelius-janne", SIBELIUS)],
}


@pytest.mark.parametrize("case", ANSWERS)
def test_a_saved_query_answers_its_question(catalogue, case):
    name, *settings = case.split("|")
    found = rows(catalogue, name, *(f"--set={setting}" for setting in settings))
    assert [row[: len(ANSWERS[case][0])] for row in found] == ANSWERS[case]


def test_occupations_are_counted_by_the_decade_of_birth(catalogue):
    found = rows(catalogue, "occupations-by-decade")
    assert [row[1:] for row in found if row[0] == "1880"] == [
        ("säveltäjä", "2"),  # Kuula and Madetoja
        ("kansanedustaja", "1"),
        ("kapellimestari", "1"),
        ("näytelmäkirjailija", "1"),
    ]
    assert ("1510", "pappi", "1") in found  # an approximate year
    assert ("1900", "Suomen presidentti", "1") in found  # a term left as text


@pytest.mark.parametrize(
    ("query", "column", "english", "finnish"),
    [
        (["anniversaries", "--set=year=2010"], 1, "birth", "syntymä"),
        (["pseudonyms"], 1, "alternate identity", "toinen identiteetti"),
        (["died-abroad"], 1, "Stockholm", "Tukholma"),
        (["commonest-subjects"], 0, "Finland", "Suomi"),
        (["occupations-by-decade"], 1, "composer", "säveltäjä"),
        (["serials-by-frequency"], 0, "quarterly", "neljännesvuosittain"),
    ],
)
def test_answers_come_in_the_chosen_language(catalogue, query, column, english, finnish):
    en, fi = (
        [row[column] for row in rows(catalogue, *query, "--lang", code)] for code in ("en", "fi")
    )
    assert len(en) == len(fi)
    assert (english in en, finnish in en) == (True, False)
    assert (english in fi, finnish in fi) == (False, True)


def test_the_list_comes_in_the_chosen_language_without_the_language_parameter():
    listing = command("query", "--list", "--lang", "fi").stdout
    assert "Keillä on toinen identiteetti" in listing
    assert "--set region='Uusimaa'" in listing
    assert "lang" not in listing


PLACES = """
    @prefix : <urn:x:> . @prefix a: <http://rdaregistry.info/Elements/a/> .
    @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
    :north skos:prefLabel "Pohjola"@fi .
    :fi skos:prefLabel "Suomi"@fi ; skos:broader :north .
    :se skos:prefLabel "Ruotsi"@fi, "Sweden"@en ; skos:broader :north .
    :turku skos:prefLabel "Turku"@fi, "Åbo"@sv ; skos:broader :fi .
    :lund skos:prefLabel "Lund"@fi ; skos:broader :se .
    :a skos:prefLabel "A" ; a:P50119 :turku ; a:P50118 :lund .
    :b skos:prefLabel "B" ; a:P50119 :fi, :turku ; a:P50118 :se .
    :stayed a:P50119 :turku ; a:P50118 :fi .
    :vague a:P50119 :turku ; a:P50118 :north .
    :unlinked a:P50119 :turku ; a:P50118 "Lund" .
    :orphan a:P50119 :turku ; a:P50118 :unplaced .
    :foreigner a:P50119 :lund ; a:P50118 :lund .
    :immigrant a:P50119 :lund ; a:P50118 :turku .
"""


def test_died_abroad_needs_a_birth_within_and_a_death_known_to_be_outside(tmp_path):
    found = rows(written(tmp_path / "places.ttl", PLACES), "died-abroad", "--lang", "en")
    assert found == [
        ("A", "Lund", "urn:x:a"),
        ("B", "Sweden", "urn:x:b"),
    ]  # Lund is only in Finnish


def test_a_birthplace_comes_in_any_language_that_it_has(tmp_path):
    found = rows(
        written(tmp_path / "places.ttl", PLACES),
        "born-in-region",
        "--set=region=Turku",
        "--set=lang=sv",
    )
    assert {row[1] for row in found} == {"Åbo"}


def test_every_saved_query_is_listed_and_tested():
    listing = command("query", "--list").stdout.splitlines()
    listed = {line.split()[0] for line in listing if line[0] != " "}
    assert listed == set(saved_queries())
    assert listed == {case.split("|")[0] for case in ANSWERS} | {"occupations-by-decade"}


def test_a_parameter_stays_text(catalogue):
    assert rows(catalogue, "born-in-region", "--set", 'region=x" "Uusimaa') == []
    assert rows(catalogue, "born-in-region", "--set", "region=x\\u0022 \\u0022Uusimaa\\") == []


@pytest.mark.parametrize(
    ("query", "typed", "exact"),
    [
        ("born-in-region", "region=pirkanmaa", "region=Pirkanmaa"),
        ("born-in-region", "region= NURMIJARVI ", "region=Nurmijärvi"),
        ("born-in-region", "region=pohjois karjala", "region=Pohjois-Karjala"),
        ("born-in-region", "region=Tampere, Suomi", "region=Tampere"),
        ("died-abroad", "region=finland", "region=Suomi"),
        ("anniversaries", "year=2018 ", "year=2018"),
        ("predecessors", "heading=hockey-reipas", "heading=Hockey-Reipas (urheiluseura)"),
        ("holders-of-a-post", "post=suomen  presidentti", "post=Suomen presidentti"),
        ("holders-of-a-post", "post=Kung", "post=kuningas"),
        ("band-members", "name= Sielun-veljet", "name=Sielun Veljet"),
    ],
)
def test_a_parameter_is_forgiving(catalogue, query, typed, exact):
    assert rows(catalogue, query, "--set", typed) == rows(catalogue, query, "--set", exact) != []


@pytest.mark.parametrize(
    ("query", "setting", "told"),
    [
        ("born-in-region", "region=Atlantis", "The data has no place “Atlantis”.\n"),
        ("died-abroad", "region=pirkan", "no place “pirkan”.\nDid you mean: Pirkanmaa\n"),
        ("anniversaries", "year=ensi vuosi", "“ensi vuosi” is not a year."),
        ("predecessors", "heading=Aalto-yliopsito", "Did you mean: Aalto-yliopisto\n"),
        ("titles-under-class", "number=7777", "The data has no class “7777”."),
    ],
)
def test_a_value_that_the_data_lacks_is_named(catalogue, query, setting, told):
    result = command("query", catalogue, query, "--set", setting, "--format", "csv")
    assert (result.exit_code, len(result.stdout.splitlines())) == (0, 1)
    assert told in result.stderr


def test_an_unknown_parameter_or_name_is_refused(catalogue):
    with pytest.raises(FinrdaError, match="no such parameter; it has region"):
        rows(catalogue, "born-in-region", "--set", "town=Oulu")
    with pytest.raises(FinrdaError, match="did you mean pseudonyms"):
        rows(catalogue, "pseudonym")
