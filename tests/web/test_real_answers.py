"""On real records: a count is the size of its list, and a record opens in the checker as itself."""

import re

import pytest
from lxml import html
from store.helpers import CATALOGUE, command, dataset_in
from web.serving import HTML, served

from finrda.web.display.links import entity_url
from support import shared

AT_ONCE = 20
FILES = [
    *("agents/asteri-body.seq", "agents/asteri-person.json", "agents/gnd-person.xml"),
    *("agents/lc-naco-5000.mrc", "bibliographic/fennica", "bibliographic/melinda"),
    *("bibliographic/dnb.xml", "bibliographic/gpo-legal.mrc", "bibliographic/nlm.xml"),
    *("bibliographic/Tuatara.mrc", "bibliographic/uva-marc8.mrc"),
]


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("real")
    # Some of the files have a record that is rejected, so the exit status is not looked at.
    command("load", *map(shared, FILES), *CATALOGUE, "--db", folder, "--jobs", 1)
    return folder


@pytest.fixture(scope="module")
def real(store):
    with served(store) as client:
        yield client


def counted_links(site, url):
    """The searches that a page links to with a count, and those counts."""
    page = html.fromstring(site.get(url, headers=HTML).text)
    links = page.xpath("//a[starts-with(@href, '/search')][.//*[@class='count']]")
    return {
        link.get("href"): int(re.sub(r"\D", "", link.find_class("count")[0].text)) for link in links
    }


def listed(site, url, page=1):
    return site.get(url, params={"format": "json", "page": page}).json()


@pytest.mark.parametrize("start", ["/", "/search", "/search?q=john", "/search?q=säveltäjä"])
def test_every_count_is_the_size_of_the_list_that_it_opens(real, start):
    counts = counted_links(real, start)
    for url in list(counts):
        counts |= counted_links(real, url)
    assert any(url.count("occupation=") == 2 for url in counts)
    for url, count in counts.items():
        full_pages = (count - 1) // 20
        last = listed(real, url, full_pages + 1)
        assert (last["total"], 20 * full_pages + len(last["results"])) == (count, count), url


def opened(site, texts):
    """The entities that the checker says these records are, and its page."""
    page = html.fromstring(site.post("/check", data={"record": "\n\n".join(texts)}).text)
    return page.xpath("//p[contains(@class, 'itself')]/a/@href"), page


def test_every_real_record_opens_in_the_checker_as_itself(store, real):
    with dataset_in(store) as dataset:
        records = {iri: dataset.records.checked(iri, "en") for iri in dataset.records.iris()}
    iris = list(records)
    assert len(iris) > 5000
    for start in range(0, len(iris), AT_ONCE):
        some = iris[start : start + AT_ONCE]
        found, page = opened(real, (records[iri].as_text() for iri in some))
        assert found == list(map(entity_url, some))
        for itself in page.find_class("itself"):
            others = itself.xpath("../p[contains(@class, 'lookalikes')]/a/@href")
            assert itself.find("a").get("href") not in others


def test_the_button_sends_an_id_with_its_spaces(real):
    (hit,) = listed(real, "/search?q=n++85213027")["results"]
    page = html.fromstring(real.get(entity_url(hit["iri"]), headers=HTML).text)
    (text,) = page.xpath("//input[@name='record']/@value")
    assert "\n001 n  85213027" in text
    found, page = opened(real, [text])
    assert (found, page.find_class("lookalikes")) == ([entity_url(hit["iri"])], [])
