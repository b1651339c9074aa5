import re

from lxml import html
from web.serving import HTML, shown


def test_search_answers_in_json_when_asked(site):
    found = site.get("/search?q=algot+untola", headers={"Accept": "application/json"}).json()
    assert found == site.get("/search?q=algot+untola&format=json", headers=HTML).json()
    assert (found["total"], found["page"], found["pages"]) == (1, 1, 1)
    assert found["results"][0]["iri"] == "urn:finrda:id:lassila"
    assert found["results"][0]["variant"] == "Untola, Algot"
    assert found["facets"]["kind"] == [{"value": "person", "label": "Person", "count": 1}]
    assert site.get("/search?q=kivi").headers["content-type"].startswith("text/html")
    assert site.get("/search?format=pdf").status_code == 406


def test_the_page_says_why_a_result_is_there(site):
    assert "similar word: sibelius" in shown(site.get("/search?q=sibeluis", headers=HTML))
    assert "Seitsemän veljestä Title Kivi, Aleksis" in shown(site.get("/search?q=aleksis+kivi"))


def test_the_overview_leads_to_every_rule_with_findings(site):
    listed = set(re.findall(r'href="/search\?rule=([^"]+)"', site.get("/", headers=HTML).text))
    broken = set()
    for page in range(1, site.get("/search?format=json").json()["pages"] + 1):
        for result in site.get(f"/search?format=json&page={page}").json()["results"]:
            text = site.get("/entity", params={"iri": result["iri"]}, headers=HTML).text
            broken.update(re.findall(r'<span class="rule">([^<]+)<', text))
    assert listed == broken
    assert len(listed) > 8


def test_an_empty_result_offers_to_drop_the_filters(site):
    (link,) = html.fromstring(site.get("/search?q=sibelius&kind=body").text).xpath(
        "//a[@id='unfiltered']"
    )
    assert link.get("href") == "/search?q=sibelius"
    assert f"see {site.get('/search?q=sibelius&format=json').json()['total']} result" in link.text


def test_the_filters_have_a_limit(site):
    assert site.get("/search", params={"decade": list(range(50))}).ok
    assert site.get("/search", params={"decade": list(range(51))}).status_code == 400


def test_the_overview_says_what_each_rule_is(site):
    page = html.fromstring(site.get("/", headers=HTML).text)
    (bar,) = page.xpath("//a[@href='/search?rule=A043-code']")
    assert "ISO 3166" in bar.text_content()
