"""The rules for a meeting's heading."""

from rules.cases import Case, check, choice, each_case, safe, unsafe
from rules.records import MEETING

CASES = [
    Case("A111-general", MEETING, "111 2# ‡a Keskustan puoluekokous",
         right="111 2# ‡a Annual Meeting on Hearing"),
    Case("A111-name", MEETING, "111 2# ‡a XIX konferenssi",
         choice("111 2# ‡a Konferenssi", "111 2# ‡a Konferenssi ‡n (19.)"),
         right="111 2# ‡a 21st Century konferenssi",
         suggestion="replace with ‡a Konferenssi; or replace with 111 2# ‡a Konferenssi ‡n (19.)"),
    Case("A111-name", MEETING, "111 2# ‡a 3rd Dance Festival ‡d (2001)",
         choice("111 2# ‡a Dance Festival ‡n (3. : ‡d 2001)"),
         right="111 2# ‡a XL Dance Festival ‡d (2001)",
         suggestion="replace with 111 2# ‡a Dance Festival ‡n (3. : ‡d 2001)"),
    Case("A111-name-year", MEETING, "111 2# ‡a Studio 1996",
         choice("111 2# ‡a Studio", "111 2# ‡a Studio ‡d (1996)"), right="111 2# ‡a Studio 54",
         suggestion="replace with ‡a Studio; or replace with 111 2# ‡a Studio ‡d (1996)"),
    Case("A111-additions", MEETING, "111 2# ‡a Kisat, ‡n 28., ‡d 2001, ‡c Turku",
         safe("111 2# ‡a Kisat ‡n (28. : ‡d 2001 : ‡c Turku)"),
         right="111 2# ‡a Kisat ‡n (28. : ‡d 2001 : ‡c Turku; ‡c Oulu)",
         suggestion="replace with 111 2# ‡a Kisat ‡n (28. : ‡d 2001 : ‡c Turku)"),
    Case("A111-additions", MEETING, "111 2# ‡a Kielitieteen päivät ‡n 28. ‡d 2001",
         safe("111 2# ‡a Kielitieteen päivät ‡n (28. : ‡d 2001)")),
    Case("A111-number", MEETING, "111 2# ‡a Kisat ‡n (XXVIII : ‡d 2001)",
         unsafe("111 2# ‡a Kisat ‡n (28. : ‡d 2001)"), suggestion="replace with ‡n 28."),
    Case("A111-number", MEETING, "111 2# ‡a Kisat ‡n (2014 : ‡c Turku)",
         unsafe("111 2# ‡a Kisat ‡d (2014 : ‡c Turku)"),
         right="111 2# ‡a Kisat ‡n (3.-4. : ‡c Turku)",
         suggestion="replace with 111 2# ‡a Kisat ‡d (2014 : ‡c Turku)"),
    Case("A111-other-year", MEETING, "046 ## ‡s 2005 // 111 2# ‡a Kisat ‡d (1996)",
         right="046 ## ‡s 19951230 ‡t 19960102 // 111 2# ‡a Kisat ‡d (1996)"),
    Case("A111-other-year", MEETING, "111 2# ‡a Kisat ‡d (1996) // 411 2# ‡a Games ‡d (1969)",
         right="111 2# ‡a Kisat ‡d (1996-1997) // 411 2# ‡a Games ‡d (1997)"),
    Case("A111-year", MEETING, "111 2# ‡a Kisat ‡d (1.9.1996)",
         unsafe("111 2# ‡a Kisat ‡d (1996)"), right="111 2# ‡a Kisat ‡d (1996-1997)",
         suggestion="replace with ‡d 1996"),
]  # fmt: skip


@each_case(CASES)
def test_case(case):
    check(case)
