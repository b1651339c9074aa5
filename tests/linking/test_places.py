import pytest

from finrda.linking.places.gazetteer import towns_named
from support import about, findings, real_vocabularies, said, shared, triples, vocabularies, with_id


def born_in(place):
    return f"100 1# ‡a Koe, Kalle\n370 ## ‡a {place}"


@pytest.mark.parametrize(
    ("written", "place"),
    [
        ("Järvenpää, Suomi", "p94177"),
        ("Ivalo, Suomi", "p111739"),
        ("Lontoo, Englanti", "p104995"),
        ("New York, NY", "p105663"),
        ("Washington, DC", "p117139"),
        ("Viipuri, Suomi", "p94486"),
        ("Viipuri, Venäjä", "p94486"),
        ("Wien, Itävalta-Unkari", "p106956"),
        ("Wien, Itävalta\u2013Unkari", "p106956"),
        ("Nuuk, Grönlanti", "p507643"),
        ("Maarianhamina, Suomi", "p94284"),
        ("Järvenpää, Kurikka", "p111187"),
        ("Järvenpää (Juva) ‡2 yso/fin", "p113101"),
        ("Helsingfors, Finland ‡2 yso/swe", "p94137"),
        ("Glasgow (Skotlanti)", "p109563"),
        ("U.S.", "p105078"),
        ("Georgia", "p106264"),
        ("Georgia, Yhdysvallat", "p127050"),
        ("Kemijärvi, Suomi", "p94203"),
        ("Pitkäranta, Suomi", "p158121"),
        ("Sortavala, Venäjä", "p105300"),
        ("Suonikylä, Suomi", "p105424"),
        ("Kivennapa, Suomi", "p94215"),
        ("Tuutari, Venäjä", "p219174"),
        ("Tallinna, Venäjä", "p107804"),
        ("Tallinna, Neuvostoliitto", "p107804"),
        ("Turku, Ruotsi", "p94447"),
        ("Praha, Tšekkoslovakia", "p105069"),
        ("Kaliningrad, Preussi", "p107717"),
        ("Ulm, Saksa", "p108228"),
        ("Chicago, IL", "p115950"),
        ("Hollywood, CA", "p115344"),
        ("Brooklyn, NY", "p205617"),
        ("Portland, OR", "p206019"),
        ("Melbourne, Vic.", "p506096"),
        ("Singapore, Singapore", "p105234"),
    ],
)
def test_a_place_links(written, place):
    assert said(born_in(written), vocab=vocabularies())["rdaa:P50119"] == {f"yso:{place}"}


@pytest.mark.parametrize(
    ("written", "rule", "suggestion"),
    [
        ("Järfälla, Suomi", "L-unresolved", "Järfälla, Ruotsi"),
        ("Helsinki, Soumi", "L-unresolved", "Helsinki, Suomi"),
        ("Jarvenpaa, Suomi", "L-unresolved", "Järvenpää, Suomi"),
        ("Helsingfors, Suomi", "L-unresolved", "Helsinki, Suomi"),
        ("Chicaco, IL", "L-unresolved", "Chicago, IL"),
        ("Glasgov, Skotlanti", "L-unresolved", "Glasgow, Skotlanti"),
        ("Chicaco, MA", "L-unresolved", ""),
        ("Beverly Hills, CA", "L-unresolved", ""),
        ("Helsinki, Atlantis2", "L-unresolved", ""),
        ("Cambridge, MA", "L-unresolved", ""),
        ("Järvenpää, Inari", "L-unresolved", ""),
        ("Portland, ME", "L-unresolved", ""),
        ("Hollywood, FL", "L-unresolved", ""),
        ("Haapakoski, Norja", "L-unresolved", ""),
    ],
)
def test_a_place_that_does_not_fit_stays_text(written, rule, suggestion):
    assert said(born_in(written), vocab=vocabularies())["rdaa:P50119"] == {f'"{written}"'}
    found = findings(with_id(born_in(written)), vocab=vocabularies())
    (finding,) = [f for f in found if f.rule[0] == "L"]
    assert finding.rule == rule
    fixed = [fix.apply(finding.marc_field)[0].content() for fix in finding.fixes]
    assert fixed == ([f"‡a {suggestion}"] if suggestion else [])


