"""The checker's corrections, its comparison with the store, and its change of language."""

import json

import pymarc
import pytest
from lxml import html
from playwright.sync_api import expect
from store.helpers import command, written
from web.serving import served, shown

from support import dedented

PATIENCE = 30_000
STORE = """
    001 1
    003 FI-Esim
    024 7# ‡a 0000-0002-1825-0097 ‡2 orcid
    046 ## ‡f 1950
    100 1# ‡a Virtanen, Ville, ‡d 1950-
    400 1# ‡a Wirtanen, Wille, ‡d 1950-
    700 14 ‡a Virutanen, Bire

    001 2
    003 FI-Esim
    035 ## ‡a (FI-Muu)kuoro
    035 ## ‡z (FI-Esim)old
    110 2# ‡a Kaiku (kuoro)

    001 3
    003 FI-Esim
    110 2# ‡a Kaiku (yhtye)

    001 4
    003 FI-Esim
    100 0# ‡a Mirja

    100 1# ‡a Kivi, Aleksis, ‡d 1834-1872

    100 1# ‡a Sibelius, Jean, ‡d 1865-1957
    374 ## ‡a säveltäjä

    100 1# ‡a Tšehov, Anton, ‡d 1860-1904

    100 1# ‡a Nabokova, Vera
    400 1# ‡a Nabokov, Vladimir, ‡c Mrs.
"""
KIVI, SIBELIUS = "Kivi, Aleksis, 1834-1872", "Sibelius, Jean, 1865-1957"
BASE = "https://example.org/id/"
VILLE, CHOIR, MIRJA = "Virtanen, Ville, 1950-", "Kaiku (kuoro)", "Mirja"
FAULTY = "001 a\n043 ## ‡c fi\n100 1# ‡a Oma, Olli, ‡d 1901-1980"
XML = (
    "<record><leader>00000nz  a2200000ni 4500</leader>"
    '<datafield tag="043" ind1=" " ind2=" "><subfield code="c">{}</subfield></datafield>'
    '<datafield tag="100" ind1="1" ind2=" "><subfield code="a">Oma, Olli</subfield></datafield>'
    "</record>"
)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    path = written(tmp_path_factory.mktemp("checker") / "store.txt", STORE)
    with served(path, "--base", BASE) as client:
        yield client


def checked(site, text, query=""):
    response = site.post(f"/check{query}", data={"record": text})
    assert response.ok
    return html.fromstring(response.text)


def texts(page, path):
    return [element.text_content() for element in page.xpath(path)]


def agents(page, role):
    return texts(page, f"//p[contains(@class, '{role}')]/a")


def corrected(page):
    return "".join(texts(page, "//pre[@id='corrected-text']"))


def as_json(country):
    def field(tag, first, code, value):
        return {tag: {"ind1": first, "ind2": " ", "subfields": [{code: value}]}}

    return {"fields": [field("043", " ", "c", country), field("100", "1", "a", "Oma, Olli")]}


@pytest.mark.parametrize(
    "text",
    [
        "043 ## ‡c {}\n100 1# ‡a Oma, Olli\n999 ## ‡a paikallinen",
        "043 __ $c{}\n100 1_ $aOma, Olli",
        "000000001 043   L $$c{}\n000000001 1001  L $$aOma, Olli",
        "=043  \\\\$c{}\n=100  1\\$aOma, Olli",
        XML,
        XML.replace("><", ">\n  <"),
        json.dumps(as_json("FI")),
        json.dumps(as_json("FI"), indent=2),
    ],
    ids=["text", "dollars", "aleph", "mrk", "xml", "indented-xml", "json", "indented-json"],
)
def test_the_correction_keeps_the_format_and_marks_only_the_change(small, text):
    right = text.replace("{}", "FI")
    page = checked(small, right.replace("FI", "fi").replace("\n", "\r\n"))
    assert right in corrected(page)
    (marked,) = texts(page, "//pre/mark")
    assert "FI" in marked
    assert "Olli" not in marked


@pytest.mark.parametrize("option", [[], ["--unsafe"]])
def test_the_correction_is_what_fix_writes(small, tmp_path, option):
    text = f"{FAULTY}\n\n001 b\n150 ## ‡a kissa\n\n001 c\n670 ## ‡a No heading\n"
    command("fix", written(tmp_path / "in.txt", text), "-o", tmp_path / "out.txt", *option)
    page = checked(small, text, "?unsafe" if option else "")
    assert corrected(page) == (tmp_path / "out.txt").read_text("utf-8").strip()
    assert ("046 ## ‡f 1901 ‡g 1980" in corrected(page)) == bool(option)


