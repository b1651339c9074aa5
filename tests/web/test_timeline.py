"""The timeline, measured in Chromium against its own axis."""

import pytest
from store.helpers import written
from web.serving import served

RECORDS = """
    001 bishop
    046 ## ‡f 151X ‡g 1557~ ‡2 edtf
    100 1# ‡a Vanha, Ville
    370 ## ‡e Viipuri ‡t 1528
    370 ## ‡e Wittenberg ‡s 1536 ‡t 1539
    374 ## ‡a piispa ‡s 1554

    001 ancient
    046 ## ‡f -0069 ‡g 0014 ‡2 edtf
    100 0# ‡a Muinainen

    001 brief
    046 ## ‡f 1900 ‡g 1900
    100 1# ‡a Lyhyt, Liisa
"""


@pytest.fixture(scope="module")
def show(tmp_path_factory):
    with served(written(tmp_path_factory.mktemp("timeline") / "a.txt", RECORDS)) as site:
        yield lambda page, id: page.goto(f"{site.url}/entity?iri=urn:finrda:id:{id}")


def years_of(page, shape):
    """The years at which a shape begins and ends, as a reader takes them from the axis."""

    def edges(locator):
        return locator.evaluate("e => (box => [box.left, box.right])(e.getBoundingClientRect())")

    ticks = page.locator(".axis line").all()
    labels = page.locator(".axis text").all_text_contents()
    left, right = (sum(edges(ticks[n])) / 2 for n in (0, -1))
    first, last = int(labels[0]), int(labels[-1])
    return [first + (x - left) / (right - left) * (last - first) for x in edges(shape)]


@pytest.mark.parametrize("width", [1200, 360])
def test_bars_and_marks_stand_at_their_years(show, page, width):
    page.set_viewport_size({"width": width, "height": 800})
    show(page, "bishop")
    rows = page.locator("#timeline li")
    assert rows.locator(".when").all_text_contents() == [
        "1510s",
        "–1528",
        "1536–1539",
        "1554–",
        "about 1557",
    ]
    for row, shape, years in [
        (0, ".uncertain .period", [1510, 1519]),
        (1, ".open", [1510, 1528]),
        (2, ".shape:not(.uncertain) .period", [1536, 1539]),
        (3, ".open", [1554, 1557]),
    ]:
        assert years_of(page, rows.nth(row).locator(shape)) == pytest.approx(years, abs=0.5)
    death = years_of(page, rows.nth(4).locator(".uncertain .date"))
    assert sum(death) / 2 == pytest.approx(1557, abs=0.5)


@pytest.mark.parametrize(("id", "years"), [("ancient", [-69, 14]), ("brief", [1900, 1900])])
def test_the_axis_holds_any_years(show, page, id, years):
    show(page, id)
    marks = page.locator("#timeline li .date").all()
    assert [sum(years_of(page, mark)) / 2 for mark in marks] == pytest.approx(years, abs=0.5)


def test_the_text_says_what_the_picture_shows(show, page):
    show(page, "bishop")
    spoken = page.locator("#timeline").aria_snapshot()
    for words in ("1510s (uncertain) Born", "–1528 (no start given)", "1554– (no end given)"):
        assert words in spoken
    assert "1540" not in spoken  # the axis is not read out
