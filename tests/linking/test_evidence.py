"""A link by name must be possible in time, and the name beside a ‡0 must be that agent's."""

import pytest

from support import findings, said, triples

ISNI = "0000000121021001"


def outcome(record, other):
    """Whether the record links to the other, and its findings on links."""
    marc = f"001 x\n{record}\n\n001 y\n003 FI-X\n{other}".replace(" // ", "\n")
    is_linked = any(s[:4] != "id:F" and o == "id:FI-X:y" for s, _, o in triples(marc))
    return is_linked, [(f.rule, f.fix_kind) for f in findings(marc, only=["L-*"])]


LINKED, NAMESAKE = (True, []), (False, [("L-other-time", None)])
BAND = "110 2# ‡a Tähti // 046 ## ‡q 1998 ‡r 2005"
YOUNG = "100 1# ‡a Oja, Aino // 046 ## ‡f 1985"
OLD = "100 0# ‡a Kynä, ‡d 1850-1910"


@pytest.mark.parametrize(
    ("record", "other", "expected"),
    [
        (f"{OLD} // 373 ## ‡a Tähti", BAND, NAMESAKE),
        (f"{OLD} // 373 ## ‡a Tähti ‡s 1900", BAND, NAMESAKE),
        (f"{OLD} // 373 ## ‡a Tähti ‡s 2001", BAND, LINKED),  # an honour after death
        ("100 0# ‡a Kynä // 373 ## ‡a Tähti ‡s 2015", BAND, NAMESAKE),
        ("100 0# ‡a Kynä // 373 ## ‡a Tähti ‡s 2015", f"{BAND} // 046 ## ‡q 2012", LINKED),
        ("100 0# ‡a Kynä // 373 ## ‡a Tähti ‡s 1990", BAND, LINKED),
        ("100 0# ‡a Kynä // 373 ## ‡a Tähti ‡t 19XX", BAND, LINKED),
        ("100 0# ‡a Kynä, ‡d 1700- // 373 ## ‡a Tähti", BAND, NAMESAKE),
        ("100 0# ‡a Kynä, ‡d 106 eaa.-43 eaa. // 373 ## ‡a Tähti", BAND, NAMESAKE),
        ("100 0# ‡a Kynä, ‡d toiminta-aika 1600-1620 // 373 ## ‡a Tähti", BAND, NAMESAKE),
        (f"{OLD} // 046 ## ‡g 2010 // 373 ## ‡a Tähti", BAND, LINKED),  # either may be right
        (f"{OLD} // 510 2# ‡a Tähti", BAND, LINKED),  # named for the dead
        (f"{OLD} // 510 2# ‡w r ‡i Jäsen yhtyeessä: ‡a Tähti", BAND, NAMESAKE),
        (f"{OLD} // 510 2# ‡w r ‡i Perustanut yhteisön: ‡a Tähti", BAND, LINKED),  # by a will
        (f"{OLD} // 500 1# ‡a Oja, Aino", YOUNG, NAMESAKE),
        (f"{OLD} // 500 1# ‡w r ‡i Lapsenlapsenlapsi: ‡a Oja, Aino", YOUNG, LINKED),
        ("110 2# ‡a A // 046 ## ‡q 1900 // 500 1# ‡i Perustaja: ‡a Oja, Aino", YOUNG, NAMESAKE),
        ("110 2# ‡a A // 046 ## ‡q 1900 // 500 1# ‡i Jäsen: ‡a Oja, Aino", YOUNG, LINKED),
        ("110 2# ‡a A // 046 ## ‡r 1950 // 510 2# ‡w a ‡a Tähti", BAND, NAMESAKE),
        ("110 2# ‡a A // 046 ## ‡r 1950 // 510 2# ‡w b ‡a Tähti", BAND, LINKED),
        (f"{OLD} // 373 ## ‡a Tähti ‡0 (FI-X)y", BAND, (True, [("L-other-time", None)])),
    ],
)
def test_two_agents_must_have_had_the_time_for_their_relation(record, other, expected):
    assert outcome(record, other) == expected


