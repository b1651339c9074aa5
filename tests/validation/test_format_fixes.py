"""A format fix is safe only where it cannot change the meaning."""

import pytest
from rule_cases.notation import edited
from rule_cases.records import MEETING, PERSON

from support import findings


@pytest.mark.parametrize(
    ("record", "edits", "kinds"),
    [
        (PERSON, "100 1# ‡a Kuula, Toivo.", ["safe"]),
        (PERSON, "373 ## ‡a Helsingin yliop.", ["unsafe"]),
        (PERSON, "100 10 ‡a Kuula, Toivo", ["safe"]),
        (PERSON, "100 ## ‡a Kuula, Toivo", ["unsafe"]),
        (PERSON, "347 ## ‡a kirjailija", ["choice"]),
        (MEETING, "111 2# ‡a Kisat ‡d (2015 : ‡n 3.)", ["safe"]),
        (MEETING, "111 2# ‡a Kisat ‡d (2015). ‡e Tuomaristo", ["choice"]),
        (MEETING, "111 2# ‡a Kisat ‡d (2015). ‡e Tuomaristo ‡d (2016)", []),
    ],
)
def test_the_kind_of_a_fix(record, edits, kinds):
    (finding,) = findings(edited(record, edits), only=["F-*"])
    assert [fix.kind for fix in finding._fixes] == kinds


def test_a_reciprocal_500_has_the_whole_heading_and_its_id():
    heading = "‡a Haapakoski, Aarne, ‡d 1904-1961 ‡0 (FI-ASTERI-N)000000001"
    real = edited(PERSON, f"001 y // 100 1# {heading} // 500 0# ‡a Outsider")
    pseudonym = edited(PERSON, "100 0# ‡a Outsider")
    (finding,) = findings(f"{real}\n\n{pseudonym}", only=["C-*"])
    assert (finding.heading, finding.suggestion) == ("Outsider", f"add 500 1# {heading}")
