"""`/reconcile` against the Reconciliation Service API 0.2, and with a real client."""

import json
from urllib.parse import quote

import pytest
from store.helpers import CATALOGUE, written
from web.serving import HTML, served, shown

ID = "urn:finrda:id:"
REFINE = "http://127.0.0.1:3333"
AGENTS = """
    001 v1950
    046 ## ‡f 19500517
    100 1# ‡a Virtanen, Matti, ‡d 1950-
    400 1# ‡a Virtanen, Masa, ‡d 17.5.1950-
    678 ## ‡a Salainen elämäkerta.

    001 v1972
    024 7# ‡a 0000-0002-1825-0097 ‡2 orcid
    035 ## ‡z (FI-Esim)77001
    040 ## ‡a FI-Esim
    100 1# ‡a Virtanen, Matti, ‡d 1972-

    001 hidden7
    024 7# ‡a 0000-0001-5109-3700 ‡2 orcid
    100 1# ‡a Kivi, Aleksis, ‡d 1990-
    400 1# ‡a Piilo, Pekka
    STA ## ‡a SUPPRESSED

    001 odd/?&#%id
    100 1# ‡a <b>Ilkeä</b>, Iiro
"""


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    path = written(tmp_path_factory.mktemp("reconcile") / "agents.txt", AGENTS)
    with served(path, *CATALOGUE, "--public", "--cors", REFINE, "--jobs", 1) as client:
        yield client


def check_type(type):
    assert type["id"] and type["name"] and isinstance(type["id"], str)
    for broader in type.get("broader", []):
        check_type(broader)


def candidates(service, query, **fields):
    """Post one query, and check the answer's structure."""
    batch = json.dumps({"q0": {"query": query, **fields} if query is not None else fields})
    response = service.post("/reconcile", data={"queries": batch})
    assert response.headers["content-type"] == "application/json"
    assert list(response.json()) == ["q0"]
    result = response.json()["q0"]["result"]
    for candidate in result:
        types = {"id": str, "name": str, "description": str, "score": float, "match": bool}
        assert {name: type(candidate[name]) for name in types} == types
        features = {feature["id"]: feature["value"] for feature in candidate["features"]}
        assert len(features) == len(candidate["features"])
        assert all(isinstance(value, int | float) for value in features.values())
        check_type(candidate["type"][0])
    assert result == sorted(result, key=lambda candidate: -candidate["score"])
    return result


def answer(service, query, **fields):
    found = candidates(service, query, **fields)
    return [(candidate["id"].removeprefix(ID), candidate["match"]) for candidate in found]


def having(**values):
    return {"properties": [{"pid": pid, "v": value} for pid, value in values.items()]}


def test_the_manifest_leads_to_working_pages(service):
    manifest = service.get("/reconcile").json()
    assert "0.2" in manifest["versions"]
    assert all(":" in manifest[name] for name in ("identifierSpace", "schemaSpace"))
    assert [type["id"] for type in manifest["defaultTypes"]] == [
        "agent",
        "person",
        "family",
        "body",
    ]
    for type in manifest["defaultTypes"]:
        check_type(type)
    assert manifest["preview"]["width"] > 0 < manifest["preview"]["height"]
    id = candidates(service, "<b>Ilkeä</b>, Iiro")[0]["id"]
    for template in (manifest["view"]["url"], manifest["preview"]["url"]):
        url = template.replace("{{id}}", quote(id, safe=""))
        page = service.get(url.removeprefix(service.url), headers=HTML)
        assert page.headers["content-type"].startswith("text/html")
        assert "&lt;b&gt;Ilkeä&lt;/b&gt;, Iiro" in page.text
    for suggest in manifest["suggest"].values():
        path = (suggest["service_url"] + suggest["service_path"]).removeprefix(service.url)
        assert all(item["id"] and item["name"] for item in service.get(path).json()["result"])


def test_the_reconciler_client_turns_a_column_into_iris(service):
    import pandas
    import reconciler

    table = pandas.DataFrame(
        {
            "name": ["Sibelius, Jean, 1865-1957", "Matti Virtanen", "Minna Cant"],
            "born": [None, 1972, 1844],
        }
    )
    found = reconciler.reconcile(
        table["name"],
        type_id="person",
        property_mapping={"birth_year": table["born"]},
        reconciliation_endpoint=f"{service.url}/reconcile",
    )
    assert list(found["id"]) == [f"{ID}sibelius", f"{ID}v1972", f"{ID}canth"]
    assert list(found["match"]) == [True, True, False]


def test_get_answers_as_post_does(service):
    batch = {"queries": json.dumps({"a": {"query": "Algot Untola"}, "b": {"query": "zzzz"}})}
    got = service.get("/reconcile", params=batch).json()
    assert got == service.post("/reconcile", data=batch).json()
    assert (got["a"]["result"][0]["id"], got["b"]) == (
        f"{ID}lassila",
        {"result": [], "verdict": "new"},
    )


def test_namesakes_stay_open_until_a_property_settles_it(service):
    assert answer(service, "Matti Virtanen")[:2] == [("v1950", False), ("v1972", False)]
    assert answer(service, "Matti Virtanen", limit=1) == [("v1950", False)]
    for properties in (having(birth_year=1972), having(identifier=["x", "0000-0002-1825-0097"])):
        assert answer(service, "Matti Virtanen", **properties)[0] == ("v1972", True)
    assert answer(service, "Jean Sibelius", **having(death_year="1900"))[0] == ("sibelius", False)


