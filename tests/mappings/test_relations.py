import pytest

from support import said

PERSON, BODY = "100 0# ‡a Nimi", "110 2# ‡a Nimi"
TO_PERSON, TO_BODY = "500 0#", "510 2#"

WORDINGS = [
    (PERSON, TO_PERSON, "toinen identiteetti", "alternate identity", "P50428"),
    (PERSON, TO_PERSON, "todellinen identiteetti", "real identity", "P50429"),
    (BODY, TO_PERSON, "jäsen", "member", "P50030"),
    (BODY, TO_PERSON, "perustaja", "founder", "P50029"),
    (PERSON, TO_BODY, "yhteisö", "corporate body", "P50095"),
    (PERSON, TO_BODY, "yhteisö", "group member of", "P50095"),
    (BODY, TO_BODY, "kanssayhdistyjä", "mergee", "P50011"),
    (BODY, TO_BODY, "kattoyhteisö", "hierarchical superior", "P50008"),
    (BODY, TO_BODY, "alayhteisö", "hierarchical subordinate", "P50010"),
    (BODY, TO_BODY, "edeltäjä", "predecessor", "P50012"),
    (BODY, TO_BODY, "seuraaja", "successor of corporate body", "P50016"),
    (BODY, TO_BODY, "yhdistymisestä muodostunut yhteisö", "product of merger", "P50013"),
    (BODY, TO_BODY, "jakautumisesta muodostunut yhteisö", "product of split", "P50014"),
    (BODY, TO_BODY, "yhteisön perustanut yhteisö", "founding corporate body", "P50007"),
    (BODY, TO_BODY, "yhteisön perustama yhteisö", "founded corporate body", "P50017"),
    (PERSON, TO_BODY, "perustanut yhteisön", "founded corporate body of person", "P50112"),
    (BODY, TO_BODY, "jakautunut yhteisö", "predecessor of split", "P50229"),
    (BODY, TO_BODY, "yhdistynyt yhteisö", "component of merger", "P50232"),
    (BODY, TO_BODY, "sulautunut yhteisö", "absorbed corporate body", "P50301"),
    (BODY, TO_BODY, "sulautunut yhteisöön", "absorbing corporate body", "P50302"),
    (BODY, TO_BODY, "yhteisön jäsenyhteisö", "corporate body member", "P50231"),
    (
        BODY,
        TO_BODY,
        "laajempi jäsenyhteisö",
        "is corporate body member of corporate body of",
        "P50230",
    ),
    (BODY, TO_BODY, "laajempi emoyhtiö", "broader affiliated body", "P50240"),
    (BODY, TO_BODY, "paikallinen tytäryhtiö", "has local affiliate", "P50241"),
    (BODY, TO_BODY, "perustajayhteisö", "founding corporate body of corporate body", "P50007"),
    (PERSON, TO_BODY, "jäsen yhtyeessä", "is person member of corporate body of", "P50095"),
    (PERSON, TO_PERSON, "vaihtoehtoinen identiteetti", "alternate identity", "P50428"),
    (PERSON, TO_BODY, "jäsenenä yhteisössä", "member of", "P50095"),
    (PERSON, TO_BODY, "jäsen yhteisössä", "member of", "P50095"),
    (BODY, TO_BODY, "yhdistynyt yhteisöön", "mergee", "P50011"),
    (BODY, TO_BODY, "yhteisöön yhdistynyt", "mergee", "P50011"),
    (BODY, TO_BODY, "yhdistymisestä muodostunut", "product of merger", "P50013"),
    (BODY, TO_BODY, "jakautumisesta muodostunut", "product of split", "P50014"),
    (BODY, TO_BODY, "jakautumista edeltänyt yhteisö", "predecessor of split", "P50229"),
    (BODY, TO_BODY, "jakautunut", "predecessor of split", "P50229"),
    (BODY, TO_BODY, "yhdistynyt", "component of merger", "P50232"),
    (BODY, TO_BODY, "sulautunut yhtiöön", "absorbing corporate body", "P50302"),
    (BODY, TO_BODY, "yhteisöön sulautunut", "absorbing corporate body", "P50302"),
    (PERSON, TO_BODY, "työnantaja", "employer", "P50096"),
    (PERSON, TO_PERSON, "opettaja", "teacher", "P50282"),
    (BODY, "500 3#", "yhteisön perustanut suku", "founding family", "P50020"),
]


