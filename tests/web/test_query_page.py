"""The query page: completion, labels and the saved queries' forms."""

import pytest
from playwright.sync_api import expect
from pyoxigraph import RdfFormat, parse
from store.helpers import dataset_in, loaded, written
from web.serving import HTML, shown

from finrda.store.saved import saved_queries
from finrda.translations import catalogue
from finrda.web.sparql.completion import completions

PATIENCE = 30_000
RDAA = "http://rdaregistry.info/Elements/a/"


def names(site, text):
    return [term["name"] for term in site.get("/sparql/terms", params={"q": text}).json()]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("date of birth", "rdaa:P50121"),
        ("BIRTH dat", "rdaa:P50121"),
        ("syntymaaika", "rdaa:P50121"),
        ("P50121", "rdaa:P50121"),
        ("rdaa:kuolinpaikka", "rdaa:P50118"),
        ("säveltäjä", "mts:m2589"),
        ("Tavastehus", "yso:p94148"),
        ("meenlinna", "yso:p94148"),
    ],
)
def test_a_label_in_any_language_finds_its_term(site, text, first):
    assert names(site, text)[0] == first


@pytest.mark.parametrize("text", ["", "?", "yso:date of birth", "Sibelius", "zzzz"])
def test_other_text_finds_nothing(site, text):
    assert names(site, text) == []


def test_a_completion_has_its_label_in_the_language_of_the_page(site):
    term = site.get("/sparql/terms", params={"q": "date of birth", "lang": "fi"}).json()[0]
    assert (term["label"], term["note"]) == ("syntymäaika", "date of birth")


def test_namesakes_are_told_apart_by_their_use(tmp_path):
    turtle = f"""
        @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        <urn:x:town> skos:prefLabel "Nokia"@fi . <urn:x:topic> skos:prefLabel "Nokia"@fi .
        <urn:x:a> <{RDAA}P50119> <urn:x:town> .
    """
    with dataset_in(loaded(tmp_path / "db", written(tmp_path / "a.ttl", turtle))) as dataset:
        found = {term.name: term.note for term in completions(dataset, "nokia", "en")}
    assert found == {"<urn:x:town>": "place of birth", "<urn:x:topic>": ""}


def test_results_have_labels_beside_their_iris(site):
    def page(query, language):
        return shown(site.get("/sparql", params={"query": query, "lang": language}, headers=HTML))

    select = "SELECT ?p ?o ?s { <urn:finrda:id:sibelius> ?p ?o . ?s ?p ?o }"
    assert "rdaa:P50119 place of birth yso:p94148 Hämeenlinna" in page(select, "en")
    assert "rdaa:P50119 syntymäpaikka" in page(select, "fi")
    assert "urn:finrda:id:sibelius Sibelius, Jean, 1865-1957" in page(select, "fi")
    turtle = page("DESCRIBE <urn:finrda:id:sibelius>", "fi")
    assert "rdaa:P50119 yso:p94148 ; # syntymäpaikka · Hämeenlinna" in turtle


def test_a_label_that_the_row_has_already_is_not_repeated(site):
    page = shown(site.get("/sparql?saved=born-in-region", headers=HTML))
    assert page.count("Kivi, Aleksis") == 1


def test_a_label_is_text_and_not_markup(site):
    for query in ("SELECT ?s { ?s rdaa:P50104 '=1+1' }", "DESCRIBE ?s { ?s rdaa:P50104 '=1+1' }"):
        response = site.ask(query, HTML["Accept"])
        assert "<script>alert(1)</script>" in shown(response)
        assert "<script>alert" not in response.text


def test_every_parameter_has_a_label():
    for saved in saved_queries().values():
        assert {f"parameter_{name}" for name in saved.parameters} <= set(catalogue("site"))


def test_a_program_gets_a_saved_query_in_the_language_that_it_names(site):
    def answer(**parameters):
        return site.get("/sparql", params={"saved": "died-abroad", "format": "csv", **parameters})

    assert "Tukholma" in answer().text
    assert "Stockholm" in answer(lang="en").text
    assert answer(region='x" "Suomi').text == "name,deathplace,person\r\n"


def test_a_query_is_built_by_completion_and_run(site, page):
    page.goto(f"{site.url}/sparql")
    page.fill("#query", "")
    page.keyboard.type("SELECT ?person { ?person rdaa:birth")
    expect(page.get_by_role("option", name="place of birth")).to_be_visible(timeout=PATIENCE)
    page.keyboard.type("-place")
    expect(page.get_by_role("option")).to_have_text(["place of birth rdaa:P50119"])
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    box = page.get_by_role("combobox", name="Find an element or a concept")
    expect(box).to_be_focused()
    page.keyboard.type("hämeenl")
    chosen = page.get_by_role("option", name="Hämeenlinna", selected=True)
    expect(chosen).to_be_visible()
    expect(box).to_have_attribute("aria-expanded", "true")
    expect(box).to_have_attribute("aria-activedescendant", chosen.get_attribute("id"))
    page.keyboard.press("Enter")
    page.keyboard.type("; syntymäaika")
    page.keyboard.press("Control+Space")
    page.get_by_role("option", name="rdaa:P50121").click()
    page.keyboard.type("?born }")
    expect(page.locator("#query")).to_have_value(
        f"PREFIX yso: <http://www.yso.fi/onto/yso/>\nPREFIX rdaa: <{RDAA}>\n"
        "SELECT ?person { ?person rdaa:P50119 yso:p94148 ; rdaa:P50121 ?born }"
    )
    page.keyboard.press("Control+Enter")
    expect(page.locator("td .label")).to_have_text(["Sibelius, Jean, 1865-1957"], timeout=PATIENCE)


