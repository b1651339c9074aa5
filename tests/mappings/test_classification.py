"""The eighteen fields 050-088."""

import re

import pytest
from rules.records import BOOK, edited

from support import DATA, about, findings, missing, triples

WORK = "id:bib/x#work"


def converted(line):
    return triples(edited(BOOK, line))


def scheme(name):
    return f"<http://id.loc.gov/vocabulary/classSchemes/{name}>"


@pytest.mark.parametrize(
    ("line", "element", "source", "notations"),
    [
        ("050 00 ‡a Z7164.N3 ‡b L34 ‡a HC517.R42", "P10256", "lcc", ["Z7164.N3", "HC517.R42"]),
        ("051 ## ‡a QE75 ‡b .G4 ‡c 2d set.", "P10256", "lcc", ["QE75"]),
        ("052 ## ‡a 4034 ‡b R4 ‡b R8", "P10321", "lcc", ["G4034.R4", "G4034.R8"]),
        ("052 1# ‡a BK", "P10321", "dod", ["BK"]),
        ("055 01 ‡a M1679.18", "P10256", "lcc", ["M1679.18"]),
        ("055 18 ‡a KF385 ZB5 ‡b C6 ‡2 kfmod", "P10256", "kfmod", ["KF385 ZB5"]),
        ("060 #4 ‡a W1 ‡b JO706M", "P10256", "nlm", ["W1"]),
        ("061 ## ‡a W1 ‡c Copy 2", "P10256", "nlm", ["W1"]),
        ("070 0# ‡a 105.2 ‡b W122", "P10256", "nal", ["105.2"]),
        ("071 ## ‡a 105.2 ‡c Copy 2", "P10256", "nal", ["105.2"]),
        ("072 #7 ‡a E5 ‡x .510 ‡2 mesh", "P10256", "mesh", ["E5.510"]),
        ("080 ## ‡a 821.113.1 ‡x (494) ‡2 1998", "P10256", "udc", ["821.113.1(494)"]),
        ("080 ## ‡a 971.1/.2", "P10256", "udc", ["971.1/.2"]),
        ("082 00 ‡a 388/.0919 ‡2 22", "P10256", "ddc", ["388.0919"]),
        ("083 0# ‡z 2 ‡a 4947 ‡2 22", "P10256", "ddc", ["T2--4947"]),
        ("084 ## ‡a 37.8 ‡2 ykl", "P10256", "ykl", ["37.8"]),
        ("084 #9 ‡a Historia ‡2 ykl", "P10004", "ykl", ["Historia"]),
        ("084 9# ‡a Historia ‡2 ykl", "P10004", "ykl", ["Historia"]),
    ],
)
def test_a_class_is_a_concept_with_its_notation_and_scheme(line, element, source, notations):
    graph = converted(line)
    concepts = [about(graph, concept) for concept in about(graph, WORK)[f"rdaw:{element}"]]
    assert sorted(concepts, key=lambda concept: min(concept["skos:notation"])) == [
        {
            "rdf:type": {"skos:Concept"},
            "skos:notation": {f'"{notation}"'},
            "skos:inScheme": {scheme(source)},
        }
        for notation in sorted(notations)
    ]


def test_records_share_a_class_but_not_its_item_number():
    books = [
        edited(BOOK, f"001 {n} // 082 04 ‡a {number} ‡b K{n} // 084 ## ‡a 84.2 ‡2 ykl")
        for n, number in enumerate(("894.5", "894/.5"))
    ]
    graph = triples("\n\n".join(books))
    for n in range(2):
        work = about(graph, f"id:bib/{n}#work")
        assert work["rdaw:P10256"] == {"ykl:84.2", "id:class/ddc/894.5"}
        assert {
            o for s, p, o in graph if s in work["bf:classification"] and p == "bf:itemPortion"
        } == {f'"K{n}"'}


def test_edition_and_item_are_on_the_classification_node():
    line = "082 14 ‡a 914.3 ‡b K5 ‡q FI-NL ‡2 13"
    graph = converted(line)
    (node,) = about(graph, WORK)["bf:classification"]
    assert about(graph, node) == {
        "rdf:type": {"bf:ClassificationDdc"},
        "bf:source": {scheme("ddc")},
        "bf:classificationPortion": {'"914.3"'},
        "bf:itemPortion": {'"K5"'},
        "bf:edition": {'"13"', '"abridged"'},
        "finrda:assignedBy": {'"FI-NL"'},
        "finrda:classConcept": {"id:class/ddc/914.3"},
        "finrda:field": {'"082"'},
        "finrda:written": {f'"{line}"'},
    }


