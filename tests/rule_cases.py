"""For each rule, a record that breaks it alone, and a near miss that breaks nothing."""

from case_notation import Case, edited, field
from publication_cases import PUBLICATION_CASES

MTS = "http://urn.fi/URN:NBN:fi:au:mts:"
YSO = "http://www.yso.fi/onto/yso/"

_AUTHORITY = """LDR 00000cz##a2200000ni#4500
001 x
008 200101|n|azznnaab|##########||#a{}a####|#
040 ## ‡a FI-NL ‡b fin ‡e rda
043 ## ‡c FI
"""
PERSON = _AUTHORITY.format("a") + "100 1# ‡a Kuula, Toivo"
FAMILY = _AUTHORITY.format("n") + "100 3# ‡a Järnefelt (suku)"
BODY = _AUTHORITY.format("n") + "110 2# ‡a Oulun Kärpät\n368 ## ‡a urheiluseura"
MEETING = _AUTHORITY.format("n") + "111 2# ‡a Kalevan kisat\n368 ## ‡a tapahtuma"


def position(rule, breaks, passes, suggestion=None, record=PERSON):
    where = f"{'LDR' if 'LDR' in rule else '008'}/{rule[-2:]}="
    suggestion = passes if suggestion is None else suggestion
    return Case(rule, record, where + breaks, where + passes, suggestion)


LIVED = "100 1# ‡a Kuula, Toivo, ‡d {}"
STIG = edited(PERSON, "001 y // 100 0# ‡a Stig")
TWO_CHOIRS = "\n\n".join(
    edited(BODY, f"001 {n} // 110 2# ‡a Adastra ({kind})")
    for n, kind in enumerate(("kuoro", "yhtye"))
)