@pytest.mark.parametrize(("heading", "tag", "finnish", "english", "element"), WORDINGS)
def test_wording(added, heading, tag, finnish, english, element):
    for wording in (finnish, f"{finnish.capitalize()}:", f"{english.capitalize()}:"):
        field = f"{tag} ‡w r ‡i {wording} ‡a Toinen"
        assert added(heading, field) == {f"rdaa:{element}": {'"Toinen"'}}


@pytest.mark.parametrize(
    ("heading", "given", "element"),
    [
        (PERSON, "P50096", "P50096"),
        (BODY, "P51098", "P51098"),
        (BODY, "P50096", "P50336"),  # only a person has an employer
        (PERSON, "P50104", "P50318"),  # an occupation is no relation between agents
    ],
)
def test_an_rda_iri_names_the_relation_where_it_fits(added, heading, given, element):
    field = f"510 2# ‡w r ‡4 http://rdaregistry.info/Elements/a/{given} ‡a Toinen"
    assert added(heading, field) == {f"rdaa:{element}": {'"Toinen"'}}


@pytest.mark.parametrize("wording", ["Puoliso", "Kattoyhteisö"])
def test_unknown_or_unfitting_wording_is_kept_on_a_statement(added, statements, wording):
    field = f"500 0# ‡w r ‡i {wording}: ‡a Toinen"
    assert added(PERSON, field) == {"rdaa:P50316": {'"Toinen"'}}
    assert statements(f"{PERSON}\n{field}") == [
        {
            "rdf:subject": "id:x",
            "rdf:predicate": "rdaa:P50316",
            "rdf:object": '"Toinen"',
            "finrda:field": '"500"',
            "finrda:written": '"Toinen"',
            "finrda:wording": f'"{wording}"',
        }
    ]


def test_every_wording_and_iri_of_a_field_counts(added, statements):
    iris = " ".join(f"‡4 http://rdaregistry.info/Elements/a/{n}" for n in ("P50026", "P50284"))
    field = f"500 0# ‡w r ‡i perustaja: ‡i kummi: ‡i jäsen: ‡a Toinen {iris}"
    elements = "P50029", "P50334", "P50030", "P50026", "P50284"
    assert added(BODY, field) == {f"rdaa:{element}": {'"Toinen"'} for element in elements}
    assert [node["finrda:wording"] for node in statements(f"{BODY}\n{field}")] == ['"kummi"']


def test_an_unknown_wording_is_kept_beside_the_code_in_w(statements):
    (node,) = statements(f"{BODY}\n510 2# ‡w a ‡i aiempi nimi: ‡a Toinen")
    assert (node["rdf:predicate"], node["finrda:wording"]) == ("rdaa:P50012", '"aiempi nimi"')


BODIES = """
    001 top\n110 2# ‡a Opisto\n410 2# ‡a Koulu\n
    001 unit\n110 2# ‡a Opisto. ‡b Kirjasto\n
    001 games\n111 2# ‡a Kisat\n
    001 choir\n110 2# ‡a Adastra (kuoro)\n
    001 one\n110 2# ‡a Seura\n
    001 two\n110 2# ‡a Seura
"""


@pytest.mark.parametrize(
    ("heading", "superior"),
    [
        ("110 2# ‡a Opisto. ‡b Arkisto", {"id:top"}),
        ("110 2# ‡a Opisto ‡b Kirjasto ‡b Varasto", {"id:unit"}),
        ("110 2# ‡a Opisto. ‡b Kokous ‡n (3. : ‡d 2015)", {"id:top"}),
        ("111 2# ‡a Kisat. ‡e Tuomaristo", {"id:games"}),
        ("110 2# ‡a Opisto. ‡b Museo. ‡b Varasto", None),  # its own superior is not known
        ("110 2# ‡a Koulu. ‡b Arkisto", None),  # only a variant
        ("110 2# ‡a Adastra. ‡b Hallitus", None),  # only a loose match
        ("110 2# ‡a Seura. ‡b Hallitus", None),  # several
    ],
)
def test_a_subordinate_body_links_to_the_known_body_above_it(heading, superior):
    assert said(f"001 x\n{heading}\n{BODIES}").get("rdaa:P50008") == superior