def test_iso_2709_is_corrected_as_text(small):
    record = pymarc.JSONReader(json.dumps({"leader": "00000nz  a2200000ni 4500", **as_json("fi")}))
    page = checked(small, next(iter(record)).as_marc().decode())
    assert corrected(page).endswith("043 ## ‡c FI\n100 1# ‡a Oma, Olli")
    assert texts(page, "//pre/mark") == ["043 ## ‡c FI"]


def test_a_record_with_nothing_to_fix_has_no_correction(small):
    assert not checked(small, "001 a\n100 1# ‡a Oma, Olli").xpath("//*[@id='corrected']")


@pytest.mark.parametrize(
    ("fields", "itself", "lookalikes"),
    [
        ("001 new\n100 1# ‡a Virtanen, Ville, ‡d 1950-", [], [VILLE]),
        ("100 1# ‡a Virtanen, Ville", [], [VILLE]),
        ("100 1# ‡a Virtanne, Ville, ‡d 1950-", [], [VILLE]),
        ("100 1# ‡a Wirtanen, Wille, ‡d 1950-", [], [VILLE]),
        ("024 7# ‡a 0000-0002-1825-0097 ‡2 orcid\n100 1# ‡a Muu, Matti", [], [VILLE]),
        ("100 0# ‡a Mirja", [], [MIRJA]),
        ("110 2# ‡a Kaiku (kuoro)", [], [CHOIR]),
        ("001 1\n003 FI-Esim\n100 1# ‡a Virtanen, Ville, ‡d 1950-", [VILLE], []),
        ("001 4\n003 FI-Esim\n100 1# ‡a Virtanen, Ville, ‡d 1950-", [MIRJA], [VILLE]),
        ("100 1# ‡a Virtanen, Ville, ‡d 1890-1944", [], []),
        ("046 ## ‡f 1975\n100 1# ‡a Virtanen, Ville", [], []),
        ("110 2# ‡a Kaiku (urheiluseura)", [], []),
        ("100 1# ‡a Virtanen, Vieno", [], []),
        ("100 1# ‡a Kivi, Alexis, ‡d 1834-1872", [], [KIVI]),
        ("100 1# ‡a Kivi, Alexis, ‡d 1950-", [], []),
        ("100 1# ‡a Chekhov, Anton, ‡d 1860-1904", [], ["Tšehov, Anton, 1860-1904"]),
        ("100 1# ‡a Sibelius, Jean ‡c (säveltäjä)", [], [SIBELIUS]),
        ("100 1# ‡a Sibelius, Jean ‡c (jääkiekkoilija)", [], []),
        ("100 1# ‡a Nabokov, Vladimir", [], []),
        ("100 1# ‡a Nabokov, Vladimir, ‡d 1899-1977", [], []),
        ("100 1# ‡a Nabokov, Vladimir, ‡c Mrs.", [], ["Nabokova, Vera"]),
    ],
)
def test_a_record_is_compared_with_the_store(small, fields, itself, lookalikes):
    page = checked(small, fields)
    assert (agents(page, "itself"), agents(page, "lookalikes")) == (itself, lookalikes)
    for href in page.xpath("//p[contains(@class, 'notice')]/a/@href"):
        assert small.get(href).ok


PERSON = "001 a\n100 1# ‡a Oma, Olli\n"
BOOK = "LDR 00000nam#a2200000#i#4500\n001 b\n245 10 ‡a Kirja\n"