@pytest.mark.parametrize(
    ("dates", "fields", "expected"),
    [
        ("s1890####", "100 1# ‡a Oja, Aino", NAMESAKE),
        ("s1987####", "100 1# ‡a Oja, Aino", NAMESAKE),  # at the age of two
        ("s1987####", "100 1# ‡a Salo, Eino, ‡d 1985-", NAMESAKE),
        ("s1991####", "100 1# ‡a Oja, Aino", LINKED),  # a child may write
        ("s1985####", "600 14 ‡a Oja, Aino", LINKED),  # a baby may be written about
        ("s1985####", "700 1# ‡a Oja, Aino", LINKED),
        ("s1890####", "600 14 ‡a Oja, Aino", NAMESAKE),
        ("s1890####", "610 24 ‡a Tähti", LINKED),  # it may have been planned
        ("s1890####", "710 2# ‡a Tähti", NAMESAKE),
        ("s1890####", "710 2# ‡a Tähti // 533 ## ‡a Mikrofilmi", LINKED),
        ("s1890####", "700 1# ‡a Oja, Aino, ‡e entinen omistaja", LINKED),
        ("s1890####", "700 1# ‡a Oja, Aino // 264 #1 ‡c 2010", LINKED),
        ("s2020####", "710 2# ‡a Tähti", LINKED),
        ("s19uu####", "100 1# ‡a Oja, Aino", LINKED),
        ("q18901900", "100 1# ‡a Oja, Aino", NAMESAKE),
        ("r20101890", "100 1# ‡a Oja, Aino", NAMESAKE),
        ("r20101890", "700 1# ‡a Oja, Aino", LINKED),  # the reprint's editor
        ("c18909999", "700 1# ‡a Oja, Aino", LINKED),
        ("u1890uuuu", "700 1# ‡a Oja, Aino", LINKED),
        ("d18901920", "700 1# ‡a Oja, Aino", NAMESAKE),
        ("nuuuuuuuu", "100 1# ‡a Oja, Aino", LINKED),
        ("|||||||||", "100 1# ‡a Oja, Aino // 260 ## ‡c 1890.", NAMESAKE),
        ("|||||||||", "100 1# ‡a Oja, Aino // 260 ## ‡c 1890-", LINKED),
        ("s||||####", "100 1# ‡a Salo, Eino, ‡d 1985- // 260 ## ‡c 1890.", NAMESAKE),
    ],
)
def test_a_publication_cannot_be_older_than_its_agents(dates, fields, expected):
    book = f"LDR 00000cam#a2200000#i#4500 // 008 950101{dates}fi#{'#' * 17}fin## // 245 00 ‡a Kirja"
    assert outcome(f"{book} // {fields}", BAND if "Tähti" in fields else YOUNG) == expected


def test_an_impossible_namesake_is_not_offered_and_leaves_the_other_in_doubt():
    marc = f"001 x\n{OLD}\n373 ## ‡a Tähti\n\n001 y\n{BAND}\n\n001 z\n110 2# ‡a Tähti"
    (found,) = findings(marc.replace(" // ", "\n"), only=["L-*"])
    assert (found.rule, [f.candidate for f in found.fixes]) == ("L-ambiguous", ["urn:finrda:id:z"])


KNOWN, POSSIBLE = [("L-not-heading", "unsafe")], [("L-not-heading", "choice")]
OTHER = [("L-other-agent", "choice")]
EEVA = "100 1# ‡a Lahti, Eeva Maria, ‡d 1890-1951 // 400 1# ‡a Salmi, Eeva, ‡d 1890-1951"
UNION = "110 2# ‡a Suomen kuorojen liitto // 710 2# ‡a Finlands körförbund"
UNIT = (
    "110 2# ‡a Oulun yliopisto. ‡b Kemian laitos"
    " // 410 2# ‡a Oulun yliopisto. ‡b Department of Chemistry"
)
GAMES = "111 2# ‡a Kisat ‡n (4. : ‡d 2001)"


@pytest.mark.parametrize(
    ("field", "other", "expected"),
    [
        ("500 1# ‡a LAHTI, Eeva Maria, ‡d 1890\u20131951.", EEVA, []),
        ("500 1# ‡a Lahti, Eeva Maria, ‡d 1890-", EEVA, KNOWN),
        ("500 1# ‡a Lahti, Eeva Maria", EEVA, KNOWN),
        ("500 1# ‡a Salmi, Eeva", EEVA, KNOWN),
        ("500 1# ‡a Salmi, E.", EEVA, POSSIBLE),
        ("500 1# ‡a Lahti, Marja", EEVA, POSSIBLE),
        ("500 1# ‡a Lahti, E. M.", EEVA, POSSIBLE),
        ("500 1# ‡a Lahti, Eeva Maria, ‡d 1891-", EEVA, POSSIBLE),
        ("500 1# ‡a Niemi, Eeva, ‡d 1890-", EEVA, POSSIBLE),  # a new surname
        ("500 1# ‡a Лахти, Эва", EEVA, POSSIBLE),
        ("500 1# ‡a Lahti, Eeva Maria, ‡d 1960-", EEVA, OTHER),
        ("500 1# ‡a Lahti, Helmi", EEVA, OTHER),
        ("500 1# ‡a Niemi, Eeva", EEVA, OTHER),
        ("510 2# ‡a Lahti, Eeva Maria, 1890-1951", EEVA, OTHER),
        ("510 2# ‡a Suomen kuorojen liitto ry", UNION, KNOWN),
        ("510 2# ‡a Finlands körförbund", UNION, KNOWN),
        ("510 2# ‡a SKL", UNION, POSSIBLE),
        ("510 2# ‡a Suomen Pankki", UNION, OTHER),
        ("500 1# ‡a Korhonen, Matti", "100 1# ‡a Korhonen, Maija", OTHER),
        ("500 1# ‡a Korhonen, Matti", "100 1# ‡a Koskinen, Matti", OTHER),
        ("500 1# ‡a Ivanov, Peter", "100 1# ‡a Ivanov, Pjotr", POSSIBLE),
        ("500 1# ‡a Chekhov, Anton", "100 1# ‡a Tšehov, Anton", POSSIBLE),
        ("510 2# ‡a Oulun yliopisto. ‡b Fysiikan laitos", UNIT, OTHER),
        ("510 2# ‡a Oulun yliopisto. ‡b Kemian osasto", UNIT, POSSIBLE),
        ("510 2# ‡a Oulun yliopisto. ‡b Department of Chemistry", UNIT, KNOWN),
        ("511 2# ‡a Kisat ‡n (3. : ‡d 2000)", GAMES, OTHER),
        ("511 2# ‡a Kisat ‡d (1990)", GAMES, OTHER),
        ("511 2# ‡a Kisat ‡n (4. : ‡d 2000)", GAMES, POSSIBLE),
    ],
)
def test_the_name_beside_an_id_is_compared_with_its_agent(field, other, expected):
    assert outcome(f"110 2# ‡a Seura // {field} ‡0 (FI-X)y", other) == (True, expected)


