"""1XX, 6XX and 7XX of a bibliographic record: roles and identifiers."""

import pytest

from support import about, findings, run, triples

BOOK = "001 x\n245 00 ‡a Vesi.\n"
RDA = "http://rdaregistry.info/Elements/"


@pytest.mark.parametrize(
    ("subfields", "elements", "wordings"),
    [
        (f"‡4 {RDA}w/P10436", {"rdaw:P10436"}, set()),
        (f"‡4 {RDA}w/P10061", {"rdaw:P10436"}, set()),  # author agent
        (f"‡4 {RDA}m/object/P30358", {"rdam:P30358"}, set()),  # printer
        (f"‡4 {RDA}w/P10088", {"rdaw:P10312"}, {f"{RDA}w/P10088"}),  # title of work
        ("‡4 https://id.loc.gov/vocabulary/relators/trl", {"rdae:P20346"}, set()),
        ("‡4 http://example.org/aut", {"rdaw:P10312"}, {"http://example.org/aut"}),
        ("‡e kääntäjä (runot)", {"rdae:P20346"}, {"kääntäjä (runot)"}),
        ("‡e author (attributed)", {"rdaw:P10312"}, {"author (attributed)"}),
        ("‡e composer (expression)", {"rdam:P30341"}, {"composer (expression)"}),
        ("‡e esipuheen kirjoittaja.", {"rdam:P30344"}, {"esipuheen kirjoittaja"}),
        ("‡e joint ed. and tr.", {"rdae:P20338", "rdae:P20346"}, set()),
        ("‡e Autor ‡4 aut", {"rdaw:P10436"}, {"Autor"}),
        ("‡e author, ‡e kummi ‡4 aut", {"rdaw:P10436", "rdaw:P10312"}, {"kummi"}),
        ("‡e author (expression)", {"rdaw:P10312"}, {"author (expression)"}),
        ("‡e sanoittaja, ‡e sov.", {"rdaw:P10430", "rdae:P20365"}, set()),  # lyricist, arranger
        ("‡e skådespelare ‡4 act", {"rdae:P20369"}, set()),  # actor
        ("‡e haastateltava", {"rdaw:P10447"}, set()),  # interviewee of work
        ("‡e haastateltava (ekspressio)", {"rdae:P20354"}, set()),
        ("‡e sarjakuvantekijä", {"rdaw:P10436", "rdaw:P10451"}, {"sarjakuvantekijä"}),  # artist
        ("‡4 aui", {"rdam:P30344"}, {"aui"}),  # contributor of text
        ("‡e tuotantoyhtiö", {"rdaw:P10312"}, {"tuotantoyhtiö"}),  # only a body can be one
        ("‡e aikaisempi omistaja", {"rdaw:P10312"}, {"aikaisempi omistaja"}),  # of an item
    ],
)
def test_roles(subfields, elements, wordings):
    graph = triples(f"{BOOK}700 1# ‡a Niemi, Aino, {subfields}")
    assert {p for _, p, o in graph if o == '"Niemi, Aino"' and p.startswith("rda")} == elements
    assert {o[1:-1] for _, p, o in graph if p == "finrda:wording"} == wordings


@pytest.mark.parametrize(
    ("address", "is_agent"),
    [
        ("https://example.org/search?query=123", False),
        ("https://example.org/Search/Results?lookfor=Niemi", False),
        ("https://example.org/opac.htm?method=simpleSearch&id=1", False),
        ("https://example.org/F?func=find-c&ccl_term=Niemi", False),
        ("https://example.org/authority?id=123", True),
        ("https://search.example.org/researcher/123", True),
    ],
)
def test_a_search_address_is_no_agent(address, is_agent):
    marc = f"{BOOK}700 1# ‡a Niemi, Aino ‡0 {address}"
    agent = f"<{address}>" if is_agent else '"Niemi, Aino"'
    assert about(triples(marc), "id:bib/x#work")["rdaw:P10312"] == {agent}
    assert ("L-bad-uri" in str(findings(marc))) != is_agent


def test_each_subject_id_belongs_to_the_term_before_it():
    marc = f"{BOOK}650 #0 ‡a Art ‡0 http://example.org/1 ‡x History ‡0 http://example.org/2"
    graph = triples(marc)
    subjects = about(graph, "id:bib/x#work")["rdaw:P10256"]
    assert subjects == {"<http://example.org/1>", '"Art -- History"'}
    assert about(graph, "<http://example.org/1>") == {"rdfs:label": {'"Art"'}}
    summary = run("convert", "-", stdin=f"{marc} ‡e depicted".encode()).stderr
    assert "Subfields not mapped: 650 ‡0 (after a subdivision) (1), 650 ‡e (1)" in summary
