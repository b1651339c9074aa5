"""The cases of the rules for reading, any field, the catalogue and the output's structure."""

from rule_cases.notation import Case, edited, field
from rule_cases.publications import BOOK
from rule_cases.records import (
    BODY,
    MEETING,
    PERSON,
    STIG,
)

# fmt: off
CASES = [
    Case("R-unreadable", PERSON, "670 ##; ‡a Lähde", "670 ## ‡a Lähde"),
    field("R-repaired", PERSON, "670 ## ‡a Läh{}de", "\x07", "\t"),
    Case("R-no-id", PERSON, "001", "001 // 035 ## ‡a (FI-X)1"),
    field("F-indicator", PERSON, "377 {} ‡a fin", "1#", "##", "replace the indicators with ##"),
    field("F-indicator", BODY, "110 {} ‡a Kärpät", "3#", "0#"),
    Case("F-repeated-field", PERSON, "043 ## ‡c FI // 043 ## ‡c SE", "043 ## ‡c FI ‡c SE"),
    field("F-repeated-subfield", PERSON, "370 ## ‡{0} Suomi ‡{0} Viro", "a", "f"),
    field("F-missing-subfield", PERSON, "400 0# ‡{} Topi", "c", "a"),
    Case("F-empty-subfield", PERSON, "670 ## ‡a Lähde ‡b", "CAT ## ‡a LOAD ‡b", "remove ‡b"),
    field("F-final-stop", PERSON, "100 1# ‡a Hannikainen, {}", "Pekka.", "P. J.", "replace with ‡a Hannikainen, Pekka"),
    field("F-final-stop", PERSON, "373 ## ‡a Pelastakaa {}", "Lapset.", "Lapset ry.", "replace with ‡a Pelastakaa Lapset"),
    field("F-final-stop", BODY, "110 1# ‡a Suomi. ‡b Divisioona{}", ".", ", 6.", "replace with ‡b Divisioona"),
    field("F-final-stop", PERSON, "100 1# ‡a Khaṭīka, Mukeśa {}.", "Esko", "Eca", "replace with ‡a Khaṭīka, Mukeśa Esko"),
    field("F-final-stop", PERSON, "043 ## ‡c FI{}", ".", "", "replace with ‡c FI"),
    field("F-subfield-order", PERSON, "040 ## ‡a FI-NL ‡b fin {}", "‡e rda ‡d FI-J", "‡d FI-J ‡e rda", "replace with 040 ## ‡a FI-NL ‡b fin ‡d FI-J ‡e rda"),
    field("F-subfield-order", MEETING, "111 2# ‡a Kisat {}", "‡d (2015 : ‡n 3.)", "‡n (3. : ‡d 2015)", "replace with 111 2# ‡a Kisat ‡n (3. : ‡d 2015)"),
    field("F-subfield-order", MEETING, "111 2# ‡a Kisat {}", "‡c (Salla, Suomi : ‡d 2015)", "‡d (2015 : ‡c Salla, Suomi)", "replace with 111 2# ‡a Kisat ‡d (2015 : ‡c Salla, Suomi)"),
    field("F-subfield-order", MEETING, "111 2# ‡a Kisat{}", " ‡d (2015). ‡e Tuomaristo", ". ‡e Tuomaristo ‡d (2015)", "replace with 111 2# ‡a Kisat. ‡e Tuomaristo ‡d (2015)"),
    field("F-final-stop", PERSON, "373 ## ‡a Apple{}", ".", " ‡u https://example.org/Apple_Computer.", "replace with ‡a Apple"),
    field("F-undefined-field", PERSON, "{} ## ‡a kirjailija", "347", "947", "replace with 374 ## ‡a kirjailija"),
    field("F-undefined-field", PERSON, "{} ## ‡a fin", "277", "599", "replace with 377 ## ‡a fin"),
    field("F-undefined-field", PERSON, "{} ## ‡a Lähde ‡b s. 5", "607", "670", "replace with 670 ## ‡a Lähde ‡b s. 5"),
    field("F-undefined-field", PERSON, "{} 1# ‡a Kuula, Topi", "300", "400", "replace with 400 1# ‡a Kuula, Topi; or replace with 500 1# ‡a Kuula, Topi"),
    Case("F-undefined-field", PERSON, "245 10 ‡a Laulut", "672 #0 ‡a Laulut ‡1 http://example.org/1 ‡7 (dpeaa)FI-NL"),
    Case("F-undefined-field", PERSON, "852 ## ‡a FI-NL", "075 ## ‡b p ‡2 gndgen // 677 ## ‡a Säveltäjä // 857 4# ‡u http://example.org // 883 0# ‡a robotti // 079 ## ‡a g"),
    field("F-undefined-subfield", PERSON, "370 ## ‡{} Helsinki, Suomi", "d", "e"),
    field("F-undefined-subfield", PERSON, "670 ## ‡a Lähde ‡{} X", "c", "9"),
    field("F-undefined-subfield", PERSON, "374 ## ‡{} kirjailija", "b", "a", "replace with 374 ## ‡a kirjailija"),
    field("F-undefined-subfield", PERSON, "374 ## ‡{} kirjailija", "A", "a", "replace with 374 ## ‡a kirjailija"),
    field("F-undefined-subfield", PERSON, "400 1# ‡{} Kuula, Topi", "A", "a", "replace with 400 1# ‡a Kuula, Topi"),
    field("F-undefined-subfield", PERSON, "400 1# ‡{}Kuula, Topi", "", "a ", "replace with 400 1# ‡a Kuula, Topi"),
    field("F-undefined-subfield", BOOK, "084 ## ‡a 84.2 ‡{} FI-NL ‡2 ykl", "c", "q"),
    field("F-indicator", PERSON, "400 {} ‡a Kuula, Topi", "2#", "1#", "replace the indicators with 1#"),
    field("F-indicator", PERSON, "400 {} ‡a Kuula, Topi", "10", "1#", "replace the indicators with 1#"),
    field("F-indicator", PERSON, "400 {} ‡a Topi", "##", "0#"),
    field("F-indicator", BODY, "410 {} ‡a Kärpät", "#2", "2#", "replace the indicators with 2#"),
    field("F-indicator", PERSON, "700 {} ‡a Kuula, Toivo ‡2 gnd", "1#", "17", "replace the indicators with 17"),
    Case("F-repeated-field", PERSON, "675 ## ‡a Lähde // 675 ## ‡a Lähde", "670 ## ‡a Lähde // 670 ## ‡a Muu", "remove the field"),
    field("F-repeated-subfield", PERSON, "670 ## ‡a Lähde ‡{} Lähde", "a", "b", "replace with 670 ## ‡a Lähde"),
    Case("F-empty-subfield", PERSON, "400 1# ‡a Kuula, T., ‡d", "999 ## ‡a", "remove ‡d, replace with ‡a Kuula, T."),
    Case("F-empty-subfield", MEETING, "411 2# ‡a Kisat ‡d (2015 : ‡c", "411 2# ‡a Kisat ‡9", "remove ‡c, replace with ‡d (2015)"),
    Case("F-empty-subfield", PERSON, "667 ## ‡a", "667 ## ‡a Tarkistettu", "remove the field"),
    Case("F-empty-subfield", PERSON, "670 ## ‡a ‡b s. 5", "670 ## ‡a Lähde ‡b s. 5"),
    field("C-duplicate-id", PERSON, "001 {}", "y", "z", beside=STIG),
    field("C-duplicate-heading", PERSON, "100 0# ‡a Stig{}", "", ", ‡c pyhä", beside=STIG),
    field("C-reciprocal", PERSON, "{}", "", "500 0# ‡a Stig", "add 500 0# ‡a Stig", beside=STIG + "\n500 1# ‡a Kuula, Toivo"),
    field("C-cancelled-live", PERSON, "035 ## ‡z (FI-X){}", "y", "z", beside=edited(STIG, "003 FI-X")),
]
# fmt: on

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
