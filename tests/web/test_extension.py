"""Data extension, occupations and places as evidence, and both in a real OpenRefine."""

import json

import pytest
from store.helpers import CATALOGUE, written
from web.servers import openrefine
from web.serving import served

ID = "urn:finrda:id:"
COMPOSER = "http://urn.fi/URN:NBN:fi:au:mts:m2589"
ORCID = "https://orcid.org/0000-0002-1825-0097"
AGENTS = """
    001 composer
    024 7# ‡a 0000-0002-1825-0097 ‡2 orcid
    035 ## ‡z (FI-Esim)77001
    040 ## ‡a FI-Esim
    046 ## ‡f 19500517
    100 1# ‡a Särkkä, Matti, ‡d 1950-
    370 ## ‡a Hämeenlinna, Suomi ‡c Suomi
    371 ## ‡m matti@example.org
    374 ## ‡a säveltäjä ‡2 mts/fin
    400 1# ‡a Särkkä, Masa
    400 1# ‡a Särkkä, M.

    001 writer
    046 ## ‡f 1901 ‡g 1972
    100 1# ‡a Särkkä, Matti, ‡d 1901-1972
    370 ## ‡a Tohmajärvi, Suomi ‡b Hämeenlinna, Suomi ‡c Suomi
    374 ## ‡a kirjailija ‡2 mts/fin

    001 hidden
    035 ## ‡z (FI-Esim)77002
    040 ## ‡a FI-Esim
    100 1# ‡a Piilo, Pekka, ‡d 1990-
    374 ## ‡a säveltäjä ‡2 mts/fin
    STA ## ‡a SUPPRESSED
"""


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    path = written(tmp_path_factory.mktemp("extension") / "agents.txt", AGENTS)
    with served(path, *CATALOGUE, "--public", "--jobs", 1) as client:
        yield client


def answers(service, **queries):
    return service.post("/reconcile", data={"queries": json.dumps(queries)}).json()


def matched(service, name, **values):
    properties = [{"pid": pid, "v": value} for pid, value in values.items()]
    result = answers(service, q={"query": name, "properties": properties})["q"]["result"]
    return result[0]["id"].removeprefix(ID) if result[0]["match"] else None


def extend(service, ids, *properties):
    listed = [{"id": each} if isinstance(each, str) else each for each in properties]
    query = json.dumps({"ids": [ID + id for id in ids], "properties": listed})
    return service.post("/reconcile", data={"extend": query})


def row(service, id, *properties):
    cells = extend(service, [id], *properties).json()["rows"][ID + id]
    return [[value for cell in column for value in cell.values()] for column in cells.values()]


@pytest.mark.parametrize(
    ("name", "values", "expected"),
    [
        ("Matti Särkkä", {"occupation": "säveltäjä"}, "composer"),
        ("Matti Särkkä", {"occupation": "Composer"}, "composer"),
        ("Matti Särkkä", {"occupation": "opettaja ja kirjailija"}, "writer"),
        ("Matti Särkkä", {"occupation": "kirjailija, säveltäjä"}, None),
        ("Matti Särkkä", {"occupation": "opettaja"}, None),
        ("Matti Särkkä", {"place": "Tohmajärvi"}, "writer"),
        ("Matti Särkkä", {"place": "Tohmajärvi, Suomi"}, "writer"),
        ("Matti Särkkä", {"place": "Tohmajärvi, Saksa"}, None),
        ("Matti Särkkä", {"place": "Hämeenlinna"}, None),
        ("Matti Särkkä", {"birth_place": "Hämeenlinna"}, "composer"),
        ("Matti Särkkä", {"death_place": "Hämeenlinna"}, "writer"),
        ("Matti Särkkä", {"death_place": "Tohmajärvi"}, None),
        ("Matti Särkkä", {"occupation": "säveltäjä", "birth_year": 1901}, "writer"),
        ("Matti Särkkä", {"occupation": "säveltäjä", "birth_year": 1930}, None),
        ("Matti Sárkka", {"occupation": "säveltäjä"}, None),
        ("Särkkä, M.", {"occupation": "säveltäjä"}, None),
        ("Jean Sibelius", {"occupation": "säveltäjä"}, "sibelius"),
        ("Jean Sibelius", {"place": "Suomi"}, None),
        ("Jean Sibelius", {"occupation": "#N/A", "birth_year": "1 865,00"}, "sibelius"),
        # Cells that are already reconciled, with this service's concepts or another's
        ("Matti Särkkä", {"occupation": {"id": COMPOSER, "name": "tonsättare"}}, "composer"),
        ("Matti Särkkä", {"place": {"id": "Q1", "name": "Tohmajärvi"}}, "writer"),
        ("Matti Särkkä", {"birth_year": {"id": "Q2", "name": "1901"}}, "writer"),
        ("Matti Särkkä", {"identifier": {"id": ORCID, "name": "M. S."}}, "composer"),
    ],
)
def test_what_is_beside_the_name_settles_namesakes(service, name, values, expected):
    assert matched(service, name, **values) == expected


