"""What every bibliographic record gives, and a continuing resource's coded data."""

import pytest
from rules.records import BOOK, SERIAL, edited

import finrda
from support import EXAMPLES, ROOT, STARTER, about, run, triples

M, W, E = "id:bib/x", "id:bib/x#work", "id:bib/x#expression"
UNCODED = edited(SERIAL, "310 // 008/06=" + "|" * 34)


def rda(path):
    return f"<http://rdaregistry.info/termList/{path}>"


def loc(path):
    return f"<http://id.loc.gov/vocabulary/{path}>"


def added(edits, record=UNCODED):
    """What the edits add to the work, the expression and the manifestation."""
    return {t for t in triples(edited(record, edits)) - triples(record) if t[0] in (M, W, E)}


def test_a_record_is_a_work_an_expression_and_a_manifestation():
    assert {t for t in triples(UNCODED) if t[0] in (M, W, E)} == {
        (M, "rdf:type", "rdac:C10007"),
        (M, "rdam:P30139", E),
        (M, "rdam:P30135", W),
        (M, "rdam:P30156", '"Kuulumisia"'),
        (M, "rdfs:label", '"Kuulumisia"'),
        (M, "finrda:record", "id:bib/x#record"),
        (E, "rdf:type", "rdac:C10006"),
        (E, "rdae:P20231", W),
        (W, "rdf:type", "rdac:C10001"),
        (W, "rdaw:P10088", '"Kuulumisia"'),
        (W, "rdaw:P10365", rda("RDAExtensionPlan/1005")),
    }


SERIAL_TYPES = (
    "database mag blog journal looseleaf monoseries newspaper periodical repo newsletter direct web"
)


@pytest.mark.parametrize(
    ("edit", "subject", "element", "value"),
    [
        ("LDR/07=i", W, "rdaw:P10365", rda("RDAExtensionPlan/1003")),
        ("008/06=c", M, "bf:status", loc("mstatus/current")),
        ("008/06=d", M, "bf:status", loc("mstatus/ceased")),
        ("008/15=fi#", M, "rdam:P30088", loc("countries/fi")),
        *(
            (f"008/18={code}", W, "rdaw:P10368", rda(f"frequency/{n}"))
            for n, code in enumerate("diewcjbmsqtfagh#", 1001)
        ),
        ("008/18=k", W, "rdaw:P10368", loc("frequencies/con")),
        *((f"008/19={c}", W, "finrda:regularity", f"finrda:regularity-{c}") for c in "nrx"),
        *(
            (f"008/21={code}", W, "rdaw:P10004", loc(f"mserialpubtype/{name}"))
            for code, name in zip("dghjlmnprstw", SERIAL_TYPES.split(), strict=True)
        ),
        ("008/22=e", M, "finrda:originalForm", "finrda:form-e"),
        ("008/23=o", M, "rdam:P30001", rda("RDACarrierType/1018")),
        ("008/23=s", M, "rdam:P30002", rda("RDAMediaType/1003")),
        ("008/23=f", M, "rdam:P30335", "finrda:form-f"),
        ("008/24=l", W, "rdaw:P10004", "finrda:contents-l"),
        *((f"008/{n}=s", W, "finrda:someContents", "finrda:contents-s") for n in (25, 26, 27)),
        *((f"008/28={c}", M, "rdam:P30335", loc(f"mgovtpubtype/{c}")) for c in "cfils"),
        ("008/29=1", W, "rdaw:P10004", "finrda:conference-1"),
        ("008/33=b", M, "finrda:titleScript", "finrda:script-b"),
        ("008/35=fre", E, "rdae:P20006", "lexvo:fra"),
        ("041 1# ‡a swe ‡h eng", E, "rdae:P20006", "lexvo:swe"),
        ("020 ## ‡a 951-0-00000-0 ‡q sid.", M, "rdam:P30004", '"ISBN: 951-0-00000-0 (sid)"'),
        ("022 ## ‡a 0000-0019 ‡y 0000-0027 ‡z 0000-0035", W, "rdaw:P10366", '"0000-0019"'),
        ("022 ## ‡l 0000-0019", W, "rdaw:P10400", '"0000-0019"'),
        ("023 0# ‡a 0000-0019", W, "rdaw:P10400", '"0000-0019"'),
        ("222 #0 ‡a Kuulumisia ‡b (Oulu)", W, "rdaw:P10367", '"Kuulumisia (Oulu)"'),
        ("245 00 ‡a Kuulumisia : ‡b jäsenlehti.", M, "rdam:P30142", '"jäsenlehti"'),
        ("245 00 ‡a Kuulumisia ‡b = Nyheter", M, "rdam:P30203", '"Nyheter"'),
        ("245 00 ‡a Kuulumisia / ‡c Seura.", M, "rdam:P30105", '"Seura"'),
        ("260 ## ‡a [S.l. : ‡b s.n.]", M, "rdam:P30111", '"[S.l. : s.n.]"'),
        ("008/18=z // 310 ## ‡a 5 kertaa vuodessa", W, "rdaw:P10368", '"5 kertaa vuodessa"'),
        ("362 0# ‡a 2020, 1-", M, "rdam:P30165", '"2020, 1-"'),
        ("362 1# ‡a Alkoi 2020.", M, "rdam:P30137", '"Alkoi 2020."'),
        ("110 2# ‡a Unesco.", W, "rdaw:P10531", '"Unesco"'),
        ("700 1# ‡a Leino, Eino, ‡e kääntäjä.", E, "rdae:P20346", '"Leino, Eino"'),
        ("700 1# ‡a Leino, Eino ‡0 (FIN11)000000001", W, "rdaw:P10312", "finaf:000000001"),
        ("650 #0 ‡a Museums ‡x History.", W, "rdaw:P10256", '"Museums -- History"'),
        (
            "651 #7 ‡a Järvenpää ‡0 http://www.yso.fi/onto/yso/p94177",
            W,
            "rdaw:P10321",
            "yso:p94177",
        ),
    ],
)
def test_a_code_or_field_gives_its_one_triple(edit, subject, element, value):
    assert added(edit) == {(subject, element, value)}


