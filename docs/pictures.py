"""Take the manual's pictures from the examples, in Chromium. `make pictures` runs this."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Page, sync_playwright

ROOT = Path(__file__).parent.parent
IMAGES = ROOT / "docs" / "images"
FINRDA = [sys.executable, "-m", "finrda"]
OPTIONS = ["--vocab", "examples/starter.tsv", "--quiet", "--no-config", "--no-timestamps"]
# Grey edges on letters make smaller files than coloured ones do.
FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-lcd-text"]


def take_report(page: Page, folder: Path) -> None:
    """The work list, grouped by record, with one fix chosen."""
    report = folder / "findings.html"
    command = ["validate", "examples/faults.txt", "--report", str(report), "--fail-on", "never"]
    subprocess.run([*FINRDA, *command, *OPTIONS], cwd=ROOT, check=True)
    page.goto(f"{report.as_uri()}#group=record")
    page.get_by_role("radio", name="add ‡c EE").check()
    heading = page.get_by_role("heading", name="Findings", exact=True)
    heading.evaluate("heading => scrollBy(0, heading.getBoundingClientRect().top - 16)")
    page.screenshot(path=IMAGES / "report.png")


def take_site(page: Page) -> None:
    """An agent's page."""
    command = ["serve", "examples/agents.txt", "examples/publications.txt", "--port", "0"]
    with subprocess.Popen(
        [*FINRDA, *command, *OPTIONS], cwd=ROOT, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            assert server.stdout
            site = server.stdout.readline().split()[-1]
            page.goto(f"{site}entity?iri=urn:finrda:id:mannerheim&lang=en")
            page.screenshot(path=IMAGES / "site.png")
        finally:
            server.terminate()


def main() -> None:
    """Write the pictures into docs/images."""
    chromium = shutil.which("chromium") or sys.exit("The pictures need chromium on PATH.")
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        os.environ["FINRDA_HOME"] = folder  # so that your own vocabularies do not show
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        page = browser.new_page(viewport={"width": 1100, "height": 890})
        take_report(page, Path(folder))
        take_site(page)
        browser.close()


if __name__ == "__main__":
    main()