# fmt: off
AGENT_CASES = [
    Case("R-unreadable", PERSON, "670 ##; ‡a Lähde", "670 ## ‡a Lähde"),
    field("R-repaired", PERSON, "670 ## ‡a Läh{}de", "\x07", "\t"),
    Case("R-no-id", PERSON, "001", "001 // 035 ## ‡a (FI-X)1"),
    field("F-indicator", PERSON, "377 {} ‡a fin", "1#", "##", "##"),
    field("F-indicator", BODY, "110 {} ‡a Kärpät", "3#", "0#"),
    Case("F-repeated-field", PERSON, "043 ## ‡c FI // 043 ## ‡c SE", "043 ## ‡c FI ‡c SE"),
    field("F-repeated-subfield", PERSON, "370 ## ‡{0} Suomi ‡{0} Viro", "a", "f"),
    field("F-missing-subfield", PERSON, "400 0# ‡{} Topi", "c", "a"),
    Case("F-empty-subfield", PERSON, "670 ## ‡a Lähde ‡b", "CAT ## ‡a LOAD ‡b"),
    field("F-final-stop", PERSON, "100 1# ‡a Hannikainen, {}", "Pekka.", "P. J.", "Hannikainen, Pekka"),
    field("F-final-stop", PERSON, "373 ## ‡a Pelastakaa {}", "Lapset.", "Lapset ry.", "Pelastakaa Lapset"),
    field("F-final-stop", BODY, "110 1# ‡a Suomi. ‡b Divisioona{}", ".", ", 6.", "Divisioona"),
    field("F-final-stop", PERSON, "100 1# ‡a Khaṭīka, Mukeśa {}.", "Esko", "Eca", "Khaṭīka, Mukeśa Esko"),
    field("F-final-stop", PERSON, "043 ## ‡c FI{}", ".", "", "FI"),
    field("F-subfield-order", PERSON, "040 ## ‡a FI-J ‡b fin {}", "‡e rda ‡d FI-NL", "‡d FI-NL ‡e rda", "‡a ‡b ‡d ‡e"),
    field("F-subfield-order", MEETING, "111 2# ‡a Kisat {}", "‡d (2015 : ‡n 3.)", "‡n (3. : ‡d 2015)", "‡a ‡n ‡d"),

    position("ALDR-05", "a", "n", "c"),
    position("ALDR-17", "o", "n"),
    position("ALDR-18", "#", "i"),
    Case("A008-length", PERSON, "008 200101|x|az", ""),
    Case("A008-length", BODY, "008", ""),
    position("A008-07", "|", "g", ""),
    *(position(f"A008-{at}", "#", "|") for at in ("08", "17", "28", "29", "38")),
    position("A008-09", "f", "a"),
    *(position(f"A008-{at}", "b", "a") for at in ("14", "15", "31", "33")),
    *(position(f"A008-{at}", "c", "z") for at in ("10", "11")),
    *(position(f"A008-{at}", "|", "n") for at in ("12", "13")),
    position("A008-16", "a", "b"),
    position("A008-32", "n", "a"),
    position("A008-32", "a", "n", record=BODY),
    position("A008-39", "d", "c", ""),

    field("A024-source", PERSON, "024 {}# ‡a 123", "7", "8"),
    field("A024-orcid", PERSON, "024 7# ‡a https://orcid.org/0000-0002-9402-244{} ‡2 orcid", "1", "0"),
    field("A024-isni", PERSON, "024 7# ‡a 0000 0001 2102 100{} ‡2 isni", "2", "1"),
    field("A024-business-id", BODY, "024 8# ‡q Yritys- ja yhteisötunnus: ‡a 2539542{}", "-5", "-4"),
    field("A024-business-id", BODY, "024 8# ‡q Yritys- ja yhteisötunnus: ‡a 2539542{}", "4", "-4", "2539542-4"),
    field("A035-form", PERSON, "035 ## ‡a (FI-ASTERI-N){}13706", "", "0000", "(FI-ASTERI-N)000013706"),
    field("A035-own-field", PERSON, "035 ## ‡a (FI-X)1 {}‡z (FI-X)2", "", "// 035 ## "),
    Case("A040-present", PERSON, "040", "040 ## ‡a FI-NLD ‡b fin ‡e rda"),
    field("A040-isil", PERSON, "040 ## ‡a FI-J ‡b fin ‡d {} ‡e rda", "FiFenn", "DE-101"),
    field("A040-language", PERSON, "040 ## ‡a FI-NL ‡b {} ‡e rda", "sv", "swe", "swe"),
    field("A040-rda", PERSON, "040 ## ‡a FI-NL ‡b fin {}", "", "‡e rda", "rda"),
    field("A043-code", PERSON, "043 ## ‡c {} // 370 ## ‡c Suomi", "FIN", "FI", "FI"),
    field("A043-code", BODY, "043 ## ‡c {}", "XX", "XP"),
    field("A043-subdivision", PERSON, "043 ## ‡c US{}", "-NY", "", "US"),
    field("A043-max-four", PERSON, "043 ## ‡c AT ‡c DE ‡c US ‡c FI {}", "‡c SE", ""),
    Case("A043-body", MEETING, "043", "043 ## ‡c ZZ"),
    field("A043-aland", BODY, "043 ## ‡c AX {}", "", "‡c FI", "FI"),
    field("A043-370", PERSON, "370 ## ‡{} Ranska", "c", "a", "FR"),
    field("A043-370", BODY, "370 ## ‡e Viipuri, Venäjä ‡{} 1944", "s", "t", "RU"),
    field("A043-370", PERSON, "043 ## ‡c AT ‡c DE ‡c US {} // 370 ## ‡c Suomi", "", "‡c SE", "FI"),
    field("A046-date", BODY, "046 ## ‡q {}0229", "1900", "2000"),
    field("A046-date", BODY, "046 ## ‡s 1990 ‡t {}", "8.12.1965", "199112", "19651208"),
    field("A046-date", PERSON, "046 ## ‡f {} // " + LIVED.format("1883-"), "1883-13", "1883-12"),
    field("A046-edtf", PERSON, "046 ## ‡f 184u {}", "", "‡2 edtf", "‡2 edtf"),
    field("A046-edtf", PERSON, "046 ## ‡s 19{}", "", "17", "‡2 edtf"),
    field("A046-order", BODY, "046 ## ‡q 1981 ‡r {} ‡2 edtf", "197u", "198u"),
    field("A046-order", BODY, "046 ## ‡s 19810502 ‡t {}", "19810501", "1981"),
    field("A046-kind", BODY, "046 ## ‡{} 1984", "f", "q"),
    field("A046-kind", PERSON, "046 ## ‡{} 1984", "q", "s"),
    field("A046-heading", PERSON, "046 ## ‡f 184u ‡2 edtf // " + LIVED, "1850-", "1849?-"),
    field("A046-missing", PERSON, "046 ## ‡f 1883 {} // " + LIVED.format("1883-1918"), "", "‡g 19180518", "‡f 1883 ‡g 1918"),

    field("A1XX-one", PERSON, "100 0# ‡a Maarit // {}00 1# ‡a Hurmerinta, Maarit", "1", "4"),
    Case("A1XX-one", PERSON, "100", ""),
    field("A1XX-id", PERSON, "035 ## ‡a (FI-ASTERI-N)000075152 // 100 0# ‡a Koe ‡0 (FIN11)00007515{}", "3", "2", "(FIN11)000075152"),
    field("A100-order", PERSON, "100 0# ‡a {}", "Koo, Kaija", "Birgitta, ‡c pyhä"),
    field("A100-numeration", PERSON, "100 0# ‡a Kaarle ‡b {} Kustaa", "10", "X"),
    field("A100-numeration", PERSON, "100 {}# ‡a Kustaa ‡b III", "1", "0"),
    field("A100-comma", PERSON, "100 0# ‡a Anastasia{} ‡c sisar", "", ",", "Anastasia,"),
    Case("A100-dates", PERSON, "046 ## ‡f 1883 ‡g 1918", "046 ## ‡f 188u ‡2 edtf", "1883-1918"),
    field("A100-dates-form", PERSON, "046 ## ‡g 1859 // " + LIVED, "-1859", "kuollut 1859", "kuollut 1859"),
    field("A100-dates-form", PERSON, LIVED, "active 17th century", "1600-luku", "toiminta-aika 1600-luku"),
    field("A100-fuller-form", PERSON, "100 1# ‡a Mäki, J. ‡q {} // 378 ## ‡q Jukka", "Jukka", "(Jukka)", "(Jukka)"),
    field("A100-378", PERSON, "100 1# ‡a Mäki, J. ‡q (Jukka) // 378 ## ‡q {}", "Juha", "Jukka", "378 ‡q Jukka"),
    field("A100-374", PERSON, "100 0# ‡a Mitro ‡c (tuottaja) // 374 ## ‡a {}", "muusikko", "tuottaja"),
    field("A100-374", PERSON, "100 1# ‡a Parker, Theodore ‡c ({})", "pappi", "henki"),
    field("A110-article", BODY, "110 2# ‡a {} 69 Eyes", "The", "Then", "69 Eyes"),
    field("A110-company-form", BODY, "110 2# ‡a Lahden {}", "Levy Oy", "Boy", "Lahden Levy"),
    field("A110-company-first", BODY, "110 {}", "2# ‡a Kustannusosakeyhtiö Pohjoinen", "0# ‡a Pohjoinen, kustannusosakeyhtiö"),
    field("A110-initials", BODY, "110 2# ‡a R.{}E. Westerlund", " ", "", "R.E. Westerlund"),
    field("A110-368", BODY, "110 2# ‡a Adastra (kuoro) // 368{}", "", " ## ‡a sekakuoro", "368 ‡a kuoro"),
    field("A111-name", MEETING, "111 2# ‡a {} konferenssi", "19.", "21st Century"),
    field("A111-year", MEETING, "111 2# ‡a Kisat ‡d ({})", "1.9.1996", "1996", "1996"),
    field("A111-number", MEETING, "111 2# ‡a Kisat ‡n ({} : ‡d 2001)", "XXVIII", "28."),
    field("A4XX-same", PERSON, "400 1# ‡a Kuula, {}", "Toivo", "T."),

    field("A368-kind", PERSON, "368 ## ‡{} prinsessa", "a", "d"),
    field("A368-kind", BODY, "368 ## ‡a yhtye ‡{} koira", "d", "c"),
    Case("A368-body-type", BODY, "368", "368 ## ‡b maakunta"),
    field("A368-source", BODY, "368 ## ‡a levy-yhtiö ‡0 {}", "https://example.org/1", MTS + "m1881"),
    field("A370-kind", BODY, "370 ## ‡{} Vaasa, Suomi", "a", "f"),
    Case("A370-country", PERSON, "043", "043 // 370 ## ‡c Suomi"),
    field("A370-form", PERSON, "370 ## ‡b {}", "Pariisi", "Ranska"),
    field("A370-form", PERSON, "370 ## ‡a Järvenpää {}", "", f"‡0 {YSO}p94177"),
    field("A370-state", PERSON, "370 ## ‡a Lontoo, {}", "Iso-Britannia", "Englanti"),
    field("A370-state", PERSON, "370 ## ‡e {}, Yhdysvallat", "Boston", "Kalifornia"),
    field("A370-present-country", PERSON, "370 ## ‡c {}", "Neuvostoliitto", "Bysantti"),
    field("A372-one-term", PERSON, "372 ## ‡a rock {}‡a rap", "", "// 372 ## "),
    field("A374-one-term", PERSON, "374 ## ‡a pappi {}‡a kääntäjä", "", "// 374 ## "),
    field("A372-case", PERSON, "372 ## ‡a {}", "Kemiallinen kemia", "EU-kemia", "kemiallinen kemia"),
    field("A372-case", PERSON, "372 ## ‡a Appalachian {}", "music", "Region", "appalachian music"),
    field("A372-source", PERSON, "372 ## ‡a {}", f"muusikko ‡0 {MTS}m2356", f"rock ‡0 {YSO}p1882"),
    field("A373-order", PERSON, "373 ## ‡a Sielun Veljet ‡s 1982 // 373 ## ‡a Kone ‡s {}", "1979", "1982"),
    field("A374-source", PERSON, "374 ## ‡a {}", f"rock ‡0 {YSO}p1882", f"muusikko ‡0 {MTS}m2356"),
    field("A374-kind", BODY, "37{} ## ‡a rock", "4", "2"),
    Case("A375-kind", FAMILY, "375 ## ‡a mies", ""),
    Case("A378-kind", BODY, "378 ## ‡q Oulun Kärpät 46", "410 2# ‡a Oulun Kärpät 46"),
    field("A375-value", PERSON, "375 ## ‡a {}", "Nainen", "ei tiedossa", "nainen"),
    field("A377-code", PERSON, "377 {}", "## ‡a fra", "#7 ‡a fra ‡2 iso639-3", "fre"),
    field("A377-group", PERSON, "377 ## ‡a fiu {}", "", "‡l vepsä"),
    field("A377-group", BODY, "377 ## ‡a smi ‡a {}", "fiu", "smn"),
    field("A37X-period", PERSON, "373 ## ‡a Ooppera ‡s 2001 ‡t {}", "2000", "2001"),
    field("A37X-period", PERSON, "370 ## ‡e Ruotsi ‡s {}", "1790-luku", "1791"),

    field("L-bad-uri", PERSON, "372 ## ‡a rock ‡0 {}", "https://finto.fi/yso/fi/page/p1882", YSO + "p1882", YSO + "p1882"),
    field("L-bad-uri", PERSON, "373 ## ‡a Agents ‡0 {}", "see Asteri", "(FI-X)1"),
    field("L-source", PERSON, f"372 ## ‡a rock ‡2 {{}} ‡0 {YSO}p1882", "mts/fin", "yso/fin"),
    field("L-no-uri", PERSON, "374 ## ‡a muusikko {}", "‡2 mts/fin", "", MTS + "m2356"),
    field("L-no-uri", PERSON, "374 ## ‡a muusikko ‡2 mts/fin ‡0 {}", "", MTS + "m2356", MTS + "m2356"),
    field("L-unknown-uri", PERSON, f"372 ## ‡a rock ‡0 {YSO}p{{}}", "88888888", "1882", YSO + "p1882"),
    field("L-label", PERSON, f"374 ## ‡a {{}}soittaja ‡2 mts/fin ‡0 {MTS}m4136", "mandoliini", "mandoliinin", "mandoliininsoittaja"),
    field("L-deprecated", PERSON, "372 ## ‡a {}", f"vanha ‡0 {YSO}p9000001", f"uusi ‡0 {YSO}p9000003", f"uusi {YSO}p9000003; uusin {YSO}p9000004"),
    field("L-group", PERSON, f"374 ## ‡a kääntäjä ‡0 {MTS}m{{}}", "23", "2522", MTS + "m2522"),
    field("L-ambiguous", PERSON, "370 ## ‡e New York{}", "", ", NY", f"New York (kaupunki) {YSO}p105663; New York (osavaltio) {YSO}p218697"),
    field("L-ambiguous", PERSON, "373 ## ‡a Adastra {}", "", "(kuoro)", "Adastra (kuoro) urn:finrda:id:0; Adastra (yhtye) urn:finrda:id:1", TWO_CHOIRS),
    field("L-unresolved", PERSON, "370 ## ‡a Järfälla, {}", "Suomi", "Ruotsi", "Järfälla, Ruotsi"),
    field("L-other-dates", PERSON, "373 ## ‡a Oulun Kärpät{}", " (1946-)", "", "Oulun Kärpät urn:finrda:id:y", edited(BODY, "001 y")),
    field("L-cancelled-id", PERSON, "373 ## ‡a Kärpät ‡0 (FI-X){}", "old", "y", "Oulun Kärpät urn:finrda:id:FI-X:y", edited(BODY, "001 y // 003 FI-X // 035 ## ‡z (FI-X)old")),
    field("L-old-vocabulary", PERSON, "372 ## ‡a politiikka ‡2 {}", "ysa", "local", f"politiikka {YSO}p454"),
    field("L-unresolved", PERSON, "372 ## ‡a kemiallinen termodynamiikka {}", "‡2 yso/fin", ""),

    field("C-duplicate-id", PERSON, "001 {}", "y", "z", beside=STIG),
    field("C-duplicate-heading", PERSON, "100 0# ‡a Stig{}", "", ", ‡c pyhä", beside=STIG),
    field("C-reciprocal", PERSON, "{}", "", "500 0# ‡a Stig", beside=STIG + "\n500 1# ‡a Kuula, Toivo"),
    field("C-cancelled-live", PERSON, "035 ## ‡z (FI-X){}", "y", "z", beside=edited(STIG, "003 FI-X")),
]
# fmt: on

