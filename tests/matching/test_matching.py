"""The matcher's decisions, on names as cataloguers and their spreadsheets write them."""

import pytest

from finrda.matching.candidates import ranked
from finrda.matching.duplicates import is_likely_duplicate
from finrda.matching.facts import AgentFacts, agents_in
from finrda.matching.folding import one_typo_from
from finrda.matching.identifiers import parse_identifier, share_identifier
from finrda.matching.names import parse_name
from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.namespaces import RDF, SKOS
from finrda_mappings.model.rda import RDAA, RDAC

ORCID, OTHER_ORCID = (
    "https://orcid.org/0000-0002-1825-0097",
    "https://orcid.org/0000-0001-5109-3700",
)


def person(heading, id="", **facts):
    return AgentFacts(heading, AgentKind.PERSON, id and f"urn:x:{id}", **facts)


def body(heading, id="", **facts):
    return AgentFacts(heading, AgentKind.BODY, id and f"urn:x:{id}", **facts)


KNOWN = [
    person("Sibelius, Jean, 1865-1957", "jean", variants=["Sibelius, Janne"]),
    person("Virtanen, Matti, 1950-", "1950"),
    person("Virtanen, Matti", "1972", births=["1972-03-04"], identifiers=[ORCID]),
    person("Oja, Aino", "aino"),
    person("Koski, Eero", "eero"),
    person("Koski, Eero Juhani", "juhani"),
    person("Sarkka, Liisa", "sarkka"),
    person("Södergran, Edith, 1892-1923", "edith"),
    person("Warner, H. B. (Henry Byron), 1876-1958", "warner", fuller_forms=["Henry Byron"]),
    person("Williams, Hazel (Novelist)", "hazel"),
    person("Thomas, Martin", "thomas"),
    person("Rowling, J. K., 1965-", "rowling"),
    person("Kaarle X Kustaa, Ruotsin kuningas, 1622-1660", "kaarle"),
    person("村上, 春樹", "murakami"),
    body("Adastra (kuoro)", "choir"),
    body("Adastra (yhtye)", "band"),
    body("Hurriganes (yhtye)", "hurriganes"),
    body("Nokia Oyj", "nokia"),
    body("British Council (Romania)", "council"),
    body("Helsingin yliopisto", "university", variants=["HY"]),
    body("Helsingin yliopisto. Kirjasto", "library"),
    body("Kielitieteen päivät (40. : 2013 : Tampere)", "2013"),
    body("Expo 2000", "expo"),
]


def best(name, **facts):
    first, *others = ranked(AgentFacts(name, **facts), KNOWN)
    assert not any(other.is_match for other in others)
    return first.agent.iri.removeprefix("urn:x:"), first.is_match


@pytest.mark.parametrize(
    ("name", "id"),
    [
        ("Sibelius, Jean, 1865-1957", "jean"),
        ("AINO OJA", "aino"),
        ("Oja Aino", "aino"),
        ("Koski Eero, Juhani", "juhani"),
        ("Jean Sibelius (1865–1957)", "jean"),
        ("Janne Sibelius, 1865-", "jean"),
        ("Sibelius, J., 1865-1957", "jean"),
        ("Edith Sodergran 1892-1923", "edith"),
        ("Henry Byron Warner, k. 1958", "warner"),
        ("Matti Virtanen s. 1950", "1950"),
        ("Matti Virtanen geb. 1950", "1950"),
        ("Matti Virtanen (s. 1950, Oulu)", "1950"),
        ("Edith Södergran Died 1923", "edith"),
        ("Virtanen, Matti, 1972-", "1972"),
        ("Eero Juhani Koski", "juhani"),
        ("Hazel Williams (novelist)", "hazel"),
        ("JK Rowling, 1965-", "rowling"),
        ("村上 春樹", "murakami"),
        ("Adastra (yhtye)", "band"),
        ("Hurriganes", "hurriganes"),
        ("Nokia", "nokia"),
        ("Helsingin yliopisto", "university"),
        ("Kielitieteen päivät (40. : 2013 : Tampere)", "2013"),
        ("Expo 2000", "expo"),
    ],
)
def test_there_is_no_doubt(name, id):
    assert best(name) == (id, True)


@pytest.mark.parametrize(
    ("name", "id"),
    [
        ("Sibelus, Jean, 1865-1957", "jean"),  # a typo is never a match
        ("Jean Sibelius", "jean"),  # a namesake may be missing from the store
        ("Janne Sibelius", "jean"),
        ("J. Sibelius", "jean"),
        ("Sibelius", "jean"),
        ("Sibelius, Jean, 1901-", "jean"),
        ("Sibelius, Jean, 1865-1958", "jean"),
        ("Matti Virtanen", "1950"),  # namesakes
        ("Virtanen, M., 1950-", "1950"),
        ("Eero Koski", "eero"),  # may be Eero Juhani
        ("Oja, Aino, 1971-", "aino"),  # the year is not confirmed
        ("Oja, Aino (kuvittaja)", "aino"),
        ("Liisa Särkkä", "sarkka"),
        ("Hazel Williams", "hazel"),  # the qualifier shows that there are others
        ("Martin, Thomas", "thomas"),
        ("Kaarle XI Kustaa", "kaarle"),
        ("Adastra", "band"),
        ("Hurriganes (kuoro)", "hurriganes"),
        ("Nokia ry", "nokia"),
        ("British Council", "council"),
        ("HY", "university"),
        ("Kielitieteen päivät (41. : 2014 : Tampere)", "2013"),
        ("Expo 2001", "expo"),
    ],
)
def test_a_doubtful_agent_is_first_but_no_match(name, id):
    assert best(name) == (id, False)


