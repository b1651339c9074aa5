from web.serving import served, shown

from support import marc_file

REPAIRED = "001 x\n100 1# ‡a Kuu\x07la, Toivo\n"
REPAIR = "ohjausmerkki U+0007 poistettiin kentästä 100"


def test_the_checker_words_repairs_rejections_and_skips(site):
    text = f"{REPAIRED}\n001 y\n370 ## ‡a Turku\n\n001 z\n151 ## ‡a Turku\n"
    page = shown(site.post("/check?lang=fi", data={"record": text}))
    assert REPAIR in page
    assert "tietue 2, rivi 4: tietueesta puuttuu otsikkomuoto (1XX)" in page
    assert "Ei tarkistettu: otsikkomuotona paikka (1)" in page


def test_stored_findings_and_refusals_follow_the_language():
    with marc_file(REPAIRED) as path, served(path, "--lang=fi", "--jobs=1") as site:
        assert REPAIR in shown(site.entity("x"))
        assert "removed the control character U+0007 from 100" in shown(site.entity("x", lang="en"))
        refusal = site.get("/", headers={"Host": "example.org"})
        assert refusal.text == "Tämä palvelin vastaa vain nimellä localhost.\n"