def test_one_bad_query_does_not_fail_its_batch(service):
    found = answers(service, a={"query": "a" * 1001}, b={"query": "Hurriganes"}, c=7)
    assert found["a"]["result"] == found["c"]["result"] == []
    assert "1,000 characters" in found["a"]["error"] and "Query c" in found["c"]["error"]
    assert found["b"]["verdict"] == "match"


def test_dates_places_occupations_identifiers_and_variants_come_as_columns(service):
    asked = "birth_year", "death_date", "birth_place", "occupation", "variant_name", "isni"
    assert row(service, "sibelius", *asked) == [
        [1865],
        ["1957-09-20"],
        ["Hämeenlinna"],
        ["composer"],
        ["Sibelius, Janne, 1865-1957"],
        [],
    ]
    assert row(service, "FI-Esim:77001", "iri", "orcid") == [[f"{ID}composer"], [ORCID]]
    meta = extend(service, [], "birth_place").json()["meta"]
    assert meta == [{"id": "birth_place", "name": "Place of birth"}]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"language": "fi"}, ["kapellimestari", "säveltäjä"]),
        ({"language": "fi", "limit": "1"}, ["kapellimestari"]),
        ({"content": "id", "limit": 1}, [COMPOSER]),
    ],
)
def test_a_column_has_settings(service, settings, expected):
    assert row(service, "kuula", {"id": "occupation", "settings": settings}) == [expected]


def proposed(service, **parameters):
    answer = service.get("/reconcile/properties", params=parameters).json()
    return [property["id"] for property in answer["properties"]]


def test_the_properties_are_proposed_by_type(service):
    assert {"birth_year", "start_date"} & set(proposed(service, type="body")) == {"start_date"}
    assert proposed(service, type="person", limit=2) == ["birth_year", "death_year"]
    assert service.get("/reconcile/properties?limit=x").status_code == 400


def test_no_column_has_what_is_withheld(service):
    ids = ["composer", "hidden", "FI-Esim:77002", "nobody"]
    answer = extend(service, ids, *proposed(service))
    living, *others = answer.json()["rows"].values()
    assert living["birth_date"] == [{"str": "1950"}]
    assert not any(word in answer.text for word in ("05-17", "matti@", "Piilo"))
    assert not any(column for cells in others for column in cells.values())


@pytest.mark.parametrize(
    ("ids", "properties", "status", "words"),
    [
        (["kivi"] * 501, ["iri"], 413, "at most 500 ids"),
        (["kivi"], ["iri"] * 31, 413, "30 properties"),
        (["kivi"], ["P569"], 400, "no property P569"),
        (["kivi"], [{"id": "iri", "settings": {"limit": -1}}], 400, "value of limit"),
    ],
    ids=["ids", "properties", "unknown", "setting"],
)
def test_a_bad_extension_is_refused_with_the_cause(service, ids, properties, status, words):
    response = extend(service, ids, *properties)
    assert response.status_code == status and words in response.json()["message"]


def test_openrefine_reconciles_a_column_and_adds_columns_from_it(service):
    url, manifest = f"{service.url}/reconcile", service.get("/reconcile").json()
    spaces = {name: manifest[name] for name in ("identifierSpace", "schemaSpace")}

    def reconcile(column, **properties):
        details = [{"column": name, "propertyID": id} for id, name in properties.items()]
        config = {"mode": "standard-service", "service": url, "autoMatch": True, **spaces}
        config |= {"type": {"id": "person", "name": "Person"}, "columnDetails": details}
        refine.operate("reconcile", columnName=column, config=config)
        return [cell["m"]["id"] if cell.get("m") else None for cell in refine.columns()[column]]

    with openrefine() as refine:
        refine.open_csv(
            "name,born,work,alias\n"
            "Jean Sibelius,1865,,Janne Sibelius\n"
            "Matti Särkkä,,kirjailija,Matti Särkkä\n"
            f"{'x' * 1001},,,Kukaan\n"
            "Matti Särkkä,,,Matti Särkkä\n"
        )
        expected = [f"{ID}sibelius", f"{ID}writer", None, None]
        assert reconcile("name", birth_year="born", occupation="work") == expected
        # OpenRefine sends the cells of a reconciled column as objects.
        assert reconcile("alias", identifier="name") == expected

        ids = "death_year", "birth_date", "birth_place", "occupation"
        properties = [{"id": id, "name": id, "settings": {"language": "fi"}} for id in ids]
        form = {"baseColumnName": "name", "columnInsertIndex": "1", "endpoint": url, **spaces}
        refine.operate("extend-data", extension={"properties": properties}, **form)
        columns = refine.columns()
    assert columns["Year of death"] == [1957, 1972, None, None]
    assert columns["Date of birth"] == ["1865-12-08", "1901", None, None]
    assert columns["Place of birth"] == ["Hämeenlinna", "Tohmajärvi", None, None]
    assert columns["Occupation"] == ["säveltäjä", "kirjailija", None, None]
