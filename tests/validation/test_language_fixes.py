"""A wrong language code is replaced only when it has one reading."""

import pytest

from finrda.core.edits import SetPositions
from finrda.rules.common.language_codes import language_fixes


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("FIN", "safe fin"),
        ("fra", "safe fre"),
        ("deu", "safe ger"),
        ("sv", "safe swe"),
        ("scc", "safe srp"),
        ("se", "choice swe, choice sme"),
        ("ee", "choice est, choice ewe"),
        ("uk", "choice eng, choice ukr"),
        ("esp", "choice spa, choice epo"),
        ("ch", "choice chi, choice cha"),
        ("be", "choice bel"),
        ("dk", "choice dan"),
        ("jp", "choice jpn"),
        ("qq", ""),
        ("", ""),
    ],
)
def test_the_readings_of_a_code(written, expected):
    fixes = language_fixes(written, lambda code: SetPositions(35, code))
    assert ", ".join(f"{fix.kind} {fix.edits[0].code}" for fix in fixes) == expected
