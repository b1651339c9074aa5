"""The rules for any heading."""

from rules.cases import Case, check, choice, each_case, safe, unsafe
from rules.records import BODY, PERSON, edited

CASES = [
    Case("A1XX-one", PERSON, "100 0# ‡a Maarit // 100 1# ‡a Hurmerinta, Maarit",
         choice("100 0# ‡a Maarit // 400 1# ‡a Hurmerinta, Maarit"),
         suggestion="replace with 400 1# ‡a Hurmerinta, Maarit"),
    Case("A1XX-one", PERSON, "100", right=""),
    Case("A1XX-id", PERSON,
         "035 ## ‡a (FI-ASTERI-N)000075152 // 100 0# ‡a Koe ‡0 (FIN11)000075153",
         choice("100 0# ‡a Koe ‡0 (FIN11)000075152"),
         suggestion="replace with ‡0 (FIN11)000075152"),
    Case("A1XX-no-id", PERSON, "035 ## ‡a (FI-ASTERI-N)000075152",
         unsafe("100 1# ‡a Kuula, Toivo ‡0 (FIN11)000075152"), right="035 ## ‡a (DLC)000075152",
         suggestion="add ‡0 (FIN11)000075152",
         beside=[edited(PERSON, "001 y // 100 0# ‡a Saukki ‡0 (FIN11)000000009")]),
    Case("A1XX-final-comma", PERSON, "100 1# ‡a Aho, J., ‡0 (FI-X)1",
         safe("100 1# ‡a Aho, J. ‡0 (FI-X)1"), suggestion="replace with ‡a Aho, J."),
    Case("A1XX-final-comma", BODY, "110 2# ‡a Kärpät,", safe("110 2# ‡a Kärpät"),
         right="110 2# ‡a Kärpät, Oulu"),
    Case("A1XX-final-comma", PERSON, "100 0# ‡a Anastasia, ‡c sisar,",
         safe("100 0# ‡a Anastasia, ‡c sisar")),
    Case("A4XX-same", PERSON, "400 1# ‡a Kuula, Toivo", choice("400"), right="400 1# ‡a Kuula, T.",
         suggestion="remove the field"),
]  # fmt: skip


@each_case(CASES)
def test_case(case):
    check(case)
