"""The cases of the rules for an agent's heading."""

from rule_cases.notation import Case, field
from rule_cases.records import BODY, LIVED, MEETING, PERSON

# fmt: off
CASES = [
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
]
# fmt: on
