"""The cases of the rules for reading, any field, the catalogue and the output's structure."""

from rule_cases.notation import Case, edited, field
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
    field("C-duplicate-id", PERSON, "001 {}", "y", "z", beside=STIG),
    field("C-duplicate-heading", PERSON, "100 0# ‡a Stig{}", "", ", ‡c pyhä", beside=STIG),
    field("C-reciprocal", PERSON, "{}", "", "500 0# ‡a Stig", beside=STIG + "\n500 1# ‡a Kuula, Toivo"),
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