def test_properties_settle_namesakes_or_raise_doubt():
    assert best("Matti Virtanen", births=["4.3.1972"]) == ("1972", True)
    assert best("Matti Virtanen", identifiers=["0000-0002-1825-0097"]) == ("1972", True)
    assert best("", identifiers=[ORCID]) == ("1972", True)
    assert best("Jean Sibelius", identifiers=[ORCID])[1] is False
    assert best("Virtanen, Matti, 1950-", identifiers=[ORCID])[1] is False
    assert best("Virtanen, Matti, 1972-", identifiers=[OTHER_ORCID])[1] is False
    assert best("Jean Sibelius", births=["65"]) == ("jean", False)
    assert best("Nokia", births=["1865"]) == ("nokia", False)


@pytest.mark.parametrize("name", ["", "...", "Tuntematon, Tyyne", "J. S."])
def test_an_unlike_name_has_no_candidates(name):
    assert ranked(AgentFacts(name), KNOWN) == []


@pytest.mark.parametrize(
    ("dates", "born", "died"),
    [
        ("1865-1957", [1865], [1957]),
        ("-1857", [], [1857]),
        ("k. 1857", [], [1857]),
        ("651-684", [651], [684]),
        ("1987 or 1988-", [1987, 1988], []),
        ("1956 November 6-2017 May 27", [1956], [2017]),
        ("8.12.1865-20.9.1957", [1865], [1957]),
        ("1865-12-08", [1865], []),
        ("noin 1510-1557", range(1508, 1513), [1557]),
        ("384-322 eaa.", [-383], [-321]),
        ("active 1973-", [], []),
        ("1600-luku", [], []),
        ("1865-1957.", [1865], [1957]),
        ("b. 1790, d. 1859", [1790], [1859]),
        ("1950", [1950], []),
        ("43 eaa.-17 jaa.", [-42], [17]),
    ],
)
def test_the_years_in_a_heading(dates, born, died):
    name = parse_name(f"Oja, Aino, {dates}", True)
    assert (name.words, name.life) == (("oja", "aino"), (set(born), set(died)))


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        (ORCID, "ORCID 0000-0002-1825-0097", True),
        (ORCID, "0000000218250097", True),
        ("http://isni.org/isni/000000012146438X", "0000 0001 2146 438x", True),
        ("http://isni.org/isni/000000012146438X", "https://isni.org/isni/000000012146438X", True),
        ("Y-tunnus: 2539542-4", "2539542-4", True),
        ("Asteri ID: 000075152", "http://urn.fi/URN:NBN:fi:au:finaf:000075152", True),
        ("(FIN11)000075152", "75152", True),
        ("ISBN: 0-306-40615-2 (sidottu)", "9780306406157", True),
        ("http://viaf.org/viaf/75152", "(FIN11)000075152", False),
        ("(FI-A)12", "(FI-B)12", False),
    ],
)
def test_the_ways_to_write_an_identifier(one, other, is_same):
    assert share_identifier([parse_identifier(one)], [parse_identifier(other)]) == is_same


PAIRS = [
    (person("Oja, Aino, 1971-"), person("Oja, Aino", births=["1971-05-17"]), True),
    (person("Oja, Aino, 1971-"), person("Oja, A., 1971-2020"), True),
    (person("Ojala, Aino, 1971-"), person("Ojalla, Aino, 1971-"), True),
    (person("Oja, Aino"), person("Koski, Aino", variants=["Oja, Aino"]), True),
    (person("Oja, Aino", identifiers=[ORCID]), person("Koski, A.", identifiers=[ORCID]), True),
    (body("Nokia Oyj"), body("Nokia (yhtiö)"), True),
    (person("Oja, Aino, 1971-"), person("Oja, Aino, 1972-"), False),
    (person("Oja, Aino, 1971-"), person("Oja, Aino, -1890"), False),
    (person("Oja, Aino A., 1971-"), person("Oja, Aino B., 1971-"), False),
    (person("Oja, Aino"), person("Oja, Aino (kuvittaja)"), False),
    (person("Oja, Aino"), person("Oja, Aina"), False),
    (
        person("Oja, Aino", identifiers=[ORCID]),
        person("Oja, Aino", identifiers=[OTHER_ORCID]),
        False,
    ),
    (person("Oja, Aino"), body("Aino Oja (yhtye)"), False),
    (body("Adastra (kuoro)"), body("Adastra (yhtye)"), False),
    (body("Päivät (1. : 2013 : Oulu)"), body("Päivät (2. : 2014 : Oulu)"), False),
]


@pytest.mark.parametrize(("one", "other", "is_duplicate"), PAIRS)
def test_likely_duplicates(one, other, is_duplicate):
    assert is_likely_duplicate(one, other) == is_likely_duplicate(other, one) == is_duplicate


def test_facts_are_collected_from_triples():
    triples = [
        ("<urn:x:a>", RDF.type, RDAC.person),
        ("<urn:x:a>", SKOS.prefLabel, '"Oja, Aino"'),
        ("<urn:x:a>", RDAA.identifierForPerson, f"<{ORCID}>"),
        ("<urn:x:concept>", SKOS.prefLabel, '"kirjailija"@fi'),
    ]
    assert agents_in(triples) == [person("Oja, Aino", "a", identifiers=[ORCID])]


def test_typos_use_the_words_own_alphabet():
    assert {"kvi", "kiivi", "kevi", "ikvi"} <= one_typo_from("kivi")
    assert "чехов" in one_typo_from("чехав")
