import pytest
from web.serving import served, shown

from finrda.web.display.dates import date_in_words
from finrda.web.display.translator import SiteTranslator
from support import marc_file


@pytest.mark.parametrize(
    ("edtf", "english", "finnish"),
    [
        ("1865-12-08", "1865-12-08", "8.12.1865"),
        ("1510~", "about 1510", "noin 1510"),
        ("1816?", "perhaps 1816", "ehkä 1816"),
        ("197X", "1970s", "1970-luku"),
        ("19XX", "20th century", "1900-luku"),
        ("20XX/", "21st century –", "2000-luku –"),
        ("1904/1992", "1904–1992", "1904–1992"),
        ("[..2009]", "2009 or earlier", "viimeistään 2009"),
        ("[1666,1667]", "1666 or 1667", "1666 tai 1667"),
        ("[1660..1670]", "between 1660 and 1670", "välillä 1660–1670"),
        ("-0069", "70 BCE", "70 eaa."),
        ("not a date", "not a date", "not a date"),
    ],
)
def test_a_date_is_put_into_words(edtf, english, finnish):
    worded = [date_in_words(edtf, SiteTranslator(language)) for language in ("en", "fi")]
    assert worded == [english, finnish]


def test_no_page_shows_edtf_outside_the_record():
    marc = """
        001 a
        046 ## ‡f 19XX ‡g [..2009] ‡s 197X ‡2 edtf
        100 1# ‡a Hämärä, Heli

        LDR 00000cai#a2200000#i#4500
        001 b
        008 250115c20uu9999fi#kr#r|o#####0####2eng|c
        245 00 ‡a Hämärä lehti.
    """
    with marc_file(marc) as path, served(path, "--jobs=1") as site:
        pages = [site.entity("a"), site.entity("bib/b"), site.get("/search?q=hamara")]
        pages.append(site.get("/reconcile/preview", params={"id": "urn:finrda:id:a"}))
    assert all(page.ok for page in pages)
    text = " ".join(shown(page).partition("MARC record")[0] for page in pages)
    assert "2009 or earlier" in text
    assert "21st century" in text
    assert not [raw for raw in ("XX", "197X", "[..") if raw in text]