@pytest.mark.parametrize(
    "identifier",
    ["v1972", f"{ID}v1972", "https://orcid.org/0000-0002-1825-0097", f"{ID}FI-Esim:77001"],
)
def test_an_identifier_finds_its_agent(service, identifier):
    assert answer(service, identifier) == [("v1972", True)]
    assert answer(service, None, **having(identifier={"id": identifier})) == [("v1972", True)]


def test_identifiers_of_two_agents_stay_open(service):
    found = answer(service, "v1950", **having(identifier="0000-0002-1825-0097"))
    assert found == [("v1950", False), ("v1972", False)]


def test_types_narrow(service):
    assert answer(service, "Mannerheim", type="family") == [("mannerheim-suku", True)]
    assert answer(service, "Mannerheim", type=["person", "body"]) == [("mannerheim", False)]
    assert answer(service, "Mannerheim")[:2] == [("mannerheim-suku", False), ("mannerheim", False)]
    assert answer(service, "Mannerheim", type=["person", "body"], type_strict="all") == []
    assert answer(service, "Seitsemän veljestä") == []  # a title is no agent


def suggested(service, what, prefix, **parameters):
    found = service.get(f"/reconcile/suggest/{what}", params={"prefix": prefix, **parameters})
    return [item["id"].removeprefix(ID) for item in found.json()["result"]]


def test_suggestions(service):
    assert suggested(service, "entity", "virtanen ma") == ["v1950", "v1972"]
    assert suggested(service, "entity", "virtanen ma", cursor=1) == ["v1972"]
    assert suggested(service, "entity", f"{ID}kivi") == ["kivi"]
    assert suggested(service, "entity", "Seitsem") == []
    assert suggested(service, "type", "corp") == ["body"]
    assert suggested(service, "property", "year") == ["birth_year", "death_year"]
    assert suggested(service, "property", "synt", lang="fi") == [
        "birth_year",
        "birth_date",
        "birth_place",
    ]
    assert service.get("/reconcile/suggest/entity?cursor=-1").status_code == 400


@pytest.mark.parametrize(
    ("queries", "status", "words"),
    [
        ("", 400, "JSON object"),
        ("[]", 400, "JSON object"),
        ("[" * 5000, 400, "JSON object"),
        ('{"q": {"query": "urn:\\ud800"}}', 400, "value of query"),
        ('{"\\ud800": {"query": "a"}}', 400, "JSON object"),
        ({"q7": {}}, 400, "Query q7: give"),
        ({"q": {"query": ["a"]}}, 400, "value of query"),
        ({"q": {"query": "a", "limit": 0}}, 400, "value of limit"),
        ({"q": {"query": "a", "type": "Q5"}}, 400, "agent, person, family, body"),
        ({"q": having(P569=1)}, 400, "birth_year, death_year, identifier"),
        ({"q": {"properties": [{"pid": "identifier"}]}}, 400, "value of properties"),
        ({"q": having(identifier=["1"] * 21)}, 400, "at most 20"),
        ({"q": {"query": "a" * 1001}}, 400, "1,000 characters"),
        ({n: {"query": "a"} for n in range(51)}, 413, "at most 50"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_a_bad_batch_is_refused_with_the_cause(service, queries, status, words):
    text = queries if isinstance(queries, str) else json.dumps(queries)
    response = service.post("/reconcile", data={"queries": text})
    assert (response.status_code, response.json()["status"]) == (status, "error")
    assert words in response.json()["message"]


@pytest.mark.parametrize(
    "text", ["", " ", "\0", "()", ",", "-", "((a", "urn:", "%", "², ²", "a: b"]
)
def test_odd_text_is_only_text(service, text):
    assert not any(match for _, match in answer(service, text, **having(birth_year=text)))


def test_what_is_withheld_cannot_be_seen_or_probed(service):
    for probe in ("Pekka Piilo", "hidden7", "0000-0001-5109-3700", "Salainen elämäkerta"):
        assert answer(service, probe) == suggested(service, "entity", probe) == []
    assert answer(service, "Aleksis Kivi", **having(birth_year=1990)) == [("kivi", False)]
    right, wrong = (
        candidates(service, f"Virtanen, Masa, {day}.5.1950-", **having(birth_year=f"1950-05-{day}"))
        for day in (17, 18)
    )
    assert right == wrong != []
    preview = shown(service.get("/reconcile/preview", params={"id": f"{ID}v1950"}))
    assert "1950" in preview
    assert "17" not in preview and "Salainen" not in preview
    assert service.get("/reconcile/preview", params={"id": f"{ID}hidden7"}).status_code == 404


def test_only_the_preview_may_be_framed_and_only_by_a_cors_origin(service, site):
    def ancestors(client, path):
        policy = client.get(path).headers["content-security-policy"]
        return policy.partition("frame-ancestors ")[2]

    assert ancestors(service, f"/reconcile/preview?id={ID}kivi") == REFINE
    assert ancestors(service, f"/entity?iri={ID}kivi") == "'none'"
    assert ancestors(site, f"/reconcile/preview?id={ID}kivi") == "'none'"
    for path in ("/reconcile", "/reconcile/suggest/type"):
        headers = service.get(path, headers={"Origin": REFINE}).headers
        assert headers["access-control-allow-origin"] == REFINE