CASES = AGENT_CASES + PUBLICATION_CASES

# Replacements chain and split.
DEPRECATIONS = """
@prefix dct: <http://purl.org/dc/terms/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix yso: <http://www.yso.fi/onto/yso/> .
yso:p9000001 skos:prefLabel "vanha"@fi ; owl:deprecated true ; dct:isReplacedBy yso:p9000002 .
yso:p9000002 skos:prefLabel "väli"@fi ; owl:deprecated true ;
    dct:isReplacedBy yso:p9000003, yso:p9000004 .
yso:p9000003 skos:prefLabel "uusi"@fi .
yso:p9000004 skos:prefLabel "uusin"@fi .
"""

# No mapping breaks these, so they are tried on RDF: the rule, what breaks it, a near miss.
STRUCTURE_CASES = [
    ("RDA-access-point", 'id:x rdaa:P50411 "Second" .', 'id:x rdaa:P50412 "Second" .'),
    ("RDA-person", 'id:b rdaa:P50104 "pappi" .', 'id:x rdaa:P50104 "pappi" .'),
    ("RDA-family", 'id:x rdaa:P50064 "history" .', 'id:x rdaa:P50113 "history" .'),
    ("RDA-body", 'id:x rdaa:P50035 "history" .', 'id:b rdaa:P50035 "history" .'),
    ("RDA-text", "id:x rdaa:P50103 id:b .", 'id:x rdaa:P50103 "Topi"@fi .'),
    ("RDA-date", "id:b rdaa:P50037 1984 .", 'id:b rdaa:P50037 "1984"^^xsd:gYear .'),
    (
        "RDA-date",
        'id:b dct:modified "2023-02-29"^^xsd:date .',
        'id:b dct:modified "2024-02-29"^^xsd:date .',
    ),
    ("RDA-place", "id:x rdaa:P50119 mts:m2356 .", "id:x rdaa:P50119 yso:p94177 ."),
    ("RDA-relation", "id:x rdaa:P50095 yso:p1882 .", "id:x rdaa:P50095 id:b ."),
    ("RDA-language", "id:x rdaa:P50102 yso:p1882 .", "id:x rdaa:P50102 lexvo:fin ."),
    (
        "RDA-manifestation",
        "<urn:finrda:id:bib/x> rdam:P30135 id:b .",
        "<urn:finrda:id:bib/x> rdam:P30420 id:b .",
    ),
]