@pytest.mark.parametrize(
    "written",
    [
        "Washington, PA",
        "Brooklyn, CT",
        "Melbourne, FL",
        "Glasgow, Englanti",
        "Uusi-Englanti, ND",
        "Peru, IN",
        "Panama, Panama",
        "Sortavala, Brasilia",
        "Liivinmaa, Yhdysvallat",
        "Moskova, Suomi",
        "Pietari, Suomi",
        "Pariisi, Neuvostoliitto",
        "Helsinki, Itävalta-Unkari",
        "Kaliningrad, DE",  # Delaware, and not the code of Germany
        "Haapakoski, Ruotsi",
        "Lappi, Ruotsi",
        "Washington, Yhdysvallat",
    ],
)
def test_a_place_that_is_not_confirmed_stays_text(written):
    assert said(born_in(written), vocab=vocabularies())["rdaa:P50119"] == {f'"{written}"'}


@pytest.mark.parametrize(
    ("written", "places"),
    [
        ("Turku, Suomi", {"yso:p94447"}),
        ("Turku, Suomi ; Tallinna, Viro", {"yso:p94447", "yso:p107804"}),
        ("Turun yliopisto", {'"Turun yliopisto"'}),
        ("Portland, ME", {'"Portland, ME"'}),
    ],
)
def test_the_place_of_a_meeting_links_in_the_same_way(written, places):
    heading = f"111 2# ‡a Koepäivät ‡d (2015 : ‡c {written})"
    assert said(heading, vocab=vocabularies())["rdaa:P50024"] == places


def test_a_place_of_origin_is_a_related_place():
    found = said("110 2# ‡a Koeyhtye\n370 ## ‡g Turku, Suomi", vocab=vocabularies())
    assert found["rdaa:P50350"] == {"yso:p94447"}


def test_the_city_and_the_state_are_no_match_without_more_to_go_on():
    found = said(born_in("New York"), vocab=vocabularies())
    assert found["rdaa:P50119"] == {'"New York"'}


def test_a_place_from_another_vocabulary_is_not_looked_up():
    found = said(born_in("Helsinki ‡2 naf"), vocab=vocabularies())
    assert found["rdaa:P50119"] == {'"Helsinki"'}


def test_a_topic_is_not_a_place():
    assert said(born_in("politiikka"), vocab=vocabularies())["rdaa:P50119"] == {'"politiikka"'}


@pytest.mark.parametrize(
    ("written", "statements"),
    [
        ("Wien, Itävalta", 0),
        ("Wien, Itävalta-Unkari", 1),
        ("Petrograd, Venäjä ‡0 http://www.yso.fi/onto/yso/p105354", 1),
    ],
)
def test_a_former_name_is_kept_on_a_statement(written, statements):
    found = triples(with_id(born_in(written)), vocab=vocabularies())
    nodes = [subject for subject, _, value in found if value == "rdf:Statement"]
    expected = [{'"' + written.partition(" ‡")[0] + '"'}] * statements
    assert [about(found, node)["finrda:written"] for node in nodes] == expected


def test_places_as_finto_publishes_them():
    extract = shared("vocab/extracts/yso-paikat-skos-test.rdf")
    assert said(born_in("Ähtäri"), vocab=extract)["rdaa:P50119"] == {"yso:p100490"}


def test_the_kind_of_dash_or_apostrophe_does_not_matter():
    plain, dashed = (
        said(born_in(f"Pohjois{dash}Karjala, Suomi"), vocab=real_vocabularies())["rdaa:P50119"]
        for dash in "-\u2013"
    )
    assert plain == dashed
    assert plain.pop().startswith("yso:")
    assert towns_named("Xi\u2019an") == towns_named("Xi'an") != []


@pytest.mark.parametrize("label", ["Koski Tl.", "Koski Tl"])
@pytest.mark.parametrize("written", ["Koski Tl, Suomi", "Koski Tl., Suomi", "Koski Tl"])
def test_a_province_after_a_name_may_have_a_stop_or_not(tmp_path, label, written):
    table, yso = tmp_path / "places.tsv", "http://www.yso.fi/onto/yso/"
    table.write_text(
        "uri\tlabel\tvocabulary\tbroader\n"
        f"{yso}p1\t{label}\tyso-paikat\t{yso}p2\n{yso}p2\tSuomi\tyso-paikat\t\n"
    )
    found = triples(with_id(born_in(written)), vocab=table)
    assert about(found, "id:x")["rdaa:P50119"] == {"yso:p1"}
    assert not [subject for subject, _, _ in found if "#s-" in subject]  # no earlier name