@pytest.mark.parametrize(
    ("line", "subject", "element", "value"),
    [
        ("066 ## ‡c (N)Q", "#record", "finrda:marc066", "‡c (N)Q"),
        ("085 ## ‡b 346.046 ‡s 95", "#record", "finrda:marc085", "‡b 346.046 ‡s 95"),
        ("074 ## ‡a 334-C-1", "", "rdam:P30004", "GPO item number: 334-C-1"),
        ("086 0# ‡a A 1.1:", "", "rdam:P30004", "sudocs: A 1.1:"),
        ("086 ## ‡a HEU/G74.3C49 ‡2 ordocs", "", "rdam:P30004", "ordocs: HEU/G74.3C49"),
        ("088 ## ‡a STRATLAB-71-98", "", "rdam:P30004", "Report number: STRATLAB-71-98"),
    ],
)
def test_the_fields_that_are_no_classes(line, subject, element, value):
    assert converted(line) - triples(BOOK) == {(f"id:bib/x{subject}", element, f'"{value}"')}


def test_a_cancelled_number_identifies_nothing():
    graph = converted("088 ## ‡z NASA-TN-D-8008")
    manifestation = about(graph, "id:bib/x")
    (node,) = manifestation["bf:identifiedBy"]
    assert "rdam:P30004" not in manifestation
    assert about(graph, node) == {
        "rdf:type": {"bf:Identifier"},
        "rdf:value": {'"NASA-TN-D-8008"'},
        "bf:qualifier": {'"Report number"'},
        "bf:status": {"<http://id.loc.gov/vocabulary/mstatus/cancinv>"},
    }


@pytest.fixture(scope="module")
def examples():
    page = DATA.parent / "guidelines" / "classification-050-088.txt"
    if not page.exists():
        missing("needs the guidelines' text beside the test data")
    lines = re.findall(r"^0\d\d [\d#]{2} ‡.*\S", page.read_text(encoding="utf-8"), re.MULTILINE)
    assert len(lines) > 55
    return lines


def test_the_guidelines_examples_lose_nothing_and_have_no_findings(examples):
    plain = triples(BOOK)
    for line in examples:
        # The copy of the whole field would hide any loss.
        values = [o for _, p, o in converted(line) - plain if p != "finrda:written"]
        for subfield in line.split("‡")[1:]:
            assert any(subfield[2:].strip() in value for value in values), (line, subfield)

    records = [edited(BOOK, f"001 {n} // {line}") for n, line in enumerate(examples)]
    assert findings("\n\n".join(records)) == []


@pytest.mark.parametrize(
    ("field", "written", "notation"),
    [
        *(("050 00", note, None) for note in ("ISSN RECORD", "LAW", "MLCS 83/123", "CPB Box 12")),
        *(("060 00", note, None) for note in ("Film S04123", "2002 E-900")),
        *(("082 00", note, None) for note in ("[Fic]", "B", "L479mo")),
        ("080 ##", "tilauksessa", None),
        ("084 ##", "ei luokiteltu", None),
        ("050 00", "KJC", "KJC"),
        ("055 02", "KF*", "KF"),
        ("080 ##", "(480)", "(480)"),
        ("082 00", "551.4/6 s", "551.46"),
        ("082 00", "808/0666/0068", "808.06660068"),
        ("082 00", "j599.8", "599.8"),
    ],
)
def test_notes_and_marks_are_kept_but_are_no_classes(field, written, notation):
    graph = converted(f"{field} ‡a {written}")
    (node,) = about(graph, WORK)["bf:classification"]
    kept_as = "bf:classificationPortion" if notation else "skos:note"
    assert about(graph, node)[kept_as] == {f'"{written}"'}
    assert ("rdaw:P10256" in about(graph, WORK)) == bool(notation)
    assert [o[1:-1] for _, p, o in graph if p == "skos:notation"] == [notation] * bool(notation)
