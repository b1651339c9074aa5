from dataclasses import replace

import pytest

from browser import chromium, page  # noqa: F401
from finrda.core.edits import kind_of
from finrda.core.findings import Finding
from finrda.core.results import Summary
from finrda.core.tally import Tally
from finrda.reports.formats import open_report
from finrda.reports.settings import RunSettings

_FINDING = Finding(
    record="urn:finrda:id:karki",
    heading="Kärki, Toivo, 1915-1992",
    source="agents.mrc, record 1",
    rule="A043-code",
    severity="violation",
    field="043",
    value="fi",
    message="Use capitals.",
    suggestion="FI",
    marc="043 ## ‡c fi",
)


@pytest.fixture
def finding():
    def finding(**changes):
        return replace(_FINDING, **{"fix_kind": kind_of(changes.get("fixes", ())), **changes})

    return finding


@pytest.fixture
def awkward():
    """Text that means something in one of the reports' syntaxes."""
    return '</script><!--<script><img src=x onerror="alert(1)"> {{ 1 }} &amp; \\ """ ] .\r\nä 𝄞'


@pytest.fixture
def write(tmp_path):
    def write(extension, findings, language="en", summary=None, in_baseline=0, **settings):
        path, tally = tmp_path / f"report.{extension}", Tally()
        tally.add(findings)
        tally.in_baseline = in_baseline
        tally.fixed = 0 if in_baseline else None
        with open_report(path, language, RunSettings(**settings)) as report:
            report.add([])
            for start in range(0, len(findings), 7):
                report.add(findings[start : start + 7])
            report.finish(summary or Summary(), tally)
        return path

    return write


@pytest.fixture
def show(page, write):  # noqa: F811
    return lambda *arguments, **options: page.goto(write("html", *arguments, **options).as_uri())


@pytest.fixture
def download(page, tmp_path):  # noqa: F811
    """Press a button, and return the file that the browser saves."""

    def download(button):
        with page.expect_download() as started:
            page.get_by_role("button", name=button).click()
        path = tmp_path / "downloads" / started.value.suggested_filename
        started.value.save_as(path)
        return path

    return download
