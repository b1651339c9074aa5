"""The rules for ISBNs, ISSNs and the language codes of 041."""

import pytest

from rules.cases import Case, check, choice, each_case, safe
from rules.records import BOOK, SERIAL, edited
from support import findings

CASES = [
    Case("B020-isbn", BOOK, "020 ## ‡a 978-951-0-00000-1 ‡q sidottu",
         choice("020 ## ‡z 978-951-0-00000-1 ‡q sidottu"), right="020 ## ‡a 978-951-0-00000-7"),
    Case("B020-isbn", BOOK, "020 ## ‡a 951-0-0000 (nid.)", choice("020 ## ‡z 951-0-0000 (nid.)")),
    Case("B020-isbn", BOOK, "020 ## ‡a 979-0-2600-0043-8", choice("020 ## ‡z 979-0-2600-0043-8"),
         right="020 ## ‡a 979-10-90636-07-1"),
    Case("B020-isbn", BOOK, "020 ## ‡a (nid.)", right="020 ## ‡q nidottu"),
    Case("B022-issn", SERIAL, "022 ## ‡a 0355-1611", choice("022 ## ‡y 0355-1611")),
    Case("B022-issn", SERIAL, "023 0# ‡a 0355-161", choice("023 0# ‡y 0355-161")),
    Case("B022-issn", SERIAL, "022 ## ‡l 0355-1611", right="022 ## ‡l 0355-161X"),
    Case("B022-form", SERIAL, "022 ## ‡a 0355161x", safe("022 ## ‡a 0355-161X")),
    Case("B022-form", SERIAL, "022 ## ‡a ISSN 0355–161X", safe("022 ## ‡a 0355-161X")),
    Case("B490-issn", BOOK, "490 0# ‡a Sarja, ‡x 0355-1611 ; ‡v 2",
         right="490 0# ‡a Sarja, ‡x 0355-161X ; ‡v 2"),
    Case("B490-issn", SERIAL, "780 00 ‡t Sanomia ‡x 0355", right="780 00 ‡t Sanomia ‡x 0355-161X"),
    Case("B041-code", SERIAL, "041 0# ‡a FIN", safe("041 0# ‡a fin")),
    Case("B041-code", BOOK, "041 1# ‡a fin ‡h fra", safe("041 1# ‡a fin ‡h fre")),
    Case("B041-code", BOOK, "041 0# ‡a fin ‡b se",
         choice("041 0# ‡a fin ‡b swe", "041 0# ‡a fin ‡b sme")),
    Case("B041-code", BOOK, "041 0# ‡a fin ‡a swd", right="041 07 ‡a fin ‡a fit ‡2 iso639-3"),
    Case("B041-code", BOOK, "041 0# ‡a ruotsi", right="041 0# ‡a swe"),
    Case("B041-joined", BOOK, "041 1# ‡a fin ‡h engger ‡b swe",
         safe("041 1# ‡a fin ‡h eng ‡h ger ‡b swe")),
    Case("B041-joined", SERIAL, "041 0# ‡a fin/swe", safe("041 0# ‡a fin ‡a swe")),
]  # fmt: skip


@each_case(CASES)
def test_case(case):
    check(case)


@pytest.mark.parametrize(
    "field",
    [
        "020 ## ‡a 080442957X (pbk.) : ‡c 12 €",
        "020 ## ‡a 0-8044-2957-x",
        "020 ## ‡a 978 951 0 00000 7",
        "020 ## ‡a 9789510000007 2. painos",
        "020 ## ‡a 0306406152 xerox",
        "020 ## ‡a 306406152",  # a Standard Book Number, from before the ISBN
        "020 ## ‡z 123",
        "022 ## ‡y 0355-1611 ‡z 0355161",
        "830 #0 ‡a Sarja, ‡x 0355-161X.",
        "041 0# ‡a fin ‡a smi ‡a mul ‡h und ‡3 liite",
    ],
)
def test_a_correct_form_has_no_finding(field):
    assert findings(edited(BOOK, field)) == []