@pytest.mark.parametrize(
    ("declaration", "written"),
    [(f"PREFIX a: <{RDAA}>", "a:P50121"), ("PREFIX rdaa: <urn:other:>", f"<{RDAA}P50121>")],
)
def test_completion_follows_the_prefixes_of_the_query(site, page, declaration, written):
    page.goto(f"{site.url}/sparql")
    page.fill("#query", f"{declaration} ASK {{ ?s")
    page.get_by_role("combobox").fill("date of birth")
    page.get_by_role("option", name="rdaa:P50121").click()
    expect(page.locator("#query")).to_have_value(f"{declaration} ASK {{ ?s {written} ")


def test_an_open_list_does_not_take_enter_and_closes_on_escape(site, page):
    page.goto(f"{site.url}/sparql")
    page.fill("#query", "rdaa:P50121")
    expect(page.get_by_role("listbox")).to_be_visible()
    page.keyboard.press("Enter")
    page.keyboard.type("rdaa:date")
    expect(page.get_by_role("listbox")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_role("listbox")).to_be_hidden()
    expect(page.locator("#query")).to_have_value("rdaa:P50121\nrdaa:date")


def test_the_form_and_the_finder_work_without_javascript(site, chromium):
    with chromium.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{site.url}/sparql?saved=died-abroad")
        page.get_by_label("Country, region or town").fill("Uusimaa")
        page.keyboard.press("Enter")
        expect(page.locator("td:nth-child(2)")).to_have_text(["Paris"], timeout=PATIENCE)
        page.get_by_text("Suomeksi").click()
        expect(page.locator("td:nth-child(2)")).to_have_text(["Pariisi"], timeout=PATIENCE)
        page.get_by_label("Etsi elementti tai käsite").fill("syntymäaika")
        page.keyboard.press("Enter")
        expect(page.locator("#found code").first).to_have_text("rdaa:P50121", timeout=PATIENCE)
        assert '"Uusimaa"' in page.input_value("#query")


def test_the_page_says_that_there_is_no_such_place_and_offers_one(site, page):
    page.goto(f"{site.url}/sparql?saved=born-in-region&region=pirkanma&lang=fi")
    expect(page.locator(".problem")).to_contain_text("Aineistossa ei ole paikkaa ”pirkanma”.")
    page.get_by_role("link", name="Pirkanmaa").click()
    expect(page.locator("td:nth-child(2)")).to_have_text(["Tampere"], timeout=PATIENCE)


@pytest.mark.parametrize("has_scripts", [True, False])
def test_run_and_download_take_a_changed_parameter(site, chromium, has_scripts):
    with chromium.new_context(java_script_enabled=has_scripts) as context:
        page = context.new_page()
        page.goto(f"{site.url}/sparql?saved=born-in-region")
        field, places = page.get_by_label("Country, region"), page.locator("td:nth-child(2)")
        field.fill("pirkanmaa")
        with page.expect_download() as download:
            page.get_by_role("button", name="Download").click()
        assert "Canth" in download.value.path().read_text("utf-8")
        page.get_by_role("button", name="Run").click()
        expect(places).to_have_text(["Tampere"], timeout=PATIENCE)
        assert page.url.endswith("/sparql?saved=born-in-region&region=pirkanmaa#outcome")

        # An edit of the query is kept, and wins over a field that was left alone.
        edited = page.input_value("#query").replace('"pirkanmaa"', '"Uusimaa"') + "LIMIT 1"
        page.fill("#query", edited)
        page.get_by_role("button", name="Run").click()
        expect(places).to_have_text(["Helsinki"], timeout=PATIENCE)
        expect(field).to_have_value("Uusimaa")
        field.fill("Oulu")
        page.get_by_role("button", name="Run").click()
        expect(places).to_have_text(["Oulu"], timeout=PATIENCE)
        assert page.input_value("#query").endswith("LIMIT 1")


def test_the_download_has_the_labels_of_the_page(site):
    def download(query):
        return site.ask(query, HTML["Accept"], download=1).content.decode("utf-8-sig")

    assert download("SELECT ?o { <urn:finrda:id:sibelius> rdaa:P50119 ?o }").splitlines() == [
        "o,o_label",
        "http://www.yso.fi/onto/yso/p94148,Hämeenlinna",
    ]
    query = "CONSTRUCT WHERE { ?s ?p ?o }"
    labelled, plain = download(query), site.ask(query, "text/turtle").text
    assert "# place of birth · Hämeenlinna" in labelled
    assert set(parse(labelled, RdfFormat.TURTLE)) == set(parse(plain, RdfFormat.TURTLE))


def test_a_syntax_error_in_a_download_keeps_the_editor(site):
    response = site.ask("SELECT ?mine {", HTML["Accept"], download=1)
    assert response.status_code == 400
    assert "SELECT ?mine {</textarea>" in response.text
    assert 'role="alert"' in response.text
