"""A format fix is safe only where it cannot change the meaning."""

import pytest
from rules.records import BODY, MEETING, PERSON, edited

from support import findings, vocabularies


@pytest.mark.parametrize(
    ("record", "edits", "kinds"),
    [
        (PERSON, "100 1# ‡a Kuula, Toivo.", ["choice"]),
        (PERSON, "100 1# ‡a Leino, Theo.", ["choice"]),
        (PERSON, "100 0# ‡a Anastasia, ‡c sisar.", ["safe"]),
        (PERSON, "373 ## ‡a Helsingin kauppakork.", ["choice"]),
        (PERSON, "370 ## ‡f Viipurin pit.", ["choice"]),
        (PERSON, "370 ## ‡c Japan.", ["safe"]),
        (PERSON, "372 ## ‡a kirjallisuus.", ["safe"]),
        (PERSON, "372 ## ‡a rock. ‡2 yso/fin", ["safe"]),
        (PERSON, "374 ## ‡a toimitusjoht. ‡2 mts/fin", ["choice"]),
        (PERSON, "374 ## ‡a toimitusjoht.", ["choice"]),
        (PERSON, "377 ## ‡a fin.", ["safe"]),
        (PERSON, "400 1# ‡a Topelius, Zach., ‡d", ["safe"]),  # the stop stays
        (PERSON, "100 10 ‡a Kuula, Toivo", ["safe"]),
        (PERSON, "100 ## ‡a Kuula, Toivo", ["unsafe"]),
        (PERSON, "347 ## ‡a kirjailija", ["choice"]),
        (MEETING, "111 2# ‡a Kisat ‡d (2015 : ‡n 3.)", ["safe"]),
        (MEETING, "111 2# ‡a Kisat ‡d (2015). ‡e Tuomaristo", ["choice"]),
        (MEETING, "111 2# ‡a Kisat ‡d (2015). ‡e Tuomaristo ‡d (2016)", []),
    ],
)
def test_the_kind_of_a_fix(record, edits, kinds):
    (finding,) = findings(edited(record, edits), only=["F-*"], vocab=vocabularies())
    assert [fix.kind for fix in finding.fixes] == kinds


@pytest.mark.parametrize(
    ("rule", "record", "edits", "kinds"),
    [
        ("A100-comma", PERSON, "100 1# ‡a Waltari, Mika. ‡d 1908-1979", ["choice"]),
        ("A100-comma", PERSON, "100 1# ‡a Leino, Kasim. ‡d 1866-1919", ["safe"]),  # the stop stays
        ("A100-dates", PERSON, "046 ## ‡f 1908 // 100 1# ‡a Waltari, Mika, 1908-", []),
        ("A374-one-term", PERSON, "374 ## ‡a toimitusjoht. ‡a pappi", ["choice"]),
        ("A043-code", PERSON, "043 ## ‡c Ruotsi", ["safe"]),
        ("A043-code", PERSON, "043 ## ‡c Texas", ["unsafe"]),
        ("A043-code", PERSON, "043 ## ‡c mac", ["choice", "choice"]),
        ("A046-edtf", BODY, "046 ## ‡q 1920-21", ["choice"]),
        ("A046-date", BODY, "046 ## ‡q 1990-", ["safe"]),
        ("A046-date", BODY, "046 ## ‡r 1990-", ["choice"]),
    ],
)
def test_a_fix_that_may_lose_something_is_not_safe(rule, record, edits, kinds):
    (finding,) = findings(edited(record, edits), only=[rule])
    assert [fix.kind for fix in finding.fixes] == kinds


def test_a_granted_title_is_not_offered_as_an_occupation():
    (finding,) = findings(edited(PERSON, "100 1# ‡a Aho, Eero ‡c (vuorineuvos)"), only=["A100-374"])
    assert finding.suggestion == "add 368 ## ‡d vuorineuvos"


def test_a_reciprocal_500_has_the_whole_heading_and_its_id():
    heading = "‡a Haapakoski, Aarne, ‡d 1904-1961 ‡0 (FI-ASTERI-N)000000001"
    real = edited(PERSON, f"001 y // 100 1# {heading} // 500 0# ‡a Outsider")
    pseudonym = edited(PERSON, "100 0# ‡a Outsider")
    (finding,) = findings(f"{real}\n\n{pseudonym}", only=["C-*"])
    assert (finding.heading, finding.suggestion) == ("Outsider", f"add 500 1# {heading}")
