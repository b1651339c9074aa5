"""The rules for records that are compared with each other."""

from rules.cases import Case, check, each_case, unsafe
from rules.records import BODY, PERSON, edited

CASES = [
    Case("C-duplicate-id", PERSON, "001 y", right="001 z",
         beside=[edited(PERSON, "001 y // 100 0# ‡a Stig")]),
    Case("C-duplicate-heading", PERSON, "100 0# ‡a Stig", right="100 0# ‡a Stig, ‡c pyhä",
         beside=[edited(PERSON, "001 y // 100 0# ‡a Stig")], on_both_records=True),
    Case("C-shared-identifier", PERSON, "024 7# ‡a 0000000121021001 ‡2 isni",
         right="024 7# ‡z 0000000121021001 ‡2 isni",
         beside=[edited(PERSON, "001 y // 024 7# ‡a 0000 0001 2102 1001 ‡2 isni // 100 0# ‡a Ak")],
         on_both_records=True),
    Case("C-likely-duplicate", PERSON, "100 0# ‡a Toivo Kuula", right="100 0# ‡a Toivo Kuusi",
         beside=[edited(PERSON, "001 y")], on_both_records=True),
    Case("C-reciprocal", PERSON, "", unsafe("500 0# ‡a Stig"), suggestion="add 500 0# ‡a Stig",
         beside=[edited(PERSON, "001 y // 100 0# ‡a Stig // 500 1# ‡a Kuula, Toivo")]),
    Case("C-cancelled-live", PERSON, "035 ## ‡z (FI-X)y", right="035 ## ‡z (FI-X)z",
         beside=[edited(PERSON, "001 y // 003 FI-X // 100 0# ‡a Stig")]),
    Case("C-both-ways", BODY, "510 2# ‡w a ‡a Tappara",
         right="510 2# ‡w a ‡a Tappara // 510 2# ‡w b ‡a Tappara", on_both_records=True,
         beside=[edited(BODY, "001 y // 110 2# ‡a Tappara // 510 2# ‡w a ‡a Oulun Kärpät")]),
]  # fmt: skip


@each_case(CASES)
def test_case(case):
    check(case)
