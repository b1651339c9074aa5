"""Shared identifiers and likely duplicates, and the correct records that look like them."""

import pytest
from rules.records import BODY, MEETING, PERSON, edited

from support import findings

ORCID = "024 7# ‡a https://orcid.org/0000-0002-9402-2440 ‡2 orcid"
BUSINESS = "024 8# ‡q Yritys- ja yhteisötunnus: ‡a 2539542-4"
AINO, EEVA = "100 1# ‡a Oja, Aino", "100 1# ‡a Koski, Eeva"


def count(rule, *agents):
    def clean(fields):
        return BODY if "110 " in fields else MEETING if "111 " in fields else PERSON

    records = (edited(clean(fields), f"001 n{n} // {fields}") for n, fields in enumerate(agents))
    return sum(f.rule == rule for f in findings("\n\n".join(records), only=["C-*"]))


@pytest.mark.parametrize(
    ("agents", "expected"),
    [
        ([f"{ORCID} // {AINO}", f"024 7# ‡a 0000000294022440 ‡2 orcid // {EEVA}"], 2),
        ([f"{ORCID} // {AINO}", f"{ORCID} // {EEVA} // 500 1# ‡a Oja, Aino"], 0),
        ([f"{ORCID.replace('440', '441')} // {name}" for name in (AINO, EEVA)], 0),
        ([f"{BUSINESS} // 110 2# ‡a Aalto", "024 8# ‡a 2539542-4 // 110 2# ‡a Meri"], 2),
        ([f"{BUSINESS} // 110 2# ‡a Aalto. ‡b {unit}" for unit in ("Arkisto", "Kirjasto")], 0),
        (
            [
                f"{BUSINESS} // 110 2# ‡a Aalto // 510 2# ‡w b ‡a Laine",
                "110 2# ‡a Laine // 510 2# ‡w b ‡a Meri",
                f"{BUSINESS} // 110 2# ‡a Meri",
            ],
            0,
        ),
        ([f"{ORCID} // {AINO}, ‡d {1900 + n}-" for n in range(30)], 30),
    ],
)
def test_shared_identifiers(agents, expected):
    assert count("C-shared-identifier", *agents) == expected


@pytest.mark.parametrize(
    ("agents", "expected"),
    [
        ([f"{AINO}, ‡d 1971-", "100 1# ‡a Ojaa, Aino, ‡d 1971-"], 2),
        ([AINO, f"{EEVA} // 400 1# ‡a Oja, Aino"], 2),
        (["110 2# ‡a Nokia Oyj", "110 2# ‡a Nokia (yhtiö)"], 2),
        ([f"{AINO}, ‡d 1971-", f"{AINO}, ‡d 1972-"], 0),
        ([AINO, AINO], 0),
        ([AINO, "100 0# ‡a Aino Oja // 500 1# ‡a Oja, Aino"], 0),
        ([f"111 2# ‡a Päivät ‡n ({n}. : ‡d 2001)" for n in (1, 2)], 0),
        (["110 2# ‡a Aalto", "110 2# ‡a Aalto. ‡b Arkisto"], 0),
        ([AINO, *(f"{AINO}, ‡d {1900 + n}-" for n in range(20))], 0),
    ],
)
def test_likely_duplicates(agents, expected):
    assert count("C-likely-duplicate", *agents) == expected
