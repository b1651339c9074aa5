"""Chromium for tests. A test module or a conftest.py imports `chromium` and `page` from here."""

import shutil

import pytest

from support import missing

NAMES = ("chromium", "chromium-browser", "google-chrome")
# The browser is to reach nothing but the page under test.
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]


# By module, since Playwright's event loop would be in the way of later tests that start their own.
@pytest.fixture(scope="module")
def chromium():
    executable = next(filter(None, map(shutil.which, NAMES)), None)
    if executable is None:
        missing("needs Chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def page(chromium):
    """A fresh page. An uncaught script error fails the test."""
    page = chromium.new_page()
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert not errors