@pytest.mark.parametrize(
    ("old", "new", "after"),
    [
        ("1# ‡a Oja, Aino, ‡d 1920-", "1# ‡a Oja, Aino, ‡d 1920-2001", ","),
        ("1# ‡a Oja, A.,", "1# ‡a Oja, A. ‡q (Aino), ‡c rouva, ‡d 1920-", ""),
        ("0# ‡a Pius ‡b XI, ‡c paavi,", "0# ‡a Pius ‡b XI, ‡c paavi, ‡d 1857-1939", ","),
        ("2# ‡a Kaiku. ‡b Kuoro,", "2# ‡a Kaiku. ‡b Kuoro (Turku)", ","),
        ("2# ‡a Weiste,", "2# ‡a K. A. Weiste (yhtiö)", ","),
    ],
)
def test_the_fix_divides_the_heading_into_its_subfields(old, new, after):
    end = "10" if old[0] == "2" else "00"
    book = f"LDR 00000cam#a2200000#i#4500\n245 00 ‡a Kirja\n7{end} {old} ‡e tekijä. ‡0 (FI-X)y"
    (found,) = findings(f"{book}\n\n001 y\n003 FI-X\n1{end} {new}", only=["L-not-heading"])
    assert found.suggestion == f"replace with 7{end} {new}{after} ‡e tekijä. ‡0 (FI-X)y"


def test_another_persons_id_asks_for_no_link_back():
    marc = "001 x\n100 0# ‡a Stig\n500 1# ‡a {} ‡0 (FI-X)y\n\n001 y\n003 FI-X\n100 1# ‡a Oja, Aino"
    for name, count in (("Oja, Aino", 1), ("Kivi, Ville", 0)):
        assert len(findings(marc.format(name), only=["C-reciprocal"])) == count


@pytest.mark.parametrize(
    "written", [f"(isni){ISNI}", "(ISNI) 0000 0001 2102 1001", f"https://isni.org/isni/{ISNI}"]
)
def test_an_isni_leads_to_the_agent_that_has_it(written):
    other = "024 7# ‡a 0000 0001 2102 1001 ‡2 isni // 100 1# ‡a Kuula, Toivo"
    assert outcome(f"110 2# ‡a A // 500 1# ‡a Kuula, T. ‡0 {written}", other) == (True, POSSIBLE)


def test_an_isni_that_nobody_has_is_linked_itself():
    found = said(f"110 2# ‡a A\n500 1# ‡a Kuula, T. ‡0 (isni){ISNI}")
    assert found["rdaa:P50334"] == {f"<http://isni.org/isni/{ISNI}>"}


@pytest.mark.parametrize("own", ["", f"024 7# ‡a {ISNI} ‡2 isni // "])
def test_the_name_tells_apart_two_identities_with_one_isni(own):
    record = f"024 7# ‡a {ISNI} ‡2 isni // 100 0# ‡a Stig // 500 1# ‡a Oja, Aino ‡0 (isni){ISNI}"
    assert outcome(record, f"{own}100 1# ‡a Oja, Aino") == LINKED


@pytest.mark.parametrize(
    ("written", "other", "is_linked"),
    [
        ("Bosch GmbH", "Bosch Oy", False),
        ("Bosch GmbH", "Bosch Oy // 410 2# ‡a Bosch", False),
        ("Bosch GmbH", "Robert Bosch // 410 2# ‡a Bosch Oy", False),
        ("Bosch ry", "Oy Bosch Ab (yhtiö)", False),
        ("Bosch GmbH", "Robert Bosch // 410 2# ‡a Oy Bosch Ab", False),
        ("Bosch Oy", "Robert Bosch GmbH // 410 2# ‡a Oy Bosch Ab", True),
        ("Bosch GmbH", "Bosch", True),
        ("Bosch", "Bosch Oy", True),
        ("Oy Bosch Ab", "Bosch Oyj", True),
        ("Bosch r.y.", "Bosch rf", True),
    ],
)
def test_two_company_forms_must_agree(written, other, is_linked):
    assert outcome(f"100 0# ‡a A // 373 ## ‡a {written}", f"110 2# ‡a {other}") == (is_linked, [])