def test_the_publisher_is_named_only_by_a_publication_statement():
    assert added("264 #1 ‡a Oulu : ‡b Kaleva, ‡c 2020- // 264 #3 ‡b Paino") == {
        (M, "rdam:P30111", '"Oulu : Kaleva, 2020-"'),
        (M, "rdam:P30176", '"Kaleva"'),
    }


def test_codes_about_the_record_are_on_its_node():
    node = about(triples(edited(SERIAL, "008/38=oc")), "id:bib/x#record")
    names = """bibliographicStatus typeOfRecord bibliographicLevel cataloguingForm entryConvention
        modifiedRecord cataloguedBy"""
    assert [node[f"finrda:{name}"] for name in names.split()] == [{f'"{c}"'} for c in "casi0oc"]


@pytest.mark.parametrize(
    "edit", ["008/19=" + "#" * 21, "008/18=uu", "008/28=u0", "008/15=xx#", "008/21=?"]
)
def test_blank_unknown_and_undefined_codes_give_nothing(edit):
    assert added(edit) == set()


@pytest.mark.parametrize(
    ("leader", "is_read"), [("as", True), ("ai", True), ("am", False), ("ab", False), ("es", False)]
)
def test_the_leader_chooses_the_layout_of_008(leader, is_read):
    found = added("008/18=qr#p|os###f1###b", edited(UNCODED, f"LDR/06={leader}"))
    assert len(found) == (8 if is_read else 0)


@pytest.mark.parametrize(
    ("record", "coded", "date"),
    [
        (SERIAL, "c20209999", '"2020/.."^^edtf:EDTF'),
        (SERIAL, "c198u9999", '"198X/.."^^edtf:EDTF'),
        (SERIAL, "d1980198u", '"1980/198X"^^edtf:EDTF'),
        (SERIAL, "u1980uuuu", '"1980/"^^edtf:EDTF'),
        (SERIAL, "d19809999", '"1980/"^^edtf:EDTF'),
        (SERIAL, "duuuu1990", '"/1990"^^edtf:EDTF'),
        (SERIAL, "cuuuu9999", None),
        (SERIAL, "c####9999", None),
        (SERIAL, "d||||||||", None),
        (BOOK, "s1870####", '"1870"^^xsd:gYear'),
        (BOOK, "t20011999", '"2001"^^xsd:gYear'),
        (BOOK, "m19511952", '"1951/1952"^^edtf:EDTF'),
        (BOOK, "q19501959", '"[1950..1959]"^^edtf:EDTF'),
        (BOOK, "s9999####", None),
    ],
    ids=lambda value: str(value)[:9],
)
def test_dates(record, coded, date):
    assert about(triples(edited(record, f"008/06={coded}")), M).get("rdam:P30011") == (
        date and {date}
    )


@pytest.mark.parametrize("edit", ["008", "008 200430c20209999fi#frp|#o####0|||#0fin#c"])
def test_without_a_whole_008_the_rest_still_converts(edit):
    assert added(f"{edit} // 222 #0 ‡a Kuulumisia") == {(W, "rdaw:P10367", '"Kuulumisia"')}


def test_holdings_are_skipped_and_counted():
    marc = edited(SERIAL, "LDR/06=y#") + "\n\n" + BOOK
    done = run("convert", "-", "--format", "nt", stdin=marc.encode())
    assert "Skipped: holdings record (1)" in done.stderr
    assert "Seitsemän" in done.stdout
    assert "Kuulumisia" not in done.stdout


def test_the_manuals_query_goes_from_a_birthplace_to_titles():
    manual = (ROOT / "docs" / "data-model.md").read_text(encoding="utf-8")
    query = manual.partition("```sparql")[2].partition("```")[0]
    graph = finrda.convert([EXAMPLES / "publications.txt", EXAMPLES / "agents.txt"], vocab=STARTER)
    assert [str(row.title) for row in graph.query(query)] == ["Seitsemän veljestä"]
