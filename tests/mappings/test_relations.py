import pytest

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
