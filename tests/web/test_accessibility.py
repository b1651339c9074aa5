"""axe-core finds no fault on any page, in either language, light and wide or dark and narrow."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from store.helpers import CATALOGUE

from support import EXAMPLES, run

PATIENCE = 30_000
ID = "urn:finrda:id:"
PAGES = {
    "overview": ("/?", 200),
    "search": ("/search?q=s&kind=person", 200),
    "search-by-rule": ("/search?rule=A043-code", 200),
    "search-without-results": ("/search?q=zzzzzz", 200),
    "agent": (f"/entity?iri={ID}alanko", 200),
    "agent-with-findings": (f"/entity?iri={ID}odd%252F%253F%2526%2523%2525id", 200),
    "title": (f"/entity?iri={ID}bib/museum", 200),
    "checker": ("/check?", 200),
    "checker-refusing": ("/check?record=Hello", 400),
    "sparql-results": ("/sparql?saved=born-in-region", 200),
    "sparql-triples": (f"/sparql?query=DESCRIBE <{ID}kivi>", 200),
    "sparql-terms": ("/sparql?find=birth", 200),
    "sparql-error": ("/sparql?query=SELECT", 400),
    "not-found": ("/nothing?", 404),
    "no-entity": (f"/entity?iri={ID}nobody", 404),
    "preview": (f"/reconcile/preview?id={ID}sibelius", 200),
}
# It has a duplicate, a record of the store, a link, all severities and all kinds of fix.
PASTED = """\
001 kivi
043 ## ‡c fi
100 1# ‡a Alanko, Ismo, ‡d 1960-
373 ## ‡a Hassisen Kone ‡0
377 ## ‡a se

001 b
670 ## ‡a No heading

001 c
150 ## ‡a kissa
"""

pytestmark = pytest.mark.parametrize("language", ["en", "fi"])


def faults(page):
    """Run all of axe's default rules: WCAG 2.1 A and AA, and its best practices."""
    unfold = "[...document.querySelectorAll('details')].slice(0, 8).forEach(d => d.open = true)"
    page.evaluate(unfold)
    found = []
    for scheme, width in [("light", 1280), ("dark", 360)]:
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": 800})
        found += [
            f"{scheme}, {rule['id']}: {node['html'][:150]}: {node['failureSummary']}"
            for rule in Axe().run(page).response["violations"]
            for node in rule["nodes"]
        ]
    return found


@pytest.mark.parametrize(("path", "status"), PAGES.values(), ids=PAGES)
def test_a_page(site, page, path, status, language):
    assert page.goto(f"{site.url}{path}&lang={language}").status == status
    expect(page.locator("html")).to_have_attribute("lang", language)
    assert faults(page) == []


def test_the_checker_after_a_check(site, page, language):
    page.goto(f"{site.url}/check?lang={language}")
    page.fill("textarea", PASTED)
    page.keyboard.press("Control+Enter")
    page.locator("#corrected [formaction]").click()
    for part in (".changes .verdict", ".lookalikes", ".itself", ".linked", "[role=alert]"):
        expect(page.locator(part).first).to_be_visible(timeout=PATIENCE)
    assert faults(page) == []


@pytest.mark.parametrize(("box", "typed"), [("#query", " rdaa:birth"), ("#find", "birth")])
def test_the_query_page_with_its_completions_open(site, page, box, typed, language):
    page.goto(f"{site.url}/sparql?lang={language}")
    page.fill(box, "")
    page.keyboard.type(typed)
    expect(page.get_by_role("option").first).to_be_visible(timeout=PATIENCE)
    page.keyboard.press("ArrowDown")
    assert faults(page) == []
    expect(page.get_by_role("listbox")).to_be_visible()


def test_the_report(page, tmp_path, language):
    report = tmp_path / "report.html"
    run("validate", EXAMPLES / "faults.txt", *CATALOGUE, "--report", report, "--lang", language)
    page.goto(report.as_uri())
    expect(page.locator(".finding").first).to_be_visible()
    for grouping in page.locator("#grouping input").all():
        grouping.check(force=True)
        assert faults(page) == []


def test_a_fault_would_be_found(site, page, language):
    page.goto(f"{site.url}/check?lang={language}")
    page.evaluate("document.querySelector('textarea').after(document.createElement('input'))")
    assert any("label" in fault for fault in faults(page))