@pytest.mark.parametrize(
    ("text", "linked", "rule"),
    [
        (PERSON + "373 ## ‡a Kaiku (kuoro)", [CHOIR], None),
        (PERSON + "500 1# ‡a Wirtanen, Wille, ‡d 1950-", [VILLE], None),
        (PERSON + "510 2# ‡a Muu nimi ‡0 (FI-Muu)kuoro", [CHOIR], "L-other-agent"),
        (PERSON + "510 2# ‡a Muu nimi ‡0 (FI-Esim)old", [CHOIR], "L-cancelled-id"),
        (PERSON + "510 2# ‡a Kaiku (kuoro) ‡0 (FI-Muu)kuoro", [CHOIR], None),
        (PERSON + "373 ## ‡a Kaiku", [], "L-ambiguous"),
        (PERSON + "500 1# ‡a Virtanen, Ville", [], "L-other-dates"),
        (PERSON + "500 1# ‡a Virutanen, Bire", [], None),
        (BOOK + "100 1# ‡a Virtanen, Ville, ‡d 1950- ‡e kirjoittaja.", [VILLE], None),
        (BOOK + "710 2# ‡a Kaiku (kuoro), ‡e esittäjä.", [CHOIR], None),
        # The pasted record replaces the store's, as a later one in the input does.
        (PERSON + "500 0# ‡a Mirja\n\n001 4\n003 FI-Esim\n100 0# ‡a Marja", [], None),
    ],
)
def test_names_link_to_the_store_as_in_a_conversion(small, text, linked, rule):
    page = checked(small, text)
    assert agents(page, "linked") == linked
    rules = texts(page, "//ol[contains(@class, 'marc')]//*[@class='rule']")
    assert [id for id in rules if id.startswith("L-")] == ([rule] if rule else [])


def test_the_fix_adds_the_id_of_an_agent_in_the_store(small):
    page = checked(small, PERSON + "373 ## ‡a Kaiku (kuoro) ‡0", "?unsafe")
    assert corrected(page).endswith("373 ## ‡a Kaiku (kuoro) ‡0 (FI-Esim)2")


def test_a_public_site_corrects_and_compares_only_what_is_public(tmp_path):
    store = """
        001 living
        046 ## ‡f 19601112
        100 1# ‡a Elävä, Eeva, ‡d 1960 marraskuu 12-

        001 hidden
        100 1# ‡a Salattu, Sanna, ‡d 1970-
        STA ## ‡a SUPPRESSED
    """
    pasted = """
        043 ## ‡c fi
        100 1# ‡a Elävä, Eeva, ‡d 1960-
        667 ## ‡a Salahuomautus

        100 1# ‡a Salattu, Sanna, ‡d 1970-
    """
    with served(written(tmp_path / "store.txt", store), "--public") as site:
        response = site.post("/check?unsafe", data={"record": dedented(pasted)})
    page = html.fromstring(response.text)
    assert agents(page, "lookalikes") == ["Elävä, Eeva, 1960-"]
    assert "043 ## ‡c FI" in corrected(page)
    assert "only the record's public parts" in shown(response)
    outcome = response.text.partition("</textarea>")[2]
    assert not [word for word in ("marraskuu", "1112", "Salahuom", "id:hidden") if word in outcome]


def test_the_copy_button_copies_the_corrected_record(small, page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(f"{small.url}/check")
    page.fill("textarea", FAULTY)
    page.keyboard.press("Control+Enter")
    page.get_by_role("button", name="Copy").click()
    expect(page.get_by_role("status")).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()") == FAULTY.replace("fi", "FI") + "\n"


@pytest.mark.parametrize("has_scripts", [True, False])
def test_a_change_of_language_keeps_the_text_and_the_result(small, chromium, has_scripts):
    with chromium.new_context(java_script_enabled=has_scripts) as context:
        page = context.new_page()
        page.goto(f"{small.url}/check")
        page.get_by_role("button", name="Suomeksi").click()  # an empty form does not stop it
        expect(page.locator("h1")).to_have_text("Tarkista tietue")
        page.fill("textarea", "Half typed")
        page.get_by_role("button", name="In English").click()
        expect(page.locator("h1")).to_have_text("Check a record")
        expect(page.locator("textarea")).to_have_value("Half typed")
        expect(page.get_by_role("alert")).to_have_count(0)

        page.fill("textarea", FAULTY)
        page.get_by_role("button", name="Check").click()
        page.get_by_role("button", name="Include 1 unsafe fix").click()
        expect(page.locator("#corrected mark")).to_have_count(2, timeout=PATIENCE)
        page.get_by_role("button", name="Suomeksi").click()
        expect(page.locator("#corrected h2")).to_have_text("Korjattu tietue", timeout=PATIENCE)
        expect(page.locator("#corrected mark")).to_have_count(2)
        expect(page.locator("textarea")).to_have_value(FAULTY)
        expect(page.locator("#copy")).to_be_visible(visible=has_scripts)
        assert "Olli" not in page.url
