"""The cases of the rules for an agent's leader, 008 and 01X-09X."""

from rule_cases.notation import Case, edited, field
from rule_cases.records import BODY, LIVED, MEETING, PERSON, position

ORCID = "0000-0002-9402-2440"
ISNI = "0000 0001 2102 1001"
PARTNER = edited(PERSON, "008/39=c // 040 ## ‡a FI-J ‡b fin ‡e rda")


def put(*values):
    """Word the suggestion to replace something with one of the values."""
    return "; or ".join(f"replace with {value}" for value in values)


def code(rule, breaks, passes):
    return position(rule, breaks, passes, put(passes))


def country(written, *readings, beside=""):
    template = "043 ## ‡c {}" + beside
    return field(
        "A043-code", PERSON, template, written, readings[0], put(*(f"‡c {r}" for r in readings))
    )


def seat(rule, place, breaks, passes, suggestion):
    return field(rule, BODY, "043 ## ‡c {} // 370 ## ‡e " + place, breaks, passes, suggestion)


def date(written, *readings):
    suggestion = put(*(f"046 ## ‡q {reading}" for reading in readings))
    return field("A046-date", BODY, "046 ## ‡q {}", written, (*readings, "1965")[0], suggestion)


def life(heading, coded):
    named = LIVED.format(heading)
    return Case("A046-missing", PERSON, named, f"{named} // 046 ## {coded}", f"add 046 ## {coded}")


