"""The checker's box: its limit, a text that is edited after a check, and the browser's Back."""

import pytest
from lxml import html
from playwright.sync_api import expect

PATIENCE = 30_000
FAULTY = "001 a\n043 ## ‡c fi\n100 1# ‡a Oma, Olli"


def paste(size):
    """A record of so many bytes, which a form sends as three times as many."""
    record = FAULTY + f"\n670 ## ‡a {'ä' * 1000}" * (size // 2020)
    return record + "a" * (size - len(record.encode()))


@pytest.mark.parametrize(("size", "status"), [(200_000, 200), (200_001, 413)])
def test_the_limit_is_on_the_text_and_the_box_keeps_it(site, size, status):
    response = site.post("/check", data={"record": paste(size).replace("\n", "\r\n")})
    assert response.status_code == status
    assert html.fromstring(response.text).findtext(".//textarea").strip() == paste(size)


def test_a_paste_that_is_too_large_is_not_sent(site, page):
    page.goto(f"{site.url}/check")
    page.fill("textarea", paste(200_001))
    assert "200,000 bytes" in page.locator("textarea").evaluate("box => box.validationMessage")


def test_an_old_correction_cannot_be_copied_after_an_edit(site, page):
    page.goto(f"{site.url}/check")
    page.fill("textarea", FAULTY)
    page.keyboard.press("Control+Enter")
    expect(page.locator("#copy")).to_be_visible(timeout=PATIENCE)
    page.fill("textarea", FAULTY.replace("Olli", "Outi"))
    expect(page.locator("#copy")).to_be_hidden()
    page.get_by_role("button", name="Check again").click()
    expect(page.locator("#corrected-text")).to_contain_text("Outi", timeout=PATIENCE)
    expect(page.locator("#copy")).to_be_visible()


def test_back_after_a_change_of_language_shows_the_check(site, page):
    page.goto(f"{site.url}/check")
    page.fill("textarea", FAULTY)
    page.keyboard.press("Control+Enter")
    expect(page.locator("#copy")).to_be_visible(timeout=PATIENCE)
    page.get_by_role("button", name="Suomeksi").click()
    expect(page.locator("h1")).to_have_text("Tarkista tietue", timeout=PATIENCE)
    page.go_back()
    expect(page.locator("h1")).to_have_text("Check a record")
    expect(page.locator("textarea")).to_have_value(FAULTY)
