"""The site in Chromium."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

PATHS = [
    "/",
    "/search?q=s&kind=person",
    "/entity?iri=urn:finrda:id:lonnrot",
    "/entity?iri=urn:finrda:id:bib/museum",
    "/check?example",
    "/sparql?saved=titles-by-birthplace",
    "/nothing",
]
PATIENCE = 30_000


def tab_to(page, selector):
    for _ in range(60):
        page.keyboard.press("Tab")
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
    pytest.fail(f"the keyboard does not reach {selector}")


def test_search_as_you_type_to_an_agent_by_keyboard(site, page):
    page.goto(site.url)
    tab_to(page, "[name=q]")
    page.keyboard.type("ismo ALÄN")
    expect(page.locator("#hits a")).to_have_text(["Alanko, Ismo, 1960-"])
    expect(page.get_by_role("status")).to_have_text("1 result")
    assert page.url.endswith(urlencode({"q": "ismo ALÄN"}))
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("#timeline .when")).to_have_text(["1960-11-12", "1979–1982", "1982–1991"])
    tab_to(page, "#related a")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Hassisen Kone")


def test_facets_stay_while_typing_and_back_goes_back(site, page):
    page.goto(site.url)
    page.fill("[name=q]", "mannerheim")
    expect(page.locator("h1")).to_have_text("3 results")  # the man, his family and his memoirs
    page.go_back()
    expect(page.locator(".totals")).to_be_visible()
    page.goto(f"{site.url}/search")
    page.locator("#facets a", has_text="Corporate body").click()
    page.fill("[name=q]", "aalto")
    expect(page.locator("#hits a")).to_have_text(["Aalto-yliopisto"])
    page.get_by_text("Suomeksi").click()
    expect(page.locator("h1")).to_have_text("1 hakutulos")
    page.locator("#hits a").click()
    expect(page.locator("#description h2")).to_have_text("Kuvailu")


def test_the_checker_by_keyboard(site, page):
    page.goto(f"{site.url}/check")
    tab_to(page, "textarea")
    page.keyboard.insert_text("001 a\n043 ## ‡c se\n100 1# ‡a Oma, Olli")
    page.keyboard.press("Control+Enter")
    line = page.locator(".faulty", has_text="A043-code")
    expect(line.locator("mark")).to_have_text("se", timeout=PATIENCE)
    expect(line.locator(".suggestion")).to_have_text("replace with ‡c SE")
    expect(page.locator("#rdf")).to_contain_text('rdaa:P50117 "Oma, Olli"')


def test_a_saved_query_is_changed_run_and_downloaded(site, page):
    page.goto(f"{site.url}/sparql")
    tab_to(page, "[href$=born-in-region]")
    page.keyboard.press("Enter")
    expect(page.locator("table")).to_contain_text("Kivi, Aleksis", timeout=PATIENCE)
    page.fill("#query", page.input_value("#query").replace("Uusimaa", "Hämeenlinna"))
    page.get_by_role("button", name="Run").click()
    expect(page.locator("tbody td:first-child")).to_have_text(["Sibelius, Jean, 1865-1957"])
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    assert download.value.path().read_text(encoding="utf-8-sig").splitlines() == [
        "name,birthplace,person",
        '"Sibelius, Jean, 1865-1957",Hämeenlinna,urn:finrda:id:sibelius',
    ]


def test_it_works_without_javascript(site, chromium):
    with chromium.new_context(java_script_enabled=False) as context:
        plain = context.new_page()
        plain.goto(site.url)
        plain.fill("[name=q]", "karki")
        plain.keyboard.press("Enter")
        plain.get_by_role("link", name="Kärki, Toivo").click()
        plain.get_by_role("button", name="Open in the checker").click()
        expect(plain.locator("#outcome .marc .rule")).to_have_text(["A043-code"], timeout=PATIENCE)


def test_every_page_fits_a_phone_and_fetches_nothing_from_elsewhere(site, page):
    fetched, complaints = [], []
    page.on("request", lambda request: fetched.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.set_viewport_size({"width": 340, "height": 700})
    for path in PATHS:
        for language in ("en", "fi"):
            page.goto(f"{site.url}{path}{'&' if '?' in path else '?'}lang={language}")
            assert page.evaluate("document.documentElement.scrollWidth") == 340, path
    assert all(url.startswith(f"{site.url}/") for url in fetched)
    assert [text for text in complaints if "404" not in text] == []