# fmt: off
CASES = [
    code("ALDR-05", "a", "c"),
    position("ALDR-05", "o", "n", ""),
    position("ALDR-17", "o", "n", ""),
    position("ALDR-18", "#", "i", ""),
    Case("A008-length", PERSON, "008 200101|x|az", ""),
    Case("A008-length", BODY, "008", ""),
    position("A008-07", "|", "g", ""),
    *(code(f"A008-{at}", "#", "|") for at in ("08", "17", "28", "29", "38")),
    code("A008-09", "f", "a"),
    *(code(f"A008-{at}", "b", "a") for at in ("14", "15")),
    *(position(f"A008-{at}", "b", "a", "") for at in ("31", "33")),
    position("A008-10", "c", "z", ""),
    code("A008-11", "c", "z"),
    *(code(f"A008-{at}", "|", "n") for at in ("12", "13")),
    code("A008-16", "a", "b"),
    position("A008-32", "n", "a", ""),
    position("A008-32", "a", "n", "", record=BODY),
    code("A008-39", "d", "#"),
    position("A008-39", "|", "c", put("c"), record=PARTNER),
    Case("A008-39-source", PERSON, "008/39=c", "040 ## ‡a FI-NLD ‡b fin ‡e rda", put("#")),
    Case("A008-39-source", PARTNER, "008/39=#", "040 ## ‡a FI-J ‡b fin ‡d FI-NL ‡e rda", put("c")),
    field("A008-39-source", PERSON, "040 ## ‡a {} ‡b fin ‡e rda", "FI-N", "DE-101", put("c")),
    field("A024-source", PERSON, "024 {}# ‡a 123", "7", "8"),
    field("A024-source", PERSON, "024 7# ‡a http://viaf.org/viaf/123 {}", "", "‡2 viaf", "add ‡2 viaf"),
    field("A024-source", BODY, "024 {}# ‡q Y-tunnus: ‡a 2539542-4", "7", "8", "replace the indicators with 8#"),
    field("A024-indicator", PERSON, "024 {}# ‡a Q42 ‡2 wikidata", "8", "7", "replace the indicators with 7#"),
    field("A024-indicator", PERSON, "024 8# ‡a {}", ORCID, "1234-5678-9012-3456", "replace the indicators with 7#, add ‡2 orcid"),
    field("A024-indicator", PERSON, "024 8# ‡q {}: ‡a " + ISNI, "ISNI-tunnus", "ISNI-hakemus", "replace the indicators with 7#, add ‡2 isni"),
    field("A024-orcid", PERSON, "024 7# ‡a https://orcid.org/0000-0002-9402-244{} ‡2 orcid", "1", "0"),
    field("A024-isni", PERSON, "024 7# ‡a 0000 0001 2102 100{} ‡2 isni", "2", "1"),
    field("A024-isni", PERSON, f"024 7# ‡a https://orcid.org/{ORCID} ‡2 {{}}", "isni", "orcid", put("‡2 orcid")),
    field("A024-business-id", BODY, "024 8# ‡q Yritys- ja yhteisötunnus: ‡a 2539542{}", "-5", "-4"),
    field("A024-business-id", BODY, "024 8# ‡q Y-tunnus: ‡a {}112038-9", "", "0", put("‡a 0112038-9")),
    field("A024-business-label", BODY, "024 8# ‡a 2539542-{}", "4", "5", "add ‡q Yritys- ja yhteisötunnus:"),
    field("A035-form", PERSON, "035 ## ‡a (FI-ASTERI-N){}13706", "", "0000", put("‡a (FI-ASTERI-N)000013706")),
    field("A035-form", PERSON, "035 ## ‡z {}", "(FI-ASTERI-N)00001 3706", "(FI-X)FIN1137"),
    field("A035-form", PERSON, "035 ## ‡a ({})000013706", "FIN11", "FI-ASTERI-N", put("‡a (FI-ASTERI-N)000013706")),
    field("A035-own-field", PERSON, "035 ## ‡a (FI-X)1 {}‡z (FI-X)2", "", "// 035 ## ", put("035 ## ‡a (FI-X)1 + 035 ## ‡z (FI-X)2")),
    field("A035-own-field", PERSON, "035 ## ‡z (FI-X)1 {}‡z (FI-X)2", "", "// 035 ## ", put("035 ## ‡z (FI-X)1 + 035 ## ‡z (FI-X)2")),
    Case("A040-present", PERSON, "040", "040 ## ‡a FI-NLD ‡b fin ‡e rda"),
    field("A040-isil", PARTNER, "040 ## ‡a FI-J ‡b fin ‡d {} ‡e rda", "In-U", "DE-101"),
    field("A040-isil", PARTNER, "040 ## ‡a FI-J ‡b fin ‡d {} ‡e rda", "Fi Hul", "FI-Hul", put("‡d FI-Hul")),
    field("A040-language", PERSON, "040 ## ‡a FI-NL ‡b {} ‡e rda", "sv", "swe", put("‡b swe")),
    field("A040-language", PERSON, "040 ## ‡a FI-NL ‡b {} ‡e rda", "se", "sme", put("‡b swe", "‡b sme")),
    field("A040-rda", PERSON, "040 ## ‡a FI-NL ‡b fin {}", "", "‡e rda"),
    field("A040-rda", PERSON, "040 ## ‡a FI-NL ‡b fin ‡e {}", "RDA", "rda", put("‡e rda")),
    country("FIN", "FI"),
    country("Ruotsi", "SE"),
    country("XA-DE", "DE"),
    country("sv", "SE", "SV"),
    country("sv", "SE", beside=" // 370 ## ‡c Ruotsi"),
    country("et", "EE", "ET"),
    country("gw", "DE", "GW"),
    country("UK", "GB", "UA"),
    country("xxu", "US"),
    country("S", "SE"),
    field("A043-code", PERSON, "043 ## ‡c FI ‡c {}", "fi", "SE", "remove ‡c fi"),
    field("A043-code", PERSON, "043 ## ‡c FI{} SE", ",", " ‡c", "replace with ‡c FI, add ‡c SE"),
    field("A043-code", BODY, "043 ## ‡c FR ‡c {}", "XQ", "XP"),
    field("A043-subdivision", PERSON, "043 ## ‡c US{}", "-NY", "", put("‡c US")),
    field("A043-max-four", PERSON, "043 ## ‡c AT ‡c DE ‡c US ‡c FI {}", "‡c SE", ""),
    Case("A043-body", MEETING, "043", "043 ## ‡c ZZ"),
    Case("A043-body", BODY, "043 // 370 ## ‡e Jomala, Suomi", "", "add 043 ## ‡c AX ‡c FI"),
    Case("A043-body", BODY, "043 // 370 ## ‡c Norja", "", "add 043 ## ‡c NO"),
    Case("A043-body", BODY, "043 // 110 1# ‡a Viro. ‡b Riigikogu", "", "add 043 ## ‡c EE"),
    Case("A043-body", BODY, "043 // 110 1# ‡a Georgia. ‡b Parlamentti", ""),
    Case("A043-body", BODY, "043 // 370 ## ‡e Viipuri, Suomi", ""),
    field("A043-aland", BODY, "043 ## ‡c AX {}", "", "‡c FI", "add ‡c FI"),
    seat("A043-aland", "Mariehamn, Finland", "FI", "AX ‡c FI", "add ‡c AX"),
    seat("A043-aland", "Jomala, Ahvenanmaa", "AX", "AX ‡c FI", "add ‡c FI"),
    field("A043-aland", BODY, "370 ## ‡e Brändö, {}Suomi", "", "Helsinki, ", "add ‡c AX"),
    field("A043-seat", BODY, "043 ## ‡c XP {}", "", "‡c FR"),
    field("A043-international", BODY, "368 ## ‡a {}", "monikansallinen yhtiö", "kansainvälinen koulu", "add ‡c XP"),
    field("A043-370", PERSON, "370 ## ‡{} Ranska", "c", "a", "add ‡c FR"),
    field("A043-370", BODY, "370 ## ‡e Viipuri, Venäjä ‡{} 1944", "s", "t", "add ‡c RU"),
    field("A043-370", PERSON, "043 ## ‡c AT ‡c DE ‡c US {} // 370 ## ‡c Suomi", "", "‡c SE", "add ‡c FI"),
    field("A043-370", BODY, "043 ## ‡c RU // 370 ## ‡e {}, Suomi", "Helsinki", "Sortavala", "add ‡c FI"),
    field("A043-370", BODY, "370 ## ‡e Uppsala, Ruotsi ‡s {}", "1990", "1990 ‡t 1995", "add ‡c SE"),
    field("A043-370", BODY, "370 ## ‡e {}", "Lund, Ruotsi ‡s 1950", "Turku, Ruotsi ‡s 1640", "add ‡c SE"),
    seat("A043-370", "Pariisi, Ranska", "XP", "FR ‡c XP", "add ‡c FR"),
    seat("A043-370", "Oulu, Suomi", "ZZ", "FI", put("‡c FI")),
    seat("A043-370", "Lund, Ruotsi", "SV", "SE", "replace with ‡c SE; or add ‡c SE"),
    date("19000229"),
    date("1883-13"),
    date("65"),
    date("195"),
    date("192?", "192X ‡2 edtf"),
    date("~1900", "1900~ ‡2 edtf"),
    date("ennen 1965"),
    date("1965 jälkeen"),
    date("8.12.1965", "19651208"),
    date("8/12/1965", "19651208", "19650812"),
    date("12/25/1965", "19651225"),
    date("1965-1-8", "19650108"),
    date("1965-", "1965"),
    date("06-2015", "201506"),
    date("19650000", "1965"),
    date("1989-23-11", "19891123"),
    date("..2018-03", "[..2018-03] ‡2 edtf"),
    date("noin 1887", "1887~ ‡2 edtf"),
    date("1837 ?", "1837? ‡2 edtf"),
    date("1675 tai 1676", "[1675,1676] ‡2 edtf"),
    date("1850-luku", "185X ‡2 edtf"),
    date("1929-1981", "1929 ‡r 1981"),
    field("A046-date", PERSON, "046 ## ‡f {} // " + LIVED.format("1883-"), "1883-13", "1883-12"),
    field("A046-edtf", PERSON, "046 ## ‡f 184u {}", "", "‡2 edtf", put("046 ## ‡f 184u ‡2 edtf")),
    field("A046-edtf", BODY, "046 ## ‡q 1888? ‡r 19540102 {}", "‡2 EDTF", "‡2 edtf", put("046 ## ‡q 1888? ‡r 1954-01-02 ‡2 edtf")),
    field("A046-edtf", BODY, "046 ## ‡q 1888? ‡r 1954? {}", "", "‡2 edtf", put("046 ## ‡q 1888? ‡r 1954? ‡2 edtf")),
    field("A046-edtf", PERSON, "046 ## ‡s 19{}", "", "17", put("046 ## ‡s 19XX ‡2 edtf")),
    field("A046-order", BODY, "046 ## ‡q 1981 ‡r {} ‡2 edtf", "197u", "198u", put("046 ## ‡q 197u ‡r 1981 ‡2 edtf")),
    field("A046-order", BODY, "046 ## ‡s 19810502 ‡t {}", "19810501", "1981", put("046 ## ‡s 19810501 ‡t 19810502")),
    field("A046-kind", BODY, "046 ## ‡{} 1984", "f", "q", put("046 ## ‡q 1984")),
    field("A046-kind", BODY, "046 ## ‡{} 2016 // 110 2# ‡a Keskusta. ‡b Puoluekokous ‡d (2016)", "f", "s", put("046 ## ‡s 2016")),
    field("A046-kind", PERSON, "046 ## ‡{} 1984", "q", "s"),
    field("A046-kind", PERSON, "046 ## ‡f 1883 ‡{} 1918 // " + LIVED.format("1883-"), "r", "t", put("046 ## ‡f 1883 ‡t 1918")),
    field("A046-heading", PERSON, "046 ## ‡f 184u ‡2 edtf // " + LIVED, "1850-", "1849?-"),
    field("A046-heading", PERSON, "046 ## ‡f 1838? ‡2 edtf // " + LIVED, "1837?-", "1838?-", "046: replace with 046 ## ‡f 1837? ‡2 edtf; or replace with ‡d 1838?-"),
    field("A046-heading", PERSON, "046 ## ‡f {} ‡g 1893 // " + LIVED.format("1809-1893"), "1893", "1809", "046: replace with 046 ## ‡f 1809 ‡g 1893"),
    field("A046-missing", PERSON, "046 ## ‡f 1883 {} // " + LIVED.format("1883-1918"), "", "‡g 19180518", put("046 ## ‡f 1883 ‡g 1918")),
    life("1837?-1896", "‡f 1837? ‡g 1896 ‡2 edtf"),
    life("noin 1887-1896", "‡f 1887~ ‡g 1896 ‡2 edtf"),
    life("kuollut 1859", "‡g 1859"),
]
# fmt: on
