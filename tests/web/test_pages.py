import csv
import re

import pytest
from lxml import html
from rdflib import Graph
from rdflib.compare import isomorphic
from store.helpers import CATALOGUE
from web.serving import HTML, shown

import finrda
from finrda.core.labels import elements
from finrda.store.results import shortened
from finrda.validation.rule_book import built_in
from finrda.web.display.translator import SiteTranslator
from finrda_mappings.model import rda
from finrda_mappings.model.terms import value_of
from support import EXAMPLES, STARTER, shared

ODD = "odd%2F%3F%26%23%25id"


def section(response, id):
    return " ".join(
        " ".join(html.fromstring(response.text).get_element_by_id(id).itertext()).split()
    )


def test_the_overview_counts_the_records(site):
    text = "".join(path.read_text(encoding="utf-8") for path in EXAMPLES.glob("[af]*.txt"))
    bodies, families = len(re.findall("^11[01] ", text, re.M)), text.count("\n100 3")
    page = shown(site.get("/"))
    assert f"Families {families} Corporate bodies {bodies} " in page
    assert "A043-code 2" in page  # Kärki, and the awkward record
    assert re.search("Violation In 043 .* Kärki, Toivo", shown(site.get("/search?rule=A043-code")))


def test_an_agent_has_readable_labels_and_links_to_finto(site):
    response = site.entity("sibelius")
    assert "Date of birth 1865-12-08 Place of birth Hämeenlinna" in shown(response)
    assert 'href="http://www.yso.fi/onto/yso/p94148"' in response.text
    assert "Syntymäaika 8.12.1865" in shown(site.entity("sibelius", lang="fi"))
    assert "Language of person Finnish Swedish" in shown(response)


def test_the_timeline_has_places_posts_and_memberships(site):
    library = section(site.entity("viipurin-kaupunginkirjasto"), "timeline")
    assert re.search("1935–1944 .* Viipuri, Suomi 1944– .* Viipuri, Venäjä", library)
    president = section(site.entity("kekkonen"), "timeline")
    assert re.search("1900-09-03 .* Pielavesi.* 1956–1982 .* Suomen presidentti 1986", president)
    band = section(site.entity("hurriganes"), "timeline")
    assert "1972–1975 Person member of corporate body: Järvinen, Albert" in band


def test_a_relation_shows_once_at_each_end(site):
    assert section(site.entity("hassisen-kone"), "related").count("Alanko") == 1
    assert "Author person of Seitsemän veljestä" in section(site.entity("kivi"), "related")
    title = site.entity("bib/seitseman-veljesta")
    assert "Author person Kivi, Aleksis" in section(title, "related")
    assert "YKL 84.2" in section(title, "description")


def test_a_finding_stands_beside_its_field(site):
    (line,) = html.fromstring(site.entity("karki").text).find_class("faulty")
    assert line.find("code").text_content() == "043 ## ‡c fi"
    assert "A043-code" in line.text_content()
    assert "Virhe" in shown(site.entity("karki", lang="fi"))
    assert "MARC record" not in shown(site.entity("rdf"))


@pytest.mark.parametrize("id", ["alanko", "sibelius", "bib/museum"])
@pytest.mark.parametrize("media_type", ["text/turtle", "application/ld+json"])
def test_the_same_url_gives_the_entitys_rdf(site, id, media_type):
    iri, expected = f"urn:finrda:id:{id}", Graph()
    for s, p, o in finrda.stream(CATALOGUE[:2], vocab=STARTER):
        if str(s).partition("#")[0] == iri or (p.endswith("isReplacedBy") and str(o) == iri):
            expected.add((s, p, o))
    response = site.entity(id, headers={"Accept": media_type})
    assert response.headers["Content-Type"].startswith(media_type)
    assert isomorphic(Graph().parse(data=response.content, format=media_type), expected)


def test_a_cancelled_id_redirects(site):
    response = site.entity("FI-Esim:sibelius-janne", allow_redirects=False, format="ttl")
    assert response.status_code == 301
    assert response.headers["Location"] == "/entity?iri=urn:finrda:id:sibelius&format=ttl"
    assert "Ilkeä" in site.entity("older").text  # through an id that was itself cancelled
    assert site.entity("ring1").status_code == 404


