"""The HTML report's groups, address, exports and fixes, in a browser."""

import pytest

from finrda.core.edits import AddField, AddSubfield, ReplaceField, ReplaceText, safe, unsafe
from finrda_mappings.model.record import Field

CODE = Field("043", "  ", [("c", "fi")])


def texts(page, selector):
    return page.locator(selector).all_text_contents()


@pytest.fixture
def five(finding):
    def of(name, id, **changes):
        return finding(record=f"urn:x:{name}", heading=name, record_id=id, **changes)

    place = {"rule": "A370-form", "severity": "warning", "field": "370"}
    return [
        of("Kärki", "001", value="Pori", **place),
        of("Kärki", "001", value="se"),
        of("Ots", "002", value="fi"),
        of("Öhman", "003", value="fi"),
        of("Nameless", "", value="fi"),
    ]


@pytest.mark.parametrize(
    ("grouping", "heads", "sizes"),
    [
        ("Record", ["Kärki", "Ots", "Öhman", "Nameless"], [2, 1, 1, 1]),
        ("Rule", ["A043-code", "A370-form"], [4, 1]),
        ("Value", ["043 fi", "370 Pori", "043 se"], [3, 1, 1]),
    ],
)
def test_groups(page, show, five, grouping, heads, sizes):
    show(five)
    page.get_by_role("radio", name=grouping).check()
    assert texts(page, ".head h3") == heads
    assert [int(size.split()[0]) for size in texts(page, ".size")] == sizes


def test_a_group_opens_by_keyboard(page, show, five):
    show(five)
    page.get_by_role("radio", name="Nothing").press("ArrowLeft")
    assert texts(page, ".group:first-child .finding h3") == ["Ots"]
    page.get_by_role("button", name="Show more (2 left)").press("Enter")
    assert texts(page, ".group:first-child .finding h3") == ["Ots", "Öhman", "Nameless"]
    assert texts(page, ":focus h3") == ["Öhman"]


def test_the_address_keeps_filters_and_grouping_and_back_undoes_them(page, show, five):
    show(five)
    page.get_by_label("Severity").select_option("violation")
    page.get_by_role("radio", name="Record").check()
    page.get_by_label("Search").press_sequentially("öhm")
    assert page.url.endswith("#search=%C3%B6hm&severity=violation&group=record")
    page.reload()
    assert texts(page, ".head h3") == ["Öhman"]
    page.go_back()
    page.locator(".head").nth(3).wait_for()
    assert texts(page, ".size") == ["1 finding"] * 4


def test_the_address_keeps_the_page_and_may_be_wrong(page, show, finding):
    show([finding()] * 60)
    page.get_by_role("button", name="Next").click()
    page.reload()
    assert texts(page, "#status") == ["51–60 of 60"]
    file = page.url.partition("#")[0]
    for address, status in [
        ("page=99&group=constructor", "51–60 of 60"),
        ("rule=<img src=x>&page=-1", "No finding matches."),
    ]:
        page.goto("about:blank")
        page.goto(f"{file}#{address}")
        assert texts(page, "#status") == [status]


def test_the_export_is_the_csv_report_of_what_matches(
    page, show, write, download, five, finding, awkward
):
    hostile = [
        finding(heading=text, value=text, record_id=text)
        for text in (awkward, "=1+1", "a;@b", "'x", 'a\n"-1')
    ]
    show(five + hostile)
    page.get_by_label("Severity").select_option("violation")
    assert download("Export CSV").read_bytes() == write("csv", five[1:] + hostile).read_bytes()


def test_ids_are_exported_and_copied_once_each(page, show, download, five):
    def copied():
        page.get_by_text("Copied").wait_for()
        return page.evaluate("navigator.clipboard.readText()")

    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    show(five)
    assert download("Export ids").read_text() == "001\n002\n003\n"
    assert texts(page, "#toast") == ["Exported 3 ids. 1 record has no 001."]
    page.get_by_label("Search").fill("043 ‡c fi kärki")
    page.get_by_role("button", name="Copy ids").click()
    assert copied() == "001"
    page.get_by_role("button", name="Clear").click()
    page.reload()
    page.evaluate("navigator.clipboard.writeText = undefined")  # as over plain HTTP
    page.get_by_role("button", name="Copy the id 002").click()
    assert copied() == "002"


@pytest.mark.parametrize(
    ("fix", "kind", "lines", "new"),
    [
        (
            safe(ReplaceText("c", "fi", "FI")),
            "Safe fix",
            ["Before043 ## ‡c fi", "After043 ## ‡c FI"],
            ["‡c FI"],
        ),
        (
            unsafe(ReplaceField(CODE, ())),
            "Unsafe fix",
            ["Before043 ## ‡c fi", "AfterThe field is removed."],
            [],
        ),
        (
            unsafe(AddField(Field("370", "  ", [("c", "Suomi")]))),
            "Unsafe fix",
            ["043 ## ‡c fi", "Added370 ## ‡c Suomi"],
            ["370", "##", "‡c Suomi"],
        ),
        (
            safe(AddSubfield("2", "edtf"), field=Field("046", "  ", [("f", "1915")])),
            "Safe fix",
            ["043 ## ‡c fi", "Before046 ## ‡f 1915", "After046 ## ‡f 1915 ‡2 edtf"],
            ["‡2 edtf"],
        ),
    ],
)
def test_a_fix_is_shown_as_before_and_after(page, show, finding, fix, kind, lines, new):
    show([finding(marc_field=CODE, fixes=(fix,))])
    assert (texts(page, ".kind"), texts(page, ".line"), texts(page, "ins")) == ([kind], lines, new)
    page.get_by_role("combobox", name="Fix").select_option(label=kind)
    assert texts(page, "#status") == ["1–1 of 1"]
    page.get_by_role("combobox", name="Fix").select_option(label="No fix")
    assert texts(page, "#status") == ["No finding matches."]