def test_what_is_not_there_is_a_page_that_says_so(site):
    for path in ("/nothing", "/entity", "/entity?iri=%00<>", "/static/../app.py"):
        response = site.get(path, headers=HTML)
        assert (response.status_code, "Not found" in shown(response)) == (404, True)
    for query in ("page=0", "page=9999999", "page=²", "kind=x", "decade=x", "place=%3C", "q=%ff"):
        assert site.get(f"/search?{query}").ok


def test_text_stays_text(site):
    text = '<script>alert(1)</script> "Ilkeä" {{7*7}}'
    for response in (
        site.entity(ODD),
        site.get("/search", params={"q": text}),
        site.get("/search", params={"occupation": "<b>pelle</b>"}),
        site.post("/check", data={"record": f"100 1# ‡a {text}\n678 ## ‡a </textarea><img>"}),
        site.ask("SELECT * { ?s rdaa:P50411 ?name } # </textarea><img>", "text/html"),
        site.entity(text),
    ):
        assert text in shown(response)
        assert not html.fromstring(response.text).xpath("//body//script | //img | //u")
        assert "default-src 'none'" in response.headers["Content-Security-Policy"]


def test_only_http_urls_become_links(site):
    query = "SELECT ?id { <urn:finrda:id:rdf> rdaa:P50094 ?id }"
    for response in (site.entity("rdf"), site.ask(query, "text/html")):
        links = html.fromstring(response.text).xpath("//@href")
        assert [link for link in links if link[0] not in "/?#"] == ["https://example.org/kaisa"]


def test_the_language_is_the_readers_choice_or_else_the_browsers(site):
    def language(path="/", **options):
        return html.fromstring(site.get(path, **options).text).get("lang")

    assert language() == "en"
    assert language(headers={"Accept-Language": "sv, en;q=0.5, fi-FI;q=0.8"}) == "fi"
    assert language("/?lang=en", headers={"Accept-Language": "fi"}) == "en"
    assert language(cookies=site.get("/?lang=fi").cookies) == "fi"


@pytest.mark.parametrize(
    ("text", "status", "said"),
    [
        ("001 a\n100 1# ‡a Oma, Olli\n370 ## ‡a Oulu, Suomi", 200, "rdaa:P50119 yso:p"),
        ("000000001 1001  L $$aAleph, Anna", 200, '"Aleph, Anna"'),
        ("001 a\n670 ## ‡a No heading", 200, "Could not be read: record 1"),
        ("001 a\n150 ## ‡a kissa", 200, "Not checked: subject heading (1)"),
        ("Hello", 400, "not MARC"),
        ("100 1# ‡a Moni, Mari\n\n" * 51, 400, "at most 50 records"),
        ("x" * 200_001, 413, "limit of 200,000 bytes"),
    ],
    ids=["linked", "aleph", "rejected", "skipped", "not-marc", "many", "long"],
)
def test_the_checker_accounts_for_what_is_pasted(site, text, status, said):
    response = site.post("/check", data={"record": text})
    assert response.status_code == status
    assert said in shown(response)


def test_a_rule_with_findings_is_explained_once_and_folded(site):
    twice = "001 a\n043 ## ‡c fi ‡c se\n100 1# ‡a Oma, Olli"
    for response in (
        site.post("/check?lang=fi", data={"record": twice}),
        site.entity(ODD, lang="fi"),
        site.get("/search?rule=A043-code&lang=fi"),
    ):
        folded = html.fromstring(response.text).xpath("//details[not(@open)]")
        examples = [e.xpath("string(.//dd[@class='wrong'])") for e in folded]
        assert examples.count(built_in().rules["A043-code"].explanation.wrong) == 1
        assert "Ohje Toimijakuvailuohje: Numero- ja koodikentät" in shown(response)


def test_every_element_has_a_label_in_both_languages():
    sites = SiteTranslator("en"), SiteTranslator("fi")
    for group in (rda.RDAA, rda.RDAW, rda.RDAE, rda.RDAM, rda.RDAU):
        for term in (term for name, term in vars(group).items() if name[0] != "_"):
            assert all(site.label_or_empty(shortened(value_of(term))) for site in sites), term


def test_the_labels_are_the_registrys():
    registry = {}
    for name, key in (("elements", "curie"), ("terms", "uri")):
        with shared(f"rda/{name}.tsv").open(encoding="utf-8") as stream:
            registry |= {row[key]: row for row in csv.DictReader(stream, delimiter="\t")}
    for name, row in elements().items():
        assert row["en"] in registry[name]["label_en"]
        assert row["fi"] == registry[name]["label_fi"]
        assert registry[name].get("inverse", "").endswith(row["inverse"][-6:])
